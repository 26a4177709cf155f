import type { Batch } from '../chain/batch.js';
import { frameOf, patchFrameOf } from '../chain/frame.js';
import { kernelsReady } from '../chain/kernels.js';
import { optimumAt, polishFully, withoutDoubt } from '../contacts/optimum.js';
import type { Optimum } from '../contacts/status.js';
import { runTours } from '../cpu/run-tours.js';
import { runPaperChain } from '../paper/methods.js';
import { finishPacking } from '../polish/finish.js';
import type { Hardened, HardenRequest } from '../polish/harden.js';
import { withMilestones } from '../polish/milestones.js';
import { polishPacking } from '../polish/polish-packing.js';
import type { Packing } from '../problem/packing.js';
import { countOf, type Problem } from '../problem/problem.js';
import { explore } from '../proof/prove/explore.js';
import { polishAmongPockets } from '../strategy/pockets.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { largeTasks } from './large-tasks.js';
import { posted, received } from './posting.js';

/** For each coordinate. */
const DESCRIBING_MILLISECONDS = 0.2;

/** What a CPU worker does. Each result depends on the arguments alone, so it cannot matter which worker ran it. */
export const tasks = {
  ready: kernelsReady,
  runTours: (problem: Problem, n: number, batch: Batch): Batch['tours'] =>
    runTours(patchFrameOf(frameOf(problem), n), batch),
  runPaperChain,
  polishCandidate: (problem: Problem, request: HardenRequest): Hardened =>
    polishAmongPockets(frameOf(problem), request),
  /** Takes a hardened packing to full precision, and describes it. */
  conclude: (packing: Packing, stopAt = Infinity, decideBy = stopAt): Optimum =>
    optimumAt(
      (packing.centers.length > 2 * MOST_CIRCLES.preconditioned ? polishPacking : finishPacking)(
        packing,
        stopAt - DESCRIBING_MILLISECONDS * packing.centers.length,
      ),
      decideBy,
    ),
  polish: (packing: Packing, stopAt = Infinity, decideBy = stopAt): Optimum =>
    optimumAt(polishPacking(packing, stopAt), decideBy),
  polishFully,
  explore,
  withoutDoubt,
  ...largeTasks,
};

export type Tasks = typeof tasks;

export function runTask(name: keyof Tasks, args: readonly unknown[]): unknown {
  return (tasks[name] as (...args: unknown[]) => unknown)(...args);
}

/** What a worker exposes. */
export function runPosted(
  name: keyof Tasks,
  args: unknown,
  onMilestone?: (centers: Float64Array) => void,
): unknown {
  const run = (): unknown => posted(runTask(name, received(args) as unknown[]));
  return onMilestone ? withMilestones(onMilestone, run) : run();
}

/** Whether a job ends soon enough for another to queue behind it. */
export function isShort(name: keyof Tasks, [problem]: readonly unknown[]): boolean {
  return (
    name === 'runTours' ||
    (name === 'polishCandidate' && countOf(problem as Problem) <= MOST_CIRCLES.inShortJob)
  );
}
