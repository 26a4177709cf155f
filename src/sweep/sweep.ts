import { sumOf } from './history.js';
import type { JobEvents, Outcome, Runner } from './job.js';
import { keepRadiiFalling } from './monotone.js';
import { type Job, type Plan, planPass } from './plan.js';
import type { Store } from './store.js';

interface SweepProgress {
  job: Job;
  /** Jobs finished in this run, of the `total` that it had to do. */
  done: number;
  total: number;
  /** The share of this run's budget that is spent. */
  fraction: number;
  /** From the pace so far. Null until there is one. */
  secondsLeft: number | null;
}

export interface SweepOptions {
  plan: Plan;
  /** The folder is brought up to this many passes. */
  passes: number;
  signal: AbortSignal;
  /** `outcome` comes with the last call for each job. */
  onProgress?: (progress: SweepProgress, outcome?: Outcome) => void;
}

/** Runs whatever the folder lacks of the plan. Returns the number of jobs finished. */
export async function runSweep(store: Store, runner: Runner, options: SweepOptions): Promise<number> {
  const { plan, passes, signal, onProgress } = options;
  const before = await store.history();
  const sizes = Array.from({ length: passes }, (_, k) => planPass(plan, k + 1, before).length);
  let [done, spent] = [0, 0];
  let started: number | undefined;
  for (let pass = 1; pass <= passes && !signal.aborted; pass++) {
    if (sizes[pass - 1] === 0) continue;
    const jobs = planPass(plan, pass, await store.history());
    // A pass's shares average 1, so those to come can be counted before they are planned.
    const later = sumOf(sizes.slice(pass));
    const total = done + jobs.length + later;
    const budget = spent + sumOf(jobs.map((job) => job.share)) + later;
    const running = new Map<Job, number>();
    const report = (job: Job, outcome?: Outcome): void => {
      const fraction = Math.min(1, (spent + sumOf([...running.values()])) / budget);
      const seconds = (performance.now() - (started ?? 0)) / 1000;
      const secondsLeft = fraction > 0 ? (seconds * (1 - fraction)) / fraction : null;
      onProgress?.({ job, done, total, fraction, secondsLeft }, outcome);
    };
    const events: JobEvents = {
      onProgress: (job, fraction) => {
        running.set(job, job.share * fraction);
        report(job);
      },
      onOutcome: (job, outcome) => {
        if (outcome.entry.complete) [done, spent] = [done + 1, spent + job.share];
        running.delete(job);
        report(job, outcome);
      },
    };
    started ??= performance.now();
    if (jobs.length > 0) report(jobs[0]);
    await runner(jobs, events, signal).catch(async (error) => {
      // Where the disk is what failed, this fails too, and the first cause is the one to report.
      await keepRadiiFalling(store).catch(() => {});
      throw error;
    });
    if (pass < passes) await keepRadiiFalling(store);
  }
  await keepRadiiFalling(store);
  return done;
}
