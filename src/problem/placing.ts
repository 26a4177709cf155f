// Finds the scale, shift, turn and mirror at which a packing from elsewhere sits in a container.

import {
  boundsOf,
  clearance,
  extentAlong,
  longestSides,
  rowNormal,
  turnsFreely,
  wallDistance,
  wallNormal,
  wallsNear,
} from '../geometry/boundary.js';
import { forEachClosePair } from '../geometry/close-pairs.js';
import type { Container } from '../geometry/container.js';
import { apply, type Isometry } from '../geometry/isometry.js';
import { clipPolygon, edgesOf } from '../geometry/polygon.js';
import { convexHull } from '../numeric/hull.js';
import type { Point } from '../numeric/point.js';
import { allowedRadius, heldInside } from './packing.js';
import { type Problem, withoutGap } from './problem.js';

/** Gaps under this many radii are contacts in a file from a rough solver, or with few digits; the second at most. */
const [TIGHT, LOOSEST] = [2e-3, 0.05];
/** A smaller gain in radius is left to the polish. */
const LEAST_GAIN = 1e-5;
/** Centres that are no tight packing are still moved if this share lies outside, or they could be this many times as large. */
const [MOSTLY_OUTSIDE, FAR_TOO_SMALL] = [0.25, 2];
const [MOST_EDGES, MOST_SIDES, MOST_CUTS, MOST_CHECKED] = [32, 8, 48, 16];
const UPRIGHT: Isometry = { cos: 1, sin: 0, mirrored: false };

export interface Placed {
  readonly centers: Float64Array;
  readonly scale: number;
  /** Whether they are a jammed packing there, which shows that the frame is the right one. */
  readonly tight: boolean;
  /** Such as "scaled by 2 and moved by (0.5, 0)". */
  readonly words: string;
}

interface Placing {
  readonly isometry: Isometry;
  readonly scale: number;
  readonly shift: Point;
}

/**
 * The centres in the frame where they allow the largest radius, or undefined if they are best taken as they are.
 * `radius` is half their least distance, and `rounding` how far their digits may be out.
 */
export function placeIn(
  problem: Problem,
  centers: Float64Array,
  radius: number,
  rounding = 0,
): Placed | undefined {
  if (!(radius > 0 && radius < Infinity)) return undefined;
  const { container } = problem;
  const blur = (8 * rounding) / radius;
  const tolerance = Math.min(LOOSEST, TIGHT + blur);
  const allowed = (placed: Float64Array): number => allowedRadius(problem, placed);
  const outside = countOutside(container, centers, tolerance * radius);
  const before = outside > 0 ? 0 : Math.max(0, allowed(heldInside(problem, centers)));
  if (before > radius * (1 - LEAST_GAIN - blur) && isTight(problem, centers, radius, tolerance))
    return undefined;

  const hull = convexHull(centers);
  const placings = isometriesFor(container, hull).flatMap(
    (isometry) => largestPlacing(problem, hull, radius, isometry) ?? [],
  );
  // The turns come least first, and a later one must be clearly better.
  const most = Math.max(...placings.map(({ scale }) => scale));
  const ranked = placings.filter(({ scale }) => scale > most * (1 - LEAST_GAIN - blur) || !container.convex);
  let best: { placing: Placing; centers: Float64Array; radius: number } | undefined;
  for (const placing of (container.convex
    ? ranked.slice(0, 1)
    : ranked.toSorted((a, b) => Number(b.scale.toPrecision(5)) - Number(a.scale.toPrecision(5)))
  ).slice(0, MOST_CHECKED)) {
    const moved = movedBy(placing, centers);
    if (countOutside(container, moved, tolerance * radius * placing.scale) > 0) continue;
    const held = heldInside(problem, moved);
    if (allowed(held) > (best?.radius ?? before) * (1 + LEAST_GAIN + blur))
      best = { placing, centers: held, radius: allowed(held) };
  }
  if (!best) return undefined;
  const { scale } = best.placing;
  const tight = isTight(problem, best.centers, best.radius, tolerance);
  const astray =
    outside > MOSTLY_OUTSIDE * (centers.length / 2) || (scale > FAR_TOO_SMALL && centers.length > 8);
  return tight || astray
    ? { centers: best.centers, scale, tight, words: inWords(best.placing, best.radius) }
    : undefined;
}

function countOutside(container: Container, centers: Float64Array, tolerance: number): number {
  let count = 0;
  for (let k = 0; k < centers.length; k += 2)
    if (clearance(container, centers[k], centers[k + 1]) < -tolerance) count++;
  return count;
}

/** Any centres can be made to touch the walls in three or four places, so it takes more, and contacts among themselves. */
function isTight(problem: Problem, centers: Float64Array, radius: number, tolerance: number): boolean {
  const { container } = problem;
  const n = centers.length / 2;
  const reach = radius * (withoutGap(problem).share + tolerance);
  let [pairs, touches] = [0, 0];
  forEachClosePair(centers, 2 * radius * (1 + tolerance), () => pairs++);
  const middle = [0, 0];
  for (let k = 0; k < centers.length; k += 2) {
    for (const wall of wallsNear(container, centers[k], centers[k + 1], reach)) {
      touches++;
      const [x, y] = wallNormal(container, wall, [centers[k], centers[k + 1]]);
      [middle[0], middle[1]] = [middle[0] + x, middle[1] + y];
    }
  }
  // A packing that sits in one corner is pressed from one side only.
  return pairs >= n / 2 && touches >= Math.min(n, 5) && Math.hypot(...middle) < 0.45 * touches;
}

/** A jammed packing nearly always has two circles along some straight wall. */
function isometriesFor(container: Container, hull: readonly Point[]): Isometry[] {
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
function largestPlacing(
  problem: Problem,
  hull: readonly Point[],
  radius: number,
  isometry: Isometry,
): Placing | undefined {
  const { container } = problem;
  const [originX, originY] = apply(isometry, hull[0]);
  const points = hull
    .map((point) => apply(isometry, point))
    .map(([x, y]): Point => [x - originX, y - originY]);
  const standoff = radius * withoutGap(problem).share;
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
    let shifts: Point[] = [
      [minX, minY],
      [maxX, minY],
      [maxX, maxY],
      [minX, maxY],
    ];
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
    const [x, y] = [0, 1].map(
      (axis) =>
        (Math.min(...shifts.map((each) => each[axis])) + Math.max(...shifts.map((each) => each[axis]))) / 2,
    );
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

function movedBy({ isometry, scale, shift }: Placing, centers: Float64Array): Float64Array {
  const moved = new Float64Array(centers.length);
  for (let k = 0; k < centers.length; k += 2) {
    const [x, y] = apply(isometry, [centers[k], centers[k + 1]]);
    [moved[k], moved[k + 1]] = [shift[0] + scale * x, shift[1] + scale * y];
  }
  return moved;
}

function inWords({ isometry, scale, shift }: Placing, radius: number): string {
  const short = (value: number): number => Number(value.toPrecision(6));
  const degrees = Number(((Math.atan2(isometry.sin, isometry.cos) * 180) / Math.PI).toFixed(4));
  const moves = shift.map((value) => (Math.abs(value) < 1e-6 * radius ? 0 : short(value)));
  const steps = [
    ...(isometry.mirrored ? ['mirrored in the x axis'] : []),
    ...(degrees === 0 ? [] : [`turned by ${degrees}°`]),
    ...(short(scale) === 1 ? [] : [`scaled by ${short(scale)}`]),
    ...(moves.some(Boolean) ? [`moved by (${moves.join(', ')})`] : []),
  ];
  return [steps.slice(0, -1).join(', '), steps.at(-1) ?? 'moved a little'].filter(Boolean).join(' and ');
}
