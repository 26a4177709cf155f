import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseContainer } from '../src/geometry/parse-container.js';
import { radiusForSeparation } from '../src/problem/packing.js';
import { plainProblem } from '../src/problem/problem.js';
import { publishedSeparation } from '../src/records/published.js';
import { readRecords } from '../src/records/read-records.js';

export interface Case {
  readonly container: string;
  readonly n: number;
  /** The best published radius. */
  readonly record: number;
}

export const REACHED = 1e-9;

export function nameOf({ container, n }: Case): string {
  return `${container} ${n}`;
}

export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, k) => first + k);
}

/** The cases among `counts` that have a record. The triangle's are built in; others come from `<folder>/<name>.tsv`. */
export function casesOf(
  folder: string,
  container: string,
  counts: readonly number[],
  name = container,
): Case[] {
  const shape = parseContainer(container);
  const path = join(folder, `${name}.tsv`);
  const table = existsSync(path) ? readRecords(readFileSync(path), plainProblem(shape)) : undefined;
  if (!table && container !== 'triangle')
    console.error(`No ${path}: leaving the ${container} out. See --records.`);
  return counts.flatMap((n) => {
    const published = publishedSeparation(plainProblem(shape, n));
    const record = table?.get(n) ?? (published && radiusForSeparation(shape, published.separation));
    return record ? [{ container, n, record }] : [];
  });
}
