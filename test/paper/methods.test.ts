import { afterEach, describe, expect, it, vi } from 'vitest';
import { InputError } from '../../src/errors.js';
import { checkPaperMethodTakes, runPaperChain } from '../../src/paper/methods.js';
import { chainKey } from '../../src/paper/spread.js';
import { toPairs } from '../../src/problem/packing.js';
import { parseProblem } from '../../src/problem/parse.js';
import { MOST_CIRCLES } from '../../src/thresholds.js';
import { expectValid } from '../valid.js';

function expectValidPacking({ problem, radius, centers }, n) {
  expectValid({ container: problem.container.spelling, n, radius, centers: toPairs(centers) });
}

const runPaperChains = (method, problem, seed, first, count) =>
  Array.from({ length: count }, (_, k) => runPaperChain(method, problem, chainKey(seed, first + k)));

afterEach(() => vi.restoreAllMocks());

// Before the polish, the annealer is limited by its finest grid and quasi-Newton by its stopping rule.
describe.each([
  ['grid-anneal', 1e-3],
  ['quasi-newton', 1e-5],
])('%s', (method, precision) => {
  it.each([
    ['triangle', 1, 1 / Math.sqrt(12)],
    ['triangle:1e9', 6, 1e9 / (4 + Math.sqrt(12))],
    ['right-triangle:3', 3, 3 / (4 + Math.SQRT2)],
    ['square', 2, 1 / (2 + Math.SQRT2)],
    ['square:1e-6', 5, 1e-6 / (2 + Math.sqrt(8))],
    ['circle:d=6', 7, 1],
  ])('nears the optimum of %s with %i circles by itself', (spelling, n, optimum) => {
    const packings = runPaperChains(method, parseProblem({ container: spelling }, n), 1, 0, 40);
    expect(packings).toHaveLength(40);
    for (const packing of packings) expectValidPacking(packing, n);
    const best = Math.max(...packings.map(({ radius }) => radius));
    expect(Math.abs(best / optimum - 1)).toBeLessThan(precision);
  });

  it('depends on the seed and the chain, not on the batch', () => {
    const run = (seed, first, count) =>
      runPaperChains(method, parseProblem({ container: 'square' }, 7), seed, first, count);
    const whole = run(5, 0, 4);
    expect([...run(5, 0, 1), ...run(5, 1, 3)]).toEqual(whole);
    expect(new Set([...whole, ...run(6, 0, 4)].map(({ centers }) => centers.join())).size).toBe(8);
  });

  it('returns a valid packing from the middle of a chain at the deadline', () => {
    let reads = 0;
    vi.spyOn(Date, 'now').mockImplementation(() => reads++);
    const problem = parseProblem({ container: 'circle' }, MOST_CIRCLES.byPaperMethods);
    const packing = runPaperChain(method, problem, chainKey(1, 0), 5);
    expect(reads).toBeLessThan(10);
    expectValidPacking(packing, MOST_CIRCLES.byPaperMethods);
  });

  it.each([
    ['rectangle:2x1', 5, /takes the containers .* not "rectangle:2x1"; use method auto/],
    ['polygon:5', 5, /takes the containers/],
    ['triangle', MOST_CIRCLES.byPaperMethods + 1, /up to 200 circles, not 201; use method auto/],
  ])('refuses %s with %i circles', (spelling, n, message) => {
    const check = () => checkPaperMethodTakes(method, parseProblem({ container: spelling }, n));
    expect(check).toThrow(InputError);
    expect(check).toThrow(message);
  });
});
