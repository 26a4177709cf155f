import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/numeric/random.js';
import { finishPacking } from '../../src/polish/finish.js';
import { allowedRadius, separationOf } from '../../src/problem/packing.js';
import { grid, hexagonal, onRing, optimum, packingOf } from '../exact-packings.js';

function shaken(centers, size, seed = 1) {
  const random = seededRandom(seed);
  return centers.map((center) => center.map((value) => value + size * (random() - 0.5)));
}

function expectRadius(packing, radius) {
  const finished = finishPacking(packing);
  expect(Math.abs(finished.radius / radius - 1)).toBeLessThan(3e-14);
  expect(finished.radius).toBe(allowedRadius(finished.problem, finished.centers));
}

describe('finishPacking', () => {
  it.each([
    ['16a', 0.2162272693097818],
    ['17-40', (3 - Math.sqrt(3)) / 6],
    ['17-43', (3 - Math.sqrt(3)) / 6],
    ['18-36b', (9 - Math.sqrt(33)) / 16],
  ])('takes %s from 8 decimals to 14', (name, separation) => {
    const { problem, radius } = optimum(name);
    expect(Math.abs(separationOf(problem, radius) - separation)).toBeLessThan(2e-15);
  });

  it.each([1e-6, 1, 1e9])('closes redundant contacts in a triangle of side %d', (side) => {
    const centers = shaken(hexagonal(8), 1e-8).map(([x, y]) => [side * x, side * y]);
    expectRadius(packingOf(`triangle:${side}`, centers), side / (14 + 2 * Math.sqrt(3)));
  });

  it('finishes 990 circles', () => {
    expectRadius(packingOf('triangle', shaken(hexagonal(44), 1e-9)), 1 / (86 + 2 * Math.sqrt(3)));
  });

  it('finds contacts that are too far off to guess', () => {
    expectRadius(packingOf('triangle', shaken(hexagonal(6), 1e-3)), 1 / (10 + 2 * Math.sqrt(3)));
  });

  it.each([
    ['circle', [[0, 0]], 1],
    ['circle', onRing(0.5, [1, 1 + Math.PI]), 0.5],
    ['circle', [[0, 0], ...onRing(2 / 3, [0, 1.2, 2.5, 3.7, 5])], 1 / 3],
    ['square', [[0, 0]], 0.5],
    ['rectangle:10x1', grid(5, 1).map(([x, y]) => [1.3 * x, y]), 0.5],
  ])('copes with free motions in %s', (container, centers, radius) => {
    for (const seed of [1, 2, 3]) expectRadius(packingOf(container, shaken(centers, 1e-7, seed)), radius);
  });

  it.each([1e-6, 1e-9, 1e-12])('leaves a gap of %d open', (gap) => {
    const centers = shaken(hexagonal(5), 1e-8);
    const height = Math.sqrt(3) / 2 - gap;
    const { problem, radius } = finishPacking(packingOf(`vertices:0,0;1,0;0.5,${height}`, centers));
    // In a triangle that is a little too low, the rows along its sloping sides hold the radius.
    expect(Math.abs(separationOf(problem, radius) - Math.hypot(0.5, height) / 4)).toBeLessThan(1e-14);
  });

  it('never returns less than it was given, and leaves its input alone', () => {
    const point = fc.tuple(
      fc.double({ min: -0.3, max: 0.3, noNaN: true }),
      fc.double({ min: -0.3, max: 0.3, noNaN: true }),
    );
    const container = fc.constantFrom('square', 'circle', 'polygon:5', 'rectangle:2x1');
    fc.assert(
      fc.property(container, fc.array(point, { minLength: 1, maxLength: 8 }), (spelling, centers) => {
        const given = packingOf(spelling, centers);
        const finished = finishPacking(given);
        expect(given).toEqual(packingOf(spelling, centers));
        expect(finished.radius).toBeGreaterThanOrEqual(allowedRadius(given.problem, given.centers));
      }),
      { seed: 1, numRuns: 30 },
    );
  });
});
