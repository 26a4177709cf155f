import { expect, test } from 'vitest';
import { seededRandom } from '../../src/numeric/random.js';
import { toPairs } from '../../src/problem/packing.js';
import { Archive } from '../../src/strategy/archive.js';
import { crossed, symmetrised } from '../../src/strategy/crossing.js';
import { lead, reach, Sightings } from '../../src/strategy/sightings.js';
import { Variants } from '../../src/strategy/variants.js';

const anyState = (seed) => {
  const random = seededRandom(seed);
  return Float32Array.from({ length: 41 }, () => random() - 0.5);
};
const pointsOf = (state) => toPairs(state.subarray(0, -1));

test('a crossing takes one side of a line from each parent', () => {
  const [first, second] = [anyState(1), anyState(2)];
  const byX = (state) => pointsOf(state).sort((a, b) => a[0] - b[0]);
  const child = crossed(first, second, { angle: 0, share: 0.3 });
  expect(pointsOf(child).sort()).toEqual([...byX(first).slice(0, 6), ...byX(second).slice(6)].sort());
});

test.each([
  [{ cos: 0, sin: 1, mirrored: true }, ([x, y]) => [y, x]],
  [{ cos: -1, sin: 0, mirrored: false }, ([x, y]) => [-x, -y]],
])('a symmetric start is its own image under %j', (isometry, image) => {
  const points = pointsOf(symmetrised(anyState(3), isometry, 1));
  expect(points.map(image).sort()).toEqual(points.toSorted());
  expect(new Set(points.map(String)).size).toBe(20);
});

test('starts are credited to the optimum that their find leads to, whenever they came', () => {
  const sightings = new Sightings();
  const [soft, harder] = [2 ** -6, 2 ** -8].map((pressure) => sightings.at(pressure, 0.98, 4e-6));
  expect(soft).not.toBe(harder);
  expect(sightings.at(2 ** -6, 0.98 + 1e-7, 4e-6)).toBe(soft);
  harder.basin = { roots: new Set() };
  reach(soft, 1);
  lead(soft, harder);
  reach(soft, 2);
  expect([...harder.basin.roots]).toEqual([1, 2]);
});

test('a likely winner is polished first and varied at once, and a close call waits its turn', () => {
  const archive = new Archive(1, () => true);
  archive.add({ size: 1, state: Float64Array.from(anyState(4)), waypoints: [], roots: new Set() });
  const variants = new Variants({ archive, random: seededRandom(1) });
  const [tie, winner] = [1 - 1e-7, 1 - 1e-5].map((rank, k) => ({ state: anyState(k), rank, bound: rank }));
  variants.add(tie);
  expect(variants.takeWinner()).toBeUndefined();
  expect(variants.nextBirth(2 ** -16).state).toBe(archive.best.state);
  variants.add(winner);
  expect(variants.nextBirth(2 ** -16).state).toBe(winner.state);
  expect(variants.takeWinner().state).toBe(winner.state);
});
