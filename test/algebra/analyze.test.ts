import { describe, expect, it } from 'vitest';
import { analyzePacking } from '../../src/algebra/analyze.js';
import { closedForm, formatPolynomial, minimalPolynomial } from '../../src/algebra/polynomial.js';
import { InputError } from '../../src/errors.js';
import { fromExact, integerSqrt, one, sqrt, toDecimal } from '../../src/numeric/fixed.js';
import { bonds, grid, hexagonal, onRing, optimum, packingOf, roughOptimum } from '../exact-packings.js';
import { expectValid } from '../valid.js';

function analyzed(packing, options = {}) {
  const analysis = analyzePacking(packing, { degree: 0, ...options });
  expectValid(analysis);
  return analysis;
}

describe('digits and polynomials', () => {
  it('gives 16 circles their published digits and a polynomial that has them as a root', () => {
    const { exact } = analyzed(optimum('16a'), { degree: 12 });
    expect(exact.separation).toMatch(/^0\.2162272693097818217346349753963\d{69}$/);
    expect(exact.polynomial).toHaveLength(11);
    const root = fromExact(exact.separation, 400);
    const value = exact.polynomial.reduceRight(
      (total, term) => ((total * root) >> 400n) + (BigInt(term) << 400n),
      0n,
    );
    expect(Math.abs(Number(value)) / 2 ** 400).toBeLessThan(1e-90);
    expect(analyzed(optimum('16b')).exact.separation).toBe(exact.separation);
  });

  it.each([
    ['17-40', ['1', '-6', '6'], '(3 − √3)/6'],
    ['18-43b', ['3', '-18', '16'], '(9 − √33)/16'],
  ])('derives the closed form of %s', (name, polynomial, form) => {
    expect(analyzed(optimum(name), { degree: 8 }).exact).toMatchObject({ polynomial, closedForm: form });
  });

  it('gets 1000 digits right', () => {
    const bits = 3400;
    const expected = toDecimal((3n * one(bits) - sqrt(3n * one(bits), bits)) / 6n, bits, 1000);
    expect(analyzed(optimum('17-42'), { digits: 1000 }).exact.separation).toBe(expected);
  });

  it('gives centres that close every contact to the last digits', () => {
    const { exact, contacts } = analyzed(optimum('circle-30'));
    const read = (text) => fromExact(text, 400);
    for (const [i, j] of contacts.pairs) {
      const [dx, dy] = [0, 1].map((axis) => read(exact.centers[i][axis]) - read(exact.centers[j][axis]));
      const gap = integerSqrt(dx * dx + dy * dy) - 2n * read(exact.radius);
      expect(Math.abs(Number(gap)) / 2 ** 400).toBeLessThan(1e-99);
    }
  });

  it('solves for a radius that the contacts alone leave open', () => {
    const { exact } = analyzed(packingOf('circle', onRing(0.5, [1, 1 + Math.PI + 1e-8])));
    expect(exact.radius).toBe(`0.5${'0'.repeat(99)}`);
  });

  it.each([
    ['triangle:2.5', hexagonal(4).map(([x, y]) => [2.5 * x, 2.5 * y]), ['-5', '6'], '5/6'],
    ['rectangle:3x2', grid(3, 2), ['-1', '2'], '1/2'],
    ['circle:d=3e9', [[0, 0]], ['-1500000000', '1'], '1500000000'],
  ])("works in the user's units in %s", (container, centers, polynomial, form) => {
    const { exact } = analyzed(packingOf(container, centers), { degree: 4 });
    expect(exact).toMatchObject({ polynomial, closedForm: form });
  });

  it('says how far it looked when it finds none', () => {
    const { exact } = analyzed(optimum('18'), { degree: 8 });
    expect(exact.polynomial).toBeNull();
    expect(exact.polynomialNote).toMatch(/^none of degree up to 8 with coefficients of up to \d\d digits$/);
    expect(analyzed(optimum('18'), { degree: 8, seconds: 1e-9 }).exact.polynomialNote).toMatch(
      /stopped after/,
    );
  });

  const real = (approximately, at, knownBits = 0) => ({ approximately, at, knownBits });
  const rootOf = (value, bits) => sqrt(BigInt(value) * one(bits), bits);

  it('finds the minimal polynomial and not a multiple', () => {
    const number = real(5.4, (bits) => rootOf(2, bits) + rootOf(3, bits) + rootOf(5, bits));
    expect(minimalPolynomial(number, 16, Infinity).polynomial).toEqual([
      576n,
      0n,
      -960n,
      0n,
      352n,
      0n,
      -40n,
      0n,
      1n,
    ]);
  });

  it('rejects a polynomial that holds only for the digits that found it', () => {
    const nearly = (error, knownBits) => real(1.4, (bits) => rootOf(2, bits) + one(bits - error), knownBits);
    expect(minimalPolynomial(nearly(600, 0), 2, Infinity).polynomial).toBeNull();
    expect(minimalPolynomial(nearly(2000, 3000), 2, Infinity).polynomial).toBeNull();
  });

  it('writes polynomials and their roots', () => {
    expect(formatPolynomial(['3', '-18', '16'], 't')).toBe('16t² − 18t + 3');
    expect(formatPolynomial(['-1', '0', '1'], 'r')).toBe('r² − 1');
    const unit = { numerator: 1n, denominator: 1n };
    expect(closedForm([1n, -4n, 1n], 3.7, unit)).toBe('2 + √3');
    expect(closedForm([-1n, 1n, 1n], 0.6, unit)).toBe('(√5 − 1)/2');
    expect(closedForm([-1n, 0n, 2n], 0.7, { numerator: 3n, denominator: 1n })).toBe('3√2/2');
  });
});

describe('tiny gaps', () => {
  const widerBy = (zeros) => packingOf(`rectangle:3.${'0'.repeat(zeros)}1x2`, grid(3, 2));

  it.each([9, 15, 35, 80])(
    'finds the slack in a rectangle that is too wide in the place after %d zeros',
    (zeros) => {
      const analysis = analyzed(widerBy(zeros));
      // The rows nest by the square of the slack, which 100 digits show for all but the last.
      expect(analysis.notes).toBeUndefined();
      expect(analysis.exact.radius).toMatch(
        zeros < 80 ? RegExp(`^0\\.50{${2 * zeros + 1},${2 * zeros + 2}}[1-9]`) : /^0\.50+$/,
      );
      expect(Math.ceil(Math.log10(Number(analysis.smallestGap.diameters)))).toBe(-zeros - 1);
    },
  );

  it('sees a gap only within the digits asked for', () => {
    expect(bonds(analyzed(widerBy(400)))).toBe(17);
    const analysis = analyzed(widerBy(400), { digits: 500 });
    expect([bonds(analysis), analysis.smallestGap.diameters.slice(-5)]).toEqual([9, 'e-402']);
  });

  it('opens the level contacts of a hexagonal packing in a triangle that is 1e-36 too low', () => {
    const analysis = analyzed(
      packingOf('vertices:0,0;1,0;0.5,0.866025403784438646763723170752936183', hexagonal(8)),
    );
    expect([bonds(analysis), analysis.symmetry, analysis.rigidity.verdict]).toEqual([
      108 - 28,
      'D1',
      'jammed',
    ]);
    // A level gap is 1/side − 1 diameters, and a side is short by √3/2 times what the height is.
    expect(Number(analysis.smallestGap.diameters) / ((Math.sqrt(3) / 2) * 4.714026e-37)).toBeCloseTo(1, 5);
  });

  it('finds the point of 18 that is near a wall without touching it', () => {
    const { smallestGap, rattlers } = analyzed(optimum('18'));
    expect([smallestGap.kind, rattlers]).toEqual(['wall', []]);
    expect(Number(smallestGap.diameters)).toBeLessThan(0.01);
  });
});

describe('stresses and rigidity', () => {
  it.each(['16a', '17-43', 'square-40'])('balances positive forces on every circle of %s', (name) => {
    const packing = optimum(name);
    const { centers, contacts, stresses, radius, rigidity } = analyzed(packing);
    const net = centers.map(() => [0, 0]);
    contacts.pairs.forEach(([i, j], c) => {
      for (const axis of [0, 1]) {
        const push = (stresses.pairs[c] * (centers[i][axis] - centers[j][axis])) / (2 * radius);
        net[i][axis] += push;
        net[j][axis] -= push;
      }
    });
    contacts.walls.forEach(([i, wall], c) => {
      net[i][0] -= stresses.walls[c] * packing.problem.container.walls[wall].nx;
      net[i][1] -= stresses.walls[c] * packing.problem.container.walls[wall].ny;
    });
    expect(Math.max(...net.flat().map(Math.abs))).toBeLessThan(1e-10);
    expect(Math.min(...stresses.pairs, ...stresses.walls)).toBeGreaterThan(0);
    expect(rigidity.verdict).toBe('jammed');
  });

  it('counts redundant contacts', () => {
    expect(analyzed(packingOf('square:2', grid(2, 2))).rigidity.redundantContacts).toBe(3);
    const triangle = onRing(
      4 - 2 * Math.sqrt(3),
      [0, 1, 2].map((k) => (2 * Math.PI * k) / 3),
    );
    expect(analyzed(packingOf('circle', triangle)).rigidity).toEqual({
      verdict: 'jammed',
      sliders: [],
      redundantContacts: 0,
    });
  });

  it('names the circles that slide', () => {
    expect(analyzed(packingOf('rectangle:5x1', grid(2, 1))).rigidity).toMatchObject({
      verdict: 'flexible',
      sliders: [0, 1],
    });
  });

  it('does not call a straight chain jammed, whether it stands free or lies along a wall', () => {
    const free = analyzed(packingOf('rectangle:3.5x2', grid(3, 2)));
    expect([free.rigidity.verdict, free.notes]).toEqual([
      'not-jammed',
      [expect.stringMatching(/can buckle/)],
    ]);
    const walled = analyzed(packingOf('vertices:0,0;1,0;0.5,0.8660254038', hexagonal(4)));
    expect([walled.rigidity.verdict, walled.notes]).toEqual([
      'undecided',
      [expect.stringMatching(/too little force/)],
    ]);
  });

  it('tells a hexagonal packing that two holes leave rigid from one that they let buckle', () => {
    const without = (...holes) =>
      analyzed(
        packingOf(
          'triangle',
          hexagonal(7).filter((_, k) => !holes.includes(k)),
        ),
      );
    expect([without(1, 9).rigidity.verdict, without(8, 9).rigidity.verdict]).toEqual([
      'jammed',
      'not-jammed',
    ]);
  });

  it('claims nothing for a packing that can be improved', () => {
    const analysis = analyzed(packingOf('square:2.1', grid(2, 2)));
    expect(analysis).toMatchObject({
      radius: 0.5,
      exact: null,
      stresses: null,
      rigidity: { verdict: 'not-jammed' },
    });
  });

  it('analyses rounded centres as the optimum that they stand for', () => {
    const analysis = analyzed(roughOptimum('18'));
    expect([bonds(analysis), analysis.rigidity.verdict]).toEqual([40, 'jammed']);
    expect(analysis.notes[0]).toMatch(/local optimum next to the given centres/);
  });
});

it.each([
  { digits: 1001 },
  { digits: 0 },
  { digits: 50.5 },
  { degree: -1 },
  { degree: 65 },
  { seconds: Number.NaN },
])('refuses %o', (options) => {
  expect(() => analyzePacking(optimum('18'), options)).toThrow(InputError);
});
