// Finds the scale, shift, turn and mirror at which a packing from elsewhere sits in a container.

import { clearance, wallNormal, wallsNear } from '../geometry/boundary.js';
import { forEachClosePair } from '../geometry/close-pairs.js';
import type { Container } from '../geometry/container.js';
import { isometriesFor, largestPlacing, movedBy, type Placing } from '../geometry/largest-placing.js';
import { convexHull } from '../numeric/hull.js';
import { allowedRadius, heldInside } from './packing.js';
import { type Problem, withoutGap } from './problem.js';

/** Gaps under this many radii are contacts in a file from a rough solver, or with few digits; the second at most. */
const [TIGHT, LOOSEST] = [2e-3, 0.05];
/** A smaller gain in radius is left to the polish. */
const LEAST_GAIN = 1e-5;
/** Centres that are no tight packing are still moved if this share lies outside, or they could be this many times as large. */
const [MOSTLY_OUTSIDE, FAR_TOO_SMALL] = [0.25, 2];
const MOST_CHECKED = 16;

export interface Placed {
  readonly centers: Float64Array;
  readonly scale: number;
  /** Whether they are a jammed packing there, which shows that the frame is the right one. */
  readonly tight: boolean;
  /** Such as "scaled by 2 and moved by (0.5, 0)". */
  readonly words: string;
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
    (isometry) => largestPlacing(container, hull, radius, radius * withoutGap(problem).share, isometry) ?? [],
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
