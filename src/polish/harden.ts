import type { State } from '../chain/frame.js';
import { descend, PRESSURES } from './pressures.js';
import type { Relaxer } from './relaxer.js';

export interface HardenRequest {
  readonly state: State;
  /** Only lower pressures than this are used. */
  readonly pressure: number;
  /** Give up once the size cannot come out below this. */
  readonly cutoff: number;
  /** Added to the cutoff until the last stages, for a packing that may yet buckle into a much better one. */
  readonly leeway?: number;
  /** At this `Date.now()` time it hurries through the stages that are left. */
  readonly stopAt?: number;
  /** Stop at any of these waypoints: the path from there is known. */
  readonly knownWaypoints: readonly number[] | Float64Array;
}

export interface Hardened {
  /** The size at zero pressure: good to about 1e-11 if it converged, and rough otherwise. */
  readonly size: number;
  readonly converged: boolean;
  /** The last pressure that it got to. */
  readonly pressure: number;
  /** Null if it was given up or known. */
  readonly state: Float64Array | null;
  /** The enthalpy at each pressure on the way down. */
  readonly waypoints: number[];
  /** The known waypoint that it met. */
  readonly known: number | null;
  readonly evaluations: number;
}

/** The last stage fixes the size to 1e-11; the others need only be good enough to compare. */
const [TOLERANCE, LAST_TOLERANCE] = [1e-4, 1e-5];
const [MAX_ITERATIONS, HURRIED_ITERATIONS] = [600, 30];
/** Most losers show after a rough first relaxation. It can stop on a plateau, this far above the minimum. */
const [ROUGH_TOLERANCE, PLATEAU] = [1e-2, 1.5e-4];
const LEEWAY_PRESSURE = 3e-5;
/** Enthalpies this close, in units of the pressure, belong to one minimum. */
const SAME_WAYPOINT = 1e-6;
/** The share of its strain by which a packing may beat its forecast, when a straight row buckles. */
const BUCKLING_GAIN = 0.12;

/** Turns a soft packing into a hard one. A loser shows early, in its forecast, and is given up. */
export function harden(relaxer: Relaxer, request: HardenRequest): Hardened {
  const { state } = relaxer;
  const pressures = PRESSURES.hardening.filter((pressure) => pressure < request.pressure);
  const last = pressures.length - 1;
  const steps = [pressures[0], ...pressures].map((pressure, k) => ({
    pressure,
    tolerance: k === 0 ? ROUGH_TOLERANCE : k > last ? LAST_TOLERANCE : TOLERANCE,
    iterations: MAX_ITERATIONS,
    hurried: HURRIED_ITERATIONS,
  }));
  const waypoints: number[] = [];
  const path = {
    size: 0,
    pressure: 0,
    converged: false,
    state: null,
    waypoints,
    known: null,
    evaluations: 0,
  };
  let previous: Float64Array | undefined;
  // The rough relaxation comes before stage 0.
  let stage = -2;
  for (const descended of descend(relaxer, request.state, steps, request.stopAt)) {
    const { pressure, converged, strain, enthalpy, forecast } = descended;
    const isRough = ++stage < 0;
    Object.assign(path, {
      size: forecast,
      pressure,
      converged,
      evaluations: path.evaluations + descended.evaluations,
    });
    const leeway = pressure >= LEEWAY_PRESSURE ? (request.leeway ?? 0) : 0;
    if (forecast - BUCKLING_GAIN * strain - (isRough ? PLATEAU : 0) - leeway > request.cutoff) return path;
    if (isRough) continue;
    const known = request.knownWaypoints.find(
      (other) => Math.abs(other - enthalpy) < SAME_WAYPOINT * pressure,
    );
    if (known !== undefined) return { ...path, known };
    waypoints.push(enthalpy);

    // The path is nearly straight, so the last two stages say where the next one will end.
    const relaxed = state.slice();
    if (previous && stage < last) {
      const onwards = (pressure - pressures[stage + 1]) / (pressures[stage - 1] - pressure);
      for (let k = 0; k < state.length; k++) state[k] += onwards * (state[k] - previous[k]);
    }
    previous = relaxed;
  }
  return { ...path, state: state.slice() };
}
