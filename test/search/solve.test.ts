import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { InputError, solve } from '../../src/index.js';
import { openSolver } from '../../src/platform/node/platform.js';
import { isExactlyValid } from '../../src/result/stored.js';
import type { Solver } from '../../src/search/solver.js';
import { solveCircles } from '../../src/solve/solve.js';
import { expectValid } from '../valid.js';

const T16 = 0.216227269309782;
const T17 = (3 - Math.sqrt(3)) / 6;
const T18 = 0.203465240539124;

function expectSound(result) {
  expectValid(result);
  expect(isExactlyValid(result)).toBe(true);
}

const contactsOf = ({ contacts }) => contacts.pairs.length + contacts.walls.length;

describe.each(['cpu', 'gpu'])('on the %s', (backend) => {
  let solver: Solver;
  beforeAll(async () => {
    solver = await openSolver({ backend });
  });
  afterAll(() => solver?.close());

  test.each([
    [16, T16],
    [17, T17],
    [18, T18],
  ])('%i circles in the triangle reach the published separation from every seed', async (n, separation) => {
    for (const seed of [1, 2, 3]) {
      const result = await solveCircles(solver, { n, seed, chains: 4096 });
      expectSound(result);
      expect(result.separation).toBeCloseTo(separation, 13);
      expect(result.run).toMatchObject({ backend, chains: 4096, seed, stopped: 'chains' });
    }
  });

  test.each([
    ['triangle:2', 1, 1 / Math.sqrt(3)],
    ['circle', 1, 1],
    ['circle:d=3', 7, 0.5],
    ['square', 2, 1 - Math.SQRT1_2],
    ['square:1e9', 5, 1e9 * (Math.SQRT1_2 - 0.5)],
    ['right-triangle:1e-6', 3, 1e-6 / (4 + Math.SQRT2)],
    ['rectangle:3x2', 6, 0.5],
    ['rectangle:1000x1', 7, 0.5],
    ['polygon:6', 7, (3 - Math.sqrt(3)) / 4],
    ['vertices:10,10;10,12;12,12;12,10', 4, 0.5],
  ])('%s holds %i circles of the known radius', async (container, n, radius) => {
    const result = await solveCircles(solver, { container, n, seed: 1, chains: 256 });
    expectSound(result);
    expect(result.radius / radius).toBeCloseTo(1, 12);
  });

  test('1000 circles pack densely', async () => {
    const result = await solveCircles(solver, {
      container: 'square',
      n: 1000,
      seed: 1,
      chains: 4,
      seconds: 4,
    });
    expectSound(result);
    expect(result.density).toBeGreaterThan(0.82);
  });

  test('aborting keeps the best so far', async () => {
    const controller = new AbortController();
    let seen = 0;
    const onProgress = ({ best }) => {
      seen ||= best?.radius ?? 0;
      if (seen) controller.abort();
    };
    const result = await solveCircles(solver, {
      n: 30,
      seed: 1,
      chains: 1e9,
      signal: controller.signal,
      onProgress,
    });
    expectSound(result);
    expect(result.run.stopped).toBe('interrupted');
    expect(seen).toBeGreaterThan(0);
    expect(result.radius).toBeGreaterThanOrEqual(seen);
  });
});

describe('a search', () => {
  let solver: Solver;
  beforeAll(async () => {
    solver = await openSolver({ backend: 'cpu' });
  });
  afterAll(() => solver?.close());

  test('is valid in random convex containers at random scales', async () => {
    const angles = fc.uniqueArray(fc.integer({ min: 0, max: 39 }), { minLength: 3, maxLength: 9 });
    const property = fc.asyncProperty(
      angles,
      fc.integer({ min: -6, max: 9 }),
      fc.integer({ min: 1, max: 25 }),
      fc.boolean(),
      async (steps, exponent, n, clockwise) => {
        const corners = steps
          .sort((a, b) => (clockwise ? b - a : a - b))
          .map((step) => [3 + 2 * Math.cos((step * Math.PI) / 20), Math.sin((step * Math.PI) / 20) - 1]);
        const container = `vertices:${corners.map((corner) => corner.map((value) => value * 10 ** exponent)).join(';')}`;
        const result = await solveCircles(solver, { container, n, seed: 1, chains: 48 });
        expectSound(result);
        expect(contactsOf(result)).toBeGreaterThanOrEqual(2);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('stops at its target', async () => {
    const { run, radius } = await solveCircles(solver, {
      n: 16,
      seed: 1,
      chains: 1e6,
      target: 0.078655749492,
    });
    expect(run.stopped).toBe('target');
    expect(run.chains).toBeLessThan(1e4);
    expect(radius).toBeGreaterThanOrEqual(0.078655749492);
  });

  test('goes on from elites to a packing that is hard for restarts', async () => {
    // E. Specht's Packomania gives this radius for 37 circles in the square.
    const result = await solveCircles(solver, {
      container: 'square',
      n: 37,
      seed: 1,
      chains: 100_000,
      target: 0.08208976643,
    });
    expect(result.run.stopped).toBe('target');
  });

  test.each([
    [26, 0.166738399395271],
    [34, 0.142869646754496],
  ])('finds the buckled lattice of %i circles, which no chain ranks first', async (n, separation) => {
    const target = separation / (2 + 2 * Math.sqrt(3) * separation);
    expect((await solveCircles(solver, { n, seed: 1, chains: 300_000, target })).run.stopped).toBe('target');
  });

  test('lists distinct packings, best first', async () => {
    const result = await solveCircles(solver, { n: 17, seed: 1, chains: 8192, top: 4 });
    expectSound(result);
    const all = [result, ...result.alternatives];
    expect(all.slice(0, 3).map(contactsOf).sort()).toEqual([40, 42, 43]);
    expect(all[3].separation).toBeCloseTo(0.20873512927575, 13);
  });

  test('from a packing never returns a worse one, and adds or removes circles', async () => {
    const best = await solveCircles(solver, { n: 18, seed: 1, chains: 4096 });
    const same = await solveCircles(solver, { n: 18, seed: 2, chains: 1, from: [best] });
    expect(same.radius).toBeGreaterThanOrEqual(best.radius);
    for (const n of [2, 17, 19, 60])
      expectSound(await solveCircles(solver, { n, seed: 2, chains: 128, from: [best] }));
  });

  test('from centres far outside the container gives a valid packing', async () => {
    const from = [
      {
        centers: [
          [1e30, 0],
          [-1e12, 5],
          [0.5, 0.3],
          [0.5, 0.3],
        ],
      },
    ];
    for (const n of [4, 6]) expectSound(await solveCircles(solver, { n, seed: 1, chains: 128, from }));
  });

  test('scales the container to a diameter', async () => {
    const result = await solveCircles(solver, {
      container: 'square',
      n: 5,
      diameter: 2,
      seed: 1,
      chains: 64,
    });
    expectSound(result);
    expect(result.radius).toBe(1);
    expect(Number(result.container.split(':')[1])).toBeCloseTo(2 + 2 * Math.SQRT2, 13);
  });

  test('that is aborted before it begins still gives a valid packing', async () => {
    const result = await solveCircles(solver, { n: 40, signal: AbortSignal.abort() });
    expectSound(result);
    expect(result.run).toMatchObject({ chains: 0, stopped: 'interrupted' });
  });

  test('passes on what its progress listener throws, and leaves the solver usable', async () => {
    const onProgress = () => {
      throw new RangeError('from the listener');
    };
    await expect(solveCircles(solver, { n: 9, chains: 512, onProgress })).rejects.toThrow(RangeError);
    expect((await solveCircles(solver, { n: 3, seed: 1, chains: 32 })).separation).toBeCloseTo(1, 14);
  });
});

test.each([
  ['cpu', 'auto', 2000],
  ['gpu', 'auto', 300],
  ['cpu', 'grid-anneal', 12],
])(
  'a seed and a number of chains fix the result for any number of threads: %s, %s',
  async (backend, method, chains) => {
    const results = [];
    for (const threads of [1, 5]) {
      const { run, ...result } = await solve({
        container: 'square',
        n: 31,
        seed: 7,
        backend,
        method,
        chains,
        threads,
      });
      results.push({ ...result, hits: run.hits, chains: run.chains });
    }
    expect(results[0]).toEqual(results[1]);
  },
);

test.each([
  [undefined, /n is missing/],
  [{ n: 0 }, /n must be/],
  [{ n: 2.5 }, /n must be/],
  [{ n: '7' }, /n must be/],
  [{ n: 10_001 }, /from 1 to 10000/],
  [{ n: 1001, method: 'anneal' }, /anneal takes up to 1000/],
  [{ n: 5, container: 7 }, /container/],
  [{ n: 5, seconds: Number.NaN }, /time/],
  [{ n: 5, chains: 0 }, /chains/],
  [{ n: 5, seed: -1 }, /seed/],
  [{ n: 5, threads: 0 }, /threads/],
  [{ n: 5, backend: 'tpu' }, /unknown backend/],
  [{ n: 5, method: 'luck' }, /unknown method/],
  [{ n: 5, method: 'quasi-newton', backend: 'gpu' }, /only on the CPU/],
  [{ n: 5, from: [{ centers: [[0, Number.NaN]] }] }, /finite/],
  [{ n: 5, diameter: 1e300 }, /diameter/],
])('solve(%j) is refused', async (options, message) => {
  const refusal = await solve(options).catch((error) => error);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.message).toMatch(message);
});
