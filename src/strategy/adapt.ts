import { type Frame, pullInside, type State, stateOf } from '../chain/frame.js';
import { between, type Random } from '../numeric/random.js';
import type { HoleFinder } from './holes.js';

/** A state of n circles made from any number: random ones are removed, or new ones put into the larger holes. */
export function adaptState(frame: Frame, centers: Float64Array, holes: HoleFinder, random: Random): State {
  const given = stateOf(frame, centers, 1);
  pullInside(frame, given);
  const positions = Array.from(given.subarray(0, -1));
  while (positions.length > 2 * frame.n)
    positions.splice(2 * Math.floor((random() * positions.length) / 2), 2);
  while (positions.length < 2 * frame.n) {
    const spots = holes.spots(Float64Array.of(...positions, 1));
    const missing = frame.n - positions.length / 2;
    // Many at a time where many are missing, since finding holes takes a pass over the whole frame.
    for (let added = 0; added < Math.ceil(missing / 2); added++) {
      const [x, y] = spots[(added + Math.floor(random() ** 2 * Math.min(spots.length, 6))) % spots.length];
      positions.push(x + between(-0.1, 0.1, random), y + between(-0.1, 0.1, random));
    }
  }
  return Float64Array.of(...positions, 1);
}
