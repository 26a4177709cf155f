import { writtenProblem } from '../problem/parse.js';
import type { SolveResult } from '../result/result.js';
import type { SolveOptions } from '../solve/solve.js';
import { entryOf, type LogEntry, type Slot } from './log.js';
import type { Job } from './plan.js';
import type { Store, Verdict } from './store.js';

export interface Outcome {
  entry: LogEntry;
  verdict: Verdict;
}

export interface JobEvents {
  /** `fraction` is the share of the job's own budget that is spent. */
  onProgress(job: Job, fraction: number): void;
  onOutcome(job: Job, outcome: Outcome): void;
}

/** Runs a pass's jobs and records their results. Resolves when all are done, or soon after `signal` aborts. */
export type Runner = (jobs: readonly Job[], events: JobEvents, signal: AbortSignal) => Promise<void>;

/** The search that a job stands for. After the first pass it starts also from the stored n and n ± 1. */
export async function searchOf(job: Job, store: Store): Promise<SolveOptions> {
  const { n, pass, seed, method, seconds, chains } = job;
  const stored = pass > 1 ? await Promise.all([n, n - 1, n + 1].map((each) => store.read(each))) : [];
  const from = stored.filter((result) => result !== null).map(({ centers, points }) => ({ centers, points }));
  return {
    ...writtenProblem(store.problem),
    n,
    seed,
    method,
    seconds,
    chains,
    from: from.length > 0 ? from : undefined,
  };
}

/** The packing goes first: a crash between the two steps repeats a search, and loses nothing. */
export async function record(
  store: Store,
  slot: Slot,
  result: SolveResult,
  finished: Date,
): Promise<Outcome> {
  const verdict = await store.offer(slot.n, result);
  const entry = entryOf(slot, result, finished);
  await store.log([entry]);
  return { entry, verdict };
}
