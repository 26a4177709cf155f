import type { Point } from './point.js';

/** The corners of the convex hull of x0, y0, x1, …, anticlockwise, by Andrew's monotone chain. */
export function convexHull(coordinates: ArrayLike<number>): Point[] {
  const points = Array.from(
    { length: coordinates.length / 2 },
    (_, k): Point => [coordinates[2 * k], coordinates[2 * k + 1]],
  );
  points.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const turnsLeft = (a: Point, b: Point, c: Point): boolean =>
    (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
  return [points, points.toReversed()].flatMap((ordered) => {
    const chain: Point[] = [];
    for (const point of ordered) {
      while (chain.length > 1 && !turnsLeft(chain[chain.length - 2], chain[chain.length - 1], point))
        chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}
