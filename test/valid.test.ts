import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { expectValid } from './valid.js';

const HAIR = 1e-12;
const ROOT_HALF = Math.SQRT1_2;
/** In these spellings, # stands for the power of ten. */
const PLATE =
  'path:M0,0 L10#,0 L10#,4# A3#,3# 0 0,0 7#,7# L0,7# Z M3#,3# A1#,1# 0 0,1 5#,3# A1#,1# 0 0,1 3#,3# Z';
const NOTCHED = 'vertices:0,0;0,4#;2#,4#;3#,2#;4#,4#;6#,4#;6#,0';
const TWO_PARTS = 'path:M0,0 H2# V2# H0 Z M3#,0 H5# V2# H3# Z';

const judge = (result) => () => expectValid({ n: result.centers.length, ...result });

describe.each([-9, -3, 0, 3, 9])('at a scale of 1e%i', (power) => {
  const scale = Number(`1e${power}`);
  const scaled = (value) => (Array.isArray(value) ? value.map(scaled) : value * scale);
  const within = (container, lengths) =>
    judge({
      container: container.replaceAll('#', `e${power}`),
      ...Object.fromEntries(Object.entries(lengths).map(([name, value]) => [name, scaled(value)])),
    });

  test.each([
    ['triangle:2#', [1, 1], (Math.sqrt(3) - 1) / 2],
    ['square:4#', [-1.5, 0], 0.5],
    ['rectangle:6#x2#', [2, 0.25], 0.75],
    ['right-triangle:4#', [1.5, 1.5], ROOT_HALF],
    ['polygon:5:2#', [0, -1], 2 * Math.cos(Math.PI / 5) - 1],
    ['circle:r=2#', [-0.6, 0.8], 1],
    ['circle:d=2#', [0, 0], 1],
    ['semicircle:r=2#', [-0.9, 1.2], 0.5],
    ['semicircle:d=4#', [0, 0.5], 0.5],
    ['quadrant:r=2#', [0.9, 1.2], 0.5],
    ['quadrant:r=2#', [0.25, 1], 0.25],
    ['annulus:r=3#,1#', [0.9, -1.2], 0.5],
    ['annulus:d=6#,2#', [-2.5, 0], 0.5],
    ['ellipse:4#x2#', [0, 0], 1],
    ['ellipse:4#x2#', [1, 0], Math.sqrt(2 / 3)],
    ['ellipse:2#x4#', [0, -1.75], 0.25],
    ['l-shape:4#', [1.7, 1.6], 0.5],
    [NOTCHED, [3, 1.5], 0.5],
    [NOTCHED, [0.5, 2], 0.5],
    [PLATE, [4.9, 4.2], 0.5],
    [PLATE, [2.5, 3], 0.5],
    [PLATE, [7.9, 4.2], 0.5],
    [TWO_PARTS, [4, 1], 1],
    ['path:M3#,4# A5#,5# 0 1,1 4#,3# Z', [-2.4, -3.2], 1],
    ['path:M4#,3# A5#,5# 0 1,0 3#,4# Z', [3, 3], ROOT_HALF],
  ])('%s has room at %j for a radius of %d, and not a hair more', (container, centre, room) => {
    const centers = [centre];
    expect(within(container, { centers, radius: room })).not.toThrow();
    expect(within(container, { centers, radius: room + HAIR })).toThrow(/from a wall/);
    expect(within(container, { centers, radius: room / 2, margin: room / 2 })).not.toThrow();
    expect(within(container, { centers, radius: room / 2, margin: room / 2 + HAIR })).toThrow(/from a wall/);
  });

  test.each([
    ['in a hole', PLATE, [4, 3]],
    ['in the hole of a ring', 'annulus:r=3#,1#', [0, 0]],
    ['in a round notch', PLATE, [9, 6]],
    ['in a sharp notch', NOTCHED, [3, 3.5]],
    ['in the missing quarter', 'l-shape:4#', [3, 3]],
    ['between two parts', TWO_PARTS, [2.5, 1]],
    ['level with a corner, outside', NOTCHED, [-1, 2]],
    ['level with an edge, outside', PLATE, [-1, 7]],
    ['below a half disc', 'semicircle:r=2#', [0, -1]],
    ['beside an ellipse', 'ellipse:4#x2#', [1.9, 0.9]],
    ['far away', 'square:4#', [1e6, 0]],
  ])('a circle %s is refused', (_, container, centre) => {
    expect(within(container, { centers: [centre], radius: 0.1 })).toThrow(/circle 0 is outside/);
  });

  test('neighbours may touch in any direction, and come no nearer', () => {
    for (let k = 0; k < 40; k++) {
      const first = [0.37 * k - 7, 0.01];
      const centers = [first, [0, 9], [first[0] + Math.cos(k), first[1] + Math.sin(k)]];
      const pair = (lengths) => within('square:20#', { centers, ...lengths });
      expect(pair({ radius: 0.5 })).not.toThrow();
      expect(pair({ radius: 0.5 + HAIR })).toThrow(/circles 0 and 2/);
      expect(pair({ radius: 0.4, gap: 0.2 })).not.toThrow();
      expect(pair({ radius: 0.4, gap: 0.2 + HAIR })).toThrow(/circles 0 and 2/);
    }
  });

  test('points may lie on a wall, but not beyond it, within the margin, or nearer than stated', () => {
    const spread = (second, more) => {
      const points = [[10, 4], second];
      return within(PLATE, { points, centers: points, radius: 0, separation: 4, ...more });
    };
    expect(spread([10, 0])).not.toThrow();
    expect(spread([4, 4])).not.toThrow();
    expect(spread([10, -HAIR])).toThrow(/point 1 is outside/);
    expect(spread([4, 4 - HAIR])).toThrow(/point 1 is outside/);
    expect(spread([10, HAIR])).toThrow(/points 0 and 1/);
    expect(spread([10, 0], { margin: HAIR })).toThrow(/point 0/);
  });
});

test.each([
  ['triangle', undefined, [0.5, 0.25], 0.25],
  ['polygon:4', undefined, [0, 0], ROOT_HALF],
  ['circle', undefined, [0, 0], 1],
  ['square:1/3', undefined, [0, 0], 1 / 6],
  ['rectangle:35/4x1 1/4in', 'in', [3.75, 0], 0.625],
  ['rectangle:1ftx6in', 'ft', [0, 0], 0.25],
  ['circle:d=2in', 'mm', [0, 0], 25.4],
  ['annulus:r=3,1cm', 'cm', [2, 0], 1],
  ['vertices:0,0;4,0;0,3:m', 'm', [1, 1], 1],
  ['vertices:-1/2,-1/2;1/2,-1/2;1/2,1/2;-1/2,1/2', undefined, [0, 0], 0.5],
  ['path:M0,0 L4,0 L0,3 Z:cm', 'mm', [10, 10], 10],
])('%s is read, in the unit %s', (container, unit, centre, radius) => {
  expect(judge({ container, unit, centers: [centre], radius })).not.toThrow();
  expect(judge({ container, unit, centers: [centre], radius: radius * (1 + HAIR) })).toThrow(/from a wall/);
});

describe('two circles in a tray', () => {
  const centers = [-1, 1].map((x) => [x, 0]);
  const tray = { container: 'rectangle:4x2', n: 2, centers, radius: 1 };
  const points = { ...tray, points: centers, separation: 2 };

  test('pass, as do a fit of none and a lone point', () => {
    expectValid({ ...tray, fit: { diameter: 2, gap: 0, margin: 0 }, alternatives: [tray] });
    expectValid({ ...tray, n: 0, centers: [], radius: 5, fit: { diameter: 10, gap: 0, margin: 0 } });
    expectValid({ ...tray, n: 1, centers: [[0, 0]], points: [[2, 1]], separation: null });
  });

  test.each([
    ['nine roundings too large', { radius: 1 + 9 * Number.EPSILON }, /from a wall/],
    ['miscounted', { n: 3 }, /centers/],
    ['of no size', { radius: 0 }, /radius/],
    ['with a gap that is no number', { gap: Number.NaN }, /gap/],
    ['at no place', { centers: [centers[0], [Number.NaN, 0]] }, /circle 1 is at/],
    ['at one place', { centers: [centers[0], centers[0]] }, /0 apart/],
    ['with a bad alternative', { alternatives: [{ ...tray, radius: 1.1 }] }, /from a wall/],
    ['smaller than the fit was for', { fit: { diameter: 2.1 } }, /from a wall/],
    ["without the fit's gap", { fit: { diameter: 2, gap: 0.1 } }, /apart/],
    ["without the fit's margin", { fit: { diameter: 2, margin: 0.1 } }, /from a wall/],
    ["without the fit's spacing", { ...points, fit: { diameter: 0, spacing: 2.1 } }, /points 0 and 1/],
    ['with a point missing', { ...points, points: [[0, 0]] }, /points/],
    ['with no separation', { ...points, separation: 0 }, /separation/],
    ['too large beside sound points', { ...points, radius: 1.1 }, /circle 0/],
    ['in an unknown shape', { container: 'blob:4' }, /cannot read/],
    ['in a path with a curve', { container: 'path:M-9,-9 L9,-9 Q9,9 -9,9 Z' }, /cannot read/],
    ['in an open path', { container: 'path:M-9,-9 L9,-9 L0,9' }, /cannot read/],
  ])('are refused when %s', (_, change, message) => {
    expect(judge({ ...tray, ...change })).toThrow(message);
  });
});

test('10,000 circles within 5,000 walls take only a few distances each', () => {
  const corners = Array.from({ length: 5000 }, (_, k) => (2 * Math.PI * k) / 5000);
  const container = `vertices:${corners.map((t) => [72 * Math.cos(t), 72 * Math.sin(t)]).join(';')}`;
  const centers = Array.from({ length: 10_000 }, (_, k) => [(k % 100) - 49.5, Math.floor(k / 100) - 49.5]);
  const hypot = vi.spyOn(Math, 'hypot');
  expectValid({ container, n: centers.length, centers, radius: 0.5 });
  const distances = hypot.mock.calls.length;
  hypot.mockRestore();
  expect(distances).toBeLessThan(10 * centers.length);
  expect(judge({ container, centers: [...centers, [0, 0]], radius: 0.5 })).toThrow(/and 10000/);
});

test('the check imports nothing from the solver', () => {
  const imported = ['valid', 'regions', 'spelling'].flatMap((name) =>
    Array.from(readFileSync(`test/${name}.ts`, 'utf8').matchAll(/from '(.*)'/g), ([, path]) => path),
  );
  expect(imported.sort()).toEqual(['./regions.js', './spelling.js', 'flatbush', 'vitest']);
});
