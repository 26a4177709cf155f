import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { samePacking } from '../../src/contacts/same.js';
import { InputError } from '../../src/errors.js';
import { clearance } from '../../src/geometry/boundary.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { seededRandom } from '../../src/numeric/random.js';
import { finishPacking } from '../../src/polish/finish.js';
import { allowedRadius, toPairs } from '../../src/problem/packing.js';
import { packingOfResult } from '../../src/result/stored.js';
import { bonds, describePacking, grid, hexagonal, onRing, optimum, packingOf } from '../exact-packings.js';
import { expectValid } from '../valid.js';

const areSame = (a, b) => samePacking(packingOfResult(a), packingOfResult(b));

function described(container, centers) {
  const result = describePacking(packingOf(container, centers));
  expectValid(result);
  return result;
}

function gapsAround({ container, centers, radius }, circle) {
  const [x, y] = centers[circle];
  const toCircles = centers
    .filter((_, k) => k !== circle)
    .map(([u, v]) => Math.hypot(x - u, y - v) - 2 * radius);
  return [...toCircles, clearance(parseContainer(container), x, y) - radius].sort((a, b) => a - b);
}

/** Turned about the container's centre, perhaps mirrored left to right, and numbered backwards. */
function moved({ container, centers }, angle, mirrored) {
  const [centerX, centerY] = parseContainer(container).center;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const images = centers
    .map(([x, y]) => [(mirrored ? -1 : 1) * (x - centerX), y - centerY])
    .map(([x, y]) => [centerX + cos * x - sin * y, centerY + sin * x + cos * y]);
  return described(container, images.reverse());
}

const ARRANGEMENTS = [
  ['16a', 33, 1, 'C1'],
  ['16b', 33, 1, 'C1'],
  ['17-40', 40, 1, 'D1'],
  ['17-42', 42, 0, 'C1'],
  ['17-43', 43, 0, 'D1'],
  ['18', 40, 0, 'C1'],
  ['18-36b', 36, 2, 'D1'],
  ['18-40b', 40, 1, 'C1'],
  ['18-42b', 42, 0, 'C3'],
  ['18-43b', 43, 0, 'C1'],
];

describe('examine', () => {
  it.each(ARRANGEMENTS)(
    'gives %s %d contacts, %d rattlers and symmetry %s',
    (name, contacts, rattlers, symmetry) => {
      const result = describePacking(optimum(name));
      expectValid(result);
      expect([bonds(result), result.rattlers.length, result.symmetry]).toEqual([
        contacts,
        rattlers,
        symmetry,
      ]);
      expect(result.notes).toBeUndefined();
    },
  );

  it.each([1e-6, 1, 1e9])('keeps every redundant contact at scale %d', (side) => {
    const result = described(
      `triangle:${side}`,
      hexagonal(7).map(([x, y]) => [side * x, side * y]),
    );
    expect([bonds(result), result.symmetry]).toEqual([84, 'D3']);
  });

  it('puts a rattler where its three narrowest gaps are equal', () => {
    const result = describePacking(optimum('16a'));
    const [first, , third] = gapsAround(result, result.rattlers[0]);
    expect(first).toBeGreaterThan(1e-3);
    expect(third - first).toBeLessThan(1e-12);
  });

  it('frees a rattler that rests against its cage, and restores the symmetry', () => {
    const result = describePacking(optimum('17-40'));
    const [rattler] = result.rattlers;
    const at = (angle, reach) =>
      result.centers.map(([x, y], k) =>
        k === rattler ? [x + reach * Math.cos(angle), y + reach * Math.sin(angle)] : [x, y],
      );
    for (const angle of [0.3, 1.7, 3, 4.4]) {
      let reach = 0;
      for (let k = 0; k < 200; k++) reach += gapsAround({ ...result, centers: at(angle, reach) }, rattler)[0];
      const rested = described('triangle', at(angle, reach));
      expect([bonds(rested), rested.rattlers, rested.symmetry]).toEqual([40, [rattler], 'D1']);
      expect(areSame(rested, result)).toBe(true);
    }
  });

  it('frees a circle that fits exactly between two others while the rest bear the load', () => {
    const radius = 1 / (1 + 1 / Math.sin(Math.PI / 12));
    const ring = onRing(
      1 - radius,
      Array.from({ length: 12 }, (_, k) => ((k + 0.5) * Math.PI) / 6),
    );
    const result = described('circle', [[0, 0], ...onRing(2 * radius, [0, Math.PI]), ...ring]);
    expect([bonds(result), result.rattlers, result.notes]).toEqual([24, [0, 1, 2], undefined]);
    for (const rattler of result.rattlers) expect(gapsAround(result, rattler)[0]).toBeGreaterThan(1e-3);
  });

  it('spreads circles that slide, and drops the contacts that they had by chance', () => {
    const row = described(
      'rectangle:6x1',
      grid(4, 1).map(([x, y]) => [x - 1, y]),
    );
    expect([row.contacts.pairs, bonds(row), row.rattlers, row.symmetry]).toEqual([[], 8, [], 'D2']);
    const spokes = described('circle', [[0, 0], ...onRing(2 / 3, [0, Math.PI / 3, 2.2, 3.7, 5])]);
    expect([bonds(spokes), spokes.symmetry]).toEqual([10, 'D5']);
  });

  it.each([
    ['circle', [[0, 0]], 1, 'D1'],
    ['circle', onRing(0.5, [1, 1 + Math.PI]), 3, 'D2'],
    ['polygon:7', [[0, 0]], 7, 'D7'],
    [
      'vertices:1e6,1e6;1000002,1e6;1000002,1000001;1e6,1000001',
      grid(2, 1).map(([x, y]) => [x + 1000001, y + 1000000.5]),
      7,
      'D2',
    ],
  ])('describes one or two circles in %s', (container, centers, contacts, symmetry) => {
    const result = described(container, centers);
    expect([bonds(result), result.symmetry]).toEqual([contacts, symmetry]);
  });

  it('leaves a packing that is not an optimum where it is, and says so', () => {
    const centers = hexagonal(5).slice(0, 4);
    const result = described('triangle', centers);
    expect(result.centers).toEqual(centers);
    expect(result.status).toBe('not-jammed');
    expect(result.notes[0]).toMatch(/^Not a local optimum/);
  });

  it('refuses centres that allow no radius', () => {
    expect(() => describePacking(packingOf('square', grid(3, 1)))).toThrow(InputError);
  });

  it('gives a valid result that keeps the radius, for any centres, finished or not', () => {
    const containers = [
      'square:1e-6',
      'circle:r=1e9',
      'polygon:6',
      'rectangle:3x1',
      'vertices:0,0;4,0;5,2;1,3',
    ];
    const cases = fc.tuple(
      fc.constantFrom(...containers),
      fc.integer({ min: 1, max: 9 }),
      fc.nat(),
      fc.boolean(),
    );
    fc.assert(
      fc.property(cases, ([spelling, n, seed, finished]) => {
        const random = seededRandom(seed);
        const { center, inradius } = parseContainer(spelling);
        const centers = Array.from({ length: n }, () =>
          center.map((value) => value + 1.4 * inradius * (random() - 0.5)),
        );
        const given = packingOf(spelling, centers);
        const { problem, centers: flat } = finished ? finishPacking(given) : given;
        const { radius } = described(spelling, toPairs(flat));
        expect(radius / allowedRadius(problem, flat)).toBeGreaterThan(1 - 1e-13);
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});

describe('samePacking', () => {
  it('tells apart every two arrangements, equal radii included', () => {
    const results = ARRANGEMENTS.map(([name]) => describePacking(optimum(name)));
    for (const a of results) for (const b of results) expect(areSame(a, b)).toBe(a === b);
  });

  it.each([
    ['16a', (2 * Math.PI) / 3],
    ['18-36b', (4 * Math.PI) / 3],
    ['square-40', Math.PI / 2],
    ['circle-30', 0.7],
  ])('sees %s through rotation, reflection and relabelling', (name, angle) => {
    const result = describePacking(optimum(name));
    for (const mirrored of [false, true]) expect(areSame(result, moved(result, angle, mirrored))).toBe(true);
  });

  it('counts the different holes of a hexagonal packing', () => {
    const results = hexagonal(5).map((_, hole, all) => described('triangle', all.toSpliced(hole, 1)));
    const distinct = results.filter(
      (result, k) => results.findIndex((other) => areSame(result, other)) === k,
    );
    // A corner, the two kinds of place along an edge, and the inside.
    expect(distinct).toHaveLength(4);
  });

  it('lets a rattler play within its cavity, but not jump to another', () => {
    const frame = described('rectangle:7x3', grid(7, 3));
    const withRattler = (x) => ({
      ...frame,
      n: 19,
      // The middle row keeps its circles at −3, 0, 2 and 3, which leaves cavities of two sizes.
      centers: [...grid(7, 3).filter(([u, v]) => v !== 0 || [-3, 0, 2, 3].includes(u)), [x, 0]],
      contacts: { pairs: [], walls: [] },
      rattlers: [18],
    });
    expect(areSame(withRattler(-2), withRattler(-1.1))).toBe(true);
    expect(areSame(withRattler(-1.1), withRattler(1))).toBe(false);
  });

  it('lets sliding circles play too', () => {
    const row = described('rectangle:20x1', grid(3, 1));
    expect(
      areSame(
        row,
        described(
          'rectangle:20x1',
          grid(3, 1).map(([x, y]) => [2 * x - 5, y]),
        ),
      ),
    ).toBe(true);
  });
});
