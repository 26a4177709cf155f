// The largest copy of a convex hull that a container holds.

import type { Point } from '../numeric/point.js';
import {
  boundsOf,
  extentAlong,
  longestSides,
  rowNormal,
  turnsFreely,
  wallDistance,
  wallNormal,
  wallsNear,
} from './boundary.js';
import type { Container } from './container.js';
import { apply, type Isometry, UPRIGHT } from './isometry.js';
import { clipPolygon, cornersOfBox, edgesOf, middleOfBox } from './polygon.js';

const [MOST_EDGES, MOST_SIDES, MOST_CUTS] = [32, 8, 48];

export interface Placing {
  readonly isometry: Isometry;
  readonly scale: number;
  readonly shift: Point;
}

/** A jammed packing nearly always has two circles along some straight wall. */
export function isometriesFor(container: Container, hull: readonly Point[]): Isometry[] {
  if (turnsFreely(container)) return [UPRIGHT];
  const edges = edgesOf(hull)
    .sort((a, b) => Math.hypot(...b) - Math.hypot(...a))
    .slice(0, MOST_EDGES);
  const turned = longestSides(container, MOST_SIDES).flatMap((wall) => {
    const [outX, outY] = rowNormal(container, wall);
    return edges.flatMap(([dx, dy]) =>
      [false, true].map((mirrored): Isometry => {
        const angle = Math.atan2(outY, outX) - Math.atan2(mirrored ? dx : -dx, dy);
        return { cos: Math.cos(angle), sin: Math.sin(angle), mirrored };
      }),
    );
  });
  return [UPRIGHT, ...turned.sort((a, b) => Number(a.mirrored) - Number(b.mirrored) || b.cos - a.cos)];
}

/** A linear program within the container's convex hull. A curved wall adds a tangent wherever it is crossed. */
export function largestPlacing(
  container: Container,
  hull: readonly Point[],
  radius: number,
  standoff: number,
  isometry: Isometry,
): Placing | undefined {
  const [originX, originY] = apply(isometry, hull[0]);
  const points = hull
    .map((point) => apply(isometry, point))
    .map(([x, y]): Point => [x - originX, y - originY]);
  const cutAlong = ([nx, ny]: Point): { nx: number; ny: number; wall: number; packing: number } => {
    const packing = points.reduce((most, [x, y]) => Math.max(most, nx * x + ny * y), -Infinity) + standoff;
    return { nx, ny, wall: extentAlong(container, nx, ny), packing };
  };
  const compass: Point[] = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ];
  const cuts = [
    ...compass,
    ...longestSides(container, MOST_SIDES).map((wall) => rowNormal(container, wall)),
  ].map(cutAlong);
  const { minX, minY, maxX, maxY } = boundsOf(container);
  const size = Math.hypot(maxX - minX, maxY - minY);
  let [fails, placing]: [number, Placing?] = [size / radius];
  for (let round = 0; round < MOST_CUTS; round++) {
    let shifts: Point[] = cornersOfBox(minX, minY, maxX, maxY);
    let fits = 0;
    for (let scale = fails / 2; scale > fits && fails - fits > 1e-14 * fails; scale = (fits + fails) / 2) {
      const left = clipPolygon(
        shifts,
        cuts.map(({ nx, ny, wall, packing }) => ({ nx, ny, offset: wall - scale * packing })),
        0,
      );
      if (left.length === 0) fails = scale;
      else [fits, shifts] = [scale, left];
    }
    if (fits === 0) return undefined;
    const [x, y] = middleOfBox(shifts);
    placing = { isometry, scale: fits, shift: [x - fits * originX, y - fits * originY] };
    const crossed = points
      .map((point): Point => [x + fits * point[0], y + fits * point[1]])
      .flatMap((point) =>
        wallsNear(container, ...point, fits * standoff - 1e-13 * size).map((wall) => ({
          wall,
          point,
          distance: wallDistance(container, wall, ...point),
        })),
      )
      .sort((a, b) => a.distance - b.distance)
      .slice(0, 4)
      .map(({ wall, point }) => cutAlong(wallNormal(container, wall, point)))
      .filter(({ nx, ny, wall, packing }) => nx * x + ny * y + fits * packing > wall + 1e-13 * size);
    if (crossed.length === 0) break;
    cuts.push(...crossed);
  }
  return placing;
}

export function movedBy({ isometry, scale, shift }: Placing, centers: Float64Array): Float64Array {
  const moved = new Float64Array(centers.length);
  for (let k = 0; k < centers.length; k += 2) {
    const [x, y] = apply(isometry, [centers[k], centers[k + 1]]);
    [moved[k], moved[k + 1]] = [shift[0] + scale * x, shift[1] + scale * y];
  }
  return moved;
}
