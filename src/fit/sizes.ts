// The lengths of a problem whose circles have a size.

import { certifiedAsPrinted, printable } from '../certify/certify.js';
import { InputError } from '../errors.js';
import { reachOf } from '../geometry/boundary.js';
import { mostPoints } from '../geometry/capacity.js';
import { type Exact, numberOf } from '../numeric/fraction.js';
import type { Problem } from '../problem/problem.js';

/** The bound is worked out in f64 for a container this much larger, relatively, so that it errs upwards. */
const BOUND_ALLOWANCE = 1e-13;

/** Exact text: 0.1 means one tenth, not the f64 nearest to it. */
export function askedRadius(problem: Problem): Exact {
  const [{ radius }] = problem.kinds;
  if (radius !== undefined) return radius;
  throw new InputError('fit needs the size of the circles, once; give either --diameter or --radius');
}

/** How far centres keep from each other, and from the walls. */
export function clearancesOf(problem: Problem): { spacing: number; inset: number } {
  const radius = numberOf(askedRadius(problem));
  const inset = numberOf(problem.kinds[0].share) * radius + numberOf(problem.margin);
  return { spacing: 2 * radius + numberOf(problem.gap), inset };
}

/** No more than this many fit, by proof. */
export function upperBoundOf(problem: Problem): number {
  const { spacing, inset } = clearancesOf(problem);
  return mostPoints(problem.container, spacing, inset - BOUND_ALLOWANCE * reachOf(problem.container));
}

/** The radius that was asked for, as it prints. */
export function wantedRadius(problem: Problem): number {
  return printable(askedRadius(problem));
}

/** The largest radius, up to the one asked for, at which these centres as printed keep the gap and margin. */
export function printedRadius(problem: Problem, centers: Float64Array): number {
  return Math.min(wantedRadius(problem), certifiedAsPrinted(problem, centers, askedRadius(problem)));
}
