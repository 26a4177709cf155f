import { clearance, largestCoordinate, wallDistance, wallNormal, wallsNear } from '../geometry/boundary.js';
import { forEachClosePair } from '../geometry/close-pairs.js';
import type { Container } from '../geometry/container.js';
import { numberOf } from '../numeric/fraction.js';
import type { Point } from '../numeric/point.js';
import { countOf, isOfPoints, isPlain, type Problem, withKind, withoutGap } from './problem.js';

/** Radii this close, relatively, are the same, so that one reaches a target or a record: some tables have only 12 decimals. */
export const SAME_RADIUS = 1e-9;

/** A point this many roundings of the container's size beyond a wall is on it. */
const ON_WALL = 16;
const MAX_PROJECTIONS = 64;

/** A place for each of a problem's circles, in the user's units. */
export interface Packing {
  readonly problem: Problem;
  readonly radius: number;
  /** x0, y0, x1, y1, … */
  readonly centers: Float64Array;
}

export function toPairs(flat: ArrayLike<number>): [x: number, y: number][] {
  return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
}

export function fromPairs(points: readonly Point[]): Float64Array {
  return Float64Array.from(points.flat());
}

/** These centres, however many, with the largest radius that they allow. */
export function packingAt(problem: Problem, centers: Float64Array): Packing {
  const counted = withKind(problem, { count: centers.length / 2 });
  return { problem: counted, centers, radius: allowedRadius(problem, centers) };
}

/** The largest radius that these centres allow, to f64 rounding. Negative if one lies outside. */
export function allowedRadius(problem: Problem, centers: ArrayLike<number>): number {
  const { container } = problem;
  const { halfGap, share } = withoutGap(problem);
  let room = Infinity;
  for (let i = 0; i < centers.length; i += 2)
    room = Math.min(room, clearance(container, centers[i], centers[i + 1]));
  room -= numberOf(problem.margin);
  const onWall = room >= -ON_WALL * Number.EPSILON * largestCoordinate(container);
  const byWalls = share > 0 ? room / share : onWall ? container.perimeter : room;
  if (!(byWalls + halfGap > 0)) return byWalls;
  // Circles that overhang the walls can be larger than their area suggests.
  for (let most = Math.sqrt(container.area / (Math.PI * (centers.length / 2))) * 1.01; ; most *= 2) {
    let half = Math.min(most, byWalls + halfGap);
    forEachClosePair(centers, 2 * half, (_i, _j, distance) => {
      half = Math.min(half, distance / 2);
    });
    if (!(half >= most)) return half - halfGap;
  }
}

/**
 * Points have no radius to give up to a wall, so those less than `inset` inside their margin are moved there.
 * Circles stay where they are.
 */
export function heldInside(problem: Problem, centers: Float64Array, inset = 0): Float64Array {
  if (!isOfPoints(problem)) return centers;
  const { container } = problem;
  const [least, held] = [numberOf(problem.margin) + inset, centers.slice()];
  for (let k = 0; k < held.length; k += 2) {
    for (let projections = 0; projections < MAX_PROJECTIONS; projections++) {
      const point: Point = [held[k], held[k + 1]];
      const crossed = wallsNear(container, ...point, least - inset / 2).slice(0, 2);
      if (crossed.length === 0) break;
      const depths = crossed.map((wall) => least - wallDistance(container, wall, ...point));
      const [dx, dy] = moveOff(
        crossed.map((wall) => wallNormal(container, wall, point)),
        depths,
      );
      [held[k], held[k + 1]] = [point[0] - dx, point[1] - dy];
    }
  }
  return held;
}

/** The move that goes these depths along these normals: both at once in a corner, where taking turns would be slow. */
function moveOff([a, b = a]: readonly Point[], [first, second]: readonly number[]): Point {
  const cross = a[0] * b[1] - a[1] * b[0];
  if (Math.abs(cross) < 1e-6 || a[0] * b[0] + a[1] * b[1] > 0) return [first * a[0], first * a[1]];
  return [(first * b[1] - second * a[1]) / cross, (second * a[0] - first * b[0]) / cross];
}

export function densityOf(container: Container, n: number, radius: number): number {
  return (n * Math.PI * radius ** 2) / container.area;
}

/**
 * Whether a problem is one of spreading points in the container itself. Plain circles are, wherever the
 * incircle touches every wall.
 */
export function hasSeparation(problem: Problem): boolean {
  return countOf(problem) > 1 && (isOfPoints(problem) || (isPlain(problem) && problem.container.tangential));
}

/** The least distance between those points, where there are such. */
export function separationOf(problem: Problem, radius: number): number | null {
  if (!hasSeparation(problem)) return null;
  return (2 * radius) / (1 - (withoutGap(problem).share * radius) / problem.container.inradius);
}

/** The inverse of `separationOf`. */
export function radiusAtSeparation(problem: Problem, separation: number): number {
  return isOfPoints(problem) ? separation / 2 : radiusForSeparation(problem.container, separation);
}

/** The radius of the plain circles that points this far apart stand for. */
export function radiusForSeparation(container: Container, separation: number): number {
  return separation / (2 + separation / container.inradius);
}

/** Points moved away from `center` by `factor`. */
export function scaleAbout(points: ArrayLike<number>, center: Point, factor: number): Float64Array {
  return Float64Array.from(points, (value, k) => center[k % 2] + (value - center[k % 2]) * factor);
}

const TIDY_DIGITS = 12;

/** Turns 0.09999999999999998 back into 0.1, and what is nothing beside `scale` into 0. */
export function tidied(values: Float64Array, scale: number): Float64Array {
  return values.map((value) =>
    Math.abs(value) < scale * 10 ** -TIDY_DIGITS ? 0 : Number(value.toPrecision(TIDY_DIGITS)),
  );
}
