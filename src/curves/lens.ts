import type { Point } from '../numeric/point.js';
import { binomial, quarters } from './bernstein.js';
import { type Curve, controlsOf } from './piece.js';
import { cross, dot, minus, norm, times } from './vectors.js';

/** The bulges of two arcs that share a curve's ends and have all of it between them. */
export interface Lens {
  readonly least: number;
  readonly most: number;
}

/**
 * The arc from A through P to B turns by twice the angle between P − A and B − P. Along the curve the tangent
 * of that angle is a ratio of two polynomials, which the ratios of their Bernstein coefficients bound.
 * There is no lens if the angle may reach a right angle. Control points within `noise` of an end count as on it.
 */
export function lensAround(curve: Curve, noise: number): Lens | undefined {
  const controls = controlsOf(curve);
  const degree = controls.length - 1;
  const weighted = (vector: Point, k: number): Point =>
    times(vector, norm(vector) <= noise ? 0 : curve.weights[k] * binomial(degree, k));
  // Leaving out the zero terms divides these by t and by 1 − t, so that the ratio holds at the ends too.
  const behind = controls.map((point, k) => weighted(minus(point, curve.from), k)).slice(1);
  const ahead = controls.map((point, k) => weighted(minus(curve.to, point), k)).slice(0, -1);
  const product = (multiply: (a: Point, b: Point) => number): number[] => {
    const sums = new Array<number>(2 * degree - 1).fill(0);
    for (let i = 0; i < degree; i++)
      for (let j = 0; j < degree; j++) sums[i + j] += multiply(behind[i], ahead[j]);
    return quarters(sums.map((sum, k) => sum / binomial(2 * degree - 2, k))).flat();
  };
  const [sines, cosines] = [product(cross), product(dot)];

  let [least, most] = [Infinity, -Infinity];
  for (const [k, cosine] of cosines.entries()) {
    if (cosine === 0 && sines[k] === 0) continue;
    if (!(cosine > 0)) return undefined;
    least = Math.min(least, sines[k] / cosine);
    most = Math.max(most, sines[k] / cosine);
  }
  const bulgeOf = (tangent: number): number => Math.tan(Math.atan(tangent) / 2);
  return least <= most ? { least: bulgeOf(least), most: bulgeOf(most) } : undefined;
}
