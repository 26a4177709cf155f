// What the rest of the program may ask of a container's walls, in f64.
// Twins: precise-boundary.ts in fixed point, and wall-buffer.ts for the kernels.
import type { Point } from '../numeric/point.js';
import { signedArea } from './polygon.js';
import {
  arcWall,
  bulgeOf,
  distanceFrom,
  extentOf,
  faces,
  isCorner,
  placeAlong,
  turnBetween,
  type Wall,
  wallLength,
} from './wall.js';
import { indexOf } from './wall-index.js';

/** A convex boundary with more walls than this is treated as any other. */
export const MAX_CONVEX_WALLS = 256;
/** Walls that meet at less than this many radians join smoothly, as far as f64 can tell at a contact. */
const SMOOTH = 1e-8;
/** Rounding can put a point this far out of place, as a share of its coordinates. */
const ROUNDING = 64 * Number.EPSILON;

/** Closed loops of segments and arcs: an outline, and any holes. Plain data, so it can be posted to a worker. */
export interface Boundary {
  /** Loop after loop, and then the corners that jut in. A wall's number is its place here. */
  readonly walls: readonly Wall[];
  /** The numbers of each loop's walls, as they follow one another. */
  readonly loops: readonly (readonly number[])[];
  /** If so, each wall holds along its whole line or circle, and queries need not look at its ends. */
  readonly convex: boolean;
}

export interface Bounds {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

/** How a point stands to a wall. */
export interface Approach {
  /** Negative outside the wall. */
  gap: number;
  /** The unit normal along which the gap opens; zero at the centre of an arc. */
  ux: number;
  uy: number;
  /** The gap's second derivative across that normal. */
  bend: number;
}

/** Each loop has the container on its left, though a convex one need not. `order` lists a loop's walls otherwise than they run. */
export function boundaryOf(
  listed: readonly (readonly Wall[])[],
  order: (numbers: number[], loop: number) => number[] = (numbers) => numbers,
): Boundary {
  const walls = listed.flat();
  let count = 0;
  const loops = listed.map((loop, k) =>
    order(
      loop.map(() => count++),
      k,
    ),
  );
  if (loops.length === 1 && isConvex(walls)) return { walls, loops, convex: true };
  for (const loop of loops) {
    loop.forEach((wall, k) => {
      const turn = turnBetween(walls[wall], walls[loop[(k + 1) % loop.length]]);
      const [outX, outY] = placeAlong(walls[wall], 1).out;
      if (turn < -SMOOTH) walls.push(arcWall(walls[wall].to, 0, Math.atan2(-outY, -outX), turn));
    });
  }
  return { walls, loops, convex: false };
}

/** Whether all of a loop lies within each wall's line or circle. */
export function isConvex(loop: readonly Wall[]): boolean {
  if (loop.length > MAX_CONVEX_WALLS) return false;
  const [rim, ...others] = loop.filter((wall) => wall.kind === 'arc');
  const turns = loop.map((wall, k) => turnBetween(wall, loop[(k + 1) % loop.length]));
  const total = turns.reduce((sum, turn) => sum + turn, 2 * (rim?.halfSweep ?? 0));
  if (Math.abs(Math.abs(total) - 2 * Math.PI) > 1) return false;
  if (!rim) return turns.every((turn) => turn * total > 0);
  const within = ({ from }: Wall): boolean => distanceFrom(rim, ...from) > -ROUNDING * rim.radius;
  return others.length === 0 && rim.side > 0 && turns.every((turn) => turn > -SMOOTH) && loop.every(within);
}

export function loopsOf({ walls, loops }: Boundary): Wall[][] {
  return loops.map((loop) => loop.map((wall) => walls[wall]));
}

export function wallCount({ walls }: Boundary): number {
  return walls.length;
}

/** The distance from a point to one wall's line or circle: negative outside it. */
export function wallDistance({ walls }: Boundary, index: number, x: number, y: number): number {
  return distanceFrom(walls[index], x, y);
}

/** That distance with its derivatives. It fills in `approach`, since the polish asks millions of times. */
export function approachWall(
  { walls }: Boundary,
  index: number,
  x: number,
  y: number,
  approach: Approach,
): Approach {
  const wall = walls[index];
  if (wall.kind === 'segment') {
    approach.gap = wall.offset - wall.nx * x - wall.ny * y;
    approach.ux = -wall.nx;
    approach.uy = -wall.ny;
    approach.bend = 0;
    return approach;
  }
  const dx = x - wall.center[0];
  const dy = y - wall.center[1];
  const distance = Math.sqrt(dx * dx + dy * dy);
  approach.gap = wall.side * (wall.radius - distance);
  approach.bend = distance > 0 ? -wall.side / distance : 0;
  approach.ux = dx * approach.bend;
  approach.uy = dy * approach.bend;
  return approach;
}

/** The unit vector from a point straight towards a wall; zero at the centre of an arc. */
export function wallNormal(boundary: Boundary, wall: number, [x, y]: Point): Point {
  const { ux, uy } = approachWall(boundary, wall, x, y, { gap: 0, ux: 0, uy: 0, bend: 0 });
  return [-ux, -uy];
}

/** The point of a wall nearest to a point. */
export function footOnWall(boundary: Boundary, wall: number, point: Point): Point {
  const [towardsX, towardsY] = wallNormal(boundary, wall, point);
  const distance = wallDistance(boundary, wall, ...point);
  // From an arc's centre every direction is as near.
  return [point[0] + distance * (towardsX || towardsY ? towardsX : 1), point[1] + distance * towardsY];
}

/** The walls within `reach` of (x, y) whose whole line or circle a circle there must keep clear of. */
export function wallsNear(boundary: Boundary, x: number, y: number, reach: number): number[] {
  const { walls } = boundary;
  if (boundary.convex) return [...walls.keys()].filter((wall) => distanceFrom(walls[wall], x, y) < reach);
  const index = indexOf(boundary);
  const rounding = ROUNDING * (Math.abs(x) + Math.abs(y) + Math.abs(reach));
  const depth = Math.max(0, -clearance(boundary, x, y)) + rounding;
  const span = Math.max(reach, depth);
  const holds = (wall: number): boolean => {
    const distance = distanceFrom(walls[wall], x, y);
    if (!(distance < reach && distance >= -depth)) return false;
    if (faces(walls[wall], x, y)) return true;
    if (isCorner(walls[wall]) || Math.abs(index.distanceTo(wall, x, y)) > span) return false;
    // Beyond its end a wall still holds wherever it runs on outside the container.
    return clearance(boundary, ...footOnWall(boundary, wall, [x, y])) <= rounding;
  };
  return index
    .around(x, y, span)
    .filter(holds)
    .sort((a, b) => a - b);
}

/** The distance from a point to the nearest wall: negative outside the container. */
export function clearance(boundary: Boundary, x: number, y: number): number {
  if (!boundary.convex) return indexOf(boundary).clearance(x, y);
  let least = Infinity;
  for (const wall of boundary.walls) least = Math.min(least, distanceFrom(wall, x, y));
  return least;
}

/** The radius of the path on which a circle's centre rolls along a wall; null for a straight one. */
export function rollingRadius({ walls }: Boundary, index: number, radius: number): number | null {
  const wall = walls[index];
  return wall.kind === 'arc' ? wall.radius - wall.side * radius : null;
}

export function hasArcs({ walls }: Boundary): boolean {
  return walls.some(({ kind }) => kind === 'arc');
}

/** Whether every rotation is a symmetry, so that a packing can turn as a whole. */
export function turnsFreely({ walls }: Boundary): boolean {
  const [first] = walls;
  if (first.kind !== 'arc') return false;
  const same = (value: number, k: number): boolean =>
    Math.abs(value - first.center[k]) <= ROUNDING * first.radius;
  return walls.every((wall) => wall.kind === 'arc' && wall.center.every(same));
}

/** Where each wall begins, other than one that is a whole loop. */
export function cornersOf(boundary: Boundary): Point[] {
  return loopsOf(boundary).flatMap((loop) => (loop.length > 1 ? loop.map(({ from }) => from) : []));
}

/** Corners and the middles of arcs. An isometry that maps these onto each other maps the boundary onto itself. */
export function landmarksOf(boundary: Boundary): Point[] {
  const arcs = boundary.walls.filter((wall) => wall.kind === 'arc' && wall.radius > 0);
  return [...cornersOf(boundary), ...arcs.map((wall) => placeAlong(wall, 0.5).point)];
}

/** How far the boundary gets along a unit vector. */
export function extentAlong({ walls }: Boundary, x: number, y: number): number {
  let extent = -Infinity;
  for (const wall of walls) extent = Math.max(extent, extentOf(wall, x, y));
  return extent;
}

const knownSides = new WeakMap<readonly Wall[], number[]>();

/** The numbers of the longest straight walls, at most `most`, longest first; or else wall 0. */
export function longestSides({ walls }: Boundary, most: number): number[] {
  let sides = knownSides.get(walls);
  if (!sides) {
    const lengths = walls.map(wallLength);
    sides = [...walls.keys()]
      .filter((wall) => walls[wall].kind === 'segment')
      .sort((a, b) => lengths[b] - lengths[a]);
    knownSides.set(walls, sides);
  }
  return sides.length > 0 ? sides.slice(0, most) : [0];
}

/** The direction in which rows laid along a wall face it. Along an arc they are level. */
export function rowNormal({ walls }: Boundary, index: number): Point {
  const wall = walls[index];
  return wall.kind === 'segment' ? [wall.nx, wall.ny] : [0, 1];
}

/** The direction across rows that are laid along a wall, away from it. */
export function rowUp(boundary: Boundary, index: number): Point {
  const [x, y] = rowNormal(boundary, index);
  return boundary.walls[index].kind === 'segment' ? [-x, -y] : [x, y];
}

const knownBounds = new WeakMap<readonly Wall[], Bounds>();

export function boundsOf(boundary: Boundary): Bounds {
  const known = knownBounds.get(boundary.walls);
  if (known) return known;
  const [minX, minY] = [0 - extentAlong(boundary, -1, 0), 0 - extentAlong(boundary, 0, -1)];
  const bounds = { minX, minY, maxX: extentAlong(boundary, 1, 0), maxY: extentAlong(boundary, 0, 1) };
  knownBounds.set(boundary.walls, bounds);
  return bounds;
}

/** It sets how coarse f64 is in the container. */
export function largestCoordinate(boundary: Boundary): number {
  return Math.max(...Object.values(boundsOf(boundary)).map(Math.abs));
}

/** No point of the boundary is farther than this from the origin. */
export function reachOf({ walls }: Boundary): number {
  const reach = (wall: Wall): number =>
    wall.kind === 'arc'
      ? Math.min(Math.hypot(...wall.center) + wall.radius, Math.hypot(...wall.from) + wallLength(wall))
      : Math.hypot(...wall.from);
  return walls.reduce((most, wall) => Math.max(most, reach(wall)), 0);
}

/** Positive for a loop that runs anticlockwise. */
export function areaWithin(loop: readonly Wall[]): number {
  return loop.reduce((area, wall) => area + bulgeOf(wall), signedArea(loop.map(({ from }) => from)));
}

export function areaOf(boundary: Boundary): number {
  return Math.abs(loopsOf(boundary).reduce((area, loop) => area + areaWithin(loop), 0));
}

export function perimeterOf({ walls }: Boundary): number {
  return walls.reduce((total, wall) => total + wallLength(wall), 0);
}

/** The same boundary, measured from `origin` in lengths of `unit`. */
export function rebased({ walls, loops, convex }: Boundary, origin: Point, unit: number): Boundary {
  const place = ([x, y]: Point): Point => [(x - origin[0]) / unit, (y - origin[1]) / unit];
  const moved = walls.map((wall): Wall => {
    const ends = { from: place(wall.from), to: place(wall.to) };
    return wall.kind === 'arc'
      ? { ...wall, ...ends, center: place(wall.center), radius: wall.radius / unit }
      : { ...wall, ...ends, offset: (wall.offset - wall.nx * origin[0] - wall.ny * origin[1]) / unit };
  });
  return { walls: moved, loops, convex };
}
