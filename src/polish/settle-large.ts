import type { State } from '../chain/frame.js';
import { checkpoint } from '../numeric/checkpoint.js';
import type { Relaxer } from './harden.js';

const PRESSURES = [1e-2, 2e-3, 3e-4, 3e-5];
const TOLERANCE = 1e-3;
/** Soft modes grow softer with n. A step of the barrier costs as much as 400 iterations, so these are cheap. */
const ITERATIONS_PER_CIRCLE = 0.5;
const ITERATIONS_BETWEEN_CLOCK_READS = 500;

/** What `harden` is to a small packing. Circles must do their long slides here, since the barrier is slow at them. */
export function settleLarge(
  relaxer: Relaxer,
  start: State,
  isPacked: boolean,
  stopAt = Infinity,
): Float64Array {
  relaxer.state.set(start);
  for (const pressure of PRESSURES.slice(Number(isPacked))) {
    for (
      let left = ITERATIONS_PER_CIRCLE * (start.length >> 1);
      left > 0;
      left -= ITERATIONS_BETWEEN_CLOCK_READS
    ) {
      // Centres from anywhere must be parted, however late it is.
      if (isPacked && Date.now() >= stopAt) break;
      checkpoint();
      if (
        relaxer.relax(pressure, TOLERANCE, ITERATIONS_BETWEEN_CLOCK_READS).converged ||
        Date.now() >= stopAt
      )
        break;
    }
  }
  return relaxer.state.slice();
}
