import { abs, bitLength, integerSqrt } from '../numeric/fixed.js';
import { type Fraction, gcd } from '../numeric/fraction.js';
import { bitsToSettle, findRelation, type Polynomial, vanishesAt } from './relation.js';

/** The cost grows as about the sixth power of the degree, so low ones come first. f64 cannot follow 80. */
const DEGREES = [2, 4, 8, 12, 16, 24, 32, 48, 64];
export const MAX_DEGREE = DEGREES[DEGREES.length - 1];
/** The coefficients sought have up to this many bits, plus so many for each degree. Packings need 2 to 5 of those. */
const [LEAST_HEIGHT, HEIGHT_PER_DEGREE] = [64, 4];
/** A large packing takes a while to yield more digits, so the clock is read after every so many bits. */
const BITS_AT_A_TIME = 512;
/** Square factors are looked for up to this. Missing a larger one leaves a closed form longer, not wrong. */
const LARGEST_SQUARE_FACTOR = 10_000n;

/** A positive real number that can be had to any number of fraction bits, or else gives null. */
export interface Real {
  readonly approximately: number;
  /** It is known to this many already, and no polynomial that they refute may be reported. */
  readonly knownBits: number;
  at(bits: number): bigint | null;
}

export type PolynomialSearch =
  /** Found from `digits` decimals, and confirmed at twice as many. `irreducible` once every factor is ruled out. */
  | { readonly polynomial: Polynomial; readonly digits: number; readonly irreducible: boolean }
  /** There is none of up to `degree` whose coefficients have up to `heightDigits` digits. */
  | {
      readonly polynomial: null;
      readonly degree: number;
      readonly heightDigits: number;
      readonly timedOut: boolean;
    };

/** Searches for the minimal polynomial, by lattice reduction. `deadline` is on the clock of `performance.now`. */
export function minimalPolynomial(number: Real, maxDegree: number, deadline: number): PolynomialSearch {
  let search: PolynomialSearch = { polynomial: null, degree: 0, heightDigits: 0, timedOut: false };
  for (const degree of [...DEGREES.filter((degree) => degree < maxDegree), maxDegree]) {
    const next = searchDegree(number, degree, LEAST_HEIGHT + HEIGHT_PER_DEGREE * degree, deadline);
    if (next.polynomial) return lowestFactor(number, next);
    if (next.timedOut || next.degree === 0) return { ...search, timedOut: next.timedOut };
    search = next;
  }
  return search;
}

function searchDegree(number: Real, degree: number, heightBits: number, deadline: number): PolynomialSearch {
  const nothingShown = { polynomial: null, degree: 0, heightDigits: 0, timedOut: false };
  const bits = bitsToSettle(number.approximately, degree, heightBits);
  for (
    let reached = BITS_AT_A_TIME;
    reached < bits && number.at(reached) !== null;
    reached += BITS_AT_A_TIME
  ) {
    if (performance.now() > deadline) return { ...nothingShown, timedOut: true };
  }
  const root = number.at(bits);
  if (root === null) return nothingShown;
  const relation = findRelation(root, bits, degree, heightBits, deadline);
  if (!relation.polynomial) {
    const heightDigits = Math.floor(relation.heightBits * Math.log10(2));
    return { polynomial: null, degree, heightDigits, timedOut: relation.timedOut };
  }
  const polynomial = primitive(relation.polynomial);
  const finerBits = Math.max(2 * bits, number.knownBits);
  const finer = number.at(finerBits);
  if (finer === null || !vanishesAt(polynomial, finer, finerBits)) return nothingShown;
  return { polynomial, digits: Math.floor(bits * Math.log10(2)), irreducible: polynomial.length === 2 };
}

/** A relation may be a multiple of the minimal polynomial, whose coefficients Mignotte's inequality then bounds. */
function lowestFactor(number: Real, found: PolynomialSearch & { polynomial: Polynomial }): PolynomialSearch {
  if (found.irreducible) return found;
  const degree = found.polynomial.length - 1;
  const heightBits = degree + bitLength(found.polynomial.reduce((total, term) => total + abs(term), 0n));
  const lower = searchDegree(number, degree - 1, heightBits, Infinity);
  if (lower.polynomial) return lowestFactor(number, lower);
  return {
    ...found,
    irreducible: lower.degree > 0 && lower.heightDigits >= Math.floor(heightBits * Math.log10(2)),
  };
}

/** Without zero terms at either end or a common factor, and with a positive leading coefficient. */
function primitive(polynomial: Polynomial): Polynomial {
  const isTerm = (coefficient: bigint): boolean => coefficient !== 0n;
  const terms = polynomial.slice(polynomial.findIndex(isTerm), polynomial.findLastIndex(isTerm) + 1);
  const content = terms.reduce(gcd) * (terms[terms.length - 1] < 0n ? -1n : 1n);
  return terms.map((coefficient) => coefficient / content);
}

/** The polynomial whose roots are `factor` times as large. */
export function scaleRoots(polynomial: Polynomial, { numerator, denominator }: Fraction): Polynomial {
  const common = gcd(numerator, denominator);
  const [up, down] = [numerator / common, denominator / common];
  const degree = polynomial.length - 1;
  return primitive(polynomial.map((term, k) => term * down ** BigInt(k) * up ** BigInt(degree - k)));
}

/** `factor` times the polynomial's root near `root`, such as (3 − √3)/6. Null above degree 2. */
export function closedForm(polynomial: Polynomial, root: number, factor: Fraction): string | null {
  if (polynomial.length > 3) return null;
  const [c, b, a] = polynomial;
  const linear = polynomial.length === 2;
  const [outside, inside] = linear ? [0n, 1n] : splitSquare(b * b - 4n * a * c);
  const parts = [
    (linear ? -c : -b) * factor.numerator,
    outside * factor.numerator,
    (linear ? b : 2n * a) * factor.denominator,
  ];
  const [whole, times, divisor] = parts.map((part) => part / parts.reduce(gcd));
  const over = (text: string): string => (divisor === 1n ? text : `${text}/${divisor}`);
  if (linear) return over(String(whole));
  const surd = `${times === 1n ? '' : times}√${inside}`;
  if (whole === 0n) return over(surd);
  const isLargerRoot = root > Number((-b << 64n) / (2n * a)) / 2 ** 64;
  const sum = whole < 0n ? `${surd} − ${-whole}` : `${whole} ${isLargerRoot ? '+' : '−'} ${surd}`;
  return divisor === 1n ? sum : over(`(${sum})`);
}

/** [p, q] with p²·q = value. */
function splitSquare(value: bigint): [bigint, bigint] {
  let [outside, inside] = [1n, value];
  const largest = integerSqrt(value);
  for (let factor = 2n; factor <= largest && factor <= LARGEST_SQUARE_FACTOR; factor++) {
    for (; inside % (factor * factor) === 0n; inside /= factor * factor) outside *= factor;
  }
  return [outside, inside];
}

/** Such as 16t² − 18t + 3, from coefficients listed constant first. */
export function formatPolynomial(coefficients: readonly string[], variable: string): string {
  const terms = coefficients.flatMap((coefficient, power) => {
    if (coefficient === '0') return [];
    const size = coefficient.replace('-', '');
    const exponent = power > 1 ? String(power).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]) : '';
    const term = power === 0 ? size : `${size === '1' ? '' : size}${variable}${exponent}`;
    return [`${size === coefficient ? '+' : '−'} ${term}`];
  });
  return terms.reverse().join(' ').replace(/^\+ /, '');
}
