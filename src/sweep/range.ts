import { InputError, quote } from '../errors.js';
import { MOST_CIRCLES } from '../thresholds.js';

/** One of `count` disjoint shares of a sweep. `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** Reads `2..100` or `16,18,30..40` as distinct values of n, in rising order. */
export function parseRange(text: string): number[] {
  const values = new Set<number>();
  for (const field of text.split(',')) {
    const match = /^\s*(\d+)\s*(?:\.\.\s*(\d+)\s*)?$/.exec(field);
    if (!match) {
      // A misplaced queue address may hold a password.
      const shown = text.includes('@') ? 'given' : quote(text);
      throw new InputError(`the range ${shown} is malformed; write it like 2..100 or 16,18,30..40`);
    }
    const [first, last] = [Number(match[1]), Number(match[2] ?? match[1])];
    if (Math.min(first, last) < 1 || Math.max(first, last) > MOST_CIRCLES.searched) {
      throw new InputError(
        `the range ${quote(field)} is out of bounds; keep n from 1 to ${MOST_CIRCLES.searched}`,
      );
    }
    if (first > last)
      throw new InputError(`the range ${quote(field)} runs backwards; write ${last}..${first}`);
    for (let n = first; n <= last; n++) values.add(n);
  }
  return [...values].sort((a, b) => a - b);
}

/** The shortest spelling of rising values that `parseRange` reads back. */
export function spellRange(values: readonly number[]): string {
  const starts = values.filter((n, k) => values[k - 1] !== n - 1);
  const ends = values.filter((n, k) => values[k + 1] !== n + 1);
  return starts.map((start, k) => (start === ends[k] ? `${start}` : `${start}..${ends[k]}`)).join(',');
}

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text.trim())?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) {
    throw new InputError(`--shard must be I/K with I from 1 to K, such as 3/8, not ${quote(text)}`);
  }
  return { index, count };
}
