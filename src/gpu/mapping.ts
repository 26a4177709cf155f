import { MOST_CIRCLES } from '../thresholds.js';
import type { AdapterDescription } from './device.js';

/** `workgroup`: one tour per workgroup, for any n. `packed`: one tour per invocation, for small n. */
export type Mapping = 'workgroup' | 'packed';

/** Barriers are what a software adapter is slow at. On hardware, packed tours would be more than the host can take in. */
export function mappingFor(n: number, { software }: AdapterDescription): Mapping {
  return software && n <= MOST_CIRCLES.inInvocation ? 'packed' : 'workgroup';
}
