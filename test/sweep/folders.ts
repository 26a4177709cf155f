import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { certifiedRadius } from '../../src/certify/certify.js';
import { describeInPlace } from '../../src/contacts/describe-in-place.js';
import { fromPairs } from '../../src/problem/packing.js';
import { parseProblem } from '../../src/problem/parse.js';
import { withKind } from '../../src/problem/problem.js';
import { resultOf } from '../../src/result/result-of.js';
import { expectValid } from '../valid.js';

export const square = parseProblem({ container: 'square' });

export function scratch() {
  const dir = mkdtempSync(join(tmpdir(), 'discpack-sweep-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true, maxRetries: 5 }));
  return dir;
}

/** The first n circles of a square grid, with at most the given radius. */
export function gridResult(n, radius = Infinity) {
  const side = Math.ceil(Math.sqrt(n));
  const at = (index) => (index + 0.5) / side - 0.5;
  const centers = fromPairs(span(0, n - 1).map((k) => [at(k % side), at(Math.floor(k / side))]));
  return resultOf(
    describeInPlace({
      problem: withKind(square, { count: n }),
      radius: Math.min(radius, certifiedRadius(square, centers)),
      centers,
    }),
  );
}

export function logEntry(fields) {
  const search = { seed: 1, radius: 0.1, hits: 1, chains: 64, seconds: 1, complete: true };
  const origin = { method: 'auto', backend: 'cpu', adapter: 'CPU', finished: '2026-01-01T00:00:00.000Z' };
  return { n: 4, pass: 1, part: 1, ...search, ...origin, ...fields };
}

export function readResult(dir, n) {
  return JSON.parse(readFileSync(join(dir, `${n}.json`), 'utf8'));
}

function namesIn(dir) {
  try {
    return readdirSync(dir);
  } catch {
    return [];
  }
}

/** Every stored radius by n, after checking each file without the store's help. */
export function storedRadii(dir) {
  const counts = namesIn(dir)
    .filter((name) => /^\d+\.json$/.test(name))
    .map((name) => Number.parseInt(name, 10))
    .sort((a, b) => a - b);
  return new Map(
    counts.map((n) => {
      const result = readResult(dir, n);
      expect(result.n).toBe(n);
      expectValid(result);
      return [n, result.radius];
    }),
  );
}

export function loggedEntries(dir) {
  return namesIn(join(dir, 'log'))
    .flatMap((name) =>
      readFileSync(join(dir, 'log', name), 'utf8')
        .split('\n')
        .slice(0, -1),
    )
    .map((line) => JSON.parse(line))
    .sort((a, b) => a.pass - b.pass || a.n - b.n || a.part - b.part);
}

export function span(first, last) {
  return Array.from({ length: last - first + 1 }, (_, k) => first + k);
}

/** The folder has exactly these n, all valid and none damaged, and no radius rises with n. */
export function expectWhole(dir, counts) {
  const radii = storedRadii(dir);
  expect([...radii.keys()]).toEqual(counts);
  expect([...radii.values()]).toEqual([...radii.values()].sort((a, b) => b - a));
  expect(namesIn(join(dir, 'damaged'))).toEqual([]);
}

export function expectNothingLost(dir, before) {
  const now = storedRadii(dir);
  for (const [n, radius] of before) expect(now.get(n)).toBeGreaterThanOrEqual(radius);
}
