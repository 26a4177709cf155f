// The library's `solve`, `fit` and `prove`, with news of them for the page.
import { expose } from 'comlink';
import type { ChainSample } from '../../chain/replay.js';
import type {
  FitOptions,
  FitResult,
  Progress,
  ProveOptions,
  SolveOptions,
  SolveResult,
} from '../../library/exports.js';
import { fitWith, type OpenSolver, solveWith } from '../../library/searching.js';
import {
  closeKeptSolver,
  type DeviceInUse,
  keptSolver,
  reportOnDevices,
} from '../../platform/browser/kept-solver.js';
import type { ProofOutcome } from './proving.js';

/** What has happened since the page last asked. The page asks, so that a fast search cannot flood it. */
export interface News {
  device?: DeviceInUse;
  progress?: Progress;
  proof?: Parameters<NonNullable<ProveOptions['onProgress']>>[0];
  optima: number[];
  chains?: ChainSample[];
}

type Hooks = Pick<SolveOptions, 'signal' | 'onNotice' | 'onProgress'>;

let news: News = { optima: [] };
let controller = new AbortController();

function begin(): AbortSignal {
  controller = new AbortController();
  news = { optima: [] };
  return controller.signal;
}

async function watched<T>(run: (open: OpenSolver, hooks: Hooks) => Promise<T>): Promise<T> {
  const signal = begin();
  const notices = new Set<string>();
  let inUse: DeviceInUse | undefined;
  const announce = (device = inUse): void => {
    inUse = device;
    if (device) news.device = { ...device, notices: [...new Set([...device.notices, ...notices])] };
  };
  const open = keptSolver(
    {
      onOptimum: (radius) => news.optima.push(radius),
      onChains: (sample) => {
        news.chains = sample;
      },
    },
    announce,
  );
  try {
    return await run(open, {
      signal,
      onNotice: (message) => {
        notices.add(message);
        announce();
      },
      onProgress: (progress) => {
        news.progress = progress;
      },
    });
  } catch (error) {
    // The device may be lost, so the next run asks for a new one.
    await closeKeptSolver();
    throw error;
  }
}

const api = {
  solve: (options: SolveOptions): Promise<SolveResult> =>
    watched((open, hooks) => solveWith(open, { ...options, ...hooks })),

  fit: (options: FitOptions): Promise<FitResult> =>
    watched((open, hooks) => fitWith(open, { ...options, ...hooks })),

  /** What `fit` answers when it is stopped before it searches. */
  fitAtOnce: (options: FitOptions): Promise<FitResult> =>
    watched((open) => fitWith(open, { ...options, signal: AbortSignal.abort() })),

  async prove(options: ProveOptions): Promise<ProofOutcome> {
    const signal = begin();
    const onProgress = (proof: News['proof']): void => {
      news.proof = proof;
    };
    return (await import('./proving.js')).proveAndKeep({ ...options, signal, onProgress });
  },

  reportOnDevices,

  stop: (): void => controller.abort(),

  takeNews(): News {
    const taken = news;
    news = { optima: [] };
    return taken;
  },
};

export type SearchApi = typeof api;
expose(api);
