import type { Frame, State } from '../../chain/frame.js';
import { turnsFreely } from '../../geometry/boundary.js';
import { forEachClosePair } from '../../geometry/close-pairs.js';
import type { Isometry } from '../../geometry/isometry.js';
import { between, type Random } from '../../numeric/random.js';
import { crossed, frameSymmetries, imageOf } from '../crossing.js';

const TRIES = 12;
/** The share of the circles that stay. */
const KEPT = [0.5, 0.92] as const;
/** A seam may add the overlap energy of a few circles astray. More means that the two cores do not line up. */
const SEAM_ENERGY = 1;
const LATTICE_TURNS: readonly Isometry[] = [1, 2, 3, 4, 5].map((sixths) => ({
  cos: Math.cos((sixths * Math.PI) / 3),
  sin: Math.sin((sixths * Math.PI) / 3),
  mirrored: false,
}));

/**
 * The packing with one side replaced by the image of another, so that a good rim need be found only once. Null
 * if no symmetry of the container gives a clean seam.
 */
export function grafted(frame: Frame, state: State, random: Random): Float32Array | null {
  const symmetries = turnsFreely(frame.boundary)
    ? LATTICE_TURNS
    : frameSymmetries(frame).filter(({ cos, mirrored }) => mirrored || cos < 0.999);
  let [best, least]: [Float32Array | null, number] = [null, overlapEnergyOf(state) + SEAM_ENERGY];
  for (let tried = 0; tried < TRIES && symmetries.length > 0; tried++) {
    const image = imageOf(state, symmetries[Math.floor(random() * symmetries.length)]);
    const child = crossed(state, image, { angle: 2 * Math.PI * random(), share: between(...KEPT, random) });
    const energy = overlapEnergyOf(child);
    if (energy < least) [best, least] = [child, energy];
  }
  return best;
}

function overlapEnergyOf(state: State): number {
  const size = state[state.length - 1];
  let energy = 0;
  forEachClosePair(state.subarray(0, -1), 1 / size, (_i, _j, distance) => {
    energy += Math.max(0, 1 - size * distance) ** 2;
  });
  return energy;
}
