import { expose } from 'comlink';
import type { ChainSample } from '../../chain/replay.js';
import type { FitOptions } from '../../fit/fit.js';
import type { FitResult } from '../../fit/fit-result.js';
import { ADAPTER_REQUEST } from '../../gpu/device.js';
import type { ProveOptions, ProveResult } from '../../library/proving.js';
import { browserPlatform, openSolver } from '../../platform/browser/platform.js';
import type { SolveResult } from '../../result/result.js';
import type { Backend } from '../../run.js';
import type { Devices } from '../../search/devices.js';
import type { BackendOptions, Progress, SearchOptions } from '../../search/options.js';
import type { Observer } from '../../search/search.js';
import type { Searcher, Solver } from '../../search/solver.js';
import { type SolveOptions, solveCircles } from '../../solve/solve.js';

/** What has happened since the page last asked. The page asks, so that a fast search cannot flood it. */
export interface News {
  device?: { backend: Backend; adapter: string; notices: string[] };
  progress?: Progress;
  optima: number[];
  chains?: ChainSample[];
}

let open: { key: string; solver: Solver; notices: string[] } | null = null;
/** The work done towards the last question that was left unanswered. */
let unfinished = { question: '', checkpoints: new Map<string, string>() };
let news: News = { optima: [] };
let controller = new AbortController();

const observer: Observer = {
  onOptimum: (radius) => news.optima.push(radius),
  onChains: (sample) => {
    news.chains = sample;
  },
};

async function closeSolver(): Promise<void> {
  const closing = open?.solver.close();
  open = null;
  await closing;
}

/** Why `auto` had no adapter at all to choose from, if it had none. */
async function whyNoWebGpu(): Promise<string | null> {
  if (!isSecureContext) return 'browsers offer WebGPU only over HTTPS or on localhost';
  if (!navigator.gpu) return 'this browser does not support WebGPU';
  const adapter = await navigator.gpu.requestAdapter(ADAPTER_REQUEST).catch(() => null);
  return adapter ? null : 'this browser offers no WebGPU adapter (its hardware acceleration may be off)';
}

/** The solver is kept between runs, because opening one compiles shaders and starts workers. */
async function solverFor({ backend, adapters, threads }: BackendOptions): Promise<NonNullable<typeof open>> {
  const key = JSON.stringify([backend, adapters, threads]);
  if (open?.key === key) return open;
  await closeSolver();
  const notices: string[] = [];
  const solver = await openSolver({
    backend,
    adapters,
    threads,
    onNotice: (message) => notices.push(message),
  });
  const reason = backend === 'auto' && solver.backend === 'cpu' && (await whyNoWebGpu());
  // The reason says more than the solver's own notice of the fallback.
  open = { key, solver, notices: reason ? [`searching on CPU workers, because ${reason}`] : notices };
  return open;
}

async function withSolver<T>(
  options: BackendOptions,
  run: (searcher: Searcher, hooks: SearchOptions) => Promise<T>,
): Promise<T> {
  controller = new AbortController();
  news = { optima: [] };
  const { solver, notices: opening } = await solverFor(options);
  const notices = new Set(opening);
  const announce = (): void => {
    news.device = { backend: solver.backend, adapter: solver.adapter, notices: [...notices] };
  };
  announce();
  try {
    return await run(
      { search: (problem, aim) => solver.search(problem, aim, observer) },
      {
        signal: controller.signal,
        onNotice: (message) => {
          notices.add(message);
          announce();
        },
        onProgress: (progress) => {
          news.progress = progress;
        },
      },
    );
  } catch (error) {
    // The device may be lost, so the next run asks for a new one.
    await closeSolver();
    throw error;
  }
}

const api = {
  solve: (options: SolveOptions): Promise<SolveResult> =>
    withSolver(options, (searcher, hooks) => solveCircles(searcher, { ...options, ...hooks })),

  fit: (options: FitOptions): Promise<FitResult> =>
    withSolver(options, async (searcher, hooks) => {
      const { fitCircles } = await import('../../fit/fit.js');
      return fitCircles(searcher, { ...options, ...hooks });
    }),

  /** The best layout in rows, which is what `fit` answers when it is stopped before it searches. */
  async fitRows(options: FitOptions): Promise<FitResult> {
    const { fitCircles } = await import('../../fit/fit.js');
    const openOne = async (): Promise<Solver> => (await solverFor(options)).solver;
    return fitCircles(openOne, { ...options, signal: AbortSignal.abort() });
  },

  async prove(options: ProveOptions, onProgress: ProveOptions['onProgress']): Promise<ProveResult> {
    controller = new AbortController();
    const { proveWith } = await import('../../library/proving.js');
    const question = JSON.stringify([options.container, options.n, options.radius]);
    const checkpoints = unfinished.question === question ? unfinished.checkpoints : new Map<string, string>();
    const result = await proveWith(browserPlatform, {
      ...options,
      signal: controller.signal,
      checkpoints,
      onProgress,
    });
    unfinished = { question, checkpoints: result.notes ? checkpoints : new Map() };
    return result;
  },

  checkDevices: async (): Promise<Devices> =>
    (await import('../../search/devices.js')).surveyDevices(browserPlatform, { check: true }),

  stop: (): void => controller.abort(),

  takeNews(): News {
    const taken = news;
    news = { optima: [] };
    return taken;
  },
};

export type SearchApi = typeof api;
expose(api);
