import {
  type Frame,
  frameOf,
  packingOf,
  pullInside,
  type State,
  sizeAtRadius,
  stateOf,
} from '../chain/frame.js';
import { allowedRadius, heldInside, type Packing } from '../geometry/packing.js';
import { type Random, seededRandom } from '../numeric/random.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { finishPacking } from './finish.js';
import { harden } from './harden.js';
import { relaxerFor } from './relaxer.js';
import { settleLarge } from './settle-large.js';

/** A packing this close to filling the frame is pressed gently, so that it stays in its basin. */
const NEARLY_PACKED = 1.15;
const GENTLE_PRESSURE = 1e-4;
/** Parts coincident centres and breaks exact symmetries, either of which would leave a gradient of zero. */
const NUDGE = 1e-7;
/** Enough to bend a straight chain of circles, under a pressure at which a flat ridge is crossed quickly. */
const [SADDLE_KICK, SADDLE_PRESSURE] = [1e-3, 3e-3];

function shake(state: State, size: number, random: Random): void {
  for (let k = 0; k < state.length - 1; k++) state[k] += size * (random() - 0.5);
}

/** Centres from anywhere, even overlapping or outside, as a state to relax, with the pressure to begin under. */
function startFrom(frame: Frame, centers: Float64Array): { state: State; pressure: number } {
  const radius = allowedRadius(frame.container, centers);
  const size = radius > 0 ? sizeAtRadius(frame, radius) : Infinity;
  const packed = size < NEARLY_PACKED;
  const state = stateOf(frame, centers, packed ? size : 1);
  pullInside(frame, state);
  shake(state, NUDGE, seededRandom(frame.n));
  return { state, pressure: packed ? GENTLE_PRESSURE : Infinity };
}

function hardenAndFinish(frame: Frame, start: { state: State; pressure: number }, stopAt?: number): Packing {
  const state =
    frame.n > MOST_CIRCLES.preconditioned
      ? settleLarge(relaxerFor(frame), start.state, start.pressure < Infinity, stopAt)
      : harden(relaxerFor(frame), { ...start, stopAt, cutoff: Infinity, knownWaypoints: [] }).state;
  return finishPacking(packingOf(frame, state as State), stopAt);
}

/** The local optimum next to a packing, found on this thread. It is never worse than the packing itself. */
export function polishPacking({ container, centers: written }: Packing, stopAt?: number): Packing {
  const centers = heldInside(container, written);
  const frame = frameOf(container, centers.length / 2);
  const polished = hardenAndFinish(frame, startFrom(frame, centers), stopAt);
  const given = { container, centers, radius: allowedRadius(container, centers) };
  return given.radius > polished.radius ? finishPacking(given, stopAt) : polished;
}

/** Where a packing settles after a small kick. From a saddle that is usually a better one. */
export function settleAfterKick(
  { container, centers, radius }: Packing,
  random: Random,
  stopAt?: number,
): Packing {
  const frame = frameOf(container, centers.length / 2);
  const state = stateOf(frame, centers, sizeAtRadius(frame, radius));
  shake(state, SADDLE_KICK, random);
  return hardenAndFinish(frame, { state, pressure: SADDLE_PRESSURE }, stopAt);
}
