import { expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { verify } from '../../src/library/reading.js';
import { isExactlyValid } from '../../src/result/stored.js';

const four = (last = '0.25') => `x,y\n-0.25,-0.25\n0.25,-0.25\n-0.25,0.25\n${last},0.25\n`;
const inSquare = (text, options) => verify(text, { container: 'square', ...options });

test('an exact touch is valid', async () => {
  const result = await inSquare(four(), { radius: 0.25 });
  expect(result).toMatchObject({
    valid: true,
    radius: 0.25,
    allowedRadius: '0.25',
    symmetry: 'D4',
    worstOverlap: null,
  });
  expect(result.contacts.pairs).toHaveLength(4);
  expect(result.contacts.walls).toHaveLength(8);
});

test.each([
  [
    '0.2499999999999',
    { circles: [2, 3], depth: 1e-13, explainedByRounding: true },
    /lines 4 and 5.*overlap by 1e-13; rounding/,
  ],
  ['0.24999999999990000', { circles: [2, 3], depth: 1e-13, explainedByRounding: false }, /overlap by 1e-13$/],
  [`0.25${'0'.repeat(57)}1`, { circles: [3], wall: 1, depth: 1e-60 }, /circle 3 .* crosses wall 1 by 1e-60/],
])('a centre at %s is invalid', async (x, overlap, verdict) => {
  const result = await inSquare(four(x), { radius: '0.25' });
  expect(result).toMatchObject({
    valid: false,
    worstOverlap: overlap,
    verdict: expect.stringMatching(verdict),
  });
  expect(result.radius).toBeLessThan(0.25);
  expect(isExactlyValid(result)).toBe(true);
});

test('digits beyond f64 decide, at irrational walls and in JSON', async () => {
  // The inradius of the unit triangle, and the apothem of the unit pentagon, lie between each pair.
  const cases = [
    [
      'triangle',
      '[0.5, 0.288675134594812882254574390250978727823800875635]',
      '0.2886751345948128822545743902509787278238',
      '1',
    ],
    ['polygon:5', '[0, 0]', '0.8090169943749474241022934171828190588601', '6'],
  ];
  for (const [container, center, below, more] of cases) {
    const judge = (radius) =>
      verify(`{"container": "${container}", "radius": ${radius}, "centers": [${center}]}`);
    expect((await judge(below)).valid).toBe(true);
    expect((await judge(below + more)).valid).toBe(false);
  }
});

test.each([
  ['0.1,0.1\n0.10,1e-1\n', /circles 0 and 1 .* coincide/],
  ['0,0\n-0.75,0\n', /centre of circle 1 .* 2.5e-1 beyond wall 3/],
  ['0,0\n-0.5,0\n', /lies on wall 3/],
])('%j is invalid at any radius', async (text, verdict) => {
  expect(await inSquare(text)).toMatchObject({
    valid: false,
    radius: 0,
    verdict: expect.stringMatching(verdict),
  });
});

test('points are drawn in by a rounding error, and no more', async () => {
  const corners = (top) => `0,0\n1,0\n0.5,${top}\n`;
  const rounded = await verify(corners('0.8660254038'), { container: 'triangle', points: true });
  expect(rounded).toMatchObject({ valid: true, notes: [expect.stringMatching(/outside/)] });
  expect(rounded.separation).toBeLessThan(1);
  expect(rounded.separation).toBeCloseTo(1, 9);
  expect(isExactlyValid(rounded)).toBe(true);
  expect((await verify(corners('0.8660254138'), { container: 'triangle', points: true })).valid).toBe(false);
});

test('centres that are no tight packing are said to be none', async () => {
  const { notes } = await verify('-0.35,-0.7\n-0.08,0.68\n0.24,-0.57\n0.52,0.21\n-0.51,0\n', {
    container: 'circle',
  });
  expect(notes[0]).toMatch(/no tight packing of equal circles/);
});

test('a packing in memory is judged as it would print', async () => {
  const packing = {
    container: 'rectangle:0.3x0.1',
    radius: 0.05,
    centers: [
      [-0.1, 0],
      [0, 0],
      [0.1, 0],
    ],
  };
  expect((await verify(packing)).valid).toBe(true);
  expect(isExactlyValid({ ...packing, n: 3 })).toBe(true);
  expect(isExactlyValid({ ...packing, n: 3, radius: 0.05000000000000001 })).toBe(false);
  await expect(verify({ ...packing, centers: [[Number.NaN, 0]] })).rejects.toThrow(InputError);
  await expect(verify(packing, { radius: -1 })).rejects.toThrow(InputError);
});

test('centres that f64 cannot tell apart take no longer than others', async () => {
  const rows = Array.from({ length: 30_000 }, (_, k) => `0.1,0.1${String(2 * k).padStart(29, '0')}`);
  expect((await inSquare(rows.join('\n'))).allowedRadius).toBe(`0.${'0'.repeat(29)}1`);
});
