import { createHash, randomInt } from 'node:crypto';
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { withSolver } from '../../library/searching.js';
import { requireDawn, requireQueuePackages } from '../../platform/node/optional-packages.js';
import { nodePlatform } from '../../platform/node/platform.js';
import { parseProblem } from '../../problem/parse.js';
import { type Problem, withKind } from '../../problem/problem.js';
import { checkMethodTakes, checkSearchOptions, MAX_SEED } from '../../search/validate.js';
import { reduce } from '../../solve/reduce.js';
import type { Runner } from '../../sweep/job.js';
import { localRunner } from '../../sweep/local-runner.js';
import { furtherPass, type Plan, searchesOf } from '../../sweep/plan.js';
import type { QueueOptions } from '../../sweep/queue/connection.js';
import { parseRange, parseShard } from '../../sweep/range.js';
import { openStore, type Store } from '../../sweep/store.js';
import { runSweep } from '../../sweep/sweep.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { type SearchFlags, searchOptionsOf } from '../options.js';
import { interruptible, notice, stopBar } from '../session.js';
import { type QueueFlags, queueOptionsOf, type ReportFlags } from './flags.js';
import { sweepProgress } from './progress.js';
import { prepareReport } from './report-output.js';

export interface SweepFlags extends SearchFlags, QueueFlags, ReportFlags {
  container?: string;
  points?: boolean;
  dir?: string;
  passes?: number;
  again?: boolean;
  seeds: number;
  shard?: string;
}

export async function sweep(range: string | undefined, flags: SweepFlags): Promise<void> {
  const problem = parseProblem({ container: flags.container, points: flags.points });
  const asked = range === undefined ? undefined : parseRange(range);
  const queue = flags.queue === undefined ? null : queueOptionsOf(flags.queue, flags.queueTimeout);
  // The solver and the queue are opened only once the folder has been made.
  if (queue) requireQueuePackages();
  else if (flags.backend === 'gpu' || (flags.adapter && flags.backend !== 'cpu')) requireDawn();
  const dir = flags.dir ?? defaultFolder(problem, flags);
  const { emit, listed } = await prepareReport(flags, problem, dir);
  const plan = planOf(asked ?? searchable(listed), problem, flags);
  const store = await openStore(dir, problem, notice);
  const passes = flags.again ? furtherPass(plan, await store.history()) : (flags.passes ?? 1);
  await interruptible(async (signal) => {
    const onProgress = sweepProgress(plan, passes);
    const run = (runner: Runner): Promise<number> =>
      runSweep(store, runner, { plan, passes, signal, onProgress }).finally(stopBar);
    const done = queue
      ? await withCoordinator(store, queue, run)
      : await withSolver(nodePlatform, searchOptionsOf(flags), (solver) => run(localRunner(store, solver)));
    await emit(store, [...new Set(searchesOf(plan).map(({ n }) => n))]);
    if (signal.aborted) notice(`interrupted; run the same command to go on with ${dir}`);
    else if (done === 0) notice(`nothing was left to do in ${dir}; --again makes a further pass`);
    else notice(`the packings are in ${dir}`);
  });
}

/** Only a table's n are taken from it. Its values never reach a search. */
function searchable(listed: readonly number[]): number[] {
  const range = listed.filter((n) => n <= MOST_CIRCLES.searched);
  if (range.length === 0)
    throw new InputError(
      `sweep needs values of n up to ${MOST_CIRCLES.searched}; give a range such as 2..100, or a table with --records`,
    );
  if (range.length < listed.length)
    notice(`leaving out the table's rows beyond n = ${MOST_CIRCLES.searched}`);
  return range;
}

function planOf(range: readonly number[], problem: Problem, flags: SweepFlags): Plan {
  const options = searchOptionsOf(flags);
  checkSearchOptions(options);
  const { method, seconds, chains, seed = randomInt(MAX_SEED) } = options;
  for (const n of range) checkMethodTakes(method, reduce(withKind(problem, { count: n })).searched);
  const shard = flags.shard === undefined ? undefined : parseShard(flags.shard);
  return { range, parts: flags.seeds, shard, seed, method, seconds, chains };
}

function defaultFolder(problem: Problem, flags: SweepFlags): string {
  const { shape, spelling } = problem.container;
  const digest = (): string => createHash('sha256').update(spelling).digest('hex').slice(0, 8);
  const name = /[; /]/.test(spelling) ? `${shape.kind}-${digest()}` : spelling.replace(/[:=]/g, '-');
  return join('runs', flags.points ? `${name}-points` : name);
}

async function withCoordinator<T>(
  store: Store,
  options: QueueOptions,
  action: (runner: Runner) => Promise<T>,
): Promise<T> {
  const { Coordinator } = await import('../../sweep/queue/coordinator.js');
  const coordinator = await Coordinator.open(store, options);
  return action(coordinator.run).finally(() => coordinator.close());
}
