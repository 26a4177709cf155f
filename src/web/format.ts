import type { Result } from '../result/result.js';

/** The most significant digits that an f64 optimum can vouch for. */
const FULL_DIGITS = 15;

export function digits(value: number, significant = FULL_DIGITS): string {
  return value.toPrecision(significant);
}

/** A length or a ratio, where only its size matters. */
export function brief(value: number): string {
  const size = Math.abs(value);
  return size > 0 && (size < 1e-3 || size >= 1e6) ? value.toExponential(1) : String(Number(digits(value, 3)));
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(2)}%`;
}

export function duration(seconds: number): string {
  return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}

/** A library message as a sentence. */
export function sentence(message: string): string {
  // The symbol n keeps its case.
  const opened = message.replace(/^(?!n )[a-z]/, (first) => first.toUpperCase());
  return /[.?!…]$/.test(opened) ? opened : `${opened}.`;
}

export function contactCount({ contacts }: Result): number {
  return contacts.pairs.length + contacts.walls.length;
}
