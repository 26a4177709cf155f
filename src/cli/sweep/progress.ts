import type { Plan } from '../../sweep/plan.js';
import { spellDuration } from '../../sweep/report/wording.js';
import type { SweepOptions } from '../../sweep/sweep.js';
import { notice, showProgress } from '../session.js';

/** A bar on a terminal. Elsewhere, as in a batch job's log, a line for each finished search. */
export function sweepProgress({ parts }: Plan, passes: number): SweepOptions['onProgress'] {
  return ({ job, done, total, fraction, secondsLeft }, outcome) => {
    const search = [
      `n = ${job.n}`,
      ...(passes > 1 ? [`pass ${job.pass} of ${passes}`] : []),
      ...(parts > 1 ? [`seed ${job.part} of ${parts}`] : []),
    ].join(', ');
    const left = secondsLeft === null || done === total ? '' : `, ${spellDuration(secondsLeft)} left`;
    const count = `${done}/${total} done${left}`;
    showProgress(fraction, `${search}  ${count}`);
    if (!outcome || process.stderr.isTTY) return;
    const { entry, verdict } = outcome;
    notice(`${search}: radius ${entry.radius} (${verdict}${entry.complete ? '' : ', cut short'}); ${count}`);
  };
}
