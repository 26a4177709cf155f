import { landmarksOf, turnsFreely } from '../geometry/boundary.js';
import { congruences, type Isometry, matcherOf } from '../geometry/isometry.js';
import type { Point } from '../numeric/point.js';
import type { Configuration } from '../polish/configuration.js';

/** Vertices that agree to this share of the container's size are each other's images. */
const VERTEX_TOLERANCE = 1e-12;

export function pointOf(z: Float64Array, circle: number): Point {
  return [z[2 * circle], z[2 * circle + 1]];
}

/** The symmetries of the container that map `points` onto `targets`, all in the configuration's units. */
export function symmetriesOnto(
  { boundary, inradius, rounding }: Configuration,
  points: readonly Point[],
  targets: readonly Point[],
  tolerance: number,
): Isometry[] {
  if (points.length !== targets.length) return [];
  if (turnsFreely(boundary)) return congruences(points, targets, tolerance);
  const landmarks = landmarksOf(boundary);
  const match = matcherOf(targets, tolerance);
  return congruences(landmarks, landmarks, VERTEX_TOLERANCE * inradius + 16 * rounding).filter((isometry) =>
    match(isometry, points),
  );
}
