import type { Frame, State } from '../../chain/frame.js';
import { roomAt, touchOf, wallsAt } from '../../geometry/wall-buffer.js';
import type { Point } from '../../numeric/point.js';
import type { Random } from '../../numeric/random.js';

/** The circles of a patch, held ones included: one for each lane of a workgroup. */
export const PATCH_CIRCLES = 128;
/** A circle this close to one outside the patch is held, which makes a fence two rows thick. */
const FENCE = 1.8;
/** Circles that are not in the patch, but that one which got through the fence would meet. */
const OUTSKIRTS = 160;
const PROBES = 128;

/** Some circles of a packing, to be searched with the rest held still. */
export interface Patch {
  readonly free: readonly number[];
  /** The fence, and then the outskirts. */
  readonly others: readonly number[];
}

/** The circles nearest to `middle`. */
export function patchAround(state: State, middle: Point): Patch {
  const n = state.length >> 1;
  const squares = new Float64Array(n);
  for (let i = 0; i < n; i++)
    squares[i] = (state[2 * i] - middle[0]) ** 2 + (state[2 * i + 1] - middle[1]) ** 2;
  let near: number[] = [];
  for (let most = PATCH_CIRCLES; near.length < Math.min(n, PATCH_CIRCLES + OUTSKIRTS); most *= 2) {
    near = [];
    for (let i = 0; i < n; i++) if (squares[i] < most) near.push(i);
  }
  near.sort((a, b) => squares[a] - squares[b]);
  // One place is kept for a circle that is added.
  const fenceEnds = Math.sqrt(squares[near[PATCH_CIRCLES - 1]]);
  const free = near.findIndex((i) => Math.sqrt(squares[i]) > fenceEnds - FENCE / state[2 * n]);
  return { free: near.slice(0, free), others: near.slice(free, PATCH_CIRCLES + OUTSKIRTS) };
}

export function placesOf(state: State, circles: readonly number[]): number[] {
  const places: number[] = [];
  for (const i of circles) places.push(state[2 * i], state[2 * i + 1]);
  return places;
}

/** The state of a tour in which the circles at `free` move. */
export function patchState(state: State, { others }: Patch, free: readonly number[]): Float32Array {
  const fence = placesOf(state, others.slice(0, PATCH_CIRCLES - free.length / 2));
  return Float32Array.from([...free, ...fence, state[state.length - 1]]);
}

/** The overlap energy of each of the first `count` circles at `places`. An overlap with a later one counts in full. */
export function energiesOf(
  frame: Frame,
  places: ArrayLike<number>,
  count: number,
  size: number,
): Float64Array {
  const energies = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    // A patch is too small for a grid to pay.
    for (let j = i + 1; 2 * j < places.length; j++) {
      const squared = (places[2 * i] - places[2 * j]) ** 2 + (places[2 * i + 1] - places[2 * j + 1]) ** 2;
      if (squared * size * size >= 1) continue;
      const half = (1 - size * Math.sqrt(squared)) ** 2 / 2;
      energies[i] += half;
      energies[j < count ? j : i] += half;
    }
    for (const wall of wallsAt(frame, places[2 * i], places[2 * i + 1])) {
      const { beyond, stiffness } = touchOf(frame.wallBuffer, wall, places[2 * i], places[2 * i + 1]);
      energies[i] += stiffness * Math.max(0, size * beyond + frame.standoff) ** 2;
    }
  }
  return energies;
}

/** The roomiest of some places beside the first `count` circles at `places`. */
export function holeBeside(frame: Frame, places: readonly number[], count: number, random: Random): Point {
  let [best, most]: [Point, number] = [[places[0], places[1]], -Infinity];
  for (let probe = 0; probe < PROBES; probe++) {
    const [beside, angle] = [2 * Math.floor(random() * count), 2 * Math.PI * random()];
    const [x, y] = [places[beside] + 0.8 * Math.cos(angle), places[beside + 1] + 0.8 * Math.sin(angle)];
    let squared = Math.max(0, 1 - frame.standoff + roomAt(frame, x, y)) ** 2;
    for (let k = 0; k < places.length && squared > most; k += 2)
      squared = Math.min(squared, (x - places[k]) ** 2 + (y - places[k + 1]) ** 2);
    if (squared > most) [best, most] = [[x, y], squared];
  }
  return best;
}
