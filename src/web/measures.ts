// The figures by which the page compares packings.
import type { Result } from '../library/exports.js';
import { numberOf } from '../numeric/fraction.js';
import { type Packing, radiusAtSeparation } from '../problem/packing.js';
import type { Problem } from '../problem/problem.js';
import { publishedSeparation } from '../records/published.js';
import { problemOfResult, scoreOf } from '../result/stored.js';

/** A record counts as reached within this, relatively. */
export const TIE = 1e-9;

/** The radius that was asked for. The container is then scaled, or the count chosen. */
export function givenRadius({ kinds: [{ radius }] }: Problem): number | undefined {
  return radius === undefined ? undefined : numberOf(radius);
}

/** The size of the circles against that of their container, which compares answers at any scale. */
export function meritOf(result: Result): number {
  return scoreOf(result) / problemOfResult(result).container.inradius;
}

export function isWorse(value: number, than: number): boolean {
  return value < than * (1 - TIE);
}

/** How far the radius is above the published one, relatively: 0 where it matches. */
export function againstPublished({ problem, radius }: Packing): { gain: number; source: string } | null {
  const published = publishedSeparation(problem);
  if (!published) return null;
  const gain = radius / radiusAtSeparation(problem, published.separation) - 1;
  return { gain: Math.abs(gain) <= TIE ? 0 : gain, source: published.source };
}
