import { certainlyInside, certifiedAsPrinted, printableAtMost } from '../certify/certify.js';
import { decimalCenters, type Limits, limitsOf } from '../certify/limits.js';
import { describeInPlace } from '../contacts/describe-in-place.js';
import { turnsFreely } from '../geometry/boundary.js';
import { preciseBoundary } from '../geometry/precise-boundary.js';
import { formatDecimal, parseDecimal, powerOfTen } from '../numeric/decimal.js';
import { bitLength, least } from '../numeric/fixed.js';
import { exactProduct, inUnitsOf, numberOf } from '../numeric/fraction.js';
import type { Packing } from '../problem/packing.js';
import { isOfPoints, type Problem } from '../problem/problem.js';
import { termsOf } from '../problem/terms.js';
import type { Result } from '../result/result.js';
import { resultOf } from '../result/result-of.js';
import { roundingOf } from './precision.js';
import type { PackingFile } from './read.js';

/** Rounding is offered as the cause only of overlaps under this share of the radius. */
const MAX_ROUNDING_SHARE = 0.05;
/** A radius with fewer digits than this, such as 1 or 0.25, is meant exactly. */
const ROUNDED_RADIUS_DIGITS = 4;
/** A point may lie this many inradii outside, at most, by rounding. */
const MAX_POINT_ROUNDING = 1e-5;

interface Overlap {
  /** Two circles, or one that crosses `wall`. Counted from 0. */
  circles: number[];
  wall?: number;
  /** How far one reaches into the other. */
  depth: number;
  /** Whether rounding to the digits written could have caused it. */
  explainedByRounding: boolean;
}

/** Its `radius` is the largest that the centres allow: 0 if two coincide or one lies outside. */
export interface Verification extends Result {
  valid: boolean;
  /** The verdict and its reason, in one line. */
  verdict: string;
  /** The largest radius that the digits as written allow, rounded down. */
  allowedRadius: string;
  claimedRadius: string | null;
  worstOverlap: Overlap | null;
  /** What was worked out about the file and not stated in it. */
  inferred: string[];
}

/** Judges a file's digits, with zero tolerance, against the radius, gap and margin claimed for it. */
export function verifyPacking(file: PackingFile): Verification {
  const { packing, digits, points, rounding, claimedRadius: claim } = file;
  const { problem } = packing;
  const { container } = problem;
  const ofPoints = isOfPoints(problem);
  const exact = decimalCenters(problem, digits, claim === undefined ? [] : [claim]);
  const { unit } = exact;
  const written = limitsOf(problem, exact);
  const toNumber = (units: bigint): number => numberOf(`${units}/${unit}`);
  const outside = toNumber(inUnitsOf(problem.margin, unit) - written.wall.distance);
  const strays = points && outside > Math.min(2 * rounding, MAX_POINT_ROUNDING * container.inradius);
  const spread = points && !ofPoints ? drawnInside(file, written) : undefined;
  const drawnIn = ofPoints && !strays && outside > 0;
  const centers = certainlyInside(problem, packing.centers, certifiedAsPrinted);
  const limits = spread?.limits ?? (drawnIn ? limitsInUnit({ ...packing, centers }, unit) : written);

  const claimed = claim === undefined ? 0n : inUnitsOf(claim, unit);
  const valid = !strays && limits.radius > 0n && claimed <= limits.radius;
  const found = valid ? null : strays ? worstOf(written, 0n, problem) : worstOf(limits, claimed, problem);
  const depth = found ? toNumber(found.depth) : 0;
  const worstOverlap = found && {
    ...found,
    depth,
    explainedByRounding: isRounding(depth, found.circles.length, rounding, claim),
  };

  const allowed = limits.radius > 0n ? limits.radius : 0n;
  const unchanged = !points && digits.every((text, k) => text === String(centers[k]));
  // The result's centres are f64s, which may allow a rounding error less than the digits that they came from.
  const oncePrinted = unchanged ? Infinity : Math.max(0, certifiedAsPrinted(problem, centers, claim));
  const result = resultOf(
    describeInPlace(
      { problem, centers, radius: Math.min(printableAtMost(allowed, unit), oncePrinted) },
      rounding,
    ),
  );
  if (spread && written.pair) result.separation = printableAtMost(spread.separation, unit);
  const notes = notesOn(file, result, valid, outside);
  const places = String(unit).length - 1;
  return {
    ...result,
    ...(notes.length > 0 && { notes }),
    valid,
    verdict: worstOverlap
      ? explain(file, worstOverlap, written, strays ? undefined : claim)
      : approve(problem, claim),
    allowedRadius: formatDecimal({
      mantissa: (allowed * powerOfTen(places)) / unit,
      exponent: -places,
    }).replace(/\.?0+$/, ''),
    claimedRadius: claim ?? null,
    worstOverlap,
    inferred: file.inferred,
  };
}

/** The limits of centres as printed, rounded down to another unit. */
function limitsInUnit({ problem, centers }: Packing, unit: bigint): Limits {
  const own = limitsOf(problem, decimalCenters(problem, Array.from(centers, String)));
  const converted = (length: bigint): bigint => (length * unit) / own.unit;
  const pair = own.pair && { ...own.pair, distance: converted(own.pair.distance) };
  const wall = { ...own.wall, distance: converted(own.wall.distance) };
  return { unit, pair, wall, radius: converted(own.radius) };
}

/** The separation of points once all are drawn inside, and the limits of the circles that they stand for. */
function drawnInside(
  { packing }: PackingFile,
  { unit, pair, wall }: Limits,
): { separation: bigint; limits: Limits } {
  const bits = bitLength(unit) + 64;
  // Rounded down, like every other step here.
  const inradius = ((preciseBoundary(packing.problem.container, bits).inradius - 1n) * unit) >> BigInt(bits);
  const separation = pair ? (pair.distance * inradius) / (inradius - least(0n, wall.distance)) : 0n;
  const radius = pair ? (separation * inradius) / (2n * inradius + separation) : inradius;
  const limits = {
    unit,
    radius,
    pair: pair && { ...pair, distance: 2n * radius },
    wall: { ...wall, distance: radius },
  };
  return { separation, limits };
}

function worstOf(
  { pair, wall, unit }: Limits,
  radius: bigint,
  problem: Problem,
): { circles: number[]; wall?: number; depth: bigint } {
  const throughWall =
    BigInt(problem.kinds[0].share) * radius + inUnitsOf(problem.margin, unit) - wall.distance;
  const throughPair = pair && 2n * radius + inUnitsOf(problem.gap, unit) - pair.distance;
  return pair && throughPair !== null && throughPair >= throughWall
    ? { circles: [pair.i, pair.j], depth: throughPair }
    : { circles: [wall.circle], wall: wall.wall, depth: throughWall };
}

/** Each circle's centre may be off in both coordinates, and so may its radius. */
function isRounding(depth: number, circles: number, rounding: number, claim?: string): boolean {
  if (claim === undefined || depth > MAX_ROUNDING_SHARE * numberOf(claim)) return false;
  const rounded =
    !claim.includes('/') && String(parseDecimal(claim).mantissa).length >= ROUNDED_RADIUS_DIGITS;
  return depth <= circles * (Math.SQRT2 * rounding + (rounded ? roundingOf([claim]) : 0));
}

function approve(problem: Problem, claim?: string): string {
  const spaces = (['gap', 'margin'] as const).flatMap((name) =>
    problem[name] === '0' ? [] : `a ${name} of ${problem[name]}`,
  );
  const kept = spaces.length > 0 ? `, and keep ${spaces.join(' and ')}` : '';
  if (isOfPoints(problem))
    return `valid: the points are inside${claim ? `, ${exactProduct(claim, '2')} apart or more` : ''}${kept}`;
  return claim === undefined
    ? `valid at the radius that the centres allow${kept && ` with ${spaces.join(' and ')}`}; none was claimed`
    : `valid: circles of radius ${claim} overlap nothing${kept}`;
}

function explain(
  { packing, lines, points }: PackingFile,
  overlap: Overlap,
  written: Limits,
  claim?: string,
): string {
  const { circles, wall, depth, explainedByRounding } = overlap;
  const plural = circles.length > 1 ? 's' : '';
  const where = lines ? `line${plural} ${circles.map((circle) => lines[circle]).join(' and ')}; ` : '';
  const who = `${points ? 'point' : 'circle'}${plural} ${circles.join(' and ')} (${where}counted from 0)`;
  const { container, gap, margin } = packing.problem;
  const { measure, radii } = termsOf(packing.problem);
  const place = container.convex && turnsFreely(container) ? 'the rim' : `wall ${wall}`;
  const boundary = margin === '0' ? place : `the margin of ${margin} at ${place}`;
  const amount = Number(depth.toPrecision(3)).toExponential();
  if (wall === undefined && written.pair?.distance === 0n) return `invalid: ${who} coincide`;
  if (claim === undefined && wall === undefined)
    return `invalid: the centres of ${who} are no more than the gap apart`;
  if (claim === undefined) {
    return `invalid: ${points ? who : `the centre of ${who}`} lies ${depth > 0 ? `${amount} beyond` : 'on'} ${boundary}`;
  }
  const tooClose = isOfPoints(packing.problem)
    ? 'are too close'
    : gap === '0'
      ? 'overlap'
      : `fall short of the gap of ${gap}`;
  const size = `${measure} ${radii === 1 ? claim : exactProduct(claim, String(radii))}`;
  const fault = wall === undefined ? tooClose : `crosses ${boundary}`;
  const excuse = explainedByRounding
    ? '; rounding to the digits written explains that much, and polish repairs it'
    : '';
  return `invalid: at ${size}, ${who} ${fault} by ${amount}${excuse}`;
}

function notesOn(file: PackingFile, { n, contacts }: Result, valid: boolean, outside: number): string[] {
  const { points, rounding, claimedRadius, packing, misplaced } = file;
  if (misplaced) {
    return [
      `The coordinates seem to be in another frame: they are a tight packing once ${misplaced}. They were judged as written; polish moves them.`,
    ];
  }
  if (points) {
    const drawnIn = `A point lies ${outside.toExponential(1)} outside, which rounding explains. The separation is that of the points once drawn in.`;
    return valid && outside > 0 ? [drawnIn] : [];
  }
  if (!valid) {
    const onWall =
      Math.abs(outside) <= Math.min(2 * rounding, MAX_POINT_ROUNDING * packing.problem.container.inradius);
    return onWall
      ? ['A centre lies on a wall. If these are points of the separation problem, add --points.']
      : [];
  }
  // A jammed packing has about two contacts for each circle, so this is far short of one.
  const loose = claimedRadius === undefined && n > 2 && contacts.pairs.length + contacts.walls.length < n / 2;
  return loose
    ? [
        'Hardly any circles touch at this radius, so this is no tight packing of equal circles. They may be unequal, or coarsely rounded.',
      ]
    : [];
}
