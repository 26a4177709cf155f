import type { Container } from '../geometry/container.js';
import { numberOf } from '../numeric/fraction.js';
import type { Random } from '../numeric/random.js';

/** A map from a box onto a container, so that staying inside is a matter of simple bounds on (u, v). */
export interface BoxMap {
  readonly lower: readonly [u: number, v: number];
  readonly upper: readonly [u: number, v: number];
  /** The container's length that is 1 in `place`, so that the minimiser sees the same numbers at any scale. */
  readonly unit: number;
  /** Writes the point for the parameters at `k` and `k + 1` to the same places of `points`. */
  place(parameters: Float64Array, k: number, points: Float64Array): void;
  /** ∂x/∂u, ∂y/∂u, ∂x/∂v, ∂y/∂v. */
  jacobian(u: number, v: number): [number, number, number, number];
  /** Parameters whose point is uniform over the container. */
  sample(random: Random): [u: number, v: number];
}

export function boxOver(container: Container): BoxMap {
  const { kind, lengths } = container.shape;
  if (kind === 'circle') return polarBox(container.inradius);
  const side = numberOf(lengths[0]);
  if (kind === 'square') return squareBox(side);
  return kind === 'triangle' ? triangleBox(side, 0.5, Math.sqrt(3) / 2) : triangleBox(side, 0, 1);
}

function squareBox(unit: number): BoxMap {
  return {
    lower: [-0.5, -0.5],
    upper: [0.5, 0.5],
    unit,
    place(parameters: Float64Array, k: number, points: Float64Array): void {
      points[k] = parameters[k];
      points[k + 1] = parameters[k + 1];
    },
    jacobian: () => [1, 0, 0, 1],
    sample: (random: Random) => [random() - 0.5, random() - 0.5],
  };
}

/** u runs from the corner at the origin to the far side, and v along the cut at u, whose length grows as u. */
function triangleBox(unit: number, apexX: number, apexY: number): BoxMap {
  return {
    lower: [0, 0],
    upper: [1, 1],
    unit,
    place(parameters: Float64Array, k: number, points: Float64Array): void {
      points[k] = parameters[k] * (1 + parameters[k + 1] * (apexX - 1));
      points[k + 1] = parameters[k] * parameters[k + 1] * apexY;
    },
    jacobian: (u: number, v: number) => [1 + v * (apexX - 1), v * apexY, u * (apexX - 1), u * apexY],
    sample: (random: Random) => [Math.sqrt(random()), random()],
  };
}

/** A signed distance and an angle with a turn to spare each way, so that the rim is the only bound that binds. */
function polarBox(unit: number): BoxMap {
  return {
    lower: [-1, -3 * Math.PI],
    upper: [1, 3 * Math.PI],
    unit,
    place(parameters: Float64Array, k: number, points: Float64Array): void {
      points[k] = parameters[k] * Math.cos(parameters[k + 1]);
      points[k + 1] = parameters[k] * Math.sin(parameters[k + 1]);
    },
    jacobian: (u: number, v: number) => [Math.cos(v), Math.sin(v), -u * Math.sin(v), u * Math.cos(v)],
    sample: (random: Random) => [Math.sqrt(random()), Math.PI * (2 * random() - 1)],
  };
}
