// The two things that a wall can be. Code outside this folder asks boundary.ts instead.
import type { Point } from '../numeric/point.js';
import { type HalfPlane, signedArea } from './polygon.js';

export interface Segment extends HalfPlane {
  readonly kind: 'segment';
  readonly from: Point;
  readonly to: Point;
}

/** A corner that juts into the container is a concave arc of radius 0. */
export interface Arc {
  readonly kind: 'arc';
  readonly from: Point;
  readonly to: Point;
  readonly center: Point;
  readonly radius: number;
  /** 1 where the container is inside the arc's circle, and −1 where it is outside, as round a hole. */
  readonly side: 1 | -1;
  /** The direction of its middle from the centre, and how far it runs each way from there, in radians. */
  readonly middle: number;
  readonly halfSweep: number;
}

export type Wall = Segment | Arc;

/** The container lies to the left, or with a `winding` of −1 to the right. */
export function segmentWall(from: Point, to: Point, winding = 1): Segment {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const scale = winding / Math.hypot(dx, dy);
  const [nx, ny] = [dy * scale, -dx * scale];
  return { kind: 'segment', from, to, nx, ny, offset: nx * from[0] + ny * from[1] };
}

/** The sides of a polygon, in either winding. Wall k joins vertex k to vertex k + 1. */
export function polygonWalls(vertices: readonly Point[]): Segment[] {
  const winding = Math.sign(signedArea(vertices));
  return vertices.map((from, k) => segmentWall(from, vertices[(k + 1) % vertices.length], winding));
}

/** The container lies to the left, so a negative `sweep` makes a concave arc. */
export function arcWall(center: Point, radius: number, start: number, sweep: number): Arc {
  const at = (angle: number): Point => [
    center[0] + radius * Math.cos(angle),
    center[1] + radius * Math.sin(angle),
  ];
  const [from, to] = [at(start), at(start + sweep)];
  const angles = { middle: start + sweep / 2, halfSweep: sweep / 2 };
  return { kind: 'arc', from, to, center, radius, side: sweep > 0 ? 1 : -1, ...angles };
}

/** Whether an arc passes the direction (x, y) from its centre. */
function sweepsOver({ middle, halfSweep }: Arc, x: number, y: number): boolean {
  const [cos, sin] = [Math.cos(middle), Math.sin(middle)];
  return Math.abs(Math.atan2(cos * y - sin * x, cos * x + sin * y)) <= Math.abs(halfSweep);
}

/** Whether the point nearest to (x, y) on a wall's line or circle is on the wall itself. */
export function faces(wall: Wall, x: number, y: number): boolean {
  if (wall.kind === 'arc') return sweepsOver(wall, x - wall.center[0], y - wall.center[1]);
  const { from, to } = wall;
  const along = ([endX, endY]: Point): number =>
    (x - endX) * (to[0] - from[0]) + (y - endY) * (to[1] - from[1]);
  return along(from) >= 0 && along(to) <= 0;
}

export function wallLength(wall: Wall): number {
  if (wall.kind === 'arc') return 2 * Math.abs(wall.halfSweep) * wall.radius;
  return Math.hypot(wall.to[0] - wall.from[0], wall.to[1] - wall.from[1]);
}

/** The area between a wall and its chord: negative for a concave arc. */
export function bulgeOf(wall: Wall): number {
  return wall.kind === 'arc'
    ? (wall.radius ** 2 / 2) * (2 * wall.halfSweep - Math.sin(2 * wall.halfSweep))
    : 0;
}

export function isWhole(wall: Wall): boolean {
  return wall.kind === 'arc' && Math.abs(wall.halfSweep) >= Math.PI;
}

export function isCorner(wall: Wall): boolean {
  return wall.kind === 'arc' && wall.radius === 0;
}

/** The same wall from its other end, with the container on its other side. */
export function reversedWall(wall: Wall): Wall {
  if (wall.kind === 'segment') return segmentWall(wall.to, wall.from);
  return { ...wall, from: wall.to, to: wall.from, side: wall.side > 0 ? -1 : 1, halfSweep: -wall.halfSweep };
}

/** The point that is this share of the way along a wall, or beyond its ends, and the outward normal there. */
export function placeAlong(wall: Wall, share: number): { point: Point; out: Point } {
  if (wall.kind === 'segment') {
    const [x, y] = [0, 1].map((axis) => wall.from[axis] + share * (wall.to[axis] - wall.from[axis]));
    return { point: [x, y], out: [wall.nx, wall.ny] };
  }
  const { center, radius, side, middle, halfSweep } = wall;
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of(middle + (2 * share - 1) * halfSweep));
  return { point: [center[0] + radius * cos, center[1] + radius * sin], out: [side * cos, side * sin] };
}

/** The angle through which the boundary turns from one wall into the next: negative where it juts in. */
export function turnBetween(wall: Wall, next: Wall): number {
  const [[ax, ay], [bx, by]] = [placeAlong(wall, 1).out, placeAlong(next, 0).out];
  return Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
}

/** The distance from a point to a wall's line or circle: negative outside it. */
export function distanceFrom(wall: Wall, x: number, y: number): number {
  if (wall.kind === 'segment') return wall.offset - wall.nx * x - wall.ny * y;
  return wall.side * (wall.radius - Math.hypot(x - wall.center[0], y - wall.center[1]));
}

/** How far a wall gets along a unit vector. */
export function extentOf(wall: Wall, x: number, y: number): number {
  const ends = Math.max(wall.from[0] * x + wall.from[1] * y, wall.to[0] * x + wall.to[1] * y);
  if (wall.kind === 'segment' || !sweepsOver(wall, x, y)) return ends;
  return Math.max(ends, wall.center[0] * x + wall.center[1] * y + wall.radius);
}
