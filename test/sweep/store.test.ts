import {
  appendFileSync,
  cpSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { parseProblem } from '../../src/problem/parse.js';
import { Damage } from '../../src/sweep/damage.js';
import { openFolder } from '../../src/sweep/folder.js';
import { searchOf } from '../../src/sweep/job.js';
import { mergeFolders, openSources } from '../../src/sweep/merge.js';
import { keepRadiiFalling } from '../../src/sweep/monotone.js';
import { planPass } from '../../src/sweep/plan.js';
import { openStore } from '../../src/sweep/store.js';
import { expectWhole, gridResult, logEntry, readResult, scratch, square, storedRadii } from './folders.js';

async function storeWith(...results) {
  const notices = [];
  const notify = (message) => notices.push(message);
  const store = await openStore(scratch(), square, notify);
  for (const result of results) await store.offer(result.n, result);
  return { store, dir: store.dir, notices, notify };
}

const overlapping = { ...gridResult(4), centers: gridResult(4).centers.with(0, [-0.25 + 1e-16, -0.25]) };
const BAD = {
  'an overlap of 1e-16': overlapping,
  'another n': gridResult(3),
  'another container': { ...gridResult(4), container: 'square:2' },
  'a false density': { ...gridResult(4), density: 0.99 },
  'no centres': { ...gridResult(4), centers: undefined },
  'no object': null,
};

describe('a store', () => {
  it('replaces a packing only with a better one', async () => {
    const { store, dir } = await storeWith();
    const verdicts = [];
    for (const radius of [0.2, 0.1, 0.24, 0.24, 0.22])
      verdicts.push(await store.offer(4, gridResult(4, radius)));
    expect(verdicts).toEqual(['new', 'worse', 'better', 'same', 'worse']);
    expect(readResult(dir, 4)).toEqual(gridResult(4, 0.24));
  });

  it('ends with the best of many offers made at once', async () => {
    const { dir, notify } = await storeWith();
    const radii = [0.11, 0.24, 0.13, 0.2, 0.15, 0.12, 0.23, 0.1];
    await Promise.all(
      radii.map(async (r) => (await openStore(dir, square, notify)).offer(4, gridResult(4, r))),
    );
    expect(storedRadii(dir).get(4)).toBe(0.24);
  });

  it.each(Object.entries(BAD))('refuses a result with %s', async (_, bad) => {
    const { store, dir } = await storeWith(gridResult(4, 0.2));
    await expect(store.offer(4, bad)).rejects.toThrow(Damage);
    expect(storedRadii(dir).get(4)).toBe(0.2);
  });

  it.each(['', '{"format": "discpack/1", "n"', JSON.stringify(overlapping)])(
    'sets a damaged packing aside, and names it (%#)',
    async (text) => {
      const { store, dir, notices } = await storeWith(gridResult(3), gridResult(4));
      expect((await store.radii()).size).toBe(2);
      writeFileSync(join(dir, '4.json'), text);
      expect([...(await store.radii()).keys()]).toEqual([3]);
      const [kept] = readdirSync(join(dir, 'damaged'));
      expect(readFileSync(join(dir, 'damaged', kept), 'utf8')).toBe(text);
      expect(notices).toEqual([expect.stringMatching(new RegExp(`4.json is damaged.*${kept}`))]);
    },
  );

  it('passes over a torn last line of a log, and saves the good lines of a damaged one', async () => {
    const { store, dir, notices } = await storeWith();
    const entries = [logEntry({ n: 3 }), logEntry({ n: 4 })];
    await store.log(entries);
    const log = join(dir, 'log', readdirSync(join(dir, 'log'))[0]);
    appendFileSync(log, '{"n":5,"pa');
    expect(await store.entries()).toEqual(entries);
    expect(notices).toEqual([]);
    appendFileSync(log, '\n');
    expect(await store.entries()).toEqual(entries);
    expect(await store.entries()).toEqual(entries);
    expect(notices).toEqual([expect.stringContaining(`${log} is damaged (line 3`)]);
  });

  it('refuses another container, with a manifest, with a damaged one and with none', async () => {
    const { dir, notify, notices } = await storeWith(gridResult(4));
    const refused = () =>
      expect(openStore(dir, parseProblem({ container: 'square:2' }), notify)).rejects.toThrow(
        /of square, not of square:2/,
      );
    await refused();
    rmSync(join(dir, 'sweep.json'));
    await refused();
    writeFileSync(join(dir, 'sweep.json'), '{');
    await refused();
    const store = await openStore(dir, parseProblem({ container: 'square:1.0' }), notify);
    expect((await store.read(4)).radius).toBe(0.25);
    expect(notices).toEqual([expect.stringContaining('sweep.json is damaged')]);
  });

  it.each([
    ['sweep.json', 'discpack-sweep/3'],
    ['4.json', 'discpack/2'],
  ])('refuses a newer %s, and leaves it where it is', async (name, format) => {
    const { dir, notify } = await storeWith();
    writeFileSync(join(dir, name), JSON.stringify({ format }));
    const opening = openStore(dir, square, notify).then((store) => store.offer(4, gridResult(4)));
    await expect(opening).rejects.toThrow(/newer format.*upgrade/);
    expect(readFileSync(join(dir, name), 'utf8')).toBe(JSON.stringify({ format }));
  });

  it('clears away old temporary files of its own, and nothing else', async () => {
    const { dir, notify } = await storeWith();
    const names = [
      '.4.json.20260101T000000Z-0123abcd.tmp',
      '.5.json.20260101T000000Z-0123abcd.tmp',
      'mine.tmp',
    ];
    for (const name of names) writeFileSync(join(dir, name), '');
    for (const name of [names[0], names[2]]) utimesSync(join(dir, name), 0, 0);
    await openStore(dir, square, notify);
    expect(readdirSync(dir).sort()).toEqual([names[1], names[2], 'sweep.json']);
  });

  it('never leaves a smaller n with a smaller radius, not even by a rounding error', async () => {
    const best = gridResult(16);
    const { store, dir } = await storeWith(
      gridResult(7, 0.01),
      gridResult(14, 0.1),
      gridResult(15, best.radius * (1 - Number.EPSILON)),
      best,
    );
    await keepRadiiFalling(store);
    expectWhole(dir, [7, 14, 15, 16]);
    expect(readResult(dir, 16)).toEqual(best);
  });
});

it('starts a further pass, but not the first, from the stored n and its neighbours', async () => {
  const { store } = await storeWith(...[2, 3, 4, 5, 6].map((n) => gridResult(n)));
  const startsOf = async (pass) => (await searchOf({ n: 4, pass }, store)).from?.map((p) => p.centers.length);
  expect([await startsOf(1), await startsOf(2)]).toEqual([undefined, [4, 3, 5]]);
});

describe('merging', () => {
  it('keeps the best of each n and every log entry once, and leaves its sources alone', async () => {
    const a = await storeWith(gridResult(3, 0.1), gridResult(4, 0.2), gridResult(9, 0.15));
    const b = await storeWith(gridResult(4, 0.24), gridResult(9, 0.14));
    await a.store.log([logEntry({ seed: 1 })]);
    await b.store.log([logEntry({ seed: 2 })]);
    writeFileSync(join(b.dir, '5.json'), 'junk');
    const dir = join(scratch(), 'all');
    const merge = async (...sources) => mergeFolders(await openSources(sources, a.notify), dir, a.notify);
    await merge(a.dir, b.dir);
    const merged = await merge(dir, a.dir);
    expectWhole(dir, [3, 4, 9]);
    expect([4, 9].map((n) => readResult(dir, n).radius)).toEqual([0.24, 0.15]);
    expect((await merged.history()).effort(4)).toEqual({ searches: 2, chains: 128, seconds: 2 });
    expect(a.notices).toEqual([expect.stringContaining('5.json is damaged')]);
    expect(readFileSync(join(b.dir, '5.json'), 'utf8')).toBe('junk');
    expect(readResult(a.dir, 3).radius).toBe(0.1);
  });

  it('refuses folders of different containers, and what is no sweep', async () => {
    const { dir, notify } = await storeWith();
    const circle = await openStore(scratch(), parseProblem({ container: 'circle' }), notify);
    for (const other of [circle.dir, scratch(), join(dir, 'missing')]) {
      await expect(openSources([dir, other], notify)).rejects.toThrow(InputError);
    }
  });
});

it('opens a folder of the first format whole, and finds nothing left to do in it', async () => {
  const dir = scratch();
  cpSync(new URL('../fixtures/sweep/format-1', import.meta.url), dir, { recursive: true });
  const fail = (message) => expect.unreachable(message);
  for (const folder of [await openFolder(dir, fail), await openStore(dir, square, fail)]) {
    const radii = await folder.radii();
    expect([...radii.keys()]).toEqual([2, 3, 4]);
    expect(radii.get(4)).toBeCloseTo(0.25, 14);
    expect(await folder.entries()).toHaveLength(6);
    const [plan, history] = [{ range: [2, 3, 4], parts: 1, seed: 1 }, await folder.history()];
    expect([1, 2, 3].map((pass) => planPass(plan, pass, history).length)).toEqual([0, 0, 3]);
  }
});
