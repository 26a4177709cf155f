import assert from 'node:assert/strict';
import { describe, expect, it } from 'vitest';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { draw } from '../../src/numeric/random.js';
import { CELLS, gridOver, isInside, reflected } from '../../src/paper/grid.js';
import { accepts, advanceChain, startChain } from '../../src/paper/grid-anneal.js';
import { scheduleFor } from '../../src/paper/grid-schedule.js';
import { toPairs } from '../../src/problem/packing.js';
import { MOST_CIRCLES } from '../../src/thresholds.js';

function leastSquared(skew, sites) {
  let least = Infinity;
  for (let i = 0; i < sites.length; i += 2) {
    for (let j = 0; j < i; j += 2) {
      const [x, y] = [sites[i] - sites[j], sites[i + 1] - sites[j + 1]];
      least = Math.min(least, x * x + skew * x * y + y * y);
    }
  }
  return least;
}

describe.each(['triangle', 'right-triangle', 'square', 'circle'])('a chain in a %s', (spelling) => {
  const grid = gridOver(parseContainer(spelling));

  it('keeps to the paper’s rules at every step', () => {
    const stages = scheduleFor(grid, 9);
    const chain = startChain(grid, stages[0], 9, 1);
    let [sinceBest, losses, finished] = [0, 0, false];
    while (!finished) {
      const before = { ...chain };
      const { spacing, coldness, patience } = stages[chain.stage];
      finished = advanceChain(grid, stages, chain, 1);
      if (chain.least < before.least) losses++;
      sinceBest = chain.best > before.best ? 0 : sinceBest + 1;
      assert(toPairs(chain.sites).every(([x, y]) => isInside(grid.outline, x, y)));
      assert(chain.sites.every((coordinate) => coordinate % spacing === 0));
      assert(coldness > 0 || chain.least >= before.least);
      assert.equal(chain.least, leastSquared(grid.skew, chain.sites));
      assert.equal(chain.best, Math.max(before.best, chain.least));
      assert.equal(chain.stage - before.stage, sinceBest === patience ? 1 : 0);
      sinceBest %= patience;
    }
    expect(chain.best).toBe(leastSquared(grid.skew, chain.bestSites));
    expect(losses).toBeGreaterThan(0);
  });

  it('mostly nudges one point, and at times a set, or reflects one', () => {
    const hot = { spacing: 16, reach: 2, coldness: 32, patience: Infinity };
    const chain = startChain(grid, hot, 12, 1);
    const seen = { single: 0, set: 0, reflection: 0 };
    for (let step = 0; step < 5000; step++) {
      const before = toPairs(chain.sites);
      advanceChain(grid, [hot], chain, 1);
      const shifts = toPairs(chain.sites)
        .map(([x, y], i) => Math.max(Math.abs(x - before[i][0]), Math.abs(y - before[i][1])))
        .filter((shift) => shift > 0);
      if (shifts.length > 1) seen.set++;
      else if (shifts.length === 1) seen[shifts[0] > hot.reach * hot.spacing ? 'reflection' : 'single']++;
    }
    expect(seen.reflection).toBeGreaterThan(0);
    expect(seen.set).toBeGreaterThan(0);
    expect(seen.single).toBeGreaterThan(10 * (seen.set + seen.reflection));
  });

  it('refines its grid and cools to zero, for every n', () => {
    for (let n = 1; n <= MOST_CIRCLES.byPaperMethods; n++) {
      const stages = scheduleFor(grid, n);
      expect(stages.at(-1)).toMatchObject({ spacing: 1, coldness: 0 });
      // The first grid has room for every point, and the acceptance rule fits in 32 bits.
      expect((CELLS / stages[0].spacing + 1) ** 2 / 2).toBeGreaterThan(2 * n);
      expect(((2 * CELLS ** 2) / stages[0].coldness) * 33).toBeLessThan(2 ** 32);
      for (let k = 1; k < stages.length - 1; k++) {
        expect(stages[k].spacing).toBeLessThanOrEqual(stages[k - 1].spacing);
        expect(stages[k].coldness).toBeGreaterThan(stages[k - 1].coldness);
      }
    }
  });
});

it.each([
  ['a square grid', 0, [0, 0], [8, 8], [6, 2], 1, [2, 6]],
  ['a triangular grid', 1, [8, 0], [0, 8], [0, 0], 1, [8, 8]],
  ['a triangular grid, in an axis', 1, [0, 8], [5, 8], [4, 10], 1, [6, 6]],
  ['a coarse grid, to the nearest site', 0, [0, 0], [16, 8], [16, 0], 8, [8, 16]],
])('reflects on %s', (_, skew, a, b, c, spacing, image) => {
  expect(reflected(skew, a, b, c, spacing)).toEqual(image);
});

it.each([2 ** 16, 2 ** 29])('halves the chance of a loss for each 1/coldness, from %i', (before) => {
  for (const halvings of [0, 1, 2, 4]) {
    const words = Array.from({ length: 40_000 }, (_, k) => draw(3, k));
    const share =
      words.filter((word) => accepts(before, before - (halvings * before) / 64, 64, word)).length /
      words.length;
    expect(share * 2 ** halvings).toBeCloseTo(1, 1);
  }
});
