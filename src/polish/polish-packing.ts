import {
  type Frame,
  frameOf,
  packingOf,
  pullInside,
  type State,
  sizeAtRadius,
  stateOf,
} from '../chain/frame.js';
import { type Random, seededRandom } from '../numeric/random.js';
import { allowedRadius, heldInside, type Packing, packingAt } from '../problem/packing.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { finishPacking } from './finish.js';
import { harden } from './harden.js';
import { milestone } from './milestones.js';
import { descendFully, PRESSURES } from './pressures.js';
import { type Relaxer, relaxerFor } from './relaxer.js';

/** A packing this close to filling the frame is pressed gently, so that it stays in its basin. */
const NEARLY_PACKED = 1.15;
const GENTLE_PRESSURE = 1e-4;
/** Parts coincident centres and breaks exact symmetries, either of which would leave a gradient of zero. */
const NUDGE = 1e-7;
/** Enough to bend a straight chain of circles, under a pressure at which a flat ridge is crossed quickly. */
const [SADDLE_KICK, SADDLE_PRESSURE] = [1e-3, 3e-3];
const SETTLING = { tolerance: 1e-3, iterations: 500 };
/** Soft modes grow softer with n. A step of the barrier costs as much as 400 iterations, so these are cheap. */
const SETTLING_ITERATIONS_PER_CIRCLE = 0.5;

function shake(state: State, size: number, random: Random): void {
  for (let k = 0; k < state.length - 1; k++) state[k] += size * (random() - 0.5);
}

/** Centres from anywhere, even overlapping or outside, as a state to relax, with the pressure to begin under. */
function startFrom(frame: Frame, centers: Float64Array): { state: State; pressure: number } {
  const radius = allowedRadius(frame.problem, centers);
  const size = radius > 0 ? sizeAtRadius(frame, radius) : Infinity;
  const packed = size < NEARLY_PACKED;
  const state = stateOf(frame, centers, packed ? size : 1);
  pullInside(frame, state);
  shake(state, NUDGE, seededRandom(frame.n));
  return { state, pressure: packed ? GENTLE_PRESSURE : Infinity };
}

function reportingRelaxer(frame: Frame): Relaxer {
  const { state, relax } = relaxerFor(frame);
  return {
    state,
    relax(...limits) {
      const relaxed = relax(...limits);
      milestone(() => packingOf(frame, state).centers);
      return relaxed;
    },
  };
}

/** What `harden` is to a small packing. Circles must do their long slides here, since the barrier is slow at them. */
function settleLarge(frame: Frame, start: State, isPacked: boolean, stopAt?: number): State {
  const steps = PRESSURES.settling.slice(Number(isPacked)).map((pressure) => ({
    pressure,
    ...SETTLING,
    rounds: (SETTLING_ITERATIONS_PER_CIRCLE * frame.n) / SETTLING.iterations,
    // Centres from anywhere must be parted, however late it is.
    hurried: isPacked ? 0 : SETTLING.iterations,
  }));
  const relaxer = reportingRelaxer(frame);
  descendFully(relaxer, start, steps, stopAt);
  return relaxer.state.slice();
}

function hardenAndFinish(frame: Frame, start: { state: State; pressure: number }, stopAt?: number): Packing {
  const state =
    frame.n > MOST_CIRCLES.preconditioned
      ? settleLarge(frame, start.state, start.pressure < Infinity, stopAt)
      : harden(reportingRelaxer(frame), { ...start, stopAt, cutoff: Infinity, knownWaypoints: [] }).state;
  return finishPacking(packingOf(frame, state as State), stopAt);
}

/** The local optimum next to a packing, found on this thread. It is never worse than the packing itself. */
export function polishPacking({ problem, centers: written }: Packing, stopAt?: number): Packing {
  const centers = heldInside(problem, written);
  const frame = frameOf(problem);
  const polished = hardenAndFinish(frame, startFrom(frame, centers), stopAt);
  const given = packingAt(problem, centers);
  return given.radius > polished.radius ? finishPacking(given, stopAt) : polished;
}

/** Where a packing settles after a small kick. From a saddle that is usually a better one. */
export function settleAfterKick(
  { problem, centers, radius }: Packing,
  random: Random,
  stopAt?: number,
): Packing {
  const frame = frameOf(problem);
  const state = stateOf(frame, centers, sizeAtRadius(frame, radius));
  shake(state, SADDLE_KICK, random);
  return hardenAndFinish(frame, { state, pressure: SADDLE_PRESSURE }, stopAt);
}
