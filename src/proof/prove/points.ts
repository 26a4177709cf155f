// Between the circles that discpack works with, and a certificate's points.
import { gapOf, type PreciseConfiguration } from '../../contacts/precise-configuration.js';
import type { Container } from '../../geometry/container.js';
import { NONE } from '../../numeric/rows.js';
import type { Constraint } from '../../polish/constraints.js';
import { type Packing, packingAt, scaleAbout } from '../../problem/packing.js';
import { plainProblem } from '../../problem/problem.js';
import { type Chart, GRID, type Vector } from '../check/chart.js';
import { largest, smallest, sum } from '../check/integers.js';
import type { Instance, Points } from '../check/packing.js';

/** An edge in which points have about this many digits, and those of a lattice are whole. */
export function scaleFor(digits: number): bigint {
  return BigInt(GRID) * 10n ** BigInt(digits - 8);
}

/** A circle's gaps to the left and bottom walls are its u and v, up to a scale that all its gaps fix. */
export function pointsOf(chart: Chart, precise: PreciseConfiguration, scale: bigint): Vector[] {
  const edges = sum(chart.walls.map((wall) => wall[2]));
  return Array.from({ length: (precise.z.length - 1) / 2 }, (_, i): Vector => {
    const gaps = chart.walls.map((_, wall) => gapOf(precise, { i, j: NONE, wall } as Constraint));
    const total = sum(gaps);
    const coordinate = (gap: bigint, most: bigint): bigint =>
      largest([0n, smallest([most, (2n * gap * edges * scale + total) / (2n * total)])]);
    const u = coordinate(gaps[gaps.length - 1], scale);
    return [u, coordinate(gaps[0], scale - chart.skew * u)];
  });
}

/** The circles for points (u, v) with an edge of 1, which keep `separation`. */
export function packingOfPlaces(
  container: Container,
  chart: Chart,
  points: readonly (readonly number[])[],
  separation: number,
): Packing {
  const skew = Number(chart.skew);
  const { center, inradius } = container;
  const edge = inradius * Math.sqrt(Number(chart.edgeInInradiiSquared));
  const middle = 1 / (2 + skew);
  const places = points.flatMap(([u, v]) => [
    center[0] + edge * (u - middle + (skew * (v - middle)) / 2),
    center[1] + edge * (v - middle) * Math.sqrt(1 - skew / 4),
  ]);
  const centers = scaleAbout(places, center, 1 / (1 + (edge * separation) / (2 * inradius)));
  return packingAt(plainProblem(container), centers);
}

export function packingOfPoints(
  container: Container,
  { chart, scale }: Instance,
  { points, least }: Points,
): Packing {
  const places = points.map((point) => point.map((value) => ratioOf(value, scale)));
  return packingOfPlaces(container, chart, places, Math.sqrt(ratioOf(least, scale * scale)));
}

export function pointsAsText(points: readonly Vector[]): string[][] {
  return points.map((point) => point.map(String));
}

export function ratioOf(numerator: bigint, denominator: bigint): number {
  return Number((numerator << 64n) / denominator) / 2 ** 64;
}
