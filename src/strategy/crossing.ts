import { type Frame, type State, stateWords } from '../chain/frame.js';
import { landmarksOf } from '../geometry/boundary.js';
import { congruences, type Isometry } from '../geometry/isometry.js';

/** Landmarks that agree to this many diameters are each other's images. */
const SAME_LANDMARK = 1e-6;

/** A line across the frame. */
export interface Cut {
  /** The direction of its normal. */
  readonly angle: number;
  /** The share of the circles that lie behind it. */
  readonly share: number;
}

/** The circles of `first` behind a line, and as many as it takes of those of `second` beyond it. */
export function crossed(first: State, second: State, { angle, share }: Cut): Float32Array {
  const n = (first.length - 1) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const state = new Float32Array(stateWords(n));
  const heights = new Float64Array(n);
  let filled = 0;
  const take = (source: State, sign: number, count: number): void => {
    for (let i = 0; i < n; i++) heights[i] = sign * (source[2 * i] * cos + source[2 * i + 1] * sin);
    const limit = heights.toSorted()[count - 1];
    for (let i = 0, end = filled + 2 * count; i < n && filled < end; i++) {
      if (heights[i] > limit) continue;
      state[filled++] = source[2 * i];
      state[filled++] = source[2 * i + 1];
    }
  };
  take(first, 1, Math.round(share * n));
  take(second, -1, n - filled / 2);
  state[2 * n] = Math.max(first[2 * n], second[2 * n]);
  return state;
}

export function frameSymmetries({ boundary }: Frame): Isometry[] {
  const landmarks = landmarksOf(boundary);
  return congruences(landmarks, landmarks, SAME_LANDMARK);
}

export function imageOf(state: State, { cos, sin, mirrored }: Isometry): State {
  const image = state.slice();
  for (let k = 0; k + 1 < state.length; k += 2) {
    const y = mirrored ? -state[k + 1] : state[k + 1];
    image[k] = cos * state[k] - sin * y;
    image[k + 1] = sin * state[k] + cos * y;
  }
  return image;
}

/** Half of a packing and its image, in a mirror or else a half turn. `angle` places the cut of a half turn. */
export function symmetrised(state: State, isometry: Isometry, angle: number): Float32Array {
  const acrossMirror = Math.atan2(isometry.sin, isometry.cos) / 2 + (angle < Math.PI ? 0.5 : -0.5) * Math.PI;
  return crossed(state, imageOf(state, isometry), {
    angle: isometry.mirrored ? acrossMirror : angle,
    share: 0.5,
  });
}
