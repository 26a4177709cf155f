import fc from 'fast-check';
import { expect, test } from 'vitest';
import { certifiedRadius } from '../../src/certify/certify.js';
import { closestPair } from '../../src/numeric/closest-pair.js';
import { integerSqrt } from '../../src/numeric/fixed.js';
import { allowedRadius } from '../../src/problem/packing.js';
import { parseProblem } from '../../src/problem/parse.js';

const certify = (spelling, ...centers) =>
  certifiedRadius(parseProblem({ container: spelling }), Float64Array.from(centers));

test.each([
  ['square', [-0.25, -0.25, 0.25, 0.25, -0.25, 0.25], 0.25],
  ['circle:r=10', [3, 4], 5],
  ['polygon:3', [0, 0], 0.5],
  ['triangle:8', [4, 1], 1],
  ['vertices:0,0;0,3;4,0', [1, 1], 1],
  ['square:1e9', [0, 0], 5e8],
])('an exact touch in %s keeps its whole radius', (spelling, centers, radius) => {
  expect(certify(spelling, ...centers)).toBe(radius);
});

test('the radius holds both as printed and as binary', () => {
  // The f64 nearest to 0.1 is above it, and the one nearest to 0.3 is below it.
  expect(certify('square:0.2', 0, 0)).toBe(0.09999999999999999);
  expect(certify('square:0.6', 0, 0)).toBe(0.3);
});

test('coincident, outside and NaN centres allow no radius', () => {
  expect(certify('square', 0.1, 0.1, 0.1, 0.1)).toBe(0);
  expect(certify('square', 0.75, 0)).toBe(-0.25);
  expect(certify('square', Number.NaN, 0)).toBeNaN();
});

test('it agrees with f64 geometry in every kind of container', () => {
  const spellings = ['triangle:1e-6', 'circle:d=7', 'polygon:7:1e9', 'right-triangle', 'rectangle:3x2'];
  const offsets = fc.array(fc.double({ min: -0.7, max: 0.7, noNaN: true }), { minLength: 12, maxLength: 12 });
  const property = fc.property(fc.constantFrom(...spellings), offsets, (spelling, values) => {
    const problem = parseProblem({ container: spelling });
    const { container } = problem;
    const centers = Float64Array.from(
      values,
      (value, k) => container.center[k % 2] + value * container.inradius,
    );
    const difference = certifiedRadius(problem, centers) - allowedRadius(problem, centers);
    expect(Math.abs(difference)).toBeLessThan(2e-15 * container.inradius);
  });
  fc.assert(property, { seed: 1 });
});

test('closestPair agrees with trying every pair', () => {
  const point = fc.tuple(fc.bigInt(-300n, 300n), fc.bigInt(-300n, 300n));
  const property = fc.property(fc.array(point, { minLength: 2, maxLength: 60, size: 'max' }), (points) => {
    const squared = ([ax, ay], [bx, by]) => (ax - bx) ** 2n + (ay - by) ** 2n;
    const all = points.flatMap((a, k) => points.slice(0, k).map((b) => Number(squared(a, b))));
    const { i, j, distance } = closestPair(points.flat());
    expect(Number(squared(points[i], points[j]))).toBe(Math.min(...all));
    expect(distance).toBe(integerSqrt(squared(points[i], points[j])));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
