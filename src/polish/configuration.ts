import { type Boundary, largestCoordinate, rebased, turnsFreely } from '../geometry/boundary.js';
import { heldInside, type Packing } from '../problem/packing.js';
import { type Problem, withoutGap } from '../problem/problem.js';

/** A packing seen from the container's centre, in units that make a diameter about 1. */
export interface Configuration {
  readonly problem: Problem;
  readonly n: number;
  /** The length of one unit in the user's units: a power of two, so that scaling loses no digit. */
  readonly unit: number;
  readonly boundary: Boundary;
  readonly inradius: number;
  /** How far rounding in the user's own coordinates can move a centre or a wall. */
  readonly rounding: number;
  /** A centre keeps this share of the radius from a wall, and this margin more. */
  readonly share: number;
  readonly margin: number;
  /** The unknowns: x0, y0, x1, y1, …, and last the radius, grown by half the gap. */
  readonly z: Float64Array;
}

export function configurationOf(
  { problem, centers, radius }: Packing,
  unit = 2 ** Math.round(Math.log2(2 * (radius + withoutGap(problem).halfGap))),
): Configuration {
  const { container } = problem;
  const { center, inradius } = container;
  const { halfGap, share, margin } = withoutGap(problem);
  const z = new Float64Array(centers.length + 1);
  for (let k = 0; k < centers.length; k++) z[k] = (centers[k] - center[k % 2]) / unit;
  z[centers.length] = (radius + halfGap) / unit;
  const boundary = rebased(container, center, unit);
  const rounding = (Number.EPSILON * largestCoordinate(container)) / unit;
  return {
    problem,
    n: centers.length / 2,
    unit,
    boundary,
    inradius: inradius / unit,
    rounding,
    share,
    margin: margin / unit,
    z,
  };
}

/** The centres in the user's units. */
export function centersAt({ problem, n, unit, z }: Configuration): Float64Array {
  return heldInside(
    problem,
    z.subarray(0, 2 * n).map((value, k) => problem.container.center[k % 2] + value * unit),
  );
}

export function move({ z }: Configuration, step: Float64Array, length: number): void {
  for (let k = 0; k < z.length; k++) z[k] += length * step[k];
}

/** One circle in a circle. It touches the rim in no one direction, so its gap has no derivative at the optimum. */
export function isConcentric({ n, boundary }: Pick<Configuration, 'n' | 'boundary'>): boolean {
  return n === 1 && boundary.loops.length === 1 && turnsFreely(boundary);
}

/** How far a centre must keep from the walls. */
export function standoffOf({ n, z, share, margin }: Configuration): number {
  return share * z[2 * n] + margin;
}
