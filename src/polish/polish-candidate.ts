import { type Frame, packingOf, sizeAtRadius, stateOf } from '../chain/frame.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { finishPacking } from './finish.js';
import { type Hardened, type HardenRequest, harden } from './harden.js';
import { relaxerFor } from './relaxer.js';

/** Sizes this close count as equal: ten times the usual error of `harden`. */
export const SAME_SIZE = 1e-10;
/** Nearly straight rows can put `harden` out by this much, even where it converges. */
export const CLOSE_CALL = 2e-8;
/** A finish costs about as much as this many L-BFGS evaluations. */
const FINISH_EVALUATIONS = 6000;
/** Where it does not converge, the error is usually under this. */
const UNCONVERGED_ERROR = 1e-6;

/** The last pressure leaves smaller overlaps than this. */
const LEFT_OVERLAP = 5e-5;

export function uncertaintyOf({ converged }: Hardened): number {
  return converged ? CLOSE_CALL : UNCONVERGED_ERROR;
}

/** The grid of walls can miss one, and a hurried polish leaves overlaps. Then only the centres themselves are believed. */
function confirmed(frame: Frame, hardened: Hardened): Hardened {
  if (!hardened.state || (!frame.wallGrid && hardened.converged)) return hardened;
  const size = sizeAtRadius(frame, packingOf(frame, hardened.state).radius);
  if (!(size > 0)) return { ...hardened, state: null };
  return size > hardened.size + LEFT_OVERLAP ? { ...hardened, size, converged: false } : hardened;
}

/** Hardens a candidate, and finishes it as well where that alone can say whether it beats the cutoff. */
export function polishCandidate(frame: Frame, request: HardenRequest): Hardened {
  const hardened = confirmed(frame, harden(relaxerFor(frame), request));
  const margin = Math.abs(hardened.size - request.cutoff);
  const sure = margin > uncertaintyOf(hardened) || (hardened.converged && margin < 2 * SAME_SIZE);
  if (!hardened.state || sure || frame.n > MOST_CIRCLES.finishedToRank) return hardened;
  const { centers, radius } = finishPacking(packingOf(frame, hardened.state), request.stopAt);
  const size = sizeAtRadius(frame, radius);
  const evaluations = hardened.evaluations + FINISH_EVALUATIONS;
  return { ...hardened, size, state: stateOf(frame, centers, size), evaluations };
}
