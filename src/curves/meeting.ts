import type { Point } from '../numeric/point.js';
import { curvatureOf, distanceTo, type Edge, headingOn, sagittaOf } from './edge.js';
import { cross, distance, dot, leftOf, minus, norm, plus, times } from './vectors.js';

/** Points at which two edges cross, or come within `slack` of each other. */
export function meetingPoints(a: Edge, b: Edge, slack: number): Point[] {
  if (liesToOneSide(a, b, slack) || liesToOneSide(b, a, slack)) return [];
  const [rounder, flatter] = Math.abs(curvatureOf(a)) >= Math.abs(curvatureOf(b)) ? [a, b] : [b, a];
  return [...carrierCrossings(rounder, flatter), a.from, a.to, b.from, b.to].filter(
    (point) => distanceTo(a, point) <= slack && distanceTo(b, point) <= slack,
  );
}

/** A quick test that settles most pairs. */
function liesToOneSide(edge: Edge, other: Edge, slack: number): boolean {
  const chord = minus(other.to, other.from);
  const margin = (slack + sagittaOf(edge) + sagittaOf(other)) * norm(chord);
  const start = cross(chord, minus(edge.from, other.from));
  const end = cross(chord, minus(edge.to, other.from));
  return Math.min(start, end) > margin || Math.max(start, end) < -margin;
}

/**
 * Where the whole lines or circles cross, or else come closest. Measured from an edge's start, its carrier is
 * k|P|²/2 = n·P, with curvature k and left normal n. Parallel or concentric ones give no finite point.
 */
function carrierCrossings(rounder: Edge, flatter: Edge): Point[] {
  const origin = rounder.from;
  const [k, otherK] = [curvatureOf(rounder), curvatureOf(flatter)];
  const [heading, otherNormal] = [headingOn(rounder, 0), leftOf(headingOn(flatter, 0))];
  const shift = minus(flatter.from, origin);
  const level = dot(otherNormal, shift) + (otherK * distance(flatter.from, origin) ** 2) / 2;
  if (k === 0) return [plus(origin, times(heading, level / dot(otherNormal, heading)))];

  // Eliminating |P|² leaves the line axis·P = level, which holds both crossings.
  const normal = leftOf(heading);
  const axis = minus(plus(otherNormal, times(shift, otherK)), times(normal, otherK / k));
  const foot = times(axis, level / dot(axis, axis));
  const along = times(leftOf(axis), 1 / norm(axis));
  const [slope, constant] = [dot(normal, along), k * dot(foot, foot) - 2 * dot(normal, foot)];
  const discriminant = slope * slope - k * constant;
  const larger = slope + (slope < 0 ? -1 : 1) * Math.sqrt(Math.max(0, discriminant));
  const steps = discriminant > 0 ? [larger / k, constant / larger] : [larger / k];
  return steps.map((step) => plus(origin, plus(foot, times(along, step))));
}
