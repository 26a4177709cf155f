import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { analyze, parsePacking, polish, solve, verify } from '../../src/index.js';
import { openSolver } from '../../src/platform/node/platform.js';
import { solveCircles } from '../../src/solve/solve.js';
import { expectValid } from '../valid.js';

let solver: Awaited<ReturnType<typeof openSolver>>;
beforeAll(async () => {
  solver = await openSolver({ backend: 'cpu' });
});
afterAll(() => solver.close());

describe.each([
  ['circle', 21, { turn: 0, shift: 0, mirror: 1 }],
  ['circle', 21, { turn: 1, shift: 40, mirror: 1 }],
  ['square', 23, { turn: 0, shift: 0.3, mirror: 1 }],
  ['square', 23, { turn: 0.4, shift: -7, mirror: -1 }],
  ['triangle', 18, { turn: Math.PI, shift: 0, mirror: 1 }],
  ['triangle', 18, { turn: 0.3, shift: 5, mirror: -1 }],
  ['rectangle:1x0.6', 11, { turn: Math.PI / 2, shift: 3, mirror: 1 }],
  ['l-shape', 9, { turn: 2, shift: 1, mirror: -1 }],
])('a packing in %s of %i unit circles, in the frame %j,', (container, n, { turn, shift, mirror }) => {
  let [best, centers, text] = [undefined, [], ''];
  beforeAll(async () => {
    best = await solveCircles(solver, { container, n, seed: 1, chains: 256 });
    const [cos, sin] = [Math.cos(turn) / best.radius, Math.sin(turn) / best.radius];
    centers = best.centers.map(([x, y]) => [
      shift + cos * x - sin * mirror * y,
      sin * x + cos * mirror * y - shift,
    ]);
    text = `x,y,radius\n${centers.map((center) => `${center},1`).join('\n')}\n`;
  });

  test('loses nothing in a polish or an analysis, which say what they assumed', async () => {
    for (const work of [polish, analyze]) {
      const result = await work(text, { container });
      expect(result.density).toBeGreaterThan(best.density - 1e-12);
      expect(result.inferred.join()).toMatch(/scaled/);
    }
  });

  test('loses nothing as the start of a search', async () => {
    const notices = [];
    const onNotice = (message) => notices.push(message);
    const result = await solve({
      container,
      n,
      from: [{ centers }],
      chains: 1,
      seed: 1,
      backend: 'cpu',
      threads: 1,
      onNotice,
    });
    expect(result.density).toBeGreaterThan(best.density - 1e-12);
    expect(notices.join()).toMatch(/scaled/);
  });

  test('is judged as written, with a note of its frame', async () => {
    expect(await verify(text, { container })).toMatchObject({
      valid: false,
      notes: [expect.stringMatching(/another frame/)],
    });
  });
});

describe('layouts of published files', () => {
  const FOUR = [
    [-1, -1],
    [1, -1],
    [-1, 1],
    [1, 1],
  ];
  const sections = (container, rows) =>
    `#PACKING\n#CONTAINER\n${container}\n#CONTENT\nCircle\n${rows.length}\n${rows.join('\n')}\n`;
  const unitRows = FOUR.map(([x, y]) => `1 ${x} ${y}`);

  test.each([
    ['SquareAA\n1\n2 0 0', 'square:4'],
    ['RectangleAA\n1\n2 2.5 0 0', 'rectangle:4x5'],
    ['Circle\n1\n2.5 0 0', 'circle:r=2.5'],
  ])('sections, with the container %j', async (stated, container) => {
    expect(await verify(sections(stated, unitRows))).toMatchObject({
      container,
      n: 4,
      radius: 1,
      valid: true,
    });
  });

  test('unequal radii are refused as such', async () => {
    await expect(verify(sections('Circle\n1\n3 0 0', ['1 -2 0', '2 1 0']))).rejects.toThrow(
      /radii are unequal/,
    );
  });

  test('JSON with a packing for each n', async () => {
    const grid = (k) =>
      Array.from({ length: k * k }, (_, i) =>
        [i % k, Math.floor(i / k)].map((step) => (100 * step + 50) / k),
      );
    const text = JSON.stringify({ 4: grid(2), 16: grid(4) });
    await expect(parsePacking(text)).rejects.toThrow(/choose one with --n/);
    await expect(parsePacking(text, { n: 3 })).rejects.toThrow(/3/);
    expect(await parsePacking(text, { n: 16 })).toMatchObject({ container: 'square:100', radius: 12.5 });
  });

  test("a solver's report, with rows in brackets", async () => {
    const rows = FOUR.map(([x, y], k) => `[${k + 1}] (${0.5 + x / 4},${0.5 + y / 4})`);
    const result = await polish(`Trial 7 of 20\nTime: 3.5 s\nRadius: 0.25\n\n${rows.join('\n')}\n`);
    expect(result).toMatchObject({ container: 'square', radius: 0.25 });
    expectValid(result);
  });
});
