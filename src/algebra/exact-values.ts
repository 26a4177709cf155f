import { solveContacts } from '../contacts/contact-equations.js';
import type { Solution } from '../contacts/describe.js';
import {
  GUARD_BITS,
  type PreciseConfiguration,
  preciseConfigurationOf,
} from '../contacts/precise-configuration.js';
import { nominalSize } from '../geometry/container.js';
import { div, fromExact, fromNumber, one, toDecimal, toNumber } from '../numeric/fixed.js';
import { type Fraction, parseFraction } from '../numeric/fraction.js';
import { hasSeparation } from '../problem/packing.js';
import { closedForm, minimalPolynomial, type Real, scaleRoots } from './polynomial.js';

/** Decimals are cut, not rounded, after adding this many last places, so that 1/2 is not printed as 0.4999…. */
const NUDGE = one(GUARD_BITS - 32);

export interface ExactValues {
  /** Decimal text, cut after `digits` significant digits. For a result with `points`, half their separation. */
  radius: string;
  separation: string | null;
  /** To as many places as the radius. A loose circle's are those of one place where it fits. */
  centers: [x: string, y: string][];
  digits: number;
  /** The minimal polynomial of the separation, or else of the radius, constant first. Null if none was found. */
  polynomial: string[] | null;
  /** That number with square roots, where the polynomial has degree 1 or 2. */
  closedForm: string | null;
  /** What the search for the polynomial showed, in words. */
  polynomialNote: string;
}

export interface PolynomialLimits {
  readonly degree: number;
  readonly seconds: number;
}

export function exactValuesOf(solution: Solution, digits: number, limits: PolynomialLimits): ExactValues {
  const { configuration, precise } = solution;
  // With these fraction bits, the same integers stand for lengths in the user's units.
  const bits = precise.bits - Math.round(Math.log2(configuration.unit));
  const placesFor = (length: bigint): number => digits - 1 - Math.floor(Math.log10(toNumber(length, bits)));
  const print = (length: bigint, places = placesFor(length)): string =>
    toDecimal(length + (length < 0n ? -NUDGE : NUDGE), bits, Math.max(0, places));
  const radius = radiusOf(solution, precise);
  const center = configuration.problem.container.center.map((coordinate) => fromNumber(coordinate, bits));
  const coordinate = (k: number): string => print(precise.z[k] + center[k % 2], placesFor(radius));
  return {
    radius: print(radius),
    separation: hasSeparation(solution.configuration.problem) ? print(measureOf(solution, precise)) : null,
    centers: Array.from({ length: configuration.n }, (_, i) => [coordinate(2 * i), coordinate(2 * i + 1)]),
    digits,
    ...algebraOf(solution, limits),
  };
}

/** The separation, or the radius where there is none. */
function measureOf(solution: Solution, precise: PreciseConfiguration): bigint {
  const [radius, { inradius }] = [radiusOf(solution, precise), precise];
  if (!hasSeparation(solution.configuration.problem)) return radius;
  return (2n * radius * inradius) / (inradius - precise.share.numerator * radius);
}

function radiusOf({ configuration: { problem, unit } }: Solution, { z, bits }: PreciseConfiguration): bigint {
  return z[z.length - 1] - fromExact(problem.gap, bits - Math.round(Math.log2(unit))) / 2n;
}

function algebraOf(
  solution: Solution,
  { degree, seconds }: PolynomialLimits,
): Pick<ExactValues, 'polynomial' | 'closedForm' | 'polynomialNote'> {
  if (degree === 0) return { polynomial: null, closedForm: null, polynomialNote: 'not searched for' };
  // A container's size would only swell the coefficients, so it is taken out for the search.
  const size = parseFraction(nominalSize(solution.configuration.problem.container));
  const number = measureOver(solution, size);
  const search = minimalPolynomial(number, degree, performance.now() + 1000 * seconds);
  if (search.polynomial) {
    const doubt = search.irreducible ? '' : '; a factor of it could not be ruled out';
    return {
      polynomial: scaleRoots(search.polynomial, size).map(String),
      closedForm: closedForm(search.polynomial, number.approximately, size),
      polynomialNote: `degree ${search.polynomial.length - 1}, found from ${search.digits} digits and confirmed at ${2 * search.digits}${doubt}`,
    };
  }
  const scaled = size.numerator === size.denominator ? '' : ', for the container scaled to size 1';
  const shown =
    search.degree > 0
      ? `none of degree up to ${search.degree} with coefficients of up to ${search.heightDigits} digits${scaled}`
      : 'none found';
  const reason = search.timedOut
    ? `the search stopped after ${seconds} s`
    : 'the next degree could not be settled';
  return {
    polynomial: null,
    closedForm: null,
    polynomialNote: search.degree < degree ? `${shown}; ${reason}` : shown,
  };
}

/** The measure divided by `size`. More digits come from solving the contact equations further. */
function measureOver(solution: Solution, size: Fraction): Real {
  const { configuration, contacts } = solution;
  let { precise } = solution;
  const unitBits = Math.round(Math.log2(configuration.unit));
  const quotient = (bits: number): bigint =>
    div(measureOf(solution, precise) * size.denominator, size.numerator, bits) >>
    BigInt(precise.bits - unitBits);
  return {
    approximately: toNumber(quotient(GUARD_BITS), GUARD_BITS),
    knownBits: precise.bits - GUARD_BITS,
    at(bits: number): bigint | null {
      if (precise.bits < bits + GUARD_BITS) {
        const finer = preciseConfigurationOf(configuration, bits + GUARD_BITS, precise);
        if (solveContacts(configuration, finer, contacts).kind !== 'closed') return null;
        precise = finer;
      }
      return quotient(bits);
    },
  };
}
