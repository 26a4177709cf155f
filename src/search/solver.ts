import { BackendError } from '../errors.js';
import type { Container } from '../geometry/container.js';
import { allowedRadius, fromPairs, type Packing, scaleAbout, toPairs } from '../geometry/packing.js';
import { type Rules, TOUCHING } from '../geometry/rules.js';
import type { Backend, Result, Run, SolveResult } from '../result.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { WorkerPool } from '../workers/pool.js';
import type { BackendOptions, Posed, ProblemOptions, SearchOptions } from './options.js';
import { BatchSchedule } from './schedule/batches.js';
import { Engine, type Platform } from './schedule/engine.js';
import { type Observer, Search } from './search.js';
import { validateCenters, validateProblem, validateSearchOptions } from './validate.js';

export type { Observer };
export type SolverOptions = BackendOptions & Pick<SearchOptions, 'onNotice'>;

/** One device and one worker pool, for any number of searches. */
export interface Solver {
  readonly backend: Backend;
  readonly adapter: string;
  readonly threads: number;
  /** How many searches of up to n circles make the best use of the machine at once. */
  concurrency(n: number): number;
  /** `posed` takes the place of the sizes and the target, and may be what no user could ask for. */
  solve(
    options: ProblemOptions & SearchOptions & { posed?: { rules: Rules; target: number; rough?: boolean } },
    observer?: Observer,
  ): Promise<SolveResult>;
  /** The local optimum next to these centres, which may overlap or lie outside. */
  polish(packing: Packing): Promise<Result>;
  close(): Promise<void>;
}

export async function createSolver(platform: Platform, options: SolverOptions): Promise<Solver> {
  validateSearchOptions(options);
  const began = performance.now();
  const pool = new WorkerPool(platform, options.threads ?? platform.cores);
  let engine: Engine | undefined;
  try {
    engine = await Engine.open(platform, options, pool, (message) => options.onNotice?.(message));
    if (!platform.defer) await pool.ready();
  } catch (error) {
    await (engine ?? pool).close();
    throw error;
  }
  return solverOn(engine, options, (performance.now() - began) / 1000);
}

function solverOn(engine: Engine, { backend, onNotice }: SolverOptions, openingSeconds: number): Solver {
  let unreportedStartup = openingSeconds;
  return {
    get backend(): Backend {
      return engine.backend;
    },
    get adapter(): string {
      return engine.adapter;
    },
    threads: engine.pool.threads,
    concurrency: (n) => engine.concurrency(n),
    async solve(options, observer = {}) {
      const question = validateProblem(options);
      validateSearchOptions({ ...options, backend });
      const { rules, target } = options.posed ?? { rules: question.container.rules, target: question.target };
      const container = { ...question.container, rules };
      const from = options.from?.map((packing) => ({ centers: placesOf(packing, container) }));
      const posed = {
        ...options,
        from,
        target,
        rough: options.posed?.rough,
        onNotice: options.onNotice ?? onNotice,
      };
      const search = new Search(engine, container, posed, observer);
      [search.startupSeconds, unreportedStartup] = [unreportedStartup, 0];
      const result = await engine.host(() => runSearch(search));
      return { ...question.answer(result), run: result.run };
    },
    async polish(packing) {
      validateCenters(toPairs(packing.centers));
      await engine.pool.ready();
      return engine.pool.run('withoutDoubt', await engine.pool.run('polish', packing), packing.container);
    },
    close: () => engine.close(),
  };
}

/** Points serve a search for points as they are, and one for circles once drawn in, where nothing else is given. */
function placesOf(
  { centers, points }: NonNullable<Posed['from']>[number],
  container: Container,
): typeof centers {
  if (!points) return centers;
  if (container.rules.share !== '1') return points;
  if (String(points) !== String(centers) || !container.tangential) return centers;
  const flat = fromPairs(points);
  const half = allowedRadius({ ...container, rules: { ...TOUCHING, share: '0' } }, flat);
  return toPairs(
    scaleAbout(flat, container.center, container.inradius / (container.inradius + Math.max(0, half))),
  );
}

async function runSearch(search: Search): Promise<SolveResult> {
  const { engine, budget, archive, options } = search;
  const method = options.method ?? 'auto';
  const notes: string[] = [];
  const where = (): Pick<Run, 'backend' | 'adapter'> =>
    method === 'quasi-newton'
      ? { backend: 'cpu', adapter: engine.cpuName }
      : { backend: engine.backend, adapter: engine.adapter };
  const startedOn = where();
  const inBatches = method === 'auto' || method === 'anneal';
  // Only whole chains can list the variants of one packing.
  const isListing = (options.top ?? 1) > 1;
  const inPatches =
    method === 'auto' && options.n > (isListing ? MOST_CIRCLES.inWorkgroup : MOST_CIRCLES.asAWhole);
  if (!inBatches || options.n > MOST_CIRCLES.inShortJob) await engine.pool.ready();
  else if (options.n > MOST_CIRCLES.withoutWorkers) engine.pool.start();
  try {
    if (inPatches) await new (await import('./schedule/large.js')).LargeSchedule(search).run();
    else if (inBatches) await new BatchSchedule(search).run();
    else await (await import('./schedule/paper-rounds.js')).runPaperMethod(search, method);
  } catch (error) {
    if (!(error instanceof BackendError) || !archive.best) throw error;
    budget.stop('failed');
    notes.push(`The search ended early, because ${error.message}.`);
  }
  if (budget.chains >= budget.maxChains) budget.stop('chains');
  const stopped = budget.stopped ?? 'chains';
  const seconds = budget.seconds;
  if (stopped !== 'failed') search.report();

  const { results, secondsToBest } = await search.conclude();
  const [best, ...alternatives] = results;
  const run: Run = {
    ...(stopped === 'failed' ? startedOn : where()),
    method,
    seed: search.seed,
    chains: budget.chains,
    units: budget.units,
    seconds,
    secondsToBest: Math.min(seconds, secondsToBest ?? 0),
    startupSeconds: search.startupSeconds,
    // A best that only the polish found is credited to no start, but it was still found once.
    hits: Math.max(archive.hits, archive.best?.chains ? 1 : 0),
    stopped,
    ...(search.radiusBeforePolish === undefined ? {} : { radiusBeforePolish: search.radiusBeforePolish }),
  };
  notes.unshift(...(best.notes ?? []));
  return { ...best, alternatives, ...(notes.length > 0 ? { notes } : {}), run };
}
