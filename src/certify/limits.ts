import { denominatorOf, type ExactCenters, type NearestWall, nearestWall } from '../geometry/nearest-wall.js';
import { type ClosestPair, closestPair } from '../numeric/closest-pair.js';
import { inUnits, parseDecimal, powerOfTen } from '../numeric/decimal.js';
import { fromNumber, least } from '../numeric/fixed.js';
import { inUnitsOf, leastMultiple, numberOf, parseFraction } from '../numeric/fraction.js';
import type { Problem } from '../problem/problem.js';
import { toOwnFrame } from '../problem/surroundings.js';
import { type Tightest, tightestFixed, tightestKeepOut } from './obstacles.js';

/** Decimal places kept below the container's size, so that rounding down to one unit costs an f64 nothing. */
const RESOLUTION = 36;
const GUARD_BITS = 64;

/**
 * What limits the radius, in the centres' units. Each distance is the floor of the true one, so comparing
 * it with a whole number of units decides exactly.
 */
export interface Limits {
  readonly unit: bigint;
  /** Null for a single circle. */
  readonly pair: ClosestPair | null;
  readonly wall: NearestWall;
  readonly keepOut?: Tightest;
  readonly fixed?: Tightest;
  /** With the problem's gap and margin kept. */
  readonly radius: bigint;
}

/** A whole number that turns these lengths, and those of a problem, into whole numbers. */
function commonDenominator(problem: Problem, lengths: readonly string[]): bigint {
  const { gap, margin, avoid = [], fixed = [] } = problem;
  const around = [
    ...toOwnFrame(problem),
    ...avoid.flatMap(({ clearance }) => clearance ?? []),
    ...fixed.flat().map(String),
  ];
  return [gap, margin, ...lengths, ...around].reduce(
    (common, length) => leastMultiple(common, parseFraction(length).denominator),
    1n,
  );
}

/** Centres from decimal text, in a unit that also holds each of `lengths` exactly. */
export function decimalCenters(
  problem: Problem,
  digits: readonly string[],
  lengths: readonly string[] = [],
): ExactCenters {
  const decimals = digits.map(parseDecimal);
  let places = Math.max(0, RESOLUTION - Math.floor(Math.log10(problem.container.inradius)));
  for (const { exponent } of decimals) places = Math.max(places, -exponent);
  // Ten times as fine as any number needs, so that halves are whole too.
  const unit = 10n * leastMultiple(powerOfTen(places), commonDenominator(problem, lengths));
  const factor = unit / powerOfTen(places);
  return {
    unit,
    coordinates: decimals.map((decimal) => inUnits(decimal, places) * factor),
    approximate: digits.map(Number),
  };
}

/** Centres from the binary values of finite f64s. */
export function binaryCenters(problem: Problem, centers: Float64Array): ExactCenters {
  const smallest = centers.reduce(
    (so, value) => (value === 0 ? so : Math.min(so, Math.abs(value))),
    problem.container.inradius * 2 ** -GUARD_BITS,
  );
  const bits = Math.max(0, GUARD_BITS - Math.floor(Math.log2(smallest)));
  // The unit holds the container's decimals as well, so that a touch of its wall loses nothing.
  const decimal = leastMultiple(denominatorOf(problem.container), commonDenominator(problem, []));
  const coordinates = Array.from(centers, (value) => fromNumber(value, bits) * decimal);
  return { unit: decimal << BigInt(bits), coordinates, approximate: centers };
}

export function limitsOf(problem: Problem, centers: ExactCenters): Limits {
  const pair = centers.coordinates.length > 2 ? closestPair(centers.coordinates) : null;
  const wall = nearestWall(problem.container, inContainerFrame(problem, centers));
  const [keepOut, fixed] = [tightestKeepOut(problem, centers), tightestFixed(problem, centers)];
  const [gap, margin] = [problem.gap, problem.margin].map((length) => inUnitsOf(length, centers.unit));
  const { numerator, denominator } = parseFraction(problem.kinds[0].share);
  const room = least(wall.distance - margin, keepOut?.room ?? wall.distance - margin);
  const byFixed = fixed && (numerator > 0n ? fixed.room : fixed.room >> 1n);
  const byOthers = pair && (pair.distance - gap) >> 1n;
  const byPair = byFixed === undefined ? byOthers : least(byFixed, byOthers ?? byFixed);
  // A point may stand on its margin, but not beyond.
  const byWall = numerator > 0n ? (room * denominator) / numerator : room < 0n ? room : (byPair ?? room);
  const radius = least(byWall, byPair ?? byWall);
  return { unit: centers.unit, pair, wall, keepOut, fixed, radius };
}

function inContainerFrame(problem: Problem, centers: ExactCenters): ExactCenters {
  if (!problem.origin) return centers;
  const shift = toOwnFrame(problem);
  const [exact, near] = [shift.map((length) => inUnitsOf(length, centers.unit)), shift.map(numberOf)];
  return {
    unit: centers.unit,
    coordinates: centers.coordinates.map((value, k) => value + exact[k % 2]),
    approximate: Array.from(centers.approximate, (value, k) => value + near[k % 2]),
  };
}
