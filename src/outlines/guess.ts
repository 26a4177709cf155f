import { shortNumber } from '../repair/stroke.js';
import type { LengthUnit } from '../units/length.js';

/** What had to be assumed to give an outline a true size. */
export interface Guess {
  /** What was assumed, how large that makes the outline, and how to say otherwise. */
  note: string;
}

/** What `qualify` needs to know of an outline. */
export interface Sized {
  /** Width and height, in the container's coordinates. */
  size: readonly [number, number];
  /** Absent where neither the file nor the options give one. */
  unit?: LengthUnit;
  /** Present where the size is a guess. Pass each result through `qualify`. */
  guess?: Guess;
}

interface Qualifiable {
  unit?: LengthUnit;
  notes?: string[];
  fit?: { proved: boolean };
}

export const takenAs = (unit: LengthUnit): string =>
  `The file gives no unit, so its numbers were taken as ${unit}`;

export function guessOf(assumed: string, [width, height]: Sized['size'], unit: LengthUnit): Guess {
  return {
    note: `${assumed}. That makes the outline ${shortNumber(width)} × ${shortNumber(height)} ${unit}; if it is not, give --drawing-unit.`,
  };
}

/**
 * A result with any guess at its outline's size among its notes. Nothing is proved on a guess. An outline that
 * was read with no unit has taken the result's, which is a guess too.
 *
 * @example const result = qualify(await fit({ container: outline.container, diameter: '8mm' }), outline);
 */
export function qualify<Answer extends Qualifiable>(result: Answer, outline: Sized | undefined): Answer {
  const lent =
    outline && !outline.unit && result.unit && guessOf(takenAs(result.unit), outline.size, result.unit);
  const guess = outline?.guess ?? lent;
  if (!guess) return result;
  return {
    ...result,
    notes: [guess.note, ...(result.notes ?? []).filter((note) => note !== guess.note)],
    ...(result.fit && { fit: { ...result.fit, proved: false } }),
  };
}
