import { BackendError } from '../errors.js';
import type { Solver } from '../search/solver.js';
import { solveCircles } from '../solve/solve.js';
import { type Runner, record, searchOf } from './job.js';
import type { Job } from './plan.js';
import type { Store } from './store.js';

/**
 * Runs jobs on this machine, several at once where one would not fill it. `solver` is not called until there
 * is work for it.
 */
export function localRunner(
  store: Store,
  solver: () => Promise<Pick<Solver, 'search' | 'concurrency'>>,
): Runner {
  return async (jobs, events, signal) => {
    if (jobs.length === 0) return;
    const ready = await solver();
    const runJob = async (job: Job): Promise<void> => {
      const search = await searchOf(job, store);
      if (signal.aborted) return;
      const result = await solveCircles(ready, {
        ...search,
        signal,
        onProgress: ({ fraction }) => events.onProgress(job, fraction),
      });
      events.onOutcome(job, await record(store, job, result, new Date()));
      if (result.run.stopped === 'failed') {
        throw new BackendError(
          `the backend failed at n = ${job.n}; run again to go on, or try --backend cpu`,
        );
      }
    };

    const running = new Set<Promise<void>>();
    const faults: unknown[] = [];
    for (const job of jobs) {
      // A later pass starts from its neighbours' packings, so to repeat exactly it must wait for them.
      const room = job.chains !== undefined && job.pass > 1 ? 1 : ready.concurrency(job.n);
      while (running.size >= room) await Promise.race(running);
      if (signal.aborted || faults.length > 0) break;
      const ended: Promise<void> = runJob(job)
        .catch((error: unknown) => void faults.push(error))
        .finally(() => running.delete(ended));
      running.add(ended);
    }
    // The searches beside one that failed still keep what they found.
    await Promise.all(running);
    if (faults.length > 0) throw faults[0];
  };
}
