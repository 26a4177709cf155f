import { largestCoordinate } from '../geometry/boundary.js';
import { fromNumber } from '../numeric/fixed.js';
import { numberOf, parseFraction } from '../numeric/fraction.js';
import { heldInside, type Packing } from '../problem/packing.js';
import { isOfPoints, type Problem } from '../problem/problem.js';
import { binaryCenters, decimalCenters, limitsOf } from './limits.js';

/** Enough fraction bits to hold any f64. */
const ALL_BITS = 1074;
const MAX_ROUNDINGS = 1e6;

/**
 * The largest radius that these centres allow in exact arithmetic, whether a reader takes the numbers as
 * their printed decimals or as their binary values. Not positive if two coincide or one lies outside; NaN
 * if one is not finite.
 */
export function certifiedRadius(problem: Problem, centers: Float64Array): number {
  if (!centers.every(Number.isFinite)) return Number.NaN;
  const printed = decimalCenters(problem, Array.from(centers, String));
  const binary = binaryCenters(problem, centers);
  const fromBinary = (limitsOf(problem, binary).radius * printed.unit) / binary.unit;
  const fromPrinted = limitsOf(problem, printed).radius;
  let radius = Infinity;
  for (const limit of [fromPrinted, fromBinary]) {
    radius = Math.min(radius, printableAtMost(limit, printed.unit));
    if (fromNumber(radius, ALL_BITS) * printed.unit > limit << BigInt(ALL_BITS)) radius = nextBelow(radius);
  }
  return radius;
}

/** The same for a reader who takes them as their printed decimals. It is exact at the radius `claim`. */
export function certifiedAsPrinted(problem: Problem, centers: Float64Array, claim = '0'): number {
  const exact = decimalCenters(problem, Array.from(centers, String), [claim]);
  const allowed = printableAtMost(limitsOf(problem, exact).radius, exact.unit);
  // One point has no spacing to keep.
  return centers.length === 2 && isOfPoints(problem) && !problem.fixed && allowed >= 0 ? Infinity : allowed;
}

/** The largest f64 whose printed decimal is at most limit / unit. */
export function printableAtMost(limit: bigint, unit: bigint): number {
  const nearest = numberOf(`${limit}/${unit}`);
  const { numerator, denominator } = parseFraction(String(nearest));
  return numerator * unit > limit * denominator ? nextBelow(nearest) : nearest;
}

/** An exact length as a number that does not overstate it. */
export function printable(length: string): number {
  const { numerator, denominator } = parseFraction(length);
  return printableAtMost(numerator, denominator);
}

/** Points on slanted walls, moved in by the few roundings that it takes to be inside as printed. Circles stay. */
export function certainlyInside(
  problem: Problem,
  centers: Float64Array,
  certify = certifiedRadius,
): Float64Array {
  if (!isOfPoints(problem)) return centers;
  let held = centers;
  for (let roundings = 1; roundings < MAX_ROUNDINGS && !(certify(problem, held) >= 0); roundings *= 4)
    held = heldInside(
      problem,
      centers,
      (roundings - 1) * Number.EPSILON * largestCoordinate(problem.container),
    );
  return held;
}

function nextBelow(value: number): number {
  if (value === 0) return -Number.MIN_VALUE;
  const number = Float64Array.of(value);
  new BigInt64Array(number.buffer)[0] += value > 0 ? -1n : 1n;
  return number[0];
}

/** These centres, with the largest radius that they allow in exact arithmetic. */
export function certified(problem: Problem, given: Float64Array): Packing {
  const centers = certainlyInside(problem, given);
  return { problem, centers, radius: certifiedRadius(problem, centers) };
}
