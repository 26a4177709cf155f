// Exact rational numbers, kept as text: a decimal where there is one, and otherwise p/q.
import { formatDecimal, parseDecimal, powerOfTen } from './decimal.js';

/** A number as text that loses nothing: a decimal, or p/q. */
export type Exact = string;

/** The denominator is positive. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** Enough for a quotient to round to the nearest f64. */
const QUOTIENT_DIGITS = 40;

export function parseFraction(text: string): Fraction {
  const [top, bottom = '1'] = text.split('/');
  const { mantissa, exponent } = parseDecimal(top);
  return {
    numerator: mantissa * powerOfTen(Math.max(0, exponent)),
    denominator: BigInt(bottom) * powerOfTen(Math.max(0, -exponent)),
  };
}

export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [first < 0n ? -first : first, second < 0n ? -second : second];
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}

export function leastMultiple(a: bigint, b: bigint): bigint {
  return (a / gcd(a, b)) * b;
}

function fractionText(numerator: bigint, denominator: bigint): string {
  const divisor = gcd(numerator, denominator);
  const [top, bottom] = [numerator / divisor, denominator / divisor];
  const places = bottom.toString(2).length;
  if (powerOfTen(places) % bottom !== 0n) return `${top}/${bottom}`;
  return formatDecimal({ mantissa: (top * powerOfTen(places)) / bottom, exponent: -places }).replace(
    /\.?0+$/,
    '',
  );
}

export function exactSum(first: string, second: string): string {
  const [a, b] = [parseFraction(first), parseFraction(second)];
  return fractionText(
    a.numerator * b.denominator + b.numerator * a.denominator,
    a.denominator * b.denominator,
  );
}

export function exactProduct(first: string, second: string): string {
  const [a, b] = [parseFraction(first), parseFraction(second)];
  return fractionText(a.numerator * b.numerator, a.denominator * b.denominator);
}

/** `divisor` is positive. */
export function exactQuotient(dividend: string, divisor: string): string {
  const [a, b] = [parseFraction(dividend), parseFraction(divisor)];
  return fractionText(a.numerator * b.denominator, a.denominator * b.numerator);
}

/** The nearest f64. */
export function numberOf(text: string): number {
  if (!text.includes('/')) return Number(text);
  const { numerator, denominator } = parseFraction(text);
  const places = QUOTIENT_DIGITS + String(denominator).length;
  return Number(`${(numerator * powerOfTen(places)) / denominator}e-${places}`);
}

/** The number as a count of 1 / unit, which must be a multiple of its denominator. */
export function inUnitsOf(text: string, unit: bigint): bigint {
  const { numerator, denominator } = parseFraction(text);
  return (numerator * unit) / denominator;
}
