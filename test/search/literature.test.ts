import { afterAll, describe, expect, it } from 'vitest';
import { openSolver } from '../../src/platform/node/platform.js';
import { solveCircles } from '../../src/solve/solve.js';
import { bonds } from '../exact-packings.js';
import { expectValid } from '../valid.js';

const solver = await openSolver({ backend: 'cpu' });
afterAll(() => solver.close());

async function solved(options) {
  const result = await solveCircles(solver, { seed: 1, chains: 1024, ...options });
  expectValid(result);
  return result;
}

describe('from random starts', () => {
  // Melissen & Schuur 1995, with the bond counts of Graham & Lubachevsky 1995.
  it.each([
    [16, 0.216227269309782, ['33 C1', '33 C1']],
    [17, (3 - Math.sqrt(3)) / 6, ['40 D1', '42 C1', '43 D1']],
    [18, 0.203465240539124, ['40 C1']],
  ])(
    '%d circles have the published best arrangements, and no others',
    async (n, separation, arrangements) => {
      const best = await solved({ n, top: 6 });
      const tied = [best, ...best.alternatives].filter(
        (result) => Math.abs(result.separation - separation) < 1e-14,
      );
      expect(tied.map((result) => `${bonds(result)} ${result.symmetry}`).sort()).toEqual(arrangements);
    },
  );

  it.each([3, 4, 5, 6])(
    'one circle fewer than %d full rows gains nothing, and two fewer do',
    async (rows) => {
      const total = (rows * (rows + 1)) / 2;
      expect((await solved({ n: total - 1, chains: 256 })).separation).toBeCloseTo(1 / (rows - 1), 14);
      expect((await solved({ n: total - 2, chains: 256 })).separation).toBeGreaterThan(1 / (rows - 1) + 1e-4);
    },
  );
});
