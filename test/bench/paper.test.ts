import { beforeAll, describe, expect, it } from 'vitest';
import { takeCensus } from '../../bench/paper/census.js';
import { claimsAbout } from '../../bench/paper/claims.js';
import { drawFigure } from '../../bench/paper/figure.js';
import { polynomialText, withSection } from '../../bench/paper/report.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { openSolver } from '../../src/platform/node/platform.js';
import { solveCircles } from '../../src/solve/solve.js';
import { expectValid } from '../valid.js';

const failures = (census) => claimsAbout(census).flatMap(({ text, holds }) => (holds ? [] : [text]));

describe('the census of 17 circles', () => {
  let census: ReturnType<typeof takeCensus>;
  beforeAll(() => {
    census = takeCensus(parseContainer('triangle'), { n: 17, chains: 300, depth: 1 }, 1, Infinity);
  });

  it('reproduces the paper', () => {
    expect(failures(census)).toEqual([]);
    for (const { analysis } of census.levels[0]) expectValid(analysis);
  });

  it('does not when an arrangement is missing', () => {
    expect(failures({ ...census, levels: [census.levels[0].slice(0, 2)] })).toEqual([
      'n = 17: there are three best arrangements, of 40, 42 and 43 contacts',
      'n = 17: one of those is symmetric and one is not',
    ]);
  });

  it('is drawn with every contact, and with wall contacts that end on a wall', () => {
    const svg = drawFigure(census);
    const radius = Number(/ r="([\d.]+)"/.exec(svg)[1]);
    const lines = [...svg.matchAll(/<line x1="(.+?)" y1="(.+?)" x2="(.+?)" y2="(.+?)"/g)].map((match) =>
      match.slice(1).map(Number),
    );
    expect(lines).toHaveLength(40 + 42 + 43);
    const toWalls = lines.filter(([x1, y1, x2, y2]) => Math.hypot(x2 - x1, y2 - y1) < 1.5 * radius);
    expect(toWalls).toHaveLength(census.levels[0].flatMap(({ analysis }) => analysis.contacts.walls).length);
    // In drawing units the apex is at (500, 0), with y downwards.
    for (const [, , x, y] of toWalls) {
      expect(Math.min(500 * Math.sqrt(3) - y, y - Math.sqrt(3) * Math.abs(x - 500))).toBeCloseTo(0, 1);
    }
  });
});

it.each([16, 17, 18])('reproduces no claim about %i circles from an empty census', (n) => {
  const census = { n, chains: 0, levels: [], undecided: 0 };
  expect(failures(census)).toHaveLength(claimsAbout(census).length);
});

it.each([
  ['grid-anneal', 'gpu', 32],
  ['grid-anneal', 'cpu', 64],
  ['quasi-newton', 'cpu', 256],
])('reaches t18 by %s on the %s, and reports its best before the polish', async (method, backend, chains) => {
  const solver = await openSolver({ backend });
  const result = await solveCircles(solver, { n: 18, method, chains, seed: 1 }).finally(() => solver.close());
  expectValid(result);
  expect(result.separation).toBeCloseTo(0.203465240539124, 12);
  expect(result.run).toMatchObject({ method, backend, chains });
  expect(result.run.radiusBeforePolish).toBeLessThan(result.radius);
  expect(result.run.radiusBeforePolish).toBeGreaterThan(0.99 * result.radius);
});

it('writes polynomials', () => {
  expect(polynomialText(['3', '-18', '16'])).toBe('16t² − 18t + 3');
  expect(polynomialText(['-1', '1', ...Array(8).fill('0'), '1'])).toBe('t¹⁰ + t − 1');
});

it('rewrites only the marked part of a page', () => {
  expect(withSection('a <!-- x -->old<!-- /x --> b', 'x', 'new')).toBe(
    'a <!-- x -->\n\nnew\n\n<!-- /x --> b',
  );
  expect(() => withSection('a', 'x', 'new')).toThrow('<!-- x -->');
});
