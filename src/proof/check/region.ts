// Convex regions with sides in fixed directions. Every number here is an integer under 2^53, so it is exact.
import { type Chart, GRID, type Vector } from './chart.js';

/** The points that have au + bv ≤ bounds[k] for each side k. They lie in the hull of `corners` (lemma 2). */
export interface Region {
  readonly bounds: readonly number[];
  /** u, v, u, v, …: where the line of each side meets that of the next, without repeats in a row. */
  readonly corners: readonly number[];
}

export function regionOf({ sides }: Chart, bounds: readonly number[]): Region {
  const corners: number[] = [];
  for (let k = 0; k < sides.length; k++) {
    const next = (k + 1) % sides.length;
    const u = bounds[k] * sides[next][1] - bounds[next] * sides[k][1];
    const v = bounds[next] * sides[k][0] - bounds[k] * sides[next][0];
    if (k === 0 || u !== corners[corners.length - 2] || v !== corners[corners.length - 1]) corners.push(u, v);
  }
  return { bounds, corners };
}

export function cornersOfRegion({ corners }: Region): Vector[] {
  const points: Vector[] = [];
  for (let k = 0; k < corners.length; k += 2) points.push([BigInt(corners[k]), BigInt(corners[k + 1])]);
  return points;
}

export const opposite = ({ sides }: Chart, side: number): number => (side + sides.length / 2) % sides.length;

/** The part of a region up to `bound` on one side, with the other bounds drawn in (lemma 3). Null if it is empty. */
export function below(chart: Chart, region: Region, side: number, bound: number): Region | null {
  if (bound >= region.bounds[side]) return region;
  if (bound < -region.bounds[opposite(chart, side)]) return null;
  const { sides } = chart;
  const count = sides.length;
  const bounds = region.bounds.slice();
  bounds[side] = bound;
  const cross = (p: number, q: number): number => sides[p][0] * sides[q][1] - sides[p][1] * sides[q][0];
  for (const turn of [1, count - 1]) {
    for (let far = 2; far < count / 2; far++) {
      for (let near = 1; near < far; near++) {
        const [between, outer] = [(side + turn * near) % count, (side + turn * far) % count];
        const total = cross(between, outer) * bound + cross(side, between) * region.bounds[outer];
        // The divisor is at most 5, so the quotient cannot be rounded across an integer.
        bounds[between] = Math.min(bounds[between], Math.ceil(total / cross(side, outer)));
      }
    }
  }
  return regionOf(chart, bounds);
}

export const above = (chart: Chart, region: Region, side: number, bound: number): Region | null =>
  below(chart, region, opposite(chart, side), -bound);

/** Whether the squared distance from every point of one region to every point of the other is under `threshold`. */
export function tooClose(
  chart: Chart,
  { corners: first }: Region,
  { corners: second }: Region,
  threshold: number,
): boolean {
  const skew = Number(chart.skew);
  for (let p = 0; p < first.length; p += 2) {
    for (let q = 0; q < second.length; q += 2) {
      const u = first[p] - second[q];
      const v = first[p + 1] - second[q + 1];
      if (Math.abs(u) > GRID || Math.abs(v) > GRID || u * u + skew * u * v + v * v >= threshold) return false;
    }
  }
  return true;
}
