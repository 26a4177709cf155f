import { type Frame, stateWords } from '../chain/frame.js';
import { kernelsFor } from '../chain/kernels.js';

export interface Relaxed {
  readonly converged: boolean;
  /** The overlap energy over the load. */
  readonly strain: number;
  readonly evaluations: number;
}

/** A local minimiser of the enthalpy, which works on `state` in place. */
export interface Relaxer {
  readonly state: Float64Array;
  /** Stops when the root-mean-square force left on a circle is under `tolerance` times the pressure. */
  relax(pressure: number, tolerance: number, maxIterations: number): Relaxed;
}

/** L-BFGS on this thread. Valid until the kernels are next used for something else. */
export function relaxerFor(frame: Frame): Relaxer {
  const kernels = kernelsFor(frame);
  return {
    state: new Float64Array(kernels.memory.buffer, kernels.polishState.value, stateWords(frame.n)),
    relax(pressure, tolerance, maxIterations) {
      const before = kernels.evaluations.value;
      const converged = kernels.relax(pressure, tolerance, maxIterations) !== 0;
      return {
        converged,
        strain: kernels.strain.value,
        evaluations: (kernels.evaluations.value - before) | 0,
      };
    },
  };
}
