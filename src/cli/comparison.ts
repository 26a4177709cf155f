import { BackendError, InputError } from '../errors.js';
import { toJson } from '../formats/write.js';
import { openSolver } from '../platform/node/platform.js';
import { type Backend, METHODS, type Method, type Run } from '../run.js';
import type { Solver } from '../search/solver.js';
import { randomSeed } from '../search/validate.js';
import { parseSolve, type SolveOptions, solveCircles } from '../solve/solve.js';
import { counted, formatTable } from '../words.js';
import { type SearchFlags, searchOptionsOf } from './options.js';
import { recordsReader } from './output.js';
import { print } from './print.js';
import { interruptible, notice, showProgress, stopBar } from './session.js';
import { standingOf } from './summary.js';

export interface CompareFlags extends SearchFlags {
  container?: string;
  target?: number;
  records?: string;
  json?: boolean;
}

interface Lap extends Run {
  radius: number;
  separation: number | null;
  chainsPerSecond: number;
}

const DEFAULT_SECONDS = 2;

/** `--backend` and `--method` narrow the field; without them, everything that can run does. */
export async function compare(n: number, flags: CompareFlags): Promise<void> {
  const {
    container = 'triangle',
    target,
    chains,
    time = chains === undefined ? DEFAULT_SECONDS : undefined,
  } = flags;
  const options = {
    ...searchOptionsOf(flags),
    n,
    container,
    target,
    seconds: time,
    seed: flags.seed ?? randomSeed(),
  };
  const { searched } = parseSolve(options);
  const { spelling } = searched.container;
  const recordsFor = flags.records === undefined ? undefined : await recordsReader(flags.records);
  const record = (await recordsFor?.(searched))?.get(n);
  const backends: Backend[] = flags.backend && flags.backend !== 'auto' ? [flags.backend] : ['gpu', 'cpu'];

  const rows: Lap[] = [];
  await interruptible(async (signal) => {
    for (const backend of backends) {
      const adapters = backend === 'gpu' ? flags.adapter : undefined;
      const solver = await openSolver({ backend, adapters, threads: flags.threads, onNotice: notice }).catch(
        (error: unknown) => {
          if (backends.length === 1 || adapters || !(error instanceof BackendError)) throw error;
          notice(`Skipping the ${backend}: ${error.message}`);
        },
      );
      if (solver)
        rows.push(...(await runMethods(solver, { ...options, adapters, signal }).finally(solver.close)));
    }
  });
  if (flags.json) print(toJson({ container: spelling, n, record, rows }));
  else print(`${counted(n, 'circle')} in ${spelling}, seed ${options.seed}\n\n${tabulate(rows, record)}`);
}

async function runMethods(solver: Solver, options: SolveOptions): Promise<Lap[]> {
  const methods = (options.method ? [options.method] : METHODS).filter(
    (method: Method) => method !== 'quasi-newton' || solver.backend === 'cpu',
  );
  const laps: Lap[] = [];
  for (const method of methods) {
    if (options.signal?.aborted) break;
    try {
      const { radius, separation, run } = await solveCircles(solver, {
        ...options,
        method,
        onProgress: ({ fraction }) => showProgress(fraction, `${method} on the ${solver.backend}`),
      }).finally(stopBar);
      laps.push({ ...run, radius, separation, chainsPerSecond: run.chains / run.seconds });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notice(`Skipping ${method} on the ${solver.backend}: ${error.message}`);
    }
  }
  return laps;
}

function tabulate(laps: readonly Lap[], record: number | undefined): string {
  const best = record ?? Math.max(...laps.map(({ radius }) => radius));
  const header = [
    'backend',
    'method',
    'chains',
    'chains/s',
    'radius',
    'found after',
    'hits',
    record ? 'record' : 'best here',
  ];
  const rows = laps.map((lap) => [
    lap.backend,
    lap.method,
    lap.chains.toLocaleString('en'),
    Math.round(lap.chainsPerSecond).toLocaleString('en'),
    String(lap.radius),
    `${lap.secondsToBest.toFixed(2)} s`,
    String(lap.hits),
    standingOf(lap.radius, best).replace(/ (of|than)$/, ''),
  ]);
  const adapters = new Set(laps.map(({ backend, adapter }) => `${backend}: ${adapter}\n`));
  return `${formatTable([header, ...rows])}\n${[...adapters].join('')}`;
}
