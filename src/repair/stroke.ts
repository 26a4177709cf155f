import type { Piece } from '../curves/piece.js';
import type { Point } from '../numeric/point.js';

/** Pieces drawn end to end. */
export interface Stroke {
  readonly pieces: readonly Piece[];
  /** Whether a straight line leads from its end back to its start. */
  readonly closed: boolean;
  readonly layer?: string;
  /** On a map, the number of the feature that it belongs to. */
  readonly feature?: number;
}

/** Names a point in a message, in the terms of the user's file. */
export type Locate = (point: Point) => string;

export const shortNumber = (value: number, digits: number = 6): string =>
  String(Number(value.toPrecision(digits)));

export const locateInPlane: Locate = ([x, y]) => {
  // Rounding noise beside the other coordinate is no part of the place.
  const tidy = (value: number, other: number): string =>
    shortNumber(Math.abs(value) < 1e-10 * Math.abs(other) ? 0 : value, 9);
  return `(${tidy(x, y)}, ${tidy(y, x)})`;
};

/** Two digits, rounded up. */
export function atMost(length: number): string {
  const step = 10 ** (Math.floor(Math.log10(length)) - 1);
  return shortNumber(Math.ceil(length / step - 1e-6) * step, 2);
}
