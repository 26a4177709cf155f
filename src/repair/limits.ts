import { controlsOf, type Piece } from '../curves/piece.js';
import { InputError } from '../errors.js';

/** Segments and arcs in the finished outline. */
export const MAX_PIECES = 20_000;
/** Lines and curves on the layers taken, before strays and duplicates are dropped. */
export const MAX_DRAWN_PIECES = 100_000;
const MAX_COORDINATE = 1e15;

export function checkRange(pieces: readonly Piece[]): void {
  const isInRange = (value: number): boolean => Math.abs(value) <= MAX_COORDINATE;
  if (!pieces.every((piece) => controlsOf(piece).flat().every(isInRange))) {
    throw new InputError(`a coordinate is out of range; keep within ±${MAX_COORDINATE.toExponential()}`);
  }
}

export function tooManyPieces(limit: number): InputError {
  return new InputError(`the outline has over ${limit} pieces; simplify it, or take fewer layers`);
}
