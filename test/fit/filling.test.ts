import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { offcutsFor, scanGreedily } from '../../bench/offcuts.js';
import { noRoom } from '../../src/contacts/describe.js';
import { BackendError } from '../../src/errors.js';
import { fitCircles } from '../../src/fit/fit.js';
import { surveyOf } from '../../src/fit/survey.js';
import { parseOutline } from '../../src/index.js';
import { openSolver } from '../../src/platform/node/platform.js';
import { parseProblem } from '../../src/problem/parse.js';
import { solveCircles } from '../../src/solve/solve.js';
import { regionOf } from '../regions.js';
import { expectValid } from '../valid.js';

let solver: Awaited<ReturnType<typeof openSolver>>;
beforeAll(async () => {
  solver = await openSolver({ backend: 'cpu' });
});
afterAll(() => solver.close());

async function fitted(options, source = solver) {
  const result = await fitCircles(source, { seed: 1, ...options });
  expectValid(result);
  expect(result.n).toBeLessThanOrEqual(result.fit.upperBound);
  return result;
}

async function outline(name) {
  const bytes = readFileSync(new URL(`../fixtures/filling/${name}`, import.meta.url));
  return (await parseOutline(bytes, { name })).container;
}

const disc = (x, y, r) => `M${x + r},${y} A${r},${r} 0 0,1 ${x - r},${y} A${r},${r} 0 0,1 ${x + r},${y} Z`;
const discs = (radii) =>
  `path:${radii.map((r, k) => disc(45 * (k % 10), 45 * Math.floor(k / 10), r)).join(' ')}`;
const boundOf = (options) => surveyOf(parseProblem(options)).capacity.total;

/** The roomiest place on a fine grid, refined, by the tests' own geometry. Negative if no circle fits anywhere. */
function mostRoomLeft({ container, centers, radius, gap = 0, margin = 0 }) {
  const region = regionOf(container);
  const roomAt = ([x, y]) => {
    let room = Infinity;
    for (const [u, v] of centers) room = Math.min(room, Math.hypot(x - u, y - v) - 2 * radius - gap);
    return room < -radius / 2
      ? room
      : Math.min(room, region.depthOf([x, y], 2 * radius + margin) - radius - margin);
  };
  let most = -Infinity;
  for (let x = -100; x < 800; x += radius / 3) {
    for (let y = -130; y < 520; y += radius / 3) {
      let [place, room] = [[x, y], roomAt([x, y])];
      for (let step = radius / 6; step > radius / 1000 && room > -2 * step; step /= 2) {
        for (let k = 0; k < 12; k++) {
          const tried = [place[0] + step * Math.cos(k * 2.4), place[1] + step * Math.sin(k * 2.4)];
          if (roomAt(tried) > room) [place, room] = [tried, roomAt(tried)];
        }
      }
      most = Math.max(most, room);
    }
  }
  return most;
}

describe('whatever the budget', () => {
  test.each(offcutsFor(12))(
    '$name has no vacancy, and no fewer than a greedy scan or rows',
    async ({ name, ...sizes }) => {
      const result = await fitted({ ...sizes, chains: 16 });
      expect(result.radius).toBe(sizes.diameter / 2);
      expect(mostRoomLeft(result)).toBeLessThan(1e-9);
      expect(result.n).toBeGreaterThanOrEqual(scanGreedily(sizes, [], 20).length);
      expect(result.n).toBeGreaterThanOrEqual((await fitted({ ...sizes, layout: 'rows', chains: 1 })).n);
    },
  );

  test('that check sees a vacancy', async () => {
    const [{ name, ...sizes }] = offcutsFor(12);
    const result = await fitted({ ...sizes, chains: 1 });
    expect(mostRoomLeft({ ...result, centers: result.centers.slice(1) })).toBeGreaterThan(
      -0.01 * result.radius,
    );
  });

  test('slots that are exactly one circle wide are filled at the whole radius, whichever way they run', async () => {
    const container = 'path:M0,0 L10,0 L10,50 L0,50 Z M23,1 L63,1 L63,11 L23,11 Z';
    expect(await fitted({ container, diameter: 10, signal: AbortSignal.abort() })).toMatchObject({
      n: 9,
      radius: 5,
    });
  });

  test('so are holes of exactly its size, to the last digit', async () => {
    const container = `path:${disc(0, 0, 5)} ${disc(13, 7.5, 5)} ${disc(31, -2, 5)}`;
    const result = await fitted({ container, diameter: 10, signal: AbortSignal.abort() });
    expect(result).toMatchObject({ n: 3, radius: expect.closeTo(5, 14), fit: { proved: true } });
  });

  test('and a ring of exactly its width, as of a bearing', async () => {
    const result = await fitted({ container: 'annulus:r=10,9', diameter: 1, signal: AbortSignal.abort() });
    expect(result).toMatchObject({
      n: Math.floor(Math.PI / Math.asin(0.5 / 9.5)),
      radius: expect.closeTo(0.5, 11),
    });
    expect(
      (await fitted({ container: 'annulus:r=10,9.00000000000000000001', diameter: 1, chains: 1 })).n,
    ).toBeLessThan(result.n);
  });

  test.each([
    ['square:1', 1],
    ['rectangle:5x1', 5],
  ])('points whose margin leaves only a line in %s are not searched for', async (container, n) => {
    expect((await fitted({ container, points: true, spacing: 1, margin: 0.5, chains: 10 })).n).toBe(n);
  });

  test('a run with no time to search says so', async () => {
    const result = await fitted({
      container: await outline('remnant.dxf'),
      diameter: 60,
      gap: 3,
      margin: 10,
      seconds: 1e-3,
    });
    expect(result).toMatchObject({
      fit: { settled: false, next: null },
      notes: [expect.stringMatching(/no time to search/)],
    });
    expect(result.n).toBeGreaterThanOrEqual(34);
  });

  test.each([noRoom(5), new BackendError('a worker died')])(
    'the first layout outlives "%s"',
    async (error) => {
      const result = await fitted(
        { container: discs([15.5, 17]), diameter: 10, chains: 100 },
        { search: () => Promise.reject(error) },
      );
      expect(result.n).toBeGreaterThanOrEqual(12);
    },
  );

  test('points with a margin in a field are found room for', async () => {
    const container = await outline('orchard-with-trees.geojson');
    expect((await fitted({ container, points: true, spacing: '10m', margin: '10m', chains: 100 })).n).toBe(
      14,
    );
  });
});

describe('pockets', () => {
  test('a remnant takes 36, and its bound is under 60', async () => {
    const result = await fitted({
      container: await outline('remnant.dxf'),
      diameter: 60,
      gap: 3,
      margin: 10,
      chains: 1000,
    });
    expect(result.n).toBe(36);
    expect(result.fit.upperBound).toBeLessThan(60);
  });

  test('a hundred like discs are one problem', async () => {
    const counts = new Set();
    const search = (problem, options) => {
      counts.add(`${problem.container.spelling} ${problem.kinds[0].count}`);
      return solver.search(problem, options);
    };
    const result = await fitted(
      { container: discs(Array(100).fill(15.5)), diameter: 10, chains: 600 },
      { search },
    );
    expect(result).toMatchObject({ n: 700, radius: 5, fit: { next: { n: 701 } } });
    // Eight need a disc of 1 + 1 / sin(π / 7) radii.
    expect(result.fit.next.diameter).toBeCloseTo(31 / (1 + 1 / Math.sin(Math.PI / 7)), 9);
    expect(counts.size).toBeLessThanOrEqual(2);
  });

  test('each gets its own count, exact fits included', async () => {
    expect(
      (await fitted({ container: discs([4, 10.8, 13.6, 15, 19.1, 20.2]), diameter: 10, chains: 1500 })).n,
    ).toBe(0 + 3 + 5 + 7 + 10 + 12);
  });

  test('solve fills them all, too', async () => {
    const result = await solveCircles(solver, {
      n: 24,
      container: discs([15, 15, 15, 10.8]),
      seed: 1,
      chains: 2000,
    });
    expectValid(result);
    expect(result.radius).toBeCloseTo(5, 12);
    expect(result.run.chains).toBeLessThanOrEqual(2000);
  });

  test('solve answers even where its search finds no room', async () => {
    const result = await solveCircles(
      { search: () => Promise.reject(noRoom(12)) },
      { n: 12, container: 'l-shape', chains: 1 },
    );
    expectValid(result);
    expect(result.density).toBeGreaterThan(0.5);
  });

  test('solve in a very fine outline answers at once', async () => {
    const corners = Array.from({ length: 5000 }, (_, k) => {
      const angle = (2 * Math.PI * k) / 5000;
      return [Math.cos, Math.sin].map((of) => ((400 + 50 * Math.sin(5 * angle)) * of(angle)).toFixed(4));
    });
    const result = await solveCircles(solver, {
      n: 50,
      container: `vertices:${corners.join(';')}`,
      seconds: 0.01,
    });
    expectValid(result);
    expect(result.notes.at(-1)).toMatch(/no time to search/);
    expect(result.density).toBeGreaterThan(0.5);
  });
});

test('one more is not measured by a search that was too short', async () => {
  const result = await fitted({
    container: 'rectangle:2000x1000',
    diameter: 142,
    gap: 3,
    margin: 10,
    chains: 40,
  });
  expect(result).toMatchObject({
    fit: { next: null, settled: false },
    notes: [expect.stringMatching(/More chains may fit more/)],
  });
});

test('a notch never raises the bound, nor does a second', () => {
  const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);
  const notch = fc.tuple(tenths(1, 30), tenths(0.1, 15), tenths(0.1, 45));
  const property = fc.property(notch, notch, tenths(3, 15), tenths(0, 3), (first, second, diameter, gap) => {
    const cut = ([at, width, depth], from) =>
      `${from + at},0;${from + at},${depth};${from + at + width},${depth};${from + at + width},0;`;
    const [whole, once, twice] = ['', cut(first, 0), cut(first, 0) + cut(second, 50)].map((notches) =>
      boundOf({ container: `vertices:0,0;${notches}100,0;100,50;0,50`, diameter, gap }),
    );
    expect(once).toBeLessThanOrEqual(whole);
    expect(twice).toBeLessThanOrEqual(once);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ['166x2', 333],
  ['164x2', 329],
  ['2x165', 331],
  ['80x3', 242],
])('a tray of %s takes %i', async (size, n) => {
  const controller = new AbortController();
  const onProgress = ({ fitted }) => fitted >= n && controller.abort();
  expect(
    (
      await fitted({
        container: `rectangle:${size}`,
        diameter: 1,
        chains: 4000,
        signal: controller.signal,
        onProgress,
      })
    ).n,
  ).toBe(n);
});
