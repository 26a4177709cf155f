import { type Packing, radiusAtSeparation } from '../problem/packing.js';
import { publishedSeparation } from '../records/published.js';
import { brief } from './format.js';

/** A record counts as reached within this, relatively. */
export const TIE = 1e-9;

export function isWorse(radius: number, than: number): boolean {
  return radius < than * (1 - TIE);
}

/** How a packing compares with the published value. The sign makes it readable without colour. */
export interface Badge {
  reached: boolean;
  word: string;
  phrase: string;
  source: string;
}

export function badgeOf({ problem, radius }: Packing): Badge | null {
  const published = publishedSeparation(problem);
  if (!published) return null;
  const record = radiusAtSeparation(problem, published.separation);
  const reached = !isWorse(radius, record);
  const distance = brief(Math.abs(radius / record - 1));
  const word = !reached
    ? `▽ ${distance} below`
    : isWorse(record, radius)
      ? `△ ${distance} above`
      : '✓ Matches';
  return { reached, word, phrase: `${word} the published value`, source: published.source };
}
