import { InputError, quote } from '../errors.js';
import { subtractDecimals } from '../numeric/decimal.js';

/** What a coordinate file says, before anything is inferred. Numbers are decimal text, as written. */
export interface Statement {
  readonly dialect: 'discpack' | 'json' | 'pck' | 'pbts' | 'pac' | 'report' | 'table';
  /** x0, y0, x1, y1, … */
  readonly digits: readonly string[];
  /** The line of each circle, where the dialect has lines. */
  readonly lines?: readonly number[];
  readonly radius?: string;
  /** Present if the file says that it holds points. */
  readonly separation?: string;
  readonly gap?: string;
  readonly margin?: string;
  readonly container?: string;
  readonly crs?: string;
  /** The side of a container whose shape is not stated. */
  readonly side?: string;
  /** What had to be worked out to read it, in words for the user. */
  readonly inferred: readonly string[];
}

/** A number that a file states, and where. */
export interface Claim {
  readonly value: string;
  readonly where: string;
}

/** The one radius that all of these claims agree on. */
export function commonRadius(claims: readonly Claim[]): string | undefined {
  const [first] = claims;
  if (!first) return undefined;
  const other = claims.find(
    ({ value }) => value !== first.value && subtractDecimals(value, first.value).mantissa !== 0n,
  );
  if (other) {
    throw new InputError(
      `the radii are unequal: ${quote(first.value)} at ${first.where}, ${quote(other.value)} at ${other.where}; discpack takes equal circles only`,
    );
  }
  if (!(Number(first.value) > 0)) {
    throw new InputError(`${first.where}: the radius is ${quote(first.value)}; make it positive`);
  }
  return first.value;
}

export function checkCount({ value, where }: Claim, found: number): void {
  if (Number(value) !== found) {
    throw new InputError(
      `${where} promises ${value.slice(0, 20)} circles, but the file has ${found}; restore the missing rows or correct the count`,
    );
  }
}
