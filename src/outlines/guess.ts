import type { WrittenProblem } from '../problem/parse.js';
import { shortNumber } from '../repair/stroke.js';
import { type Georeference, georeferenced, type Locatable } from '../result/georeference.js';
import type { Length, LengthUnit } from '../units/length.js';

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
  /** Present where the size is a guess. */
  guess?: Guess;
}

export interface Qualifiable extends Locatable {
  unit?: LengthUnit;
  fit?: { proved: boolean };
}

export const takenAs = (unit: LengthUnit): string =>
  `The file gives no unit, so its numbers were taken as ${unit}`;

export function guessOf(assumed: string, [width, height]: Sized['size'], unit: LengthUnit): Guess {
  return {
    note: `${assumed}. That makes the outline ${shortNumber(width)} × ${shortNumber(height)} ${unit}; if it is not, give --drawing-unit.`,
  };
}

/** The lengths whose unit an outline with none will take. */
export function lengthsIn(given: Omit<WrittenProblem, 'container'>): (Length | undefined)[] {
  return [given.diameter, given.radius, given.spacing, given.gap, given.margin];
}

/**
 * A result with what is known of where its container came from: the `crs` of the outline, or else of a `stored`
 * packing, and any guess at the outline's size. Nothing is proved on a guess. An outline that was read with no
 * unit has taken the result's, which is a guess too.
 */
export function qualify<Answer extends Qualifiable>(
  found: Answer,
  outline: (Sized & Georeference) | undefined,
  stored?: Georeference,
): Answer {
  const result = georeferenced(found, outline?.crs ? outline : stored);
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
