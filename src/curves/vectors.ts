import type { Point } from '../numeric/point.js';

export const plus = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const times = (a: Point, factor: number): Point => [a[0] * factor, a[1] * factor];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
export const norm = (a: Point): number => Math.sqrt(dot(a, a));
export const distance = (a: Point, b: Point): number => norm(minus(a, b));
export const leftOf = (a: Point): Point => [-a[1], a[0]];

export function turned([x, y]: Point, angle: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x * cos - y * sin, x * sin + y * cos];
}

export type Box = readonly [left: number, bottom: number, right: number, top: number];

export function boxOf(points: readonly Point[]): Box {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    bottom = Math.min(bottom, y);
    right = Math.max(right, x);
    top = Math.max(top, y);
  }
  return [left, bottom, right, top];
}

/** How far the points reach from the first: a size that, unlike a box's, is the same in any frame. */
export function spanOfPoints(points: readonly Point[]): number {
  return points.reduce((most, point) => Math.max(most, distance(point, points[0])), 0);
}

/** Whether the second box lies within the first, or sticks out by no more than `slack`. */
export function boxHolds(outer: Box, inner: Box, slack = 0): boolean {
  return [0, 1].every((k) => inner[k] >= outer[k] - slack && inner[k + 2] <= outer[k + 2] + slack);
}
