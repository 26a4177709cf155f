import type { Batch } from './batch.js';

/** What the GPU and the CPU both are to a search. Several batches may be under way at once. */
export interface TourRunner {
  /** The batch as its tours left it, which may be the same one, and perhaps unfinished if `stop` said so. */
  run(batch: Batch, stop: () => boolean): Promise<Batch>;
  destroy(): void;
}

/** The first use of a shader on a device. If it throws, nothing else gets to use that shader there. */
export type FirstUse = (runner: TourRunner) => Promise<unknown>;
