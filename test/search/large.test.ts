import { afterAll, beforeAll, expect, test } from 'vitest';
import { totalOf } from '../../src/chain/batch.js';
import { frameOf, patchFrameOf } from '../../src/chain/frame.js';
import { TOUR_CHAINS } from '../../src/chain/words.js';
import { runTours } from '../../src/cpu/run-tours.js';
import { fitCircles } from '../../src/fit/fit.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { seededRandom } from '../../src/numeric/random.js';
import { nodePlatform } from '../../src/platform/node/platform.js';
import { fromPairs } from '../../src/problem/packing.js';
import { parseProblem } from '../../src/problem/parse.js';
import { plainProblem } from '../../src/problem/problem.js';
import { resultOf } from '../../src/result/result-of.js';
import { isExactlyValid } from '../../src/result/stored.js';
import { createSolver, type Solver } from '../../src/search/solver.js';
import { solveCircles } from '../../src/solve/solve.js';
import { grafted } from '../../src/strategy/large/graft.js';
import { Ladder } from '../../src/strategy/large/ladder.js';
import { mergePatches } from '../../src/strategy/large/pass.js';
import { energiesOf, PATCH_CIRCLES } from '../../src/strategy/large/patch.js';
import { largeTasks } from '../../src/workers/large-tasks.js';
import { expectValid } from '../valid.js';

const PLATE = 'path:M0,0 H10 V7 H0 Z M3,3 H6 V5 H3 Z M11,0 H14 V3 H11 Z';
/** Searches that leave the packing unfinished, as `fit` does, which is most of their time. */
async function roughly(solver, container, n, options) {
  const { optima, run } = await solver.search(parseProblem({ container }, n), {
    seed: 1,
    rough: true,
    ...options,
  });
  return { ...resultOf(optima[0]), run };
}

let solver: Solver;
beforeAll(async () => {
  solver = await createSolver(nodePlatform, { backend: 'cpu', threads: 2 });
});
afterAll(() => solver.close());

test.each(['circle', PLATE])(
  'passes over patches of %s keep n, run their chains, and lower the energy',
  (spelling) => {
    const frame = frameOf(plainProblem(parseContainer(spelling), 1200));
    const step = (key) => ({ problem: frame.problem, pressure: 0.005, key });
    const energyOf = (state) =>
      energiesOf(frame, state.subarray(0, -1), frame.n, state.at(-1)).reduce((a, b) => a + b);
    let { state } = largeTasks.startFromLattice(step(0));
    const first = energyOf(state);
    for (let round = 1; round <= 10; round++) {
      const pass = largeTasks.cutPatches(step(round / 16), state, 61);
      const batch = { ...pass.batch, tours: runTours(patchFrameOf(frame, PATCH_CIRCLES), pass.batch) };
      expect(totalOf(batch, TOUR_CHAINS)).toBe(61);
      const merged = mergePatches(frame, state, { ...pass, batch });
      expect(merged).toHaveLength(2401);
      expect(energyOf(merged)).toBeLessThanOrEqual(energyOf(state) * (1 + 1e-9));
      state = merged;
    }
    expect(energyOf(state)).toBeLessThan(0.99 * first);
  },
);

test('a graft copies one side of a packing to another, if its core is symmetric', () => {
  const sites = [];
  for (let row = -12; row <= 12; row++)
    for (let k = -12; k <= 12; k++) sites.push([k + (row & 1) / 2, (row * Math.sqrt(3)) / 2]);
  const lattice = sites.filter(([x, y]) => Math.hypot(x, y) < 10.1);
  const frame = frameOf(plainProblem(parseContainer('circle'), lattice.length));
  const stateWith = (move) => Float32Array.from([...lattice.flatMap(move), 1]);
  const energyOf = (state) => energiesOf(frame, state.subarray(0, -1), frame.n, 1).reduce((a, b) => a + b);
  const dented = stateWith(([x, y]) => [x > 9.2 ? x - 0.4 : x, y]);
  const random = seededRandom(1);
  const energies = [1, 2, 3, 4].map(() => energyOf(grafted(frame, dented, random)));
  expect(Math.min(...energies)).toBeLessThan(energyOf(dented) - 0.5);
  expect(grafted(frameOf(plainProblem(parseContainer(PLATE), frame.n)), dented, random)).toBeNull();
});

test('the ladder sends up the best third, and in the endgame any leader', () => {
  const ladder = new Ladder();
  const land = (enthalpy) => ladder.land({ rung: 0, best: { state: new Float32Array(), enthalpy } });
  expect([land(3), land(1), land(1)]).toEqual([0, 0, Infinity]);
  expect(ladder.promote(false)).toBeNull();
  land(2);
  const climber = ladder.promote(false);
  expect(climber).toMatchObject({ rung: 1, best: { enthalpy: 1 } });
  ladder.land(climber);
  expect(ladder.promote(false)).toBeNull();
  expect(ladder.promote(true)).toMatchObject({ rung: 2 });
});

test('a large search repeats for any number of threads, and searching on is never worse', async () => {
  const result = await roughly(solver, 'circle', 1100, { chains: 600 });
  expectValid(result);
  expect(result.run).toMatchObject({ chains: 600, stopped: 'chains' });
  expect(result.density).toBeGreaterThan(0.865);
  const single = await createSolver(nodePlatform, { backend: 'cpu', threads: 1 });
  expect((await roughly(single, 'circle', 1100, { chains: 600 }).finally(single.close)).centers).toEqual(
    result.centers,
  );
  const onwards = await roughly(solver, 'circle', 1100, { chains: 2, from: [fromPairs(result.centers)] });
  expectValid(onwards);
  expect(onwards.radius).toBeGreaterThanOrEqual(result.radius);
});

test('it finds a whole hexagonal packing, and decides its contacts', async () => {
  const rows = 50;
  const result = await solveCircles(solver, { n: (rows * (rows + 1)) / 2, seed: 1, chains: 16 });
  expectValid(result);
  expect(result.separation).toBeCloseTo(1 / (rows - 1), 14);
  expect(result.contacts.pairs).toHaveLength((3 * rows * (rows - 1)) / 2);
  expect(result).toMatchObject({ symmetry: 'D3', rattlers: [] });
  expect(result.notes).toBeUndefined();
});

test('it packs 10,000, and says that their contacts are undecided', async () => {
  const result = await roughly(solver, 'triangle', 10_000, { chains: 4 });
  expectValid(result);
  expect(isExactlyValid(result)).toBe(true);
  expect(result.density).toBeGreaterThan(0.88);
  expect(result.status).toBe('late');
  expect(result.notes[0]).toMatch(/before the contacts were decided/);
});

test('an adapter searches the patches of a container with a hole and two parts', async () => {
  const onGpu = await createSolver(nodePlatform, { backend: 'gpu', threads: 1 });
  const result = await roughly(onGpu, PLATE, 1001, { chains: 90 }).finally(onGpu.close);
  expectValid(result);
  expect(isExactlyValid(result)).toBe(true);
  expect(result.density).toBeGreaterThan(0.8);
  expect(result.run.units.find(({ backend }) => backend === 'gpu').chains).toBeGreaterThan(60);
});

test('fit goes beyond rows past 1,000 circles', async () => {
  const sizes = { container: 'circle:d=35', diameter: 1 };
  const rows = await fitCircles(solver, { ...sizes, signal: AbortSignal.abort() });
  const found = await fitCircles(solver, { ...sizes, seed: 1, chains: 400 });
  expect(rows.n).toBeGreaterThan(1000);
  expect(found.n).toBeGreaterThan(rows.n);
  expect(found).toMatchObject({ radius: 0.5, fit: { layout: 'search' } });
  expectValid(rows);
  expectValid(found);
});
