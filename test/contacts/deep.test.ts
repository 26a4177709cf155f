import { expect, test } from 'vitest';
import { examine, examineDeeply } from '../../src/contacts/describe.js';
import { optimumAt, withoutDoubt } from '../../src/contacts/optimum.js';
import { gapOf } from '../../src/contacts/precise-configuration.js';
import { samePacking } from '../../src/contacts/same.js';
import { abs, toNumber } from '../../src/numeric/fixed.js';
import { constraintsWithin, keyOf } from '../../src/polish/constraints.js';
import { resultOf } from '../../src/result/result-of.js';
import { Archive } from '../../src/strategy/archive.js';
import { grid, hexagonal, optimum, packingOf } from '../exact-packings.js';
import { expectValid } from '../valid.js';

test.each(['16a', '17-40', 'square-40'])(
  'the barrier in fixed point agrees with the contact equations on %s',
  (name) => {
    const [plain, deep] = [examine(optimum(name), 100), examineDeeply(optimum(name), 100, {})];
    expect(deep.optimum.contacts).toEqual(plain.optimum.contacts);
    const [a, b] = [plain, deep].map(({ solution }) => solution.precise);
    expect(toNumber(abs(a.z.at(-1) - b.z.at(-1)), a.bits)).toBeLessThan(1e-100);
  },
);

test('it settles what f64 leaves in doubt: every contact closes, and every other gap is open', () => {
  const packing = packingOf('vertices:0,0;1,0;0.5,0.8660254038', hexagonal(4));
  const doubtful = examine(packing, 100).optimum;
  expect(doubtful.status).toBe('faint');
  expect(resultOf(doubtful).notes[0]).toMatch(/too little force/);
  const { optimum: found, solution } = examineDeeply(packing, 100, {});
  const result = resultOf(found);
  expectValid(result);
  expect(result.notes).toBeUndefined();
  expect(result.radius).toBeCloseTo(doubtful.radius, 15);
  const { configuration, precise, contacts } = solution;
  const closed = new Set(contacts.map(keyOf));
  for (const constraint of constraintsWithin(configuration, 0.1)) {
    const gap = toNumber(gapOf(precise, constraint), precise.bits);
    if (closed.has(keyOf(constraint))) expect(Math.abs(gap)).toBeLessThan(1e-100);
    else expect(gap).toBeGreaterThan(1e-100);
  }
  // It may buckle either way.
  const decided = withoutDoubt(doubtful);
  expect(decided).toEqual(examineDeeply(doubtful, 100, {}).optimum);
  expect(decided.status).toBe('decided');
  expect(samePacking(decided, found)).toBe(true);
  expect(resultOf(withoutDoubt(doubtful, 0)).notes[0]).toMatch(/time ran out/);
});

test('a packing of over 100 circles goes on from a saddle', () => {
  const saddle = packingOf('rectangle:12.4x10', grid(12, 10));
  expect(resultOf(examine(saddle, 100).optimum).notes[0]).toMatch(/can buckle/);
  const result = resultOf(optimumAt(saddle));
  expectValid(result);
  expect(result.radius).toBeGreaterThan(0.501);
});

test('of two states of one optimum, the archive keeps the better', () => {
  const archive = new Archive(1, () => true);
  const add = (size) =>
    archive.add({
      size,
      state: Float64Array.of(size),
      waypoints: [],
      roots: new Set(),
      seconds: 0,
      chains: 0,
    });
  for (const size of [1, 1 - 8e-11, 1 - 1e-11]) add(size);
  expect(archive.basins.map(({ state }) => state[0])).toEqual([1 - 8e-11]);
});
