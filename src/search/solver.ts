import type { Optimum } from '../contacts/status.js';
import { BackendError } from '../errors.js';
import type { Problem } from '../problem/problem.js';
import type { Backend, Run } from '../run.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { WorkerPool } from '../workers/pool.js';
import type { Aim, BackendOptions, SearchOptions } from './options.js';
import { BatchSchedule } from './schedule/batches.js';
import { Dispatcher } from './schedule/dispatcher.js';
import { Engine, type Platform } from './schedule/engine.js';
import { Gpus } from './schedule/gpus.js';
import { type Observer, Search } from './search.js';
import { checkMethodRunsOn, checkSearchOptions } from './validate.js';

export type SolverOptions = BackendOptions & Pick<SearchOptions, 'onNotice'>;

export interface Found {
  /** The best distinct packings, best first. Never empty. */
  readonly optima: Optimum[];
  readonly run: Run;
  /** Why the search broke off, if its backend failed. */
  readonly failure?: string;
}

/** One device and one worker pool, for any number of searches. */
export interface Solver {
  readonly backend: Backend;
  readonly adapter: string;
  readonly threads: number;
  /** How many searches of up to n circles make the best use of the machine at once. */
  concurrency(n: number): number;
  /** Makes the radius of a problem's circles as large as it can. */
  search(problem: Problem, options: Aim & SearchOptions, observer?: Observer): Promise<Found>;
  close(): Promise<void>;
}

export type Searcher = Pick<Solver, 'search'>;
/** Given a function, a goal opens a solver only if it needs one. */
export type SolverSource = Searcher | (() => Promise<Searcher>);

export async function solverFrom(source: SolverSource): Promise<Searcher> {
  return typeof source === 'function' ? source() : source;
}

export async function createSolver(platform: Platform, options: SolverOptions): Promise<Solver> {
  checkSearchOptions(options);
  const began = performance.now();
  const pool = new WorkerPool(platform, options.threads ?? platform.cores);
  let engine: Engine | undefined;
  try {
    engine = new Engine(pool, await Gpus.open(platform, options, (message) => options.onNotice?.(message)));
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
    async search(problem, options, observer = {}) {
      checkMethodRunsOn(options.method, backend);
      const search = new Search(
        engine,
        problem,
        { ...options, onNotice: options.onNotice ?? onNotice },
        observer,
      );
      [search.budget.startup, unreportedStartup] = [unreportedStartup, 0];
      return engine.host(() => runSearch(search));
    },
    close: () => engine.close(),
  };
}

async function runSearch(search: Search): Promise<Found> {
  const { engine, budget, archive, options, frame } = search;
  const method = options.method ?? 'auto';
  let failure: string | undefined;
  const where = (): Pick<Run, 'backend' | 'adapter'> =>
    method === 'quasi-newton'
      ? { backend: 'cpu', adapter: engine.cpuName }
      : { backend: engine.backend, adapter: engine.adapter };
  const startedOn = where();
  const inBatches = method === 'auto' || method === 'anneal';
  // Only whole chains can list the variants of one packing.
  const isListing = (options.top ?? 1) > 1;
  const inPatches =
    method === 'auto' && frame.n > (isListing ? MOST_CIRCLES.inWorkgroup : MOST_CIRCLES.asAWhole);
  if (!inBatches || frame.n > MOST_CIRCLES.inShortJob) await engine.pool.ready();
  else if (frame.n > MOST_CIRCLES.withoutWorkers) engine.pool.start();
  try {
    if (inBatches && !inPatches && !budget.repeatable)
      await engine.considerSoftware(frame, options.seconds ?? 0, search.notify);
    if (inPatches)
      await new Dispatcher(search, new (await import('./schedule/large.js')).LargeSchedule(search)).run();
    else if (inBatches) await new Dispatcher(search, new BatchSchedule(search)).run();
    else await (await import('./schedule/paper-rounds.js')).runPaperMethod(search, method);
  } catch (error) {
    if (!(error instanceof BackendError) || !archive.best) throw error;
    budget.stop('failed');
    failure = error.message;
  }
  if (budget.chains >= budget.maxChains) budget.stop('chains');
  const stopped = budget.stopped ?? 'chains';
  const seconds = budget.seconds;
  if (stopped !== 'failed') search.report();

  const { optima, secondsToBest } = await search.conclude();
  const run: Run = {
    ...(stopped === 'failed' ? startedOn : where()),
    method,
    seed: search.seed,
    chains: budget.chains,
    units: budget.units,
    seconds,
    secondsToBest: Math.min(seconds, secondsToBest ?? 0),
    startupSeconds: budget.startup,
    // A best that only the polish found is credited to no start, but it was still found once.
    hits: Math.max(archive.hits, archive.best?.chains ? 1 : 0),
    stopped,
    ...(search.radiusBeforePolish === undefined ? {} : { radiusBeforePolish: search.radiusBeforePolish }),
  };
  return { optima, run, failure };
}
