import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { fitCircles } from '../../src/fit/fit.js';
import { serialize } from '../../src/formats/write.js';
import { verify } from '../../src/library/reading.js';
import { isExactlyValid } from '../../src/result/stored.js';
import { expectValid } from '../valid.js';

const noSolver = () => Promise.reject(new Error('the search was not to run'));
/** A fit that is interrupted before it starts answers with rows. */
async function rows(options) {
  const result = await fitCircles(noSolver, { ...options, signal: AbortSignal.abort() });
  expectValid(result);
  return result;
}

test.each([
  [{ container: 'square:800', diameter: 400 }, 4],
  [{ container: 'square:0.3', diameter: 0.1 }, 9],
  [{ container: 'square:0.7', radius: 0.05, gap: 0.1, margin: 0.1 }, 9],
  [{ container: 'square:3e-6', diameter: 1e-6 }, 9],
  [{ container: 'rectangle:5e9x1e9', diameter: 1e9 }, 5],
  [{ container: 'vertices:0,0;0,3;4,0', diameter: 2 }, 1],
  [{ container: 'polygon:3', diameter: 1 }, 1],
  [{ container: 'square:10', diameter: 1 }, 106],
])('%j fits %i exactly, at the whole radius', async (options, n) => {
  const result = await rows(options);
  expect(result).toMatchObject({ n, radius: options.radius ?? options.diameter / 2 });
  expect(isExactlyValid(result)).toBe(true);
});

test.each([
  { container: 'circle:d=3', diameter: 1 },
  { container: 'circle:d=0.3', diameter: 0.1 },
  { container: 'circle:d=3.8', diameter: 1, gap: 0.1, margin: 0.3 },
])('%j fits 7 exactly, a rounding error short as printed', async (options) => {
  const result = await rows(options);
  expect(result).toMatchObject({ n: 7, fit: { proved: true }, notes: [expect.stringMatching(/exact fit/)] });
  expect(result.radius / options.diameter).toBeCloseTo(0.5, 14);
  for (const format of ['json', 'csv', 'tsv', 'txt', 'pck']) {
    expect(await verify(await serialize(result, format))).toMatchObject({ valid: true, n: 7 });
  }
});

test('a miss that f64 cannot see is still a miss', async () => {
  expect((await rows({ container: 'square:799.99999999999999999999', diameter: 400 })).n).toBeLessThan(4);
  expect((await rows({ container: 'circle:d=2.99999999999999999999', diameter: 1 })).n).toBeLessThan(7);
  expect(await rows({ container: 'square:0.99999999999999999999', diameter: 1 })).toMatchObject({
    n: 0,
    fit: { proved: true },
  });
});

test('where none fits, it says why and what would', async () => {
  expect(await fitCircles(noSolver, { container: 'square:1', diameter: 2 })).toMatchObject({
    n: 0,
    centers: [],
    notes: ['Not even one fits: the diameter is 2, and the container has room for at most 1.'],
    fit: { proved: true, next: { n: 1, diameter: 1, containerScale: 2 } },
  });
});

test('rows in a rectangle are never worse than the textbook counts', async () => {
  const textbook = (width, height) => {
    const count = Math.floor((height - 1) / (Math.sqrt(3) / 2)) + 1;
    const hexagonal =
      Math.ceil(count / 2) * Math.floor(width) + Math.floor(count / 2) * Math.floor(width - 0.5);
    return Math.max(hexagonal, Math.floor(width) * Math.floor(height));
  };
  const side = fc.integer({ min: 6, max: 56 }).map((quarters) => quarters / 4);
  const property = fc.asyncProperty(side, side, async (width, height) => {
    const { n } = await rows({ container: `rectangle:${width}x${height}`, diameter: 1 });
    expect(n).toBeGreaterThanOrEqual(Math.max(textbook(width, height), textbook(height, width)));
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('every layout keeps its gap and margin', async () => {
  const spellings = fc.constantFrom(
    'triangle:9',
    'circle:r=4',
    'polygon:7:4',
    'right-triangle:9',
    'rectangle:9x4',
    'vertices:20,20;20,26;29,27;28,19',
  );
  const tenths = (min, max) => fc.integer({ min, max }).map((value) => value / 10);
  const property = fc.asyncProperty(
    spellings,
    tenths(8, 25),
    tenths(0, 5),
    tenths(0, 5),
    async (container, diameter, gap, margin) => {
      const result = await rows({ container, diameter, gap, margin });
      expectValid({ ...result, container, radius: diameter / 2, gap, margin });
      expect(isExactlyValid(result)).toBe(true);
      expect(result.n).toBeLessThanOrEqual(result.fit.upperBound);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('past the search limit it answers with rows, and says so', async () => {
  const result = await fitCircles(noSolver, { container: 'rectangle:7500x1.7', diameter: 1 });
  // A zigzag advances √(1 − 0.7²) for each circle.
  expect(result.n).toBe(Math.floor(7499 / Math.sqrt(0.51)) + 1);
  expect(result).toMatchObject({ radius: 0.5, fit: { layout: 'hexagonal rows', proved: false } });
  expect(result.notes[0]).toMatch(/best lattice layout/);
  expectValid(result);
});

test.each([
  {},
  { diameter: 1, radius: 0.5 },
  { diameter: 0 },
  { diameter: Number.NaN },
  { diameter: 'one' },
  { diameter: 1, gap: -1 },
  { diameter: 1, margin: Infinity },
  { diameter: 1e-6 },
])('%j is refused', async (options) => {
  await expect(fitCircles(noSolver, options)).rejects.toThrow(InputError);
});
