import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { History, sumOf } from '../../src/sweep/history.js';
import { furtherPass, planPass, searchesOf } from '../../src/sweep/plan.js';
import { parseQueueAddress, withoutPassword } from '../../src/sweep/queue/address.js';
import { parseRange, parseShard, spellRange } from '../../src/sweep/range.js';
import { logEntry } from './folders.js';

const plan = { range: [4, 5, 6], parts: 1, seed: 7, seconds: 10 };
const historyOf = (entries, radius = 0.1) =>
  new History(entries.map(logEntry), new Map(entries.map(({ n }) => [n, radius])));
const counts = fc.uniqueArray(fc.integer({ min: 1, max: 40 }), { minLength: 1 });

describe('ranges and shards', () => {
  it('reads lists of values and spans, in any order', () => {
    expect(parseRange('30..32, 16,18,31')).toEqual([16, 18, 30, 31, 32]);
  });

  it('reads back what it spells', () => {
    const property = fc.property(counts, (values) => {
      values.sort((a, b) => a - b);
      expect(parseRange(spellRange(values))).toEqual(values);
    });
    fc.assert(property, { seed: 1 });
  });

  it.each(['', '0..3', '5..2', '2..10001', '2..', '2-5', '2.5', '3,,4', '1..99999999999999'])(
    'refuses the range "%s"',
    (text) => expect(() => parseRange(text)).toThrow(InputError),
  );

  it.each(['0/4', '5/4', '1/0', '2', '1/2/3', '-1/2'])('refuses the shard %s', (text) => {
    expect(() => parseShard(text)).toThrow(/I from 1 to K/);
  });

  it('deals every search to exactly one shard, evenly', () => {
    const small = fc.integer({ min: 1, max: 9 });
    const property = fc.property(counts, small, small, (range, parts, count) => {
      const names = (shard) => searchesOf({ range, parts, shard }).map(({ n, part }) => `${n}/${part}`);
      const shares = Array.from({ length: count }, (_, k) => names({ index: k + 1, count }));
      expect(shares.flat().sort()).toEqual(names(undefined).sort());
      const sizes = shares.map((share) => share.length);
      expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('planning a pass', () => {
  it('gives each n the whole budget in the first pass', () => {
    expect(planPass(plan, 1, historyOf([])).map((job) => job.seconds)).toEqual([10, 10, 10]);
  });

  it('leaves out what is done, but not what was cut short', () => {
    const history = historyOf([{ n: 4 }, { n: 5, complete: false }]);
    expect(planPass(plan, 1, history).map((job) => job.n)).toEqual([5, 6]);
  });

  it('repeats a search whose result the folder has lost', () => {
    expect(planPass(plan, 1, historyOf([{ n: 4 }], 0.09)).map((job) => job.n)).toEqual([4, 5, 6]);
  });

  it('spends the same total later, most where the best was found least often', () => {
    const first = [
      { n: 4, hits: 500 },
      { n: 5, hits: 1 },
      { n: 6, hits: 20 },
    ];
    const [easy, hard, middling] = planPass(plan, 2, historyOf(first)).map((job) => job.seconds);
    expect(hard).toBeGreaterThan(2 * middling);
    expect(middling).toBeGreaterThan(2 * easy);
    expect(easy + hard + middling).toBeCloseTo(30, 10);
    const resumed = planPass(plan, 2, historyOf([...first, { n: 4, pass: 2, seed: 2, hits: 900 }]));
    expect(resumed.map((job) => job.seconds)).toEqual([hard, middling]);
  });

  it('spends most where the radius rose lately and far, and least where it has long stood', () => {
    const radii = { 4: [0.099, 0.1], 5: [0.099999, 0.1], 6: [0.1, 0.1] };
    const entries = plan.range.flatMap((n) =>
      radii[n].map((radius, k) => ({ n, pass: k + 1, seed: 1, radius })),
    );
    const [leapt, crept, stood] = planPass(plan, 3, historyOf(entries)).map((job) => job.seconds);
    expect(leapt).toBeGreaterThan(1.5 * crept);
    expect(crept).toBeGreaterThan(2 * stood);
    expect(leapt + crept + stood).toBeCloseTo(30, 10);
  });

  it('counts hits only at the stored radius, and each seed once', () => {
    const entries = [
      { n: 4, hits: 3 },
      { n: 4, hits: 5 },
      { n: 4, hits: 2, seed: 2 },
      { n: 4, hits: 90, seed: 3, radius: 0.0999999 },
    ];
    expect(historyOf(entries).hits(4)).toBe(7);
  });

  it('gives every search a seed of its own', () => {
    const wide = { ...plan, range: parseRange('1..200'), parts: 4 };
    const jobs = [1, 2, 3].flatMap((pass) => planPass(wide, pass, historyOf([])));
    expect(new Set(jobs.map((job) => job.seed)).size).toBe(2400);
    expect(sumOf(jobs.map((job) => job.share))).toBeCloseTo(2400, 8);
  });

  it('makes --again finish a pass before it begins the next', () => {
    const first = [{ n: 4 }, { n: 5 }, { n: 6 }];
    expect(furtherPass(plan, historyOf([]))).toBe(1);
    expect(furtherPass(plan, historyOf(first))).toBe(2);
    expect(furtherPass(plan, historyOf([...first, { n: 4, pass: 2 }]))).toBe(2);
    expect(furtherPass(plan, historyOf(first.map((entry) => ({ ...entry, pass: 2 }))))).toBe(3);
  });
});

describe('queue addresses', () => {
  it('reads every part, and labels the address without its secrets', () => {
    expect(parseQueueAddress('rediss://me:p%40ss%2F@[::1]:7000/3', 'unused')).toEqual({
      label: 'rediss://[::1]:7000/3',
      host: '::1',
      port: 7000,
      db: 3,
      username: 'me',
      password: 'p@ss/',
      tls: true,
    });
  });

  it.each([
    'http://:secret@host',
    'secret@host:1',
    'redis://:secret@',
    'redis://me:123/secret@host',
    'redis://me:123#secret@host',
    'redis://host?password=secret',
    'redis://:secret%@host',
  ])('refuses %s without repeating it', (text) => {
    expect(() => parseQueueAddress(text)).toThrow(/^--queue is not a Redis address(?!.*secret)/);
  });

  it("takes the password out of a server's message", () => {
    const address = parseQueueAddress('redis://host', 'secret');
    expect(withoutPassword('ERR no secret here, with args beginning with: sec', address)).toBe(
      'ERR no *** here',
    );
  });
});
