import type { Container } from '../geometry/container.js';
import type { Result } from '../library/exports.js';

/** The most significant digits that an f64 optimum can vouch for. */
const FULL_DIGITS = 15;

export function digits(value: number, significant = FULL_DIGITS): string {
  return value.toPrecision(significant);
}

/** Without zeros at the end. */
export function trimmed(value: number, significant = FULL_DIGITS): string {
  return String(Number(digits(value, significant)));
}

export function withUnit(length: string | number, { shape: { unit } }: Container): string {
  return unit ? `${length} ${unit}` : String(length);
}

/** A small difference, as a percentage. */
export function share(part: number): string {
  return part < 1e-6 ? 'under 0.0001%' : `${trimmed(100 * part, 2)}%`;
}

/** A length or a ratio, where only its size matters. */
export function brief(value: number): string {
  const size = Math.abs(value);
  return size > 0 && (size < 1e-3 || size >= 1e6) ? value.toExponential(1) : trimmed(value, 3);
}

export function percent(part: number): string {
  return `${(100 * part).toFixed(2)}%`;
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
