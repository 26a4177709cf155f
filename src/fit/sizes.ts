// The lengths of a problem whose circles have a size.

import { certifiedAsPrinted, printable } from '../certify/certify.js';
import { decimalCenters, limitsOf } from '../certify/limits.js';
import { InputError } from '../errors.js';
import { fromExact } from '../numeric/fixed.js';
import { type Exact, exactProduct, inUnitsOf, numberOf } from '../numeric/fraction.js';
import type { Problem } from '../problem/problem.js';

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

/** The same in fixed point, with room for the 128 bits that decide an exact fit, at any size in any container. */
export function exactClearances(problem: Problem): {
  bits: number;
  spacing: bigint;
  inset: bigint;
  share: bigint;
} {
  const [radius, share] = [askedRadius(problem), BigInt(problem.kinds[0].share)];
  const bits = 192 + Math.ceil(Math.abs(Math.log2(numberOf(radius))));
  const [r, gap, margin] = [radius, problem.gap, problem.margin].map((text) => fromExact(text, bits));
  return { bits, spacing: 2n * r + gap, inset: share * r + margin, share };
}

/** The radius that was asked for, as it prints. */
export function wantedRadius(problem: Problem): number {
  return printable(askedRadius(problem));
}

/** The largest radius, up to the one asked for, at which these centres as printed keep the gap and margin. */
export function printedRadius(problem: Problem, centers: Float64Array): number {
  if (centers.length === 0) return wantedRadius(problem);
  return Math.min(wantedRadius(problem), certifiedAsPrinted(problem, centers, askedRadius(problem)));
}

/** Whether these centres, as printed, have room to 39 digits. A touch of a drawn arc cannot be certified any better. */
export function printsAsExactFit(problem: Problem, centers: Float64Array): boolean {
  const nearly = exactProduct(askedRadius(problem), `0.${'9'.repeat(39)}`);
  const exact = decimalCenters(problem, Array.from(centers, String), [nearly]);
  return inUnitsOf(nearly, exact.unit) <= limitsOf(problem, exact).radius;
}
