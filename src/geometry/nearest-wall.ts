// Which centre is nearest to a wall, decided exactly.

import { abs, bitLength, hypot, toNumber } from '../numeric/fixed.js';
import { leastMultiple, parseFraction } from '../numeric/fraction.js';
import { largestCoordinate } from './boundary.js';
import { type Container, shapeKindOf } from './container.js';
import { preciseWalls } from './precise-boundary.js';
import type { PrecisePoint, PreciseWall } from './precise-wall.js';
import { isCorner } from './wall.js';
import { indexOf } from './wall-index.js';

const GUARD_BITS = 64;
/** Far more than f64 can be out by in a distance to a wall, as a share of the container's size, even for a flat arc. */
const ESTIMATE_ERROR = 1e-9;

/** Centres as whole numbers: x0, y0, x1, y1, …, each a count of 1 / unit. */
export interface ExactCenters {
  readonly unit: bigint;
  readonly coordinates: readonly bigint[];
  /** The same, to the nearest f64. */
  readonly approximate: ArrayLike<number>;
}

export interface NearestWall {
  readonly circle: number;
  readonly wall: number;
  /** Rounded down; negative outside the container. */
  readonly distance: bigint;
}

/**
 * Walls are irrational, so distances are worked out in fixed point, with a known error.
 *
 * For most walls a distance is a quadratic surd of L-bit integers. Unless
 * it is a whole number it differs from one by over 2^(−3L − 8), so with more bits than that, adding the
 * error before rounding down gives the true floor. For the other walls the error is subtracted instead.
 */
export function nearestWall(container: Container, centers: ExactCenters): NearestWall {
  const { unit, coordinates } = centers;
  let largest = unit * BigInt(Math.ceil(Math.max(1, largestCoordinate(container))));
  for (const value of coordinates) if (abs(value) > largest) largest = abs(value);
  const isQuadratic = (wall: number): boolean =>
    shapeKindOf(container).isQuadratic?.(container.shape, container.walls[wall]) ?? true;
  const integerBits = bitLength(largest * denominatorOf(container)) + 2;
  const needed = ([...container.walls.keys()].some(isQuadratic) ? 4 : 2) * integerBits + GUARD_BITS;
  // In steps, so that the walls traced for one set of centres serve the next.
  const bits = GUARD_BITS * Math.ceil(needed / GUARD_BITS);
  const wallAt = preciseWalls(container, bits);
  const found = container.convex
    ? container.walls.map((_, wall) => ({ ...nearestTo(wallAt(wall), bits, centers), wall }))
    : nearestBetweenEnds(container, wallAt, BigInt(bits), centers);
  return found
    .map((each) => ({
      ...each,
      distance: (each.distance + (isQuadratic(each.wall) ? 8n : -8n) * largest) >> BigInt(bits),
    }))
    .reduce((best, next) => (next.distance < best.distance ? next : best));
}

const denominators = new WeakMap<Container['shape'], bigint>();

/** A whole number that turns all the container's lengths into whole numbers. */
export function denominatorOf({ shape }: Container): bigint {
  const known =
    denominators.get(shape) ??
    shape.lengths.reduce((common, length) => leastMultiple(common, parseFraction(length).denominator), 2n);
  denominators.set(shape, known);
  return known;
}

/** For each centre that f64 cannot rule out, its own nearest wall, which also says whether it is inside. */
function nearestBetweenEnds(
  container: Container,
  wallAt: (wall: number) => PreciseWall,
  bits: bigint,
  { unit, coordinates, approximate }: ExactCenters,
): NearestWall[] {
  const index = indexOf(container);
  const rooms = Array.from({ length: coordinates.length / 2 }, (_, i) =>
    index.clearance(approximate[2 * i], approximate[2 * i + 1]),
  );
  const least = rooms.reduce((a, b) => Math.min(a, b));
  const error = ESTIMATE_ERROR * (largestCoordinate(container) + Math.abs(least));
  return rooms.flatMap((room, circle) => {
    if (room > least + error) return [];
    const [x, y] = [coordinates[2 * circle], coordinates[2 * circle + 1]];
    const [nearX, nearY] = [approximate[2 * circle], approximate[2 * circle + 1]];
    const reach = Math.abs(room) + error;
    const from = ([endX, endY]: PrecisePoint): PrecisePoint => [
      (x << bits) - endX * unit,
      (y << bits) - endY * unit,
    ];
    const toLine = (wall: number): bigint => distanceTo(wallAt(wall), x, y, unit, bits);
    const measure = (wall: number): bigint => {
      const { ends } = wallAt(wall);
      if (!ends) return toLine(wall);
      const [afterStart, beforeEnd] = ends.map(
        (end, k) => (k ? -1n : 1n) * along(wallAt(wall), end, from(end)) >= 0n,
      );
      const traced = container.walls[wall];
      const wide = traced.kind === 'arc' && Math.abs(traced.halfSweep) > Math.PI / 2;
      if (wide ? afterStart || beforeEnd : afterStart && beforeEnd) return toLine(wall);
      const [toStart, toEnd] = ends.map((end) => hypot(...from(end)));
      const end = toStart < toEnd ? 0 : 1;
      const neighbour = (end ? index.next : index.previous)[wall];
      const inward = (each: number): bigint => across(wallAt(each), ends[end], from(ends[end]), bits);
      return (inward(wall) + inward(neighbour) < 0n ? -1n : 1n) * (end ? toEnd : toStart);
    };
    return index
      .around(nearX, nearY, reach)
      .filter(
        (wall) => !isCorner(container.walls[wall]) && Math.abs(index.distanceTo(wall, nearX, nearY)) <= reach,
      )
      .map((wall) => ({ circle, wall, distance: measure(wall) }))
      .reduce((best, next) => (abs(next.distance) < abs(best.distance) ? next : best));
  });
}

/** A vector out of the container at a point of a wall: a unit one for a segment, and a radius long for an arc. */
function outAt(wall: PreciseWall, [x, y]: PrecisePoint): PrecisePoint {
  return wall.kind === 'segment'
    ? [wall.nx, wall.ny]
    : [wall.side * (x - wall.center[0]), wall.side * (y - wall.center[1])];
}

/** Positive if `away` leads on along a wall from its `end`. */
function along(wall: PreciseWall, end: PrecisePoint, away: PrecisePoint): bigint {
  const [outX, outY] = outAt(wall, end);
  return outX * away[1] - outY * away[0];
}

/** How far `away` leads into the container from a wall's `end`. */
function across(wall: PreciseWall, end: PrecisePoint, away: PrecisePoint, bits: bigint): bigint {
  const [outX, outY] = outAt(wall, end);
  return -(outX * away[0] + outY * away[1]) / (wall.kind === 'arc' ? wall.radius : 1n << bits);
}

/** The centre nearest to one wall, with `bits` fraction bits. f64 rules out those that cannot be it. */
function nearestTo(
  wall: PreciseWall,
  bits: number,
  { unit, coordinates, approximate }: ExactCenters,
): { circle: number; distance: bigint } {
  const outwards = outwardsTo(wall, bits);
  const estimate = (k: number, side: number): number => outwards(approximate[k], approximate[k + 1], side);
  let atLeast = -Infinity;
  for (let k = 0; k < coordinates.length; k += 2) atLeast = Math.max(atLeast, estimate(k, -1));
  let nearest = { circle: -1, distance: 0n };
  for (let k = 0; k < coordinates.length; k += 2) {
    if (estimate(k, 1) < atLeast) continue;
    const distance = distanceTo(wall, coordinates[k], coordinates[k + 1], unit, BigInt(bits));
    if (nearest.circle < 0 || distance < nearest.distance) nearest = { circle: k / 2, distance };
  }
  return nearest;
}

/** Gives how far out towards the wall a point is, up to a constant, with the rounding error taken to one `side`. */
function outwardsTo(wall: PreciseWall, bits: number): (x: number, y: number, side: number) => number {
  const error = (x: number, y: number): number =>
    8 * (Number.EPSILON * (Math.abs(x) + Math.abs(y)) + Number.MIN_VALUE);
  if (wall.kind === 'segment') {
    const [nx, ny] = [toNumber(wall.nx, bits), toNumber(wall.ny, bits)];
    return (x, y, side) => nx * x + ny * y + side * error(x, y);
  }
  const [centerX, centerY] = wall.center.map((value) => toNumber(value, bits));
  const sign = Number(wall.side);
  return (x, y, side) =>
    sign * Math.hypot(x - centerX, y - centerY) + side * (error(x, y) + error(centerX, centerY));
}

function distanceTo(wall: PreciseWall, x: bigint, y: bigint, unit: bigint, bits: bigint): bigint {
  if (wall.kind === 'segment') return wall.offset * unit - wall.nx * x - wall.ny * y;
  const [centerX, centerY] = wall.center;
  return wall.side * (wall.radius * unit - hypot((x << bits) - centerX * unit, (y << bits) - centerY * unit));
}
