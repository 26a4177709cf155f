import type { Batch } from '../chain/batch.js';
import type { Frame } from '../chain/frame.js';
import type { TourRunner } from '../chain/runner.js';
import type { Problem } from '../problem/problem.js';

interface TourWorkers {
  run(name: 'runTours', problem: Problem, n: number, batch: Batch): Promise<Batch['tours']>;
}

/** Runs each batch as one job, on one worker. */
export function cpuRunner(workers: TourWorkers, frame: Frame): TourRunner {
  return {
    run: async (batch) => ({ ...batch, tours: await workers.run('runTours', frame.problem, frame.n, batch) }),
    destroy() {},
  };
}
