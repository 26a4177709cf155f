import type { Batch } from '../chain/batch.js';
import { type FrameName, frameNamed } from '../chain/frame.js';
import { kernelsReady } from '../chain/kernels.js';
import { describeOptimum, polishedResult, withoutDoubt } from '../contacts/describe-optimum.js';
import { runTours } from '../cpu/run-tours.js';
import type { Packing } from '../geometry/packing.js';
import { runPaperChains } from '../paper/methods.js';
import { finishPacking } from '../polish/finish.js';
import type { Hardened, HardenRequest } from '../polish/harden.js';
import { polishPacking } from '../polish/polish-packing.js';
import { explore } from '../proof/prove/explore.js';
import type { Result } from '../result.js';
import { polishAmongPockets } from '../search/strategy/pockets.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { largeTasks } from './large-tasks.js';

/** For each coordinate. */
const DESCRIBING_MILLISECONDS = 0.2;

/** What a CPU worker does. Each result depends on the arguments alone, so it cannot matter which worker ran it. */
export const tasks = {
  ready: kernelsReady,
  runTours: (frame: FrameName, batch: Batch): Batch['tours'] => runTours(frameNamed(frame), batch),
  runPaperChains,
  polishCandidate: (frame: FrameName, request: HardenRequest): Hardened =>
    polishAmongPockets(frameNamed(frame), request),
  /** Takes a hardened packing to full precision, and describes it. */
  conclude: (packing: Packing, stopAt = Infinity): Result =>
    describeOptimum(
      (packing.centers.length > 2 * MOST_CIRCLES.preconditioned ? polishPacking : finishPacking)(
        packing,
        stopAt - DESCRIBING_MILLISECONDS * packing.centers.length,
      ),
      stopAt,
    ),
  polish: polishedResult,
  explore,
  withoutDoubt,
  ...largeTasks,
};

export type Tasks = typeof tasks;

/** Whether a job ends soon enough for another to queue behind it. */
export function isShort(name: keyof Tasks, [frame]: readonly unknown[]): boolean {
  return (
    name === 'runTours' || (name === 'polishCandidate' && (frame as FrameName)[0] <= MOST_CIRCLES.inShortJob)
  );
}
