import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { fitCircles } from '../../src/fit/fit.js';
import { serialize } from '../../src/formats/write.js';
import { polish, verify } from '../../src/index.js';
import { openSolver } from '../../src/platform/node/platform.js';
import { solveCircles } from '../../src/solve/solve.js';
import { expectValid } from '../valid.js';

let solver: Awaited<ReturnType<typeof openSolver>>;
beforeAll(async () => {
  solver = await openSolver({ backend: 'cpu' });
});
afterAll(() => solver.close());

function checked(result) {
  expectValid(result);
  return result;
}

const solved = (options) => solveCircles(solver, { seed: 1, chains: 1024, ...options }).then(checked);
const fitted = (options) => fitCircles(solver, { seed: 1, chains: 64, ...options }).then(checked);
const sideOf = ({ container }) => Number.parseFloat(container.split(':')[1]);

/** In a rectangle, not even a rounding puts a point outside. */
function expectWithin({ points }, width, height) {
  for (const [x, y] of points)
    expect(Math.max(Math.abs(x) - width / 2, Math.abs(y) - height / 2)).toBeLessThanOrEqual(0);
}

describe('points', () => {
  test('ten that are 2 apart need a square of side 4.7474', async () => {
    const result = await solved({ container: 'square', n: 10, points: true, spacing: 2 });
    expect([sideOf(result), result.separation]).toEqual([expect.closeTo(4.7474, 4), 2]);
    expectWithin(result, sideOf(result), sideOf(result));
  });

  test('twenty in a 1 × 3 rectangle can be 0.509288 apart, and files hold the points', async () => {
    const result = await solved({ container: 'rectangle:1x3', n: 20, points: true });
    expect(result.separation).toBeCloseTo(0.509288, 6);
    expectWithin(result, 1, 3);
    const text = await serialize(result, 'csv');
    expect(text).toContain(result.points[0].join(','));
    const read = await verify(text, { container: 'rectangle:1x3', points: true });
    expect([read.valid, read.separation]).toEqual([true, expect.closeTo(result.separation, 14)]);
  });

  test('a room of 125 × 65 holds 280 that are 6 apart', async () => {
    const signal = new AbortController();
    const onProgress = ({ fitted }) => fitted >= 280 && signal.abort();
    const room = { container: 'rectangle:125x65', points: true, spacing: 6 };
    const result = await fitted({ ...room, chains: 20_000, signal: signal.signal, onProgress });
    expect(result.n).toBeGreaterThanOrEqual(280);
    expectValid({ ...result, separation: 6 });
    expectWithin(result, 125, 65);
  });
});

describe('fractions and units', () => {
  test.each([
    [{ container: 'rectangle:8 3/4x1 1/4', diameter: '1 1/4' }, 7, undefined],
    [{ container: 'rectangle:8-3/4x1¼"', diameter: '5/4' }, 7, 'in'],
    [{ container: 'rectangle:13x9', diameter: 3, gap: '1/4', margin: '1/4' }, 9, undefined],
    [{ container: 'square:2in', diameter: '25.4mm' }, 4, 'in'],
    [{ container: 'square:2in', diameter: '25.5 mm' }, 3, 'in'],
    [{ container: 'square:1ft', diameter: '4in', gap: 0 }, 9, 'ft'],
    [{ container: 'square:1', diameter: '1/3' }, 9, undefined],
  ])('%j holds %i', async (options, n, unit) => {
    const result = await fitted(options);
    expect([result.n, result.unit]).toEqual([n, unit]);
  });

  test.each([
    [{ container: 'square:2in', diameter: '10mm', gap: 1 }, /unit/],
    [{ container: 'square:2', diameter: '1/0' }, /diameter/],
    [{ container: 'square:2', diameter: '1 furlong' }, /diameter/],
    [{ container: 'square:2', spacing: 1 }, /--points/],
    [{ container: 'square:2', diameter: 1, layout: 'spiral' }, /hexagonal/],
  ])('%j is refused', async (options, message) => {
    await expect(fitted(options)).rejects.toThrow(InputError);
    await expect(fitted(options)).rejects.toThrow(message);
  });

  test('drawings are at true size, with their unit', async () => {
    const result = await fitted({ container: 'square:2in', diameter: '25.4mm' });
    const svg = await serialize(result, 'svg');
    const [width, viewWidth] = [/ width="([\d.]+)in"/, /viewBox="\S+ \S+ (\S+)/].map((field) =>
      Number(field.exec(svg)[1]),
    );
    expect((Number(/ r="([\d.]+)"/.exec(svg)[1]) * width) / viewWidth).toBeCloseTo(0.5, 4);
    expect(await serialize(result, 'dxf')).toMatch(/\$INSUNITS\s+70\s+1\s/);
  });
});

describe('a gap and a margin', () => {
  const rules = { diameter: 10, gap: 1, margin: 2 };
  const grid = [
    [-5.5, -5.5],
    [5.5, -5.5],
    [-5.5, 5.5],
    [5.5, 5.5],
  ];

  test('make four discs of 10 need a square of 25', async () => {
    expect(await solved({ container: 'square', n: 4, ...rules })).toMatchObject({
      container: 'square:25',
      radius: 5,
      gap: 1,
      margin: 2,
    });
  });

  test.each([
    [{}, true, /keep a gap of 1 and a margin of 2/],
    [{ gap: 1.001 }, false, /fall short of the gap/],
    [{ margin: '2 1/64' }, false, /crosses the margin/],
  ])('are judged by verify, with %j', async (change, valid, verdict) => {
    const judged = await verify({ container: 'square:25', centers: grid }, { ...rules, ...change });
    expect(judged).toMatchObject({ valid, verdict: expect.stringMatching(verdict) });
  });

  test('are kept by a polish', async () => {
    const centers = grid.map(([x, y], k) => [x + 0.1 * k, y]);
    const { radius } = await polish({ container: 'square:25', centers }, { gap: 1, margin: 2 }).then(checked);
    expect(radius).toBeCloseTo(5, 12);
  });
});

test.each([
  ['square', 100, { pitch: 1 }],
  ['hexagonal', 105, { pitch: 1 }],
  ['rows', 106, { pitch: 1 }],
])('a square of 10 holds, in the layout %s, %i of diameter 1', async (layout, n, rows) => {
  const result = await fitted({ container: 'square:10', diameter: 1, layout, chains: 8 });
  expect(result).toMatchObject({ n, fit: { rows, free: 106 } });
});
