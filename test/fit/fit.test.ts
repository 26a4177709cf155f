import { afterAll, beforeAll, expect, test } from 'vitest';
import { BackendError } from '../../src/errors.js';
import { SharedBudget } from '../../src/fit/budget.js';
import { climb } from '../../src/fit/climb.js';
import { fitCircles } from '../../src/fit/fit.js';
import { surveyOf } from '../../src/fit/survey.js';
import { openSolver } from '../../src/platform/node/platform.js';
import { toPairs } from '../../src/problem/packing.js';
import { parseProblem } from '../../src/problem/parse.js';
import { countOf } from '../../src/problem/problem.js';
import { isExactlyValid } from '../../src/result/stored.js';
import { expectValid } from '../valid.js';

let solver: Awaited<ReturnType<typeof openSolver>>;
beforeAll(async () => {
  solver = await openSolver({ backend: 'cpu' });
});
afterAll(() => solver.close());

async function howMany(options) {
  const result = await fitCircles(solver, { seed: 1, chains: 256, ...options });
  expectValid(result);
  return result;
}

test.each([
  ['square:810', 400, 4, true, 64],
  ['square:800', 400, 4, true, 64],
  ['circle:d=3', 1, 7, true, 64],
  ['rectangle:42x66', 14, 13, false, 256],
  ['circle:d=10', 1.5, 34, false, 2048],
  ['square:10', 1, 106, false, 6000],
])('%s holds circles of diameter %d: %i', async (container, diameter, n, proved, chains) => {
  const result = await howMany({ container, diameter, chains });
  expect(result).toMatchObject({ n, fit: { proved, next: { n: n + 1 } } });
  expect(result.radius / diameter).toBeCloseTo(0.5, 14);
  expect(result.fit.next.diameter).toBeLessThan(diameter);
  expect(result.run.chains).toBeLessThanOrEqual(chains);
  expect(isExactlyValid(result)).toBe(true);
});

test('the next count is measured with the gap and margin kept', async () => {
  const {
    n,
    fit: { next },
  } = await howMany({ container: 'square:10', diameter: 4, gap: 0.5, margin: 0.75 });
  // The fifth circle goes in the middle: half the diagonal of the centres' square is one diameter and a gap.
  expect(n).toBe(4);
  expect((8.5 - next.diameter) / Math.SQRT2).toBeCloseTo(next.diameter + 0.5, 12);
  expect(10 * next.containerScale).toBeCloseTo(4.5 * Math.SQRT2 + 5.5, 12);
});

/** Climbs from one circle of diameter 1, so that the search does all the work. */
async function fromOne(sizes, chains) {
  const survey = surveyOf(parseProblem({ ...sizes, diameter: 1 }));
  const options = { seed: 1, chains };
  const start = [Float64Array.from(survey.problem.container.center)];
  const { layout } = await climb(solver, survey, start, { budget: new SharedBudget(options, [1]) }, options);
  return { centers: toPairs(layout[0]), upperBound: survey.capacity.total };
}

test.each([
  ['right-triangle:8.2', 0.05, 0.4],
  ['polygon:5:3.7', 0.3, 0],
  ['vertices:0,0;7,0;7.1,0.2;6,5;1,4', 0.1, 0.6],
  ['vertices:10,10;11,15;16,14;17,9', 0.3, 0],
])('a search in %s keeps gap %d and margin %d', async (container, gap, margin) => {
  const { centers, upperBound } = await fromOne({ container, gap, margin }, 512);
  expect(centers.length).toBeGreaterThan(0.7 * upperBound);
  expectValid({ container, n: centers.length, centers, radius: 0.5, gap, margin });
});

test('an exact fit that rows miss is found, with tidy centres', async () => {
  // The two centres are the ends of a 3-4-5 diagonal.
  const result = await howMany({ container: 'vertices:0,0;0.8,0;0.8,0.9;0,0.9', diameter: 0.5 });
  expect(result).toMatchObject({ n: 2, radius: 0.25, fit: { layout: 'greedy fill' } });
  expect(result.centers.flat().sort()).toEqual([0.25, 0.25, 0.55, 0.65]);
});

test.each([
  [{ container: 'circle:d=3' }, 7],
  [{ container: 'circle:d=3.8', gap: 0.1, margin: 0.3 }, 7],
  [{ container: 'circle:d=2.99999999999999999999' }, 5],
])('the search tells an irrational exact fit from a near miss in %j', async (sizes, n) => {
  expect((await fromOne(sizes, 1024)).centers).toHaveLength(n);
});

test('a seed and a chain count repeat the layout', async () => {
  const [first, second] = [
    await howMany({ container: 'circle:d=4.9', diameter: 1 }),
    await howMany({ container: 'circle:d=4.9', diameter: 1 }),
  ];
  expect(first).toMatchObject({ n: 19, fit: { layout: 'search' } });
  expect({ ...second, run: second.run.chains }).toEqual({ ...first, run: first.run.chains });
});

test('an abort keeps the best so far', async () => {
  const controller = new AbortController();
  const onProgress = ({ fitted }) => fitted === 33 && controller.abort();
  const result = await howMany({
    container: 'circle:d=10',
    diameter: 1.5,
    chains: 1e9,
    signal: controller.signal,
    onProgress,
  });
  expect(result.n).toBeGreaterThanOrEqual(33);
  expect(result.run.stopped).toBe('interrupted');
});

test('a backend that fails loses nothing that was placed', async () => {
  const failing = {
    search: (problem, options) =>
      countOf(problem) > 33
        ? Promise.reject(new BackendError('a worker died'))
        : solver.search(problem, options),
  };
  const result = await fitCircles(failing, {
    container: 'circle:d=10',
    diameter: 1.5,
    seed: 1,
    chains: 2048,
  });
  expect(result).toMatchObject({
    n: 33,
    run: { stopped: 'failed' },
    notes: [expect.stringMatching(/a worker died/)],
  });
  expectValid(result);
});
