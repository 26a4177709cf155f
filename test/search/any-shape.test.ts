import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { fitCircles } from '../../src/fit/fit.js';
import { serialize } from '../../src/formats/write.js';
import { analyze, parseOutline, polish, verify } from '../../src/index.js';
import { openSolver } from '../../src/platform/node/platform.js';
import { solveCircles } from '../../src/solve/solve.js';
import { expectValid } from '../valid.js';

let solver: Awaited<ReturnType<typeof openSolver>>;
beforeAll(async () => {
  solver = await openSolver({ backend: 'cpu' });
});
afterAll(() => solver.close());

async function solved(container, n, options = {}) {
  const result = await solveCircles(solver, { container, n, seed: 1, chains: 512, ...options });
  expectValid(result);
  return result;
}

async function fitted(container, options) {
  const result = await fitCircles(solver, { container, seed: 1, chains: 512, ...options });
  expectValid(result);
  return result;
}

const PLATE = 'path:M0,0 L10,0 L10,4 A3,3 0 0,0 7,7 L0,7 Z M3,3 A1,1 0 0,1 5,3 A1,1 0 0,1 3,3 Z';
const TWO_ROOMS = 'vertices:0,0;3,0;3,1.3;5,1.3;5,0;8,0;8,3;5,3;5,1.7;3,1.7;3,3;0,3';

test.each([
  ['semicircle', 2, Math.SQRT2 - 1],
  ['quadrant', 1, Math.SQRT2 - 1],
  ['l-shape', 1, 1 - Math.SQRT1_2],
  ['l-shape', 3, 0.25],
  ['annulus:r=3,1', 6, 1],
])('%s takes %i circles of radius %d', async (container, n, radius) => {
  expect((await solved(container, n)).radius).toBeCloseTo(radius, 13);
});

test('ten unit circles need a semicircle of radius 5.311726', async () => {
  const { container } = await solved('semicircle', 10, { diameter: 2 });
  expect(Number(container.split('=')[1])).toBeCloseTo(5.311726, 6);
});

test('an annulus as wide as its circles holds a whole ring of them', async () => {
  expect(await fitted('annulus:r=11,9', { diameter: 2, chains: 4096 })).toMatchObject({ n: 31 });
});

test.each([
  ['two rooms, joined by a neck narrower than a circle', TWO_ROOMS],
  ['two parts', 'path:M0,0 L3,0 L3,3 L0,3 Z M5,0 L8,0 L8,3 L5,3 Z'],
])('%s are both filled', async (_, container) => {
  const { centers, radius } = await solved(container, 18, { chains: 2048 });
  expect(centers.filter(([x]) => x < 4)).toHaveLength(9);
  expect(radius).toBeGreaterThan(0.5 - 1e-14);
});

test('a circle in an L touches two sides and the jutting corner, and its radius is algebraic', async () => {
  const analysis = await analyze(await solved('l-shape', 1));
  expect(analysis.contacts.walls.map(([, wall]) => wall).sort()).toEqual([0, 5, 6]);
  expect(JSON.stringify(analysis.exact)).toContain('0.29289321881345247559915563789515096071516406231152');
});

test('circles in an ellipse lie inside the true curve', async () => {
  const { centers, radius } = await solved('ellipse:4x2', 7, { chains: 256 });
  const around = Array.from({ length: 20_000 }, (_, k) => (2 * Math.PI * k) / 20_000);
  const reach = ([x, y]) =>
    Math.max(...around.map((t) => Math.hypot((x + radius * Math.cos(t)) / 2, y + radius * Math.sin(t))));
  const furthest = Math.max(...centers.map(reach));
  expect(furthest).toBeLessThanOrEqual(1);
  expect(furthest).toBeGreaterThan(1 - 1e-4);
});

describe('in a plate with a notch and a hole', () => {
  test.each([{}, { gap: 0.2, margin: 0.3 }, { points: true }, { points: true, margin: 0.5 }])(
    'a result for %j is valid in every format, and a polish keeps it',
    async (options) => {
      const result = await solved(PLATE, 12, { chains: 128, ...options });
      for (const format of ['json', 'csv', 'txt']) {
        const text = await serialize(result, format);
        const given = format === 'json' ? {} : { container: PLATE, ...options };
        expect(await verify(text, given)).toMatchObject({ valid: true, n: 12, container: result.container });
      }
      const again = await polish(result);
      expectValid(again);
      expect(again.radius || again.separation).toBeGreaterThanOrEqual(
        (result.radius || result.separation) - 1e-14,
      );
    },
  );

  test.each(['square', 'hexagonal', 'rows'])('%s keep clear of both', async (layout) => {
    const { n, fit } = await fitted(PLATE, { diameter: 1, gap: 0.1, layout, chains: 16 });
    expect(n).toBeGreaterThan(30);
    expect(fit.upperBound).toBeGreaterThanOrEqual(fit.free);
  });

  test('verify finds a circle in the hole', async () => {
    const { valid } = await verify({ container: PLATE, centers: [[4, 3]], radius: 0.2 });
    expect(valid).toBe(false);
  });

  test('a drawing of the result has the outline, and the circles on a layer of their own', async () => {
    const result = await solved(`${PLATE}:mm`, 5, { chains: 64 });
    for (const format of ['dxf', 'svg']) {
      const { notes } = await parseOutline(await serialize(result, format), {
        name: `a.${format}`,
        layers: ['container'],
      });
      expect(notes.slice(0, 2).join(' ')).toMatch(/10 × 7 mm, and its area is 59\.789\d.*1 part and 1 hole/);
    }
  });
});

test('a GPU finds the same radius in an L', async () => {
  const gpu = await openSolver({ backend: 'gpu' });
  const result = await solveCircles(gpu, { container: 'l-shape', n: 8, seed: 1, chains: 512 }).finally(
    gpu.close,
  );
  expectValid(result);
  expect(result.radius).toBeCloseTo((await solved('l-shape', 8)).radius, 13);
});

describe('random outlines', () => {
  const hundredths = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
  const stars = fc.record({
    corners: fc.array(fc.tuple(hundredths(2, 4), fc.constantFrom(0, 0, 1, -1)), {
      minLength: 5,
      maxLength: 9,
    }),
    hole: fc.boolean(),
  });

  /** Corners round the origin, with some sides bent a little, and perhaps a hole in the middle. */
  function spell({ corners, hole }, { turn = 0, scale = 1, shift = 0 } = {}) {
    const at = (reach, angle) =>
      `${shift + scale * reach * Math.cos(angle + turn)},${scale * reach * Math.sin(angle + turn) - shift}`;
    const places = corners.map(([reach], k) => at(reach, (2 * Math.PI * k) / corners.length));
    const sides = corners.map(([, bend], k) => {
      const to = places[(k + 1) % places.length];
      return bend ? `A${9 * scale},${9 * scale} 0 0,${Number(bend > 0)} ${to}` : `L${to}`;
    });
    const inner = hole ? ` M${at(0.6, 0)} L${at(0.6, 2)} L${at(0.6, 4)} Z` : '';
    return `path:M${places[0]} ${sides.join(' ')} Z${inner}`;
  }

  test('give valid circles and points, within the bound on their count', async () => {
    const questions = fc.constantFrom(
      { diameter: 1.3 },
      { diameter: 1, gap: 0.2, margin: 0.1 },
      { points: true, spacing: 1.6 },
    );
    const property = fc.asyncProperty(stars, questions, async (star, question) => {
      const { n, fit } = await fitted(spell(star), { ...question, chains: 64 });
      expect(n).toBeLessThanOrEqual(fit.upperBound);
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });

  test('give the same packing when moved, turned and scaled', async () => {
    const frames = fc.record({
      turn: hundredths(0, 6),
      scale: fc.constantFrom(1e-3, 0.7, 2500),
      shift: hundredths(-50, 50),
    });
    const property = fc.asyncProperty(
      stars,
      fc.integer({ min: 2, max: 6 }),
      frames,
      async (star, n, frame) => {
        const here = await solved(spell(star), n);
        const there = await solved(spell(star, { ...frame, shift: frame.shift * frame.scale }), n);
        expect(there.radius / frame.scale / here.radius).toBeCloseTo(1, 9);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 10 });
  });
});
