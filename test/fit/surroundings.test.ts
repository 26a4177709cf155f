import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  analyze,
  fit,
  parseFixed,
  parseKeepOuts,
  polish,
  serialize,
  solve,
  verify,
} from '../../dist/index.js';
import { expectValid } from '../valid.js';

const QUICK = { backend: 'cpu', threads: 1, chains: 16, seed: 1 };
const SHEET = { container: 'rectangle:300x100mm', origin: 'corner', ...QUICK };
const STORED = readFileSync('test/fixtures/result-2/sheet.json', 'utf8');
const ORCHARD = 'test/fixtures/drawings/orchard-with-trees.geojson';

async function expectVerified(result) {
  expectValid(result);
  expect((await verify(await serialize(result, 'json'))).verdict).toMatch(/^valid/);
}

test('fits exactly against a clamp, and against an earlier blank', async () => {
  const clamped = await fit({ ...SHEET, diameter: 50, avoid: ['rectangle:100x100 at=50,0'] });
  expect(clamped).toMatchObject({ format: 'discpack/2', container: SHEET.container, n: 10, radius: 25 });
  await expectVerified(clamped);
  const beside = await fit({ ...SHEET, diameter: 100, fixed: [[150, 50, 50]] });
  expect(beside).toMatchObject({ n: 2, radius: 50, fixed: [[150, 50, 50]] });
  await expectVerified(beside);
});

test('leaves no vacancy', async () => {
  const asked = {
    ...SHEET,
    diameter: 23,
    gap: 1,
    margin: 2,
    avoid: ['line:0,0;300,80', 'circle:d=60 at=90,90'],
  };
  const first = await fit(asked);
  await expectVerified(first);
  const again = await fit({
    ...asked,
    fixed: (await parseFixed(JSON.stringify(first), { container: asked.container, origin: 'corner' })).fixed,
  });
  expect(again).toMatchObject({ n: 0, fit: { proved: true } });
});

test('says when a keep-out is nowhere near the container', async () => {
  const { notes } = await fit({ ...SHEET, diameter: 100, avoid: ['square:10 at=-50,0'] });
  expect(notes).toContainEqual(expect.stringContaining('outside the container: 1 keep-out'));
});

test('keeps clear of obstacles that overlap each other and the outline', async () => {
  const place = fc.tuple(fc.integer({ min: 0, max: 12 }), fc.integer({ min: 0, max: 8 }));
  const shape = fc.oneof(
    place.map((at) => `circle:r=2 at=${at}`),
    place.map((at) => `triangle:3 at=${at}`),
    place.map((at) => `point:${at}`),
    fc.tuple(place, place).map((ends) => `line:${ends.join(';')}`),
  );
  const keepOut = fc
    .tuple(shape, fc.constantFrom('', ' clearance=0', ' clearance=1'))
    .map((parts) => parts.join(''));
  const discs = fc.array(
    fc.tuple(place, fc.constantFrom(0, 1, 1.5)).map((parts) => parts.flat()),
    { maxLength: 3 },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(keepOut, { minLength: 1, maxLength: 3 }),
      discs,
      fc.constantFrom(0, 0.5),
      fc.boolean(),
      async (avoid, fixed, margin, points) => {
        const size = points ? { points, spacing: 2 } : { diameter: 2 };
        const result = await fit({
          ...SHEET,
          container: 'rectangle:12x8',
          chains: 1,
          avoid,
          fixed,
          margin,
          ...size,
        });
        expect(result.n).toBeGreaterThan(0);
        await expectVerified(result);
      },
    ),
    { seed: 1, numRuns: 10, endOnFailure: true },
  );
});

test.each([
  [{ avoid: ['circle:r=2 at=3,4'] }, 'keep-out 0'],
  [{ avoid: ['point:9,9', 'line:-5,3;5,3'] }, 'keep-out 1'],
  [{ avoid: ['square:2 at=4,5 clearance=2'] }, 'keep-out 0'],
  [{ avoid: ['line:3,-4,0.5;3,4 clearance=2'] }, 'keep-out 0'],
  [
    {
      fixed: [
        [9, 9, 0],
        [3, 4, 2],
      ],
    },
    'fixed circle 1',
  ],
])('verify allows a touch of %j, and nothing more', async (obstacles, name) => {
  const judge = (radius) => verify({ container: 'square:20', centers: [[0, 0]] }, { ...obstacles, radius });
  expect((await judge('3')).valid).toBe(true);
  expect(await judge(`3.${'0'.repeat(40)}1`)).toMatchObject({
    valid: false,
    verdict: expect.stringContaining(name),
  });
});

test('the independent check sees a keep-out and a fixed circle that are hit', () => {
  const stored = JSON.parse(STORED);
  expectValid(stored);
  expect(() => expectValid({ ...stored, avoid: ['square:900mm'] })).toThrow(/keep-out/);
  expect(() => expectValid({ ...stored, fixed: [[...stored.centers[0], 0]] })).toThrow(/fixed/);
});

test('solve and polish reach the known optima among obstacles', async () => {
  const circles = await solve({ n: 4, container: 'square:10', avoid: ['circle:r=2'], ...QUICK });
  expect(circles.radius).toBeCloseTo((5 * Math.SQRT2 - 2) / (1 + Math.SQRT2), 10);
  await expectVerified(circles);
  expect((await polish(circles)).radius).toBeCloseTo(circles.radius, 10);
  await expect(analyze(circles)).rejects.toThrow(/keep-outs/);
  await expect(solve({ n: 4, diameter: 1, avoid: ['point:0,0'] })).rejects.toThrow(/ask fit/);
  const points = await solve({ n: 8, container: 'square:10', points: true, fixed: [[0, 0, 0]], ...QUICK });
  expect(points.separation).toBeCloseTo(5, 5);
  await expectVerified(points);
});

test.each(['triangle', 'circle', 'polygon:7', 'semicircle', 'l-shape', 'ellipse:3x2'])(
  'measures a %s from its corner, in every file',
  async (container) => {
    const result = await solve({ n: 3, container, origin: 'corner', ...QUICK });
    expectValid(result);
    for (const format of ['json', 'csv', 'txt', 'pck'])
      expect(await verify(await serialize(result, format), { name: `a.${format}` })).toMatchObject({
        valid: true,
        origin: 'corner',
      });
  },
);

test('a stored result brings its own fixed circles, and its files keep them or say so', async () => {
  const stored = JSON.parse(STORED);
  expect((await verify(STORED)).valid).toBe(true);
  const frame = { container: stored.container, origin: 'corner' };
  const { fixed } = await parseFixed(STORED, frame);
  expect(fixed).toHaveLength(stored.n + stored.fixed.length);
  const drawing = await serialize(stored, 'dxf');
  expect((await parseFixed(drawing, frame)).fixed).toHaveLength(fixed.length);
  expect((await parseKeepOuts(drawing, { ...frame, layers: ['KEEPOUTS'] })).avoid).toHaveLength(2);
  expect((await parseFixed('x,y,diameter\n1,2,3\n4,5,8', frame)).fixed).toEqual([
    [1, 2, 1.5],
    [4, 5, 4],
  ]);
  expect(await serialize(stored, 'svg')).toMatch(/class="keepouts"[\s\S]*class="fixed"/);
  const notices = [];
  await serialize(stored, 'csv', { onNotice: (notice) => notices.push(notice) });
  expect(notices).toEqual([expect.stringContaining('without the 2 keep-outs and 10 fixed circles')]);
});

test('one map gives the orchard and its trees', () => {
  const flags = `--container ${ORCHARD} --fixed ${ORCHARD} --points --spacing 10m --origin corner --backend cpu --chains 4 --seed 1 --json`;
  const result = JSON.parse(
    execFileSync(process.execPath, ['dist/cli.js', 'fit', ...flags.split(' ')], { stdio: 'pipe' }),
  );
  expectValid(result);
  expect(result.fixed).toHaveLength(3);
  // The first tree stands 2/7 of the way along, and half way up.
  expect(result.fixed[0][0]).toBeCloseTo((55.22 * 2) / 7, 1);
  expect(result.fixed[0][1]).toBeCloseTo(44.45 / 2, 1);
});
