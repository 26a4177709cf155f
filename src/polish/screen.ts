import { type Frame, packingOf, type State, sizeAtRadius, stateOf } from '../chain/frame.js';
import { finishPacking } from './finish.js';
import { descendFully, PRESSURES } from './pressures.js';
import { relaxerFor } from './relaxer.js';

const STEPS = PRESSURES.screening.map((pressure) => ({ pressure, tolerance: 1e-3, iterations: 300 }));
/** So few iterations leave a forecast this far out, either way. */
const FORECAST_ERROR = 5e-5;
/** Overlaps beyond this are more than the forecast can answer for. */
const LEFT_OVERLAP = 1e-3;

export interface Screened {
  readonly state: Float64Array;
  /** A size that a polish should reach or beat, so that a mere forecast does not outrank a finished packing. */
  readonly size: number;
  /** The radius that the centres allow as they are. */
  readonly radius: number;
}

export interface Goals {
  /** The radius to stop at. */
  readonly target: number;
  /** The size to beat. */
  readonly cutoff: number;
  readonly stopAt: number;
}

/** A quick `harden` for a large packing. It is finished as well if only that can say whether it reaches a goal. */
export function screenPacking(frame: Frame, start: State, { target, cutoff, stopAt }: Goals): Screened {
  const relaxer = relaxerFor(frame);
  const { forecast } = descendFully(relaxer, start, STEPS);
  const state = relaxer.state.slice();
  const packing = packingOf(frame, state);
  const allowed = sizeAtRadius(frame, packing.radius);
  const size =
    allowed > 0 ? Math.max(allowed - LEFT_OVERLAP, Math.min(allowed, forecast + FORECAST_ERROR)) : Infinity;
  if (packing.radius >= target || size - 2 * FORECAST_ERROR > Math.max(cutoff, sizeAtRadius(frame, target)))
    return { state, size, radius: packing.radius };
  const { centers, radius } = finishPacking(packing, stopAt);
  const finished = sizeAtRadius(frame, radius);
  return { state: stateOf(frame, centers, finished), size: finished, radius };
}
