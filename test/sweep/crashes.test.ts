import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { openStore } from '../../src/sweep/store.js';
import {
  expectNothingLost,
  expectWhole,
  gridResult,
  loggedEntries,
  readResult,
  scratch,
  span,
  square,
  storedRadii,
} from './folders.js';
import { CLI, CPU, expectFailure, launch, QUICK, start, succeed, until } from './processes.js';

const sweep = (range, dir, ...more) => ['sweep', range, '--dir', dir, ...QUICK, ...CPU, ...more];

describe('a sweep', () => {
  it('fills a folder, does only what is left, and uses fresh seeds in a further pass', async () => {
    const dir = join(scratch(), 'runs', 'square');
    const first = await succeed(sweep('2..6', dir, '--json'));
    expect(JSON.parse(first.stdout).rows.map((row) => row.n)).toEqual(span(2, 6));
    expect(first.stderr).toMatch(/n = 3: .* 2\/5 done, .* left/);
    expect(readResult(dir, 4).radius).toBeCloseTo(0.25, 13);
    expect((await succeed(sweep('2..6', dir))).stderr).toContain('nothing was left');
    const before = storedRadii(dir);
    await succeed(sweep('2..7', dir, '--again'));
    const entries = loggedEntries(dir);
    expect(entries.map(({ pass, n }) => [pass, n])).toEqual(
      [1, 2].flatMap((p) => span(2, 7).map((n) => [p, n])),
    );
    expect(new Set(entries.map((entry) => entry.seed)).size).toBe(12);
    expectWhole(dir, span(2, 7));
    expectNothingLost(dir, before);
  });

  it('loads neither the queue nor the plotting library unless asked to', async () => {
    const { stderr } = await succeed(sweep('2', scratch()), { env: { NODE_DEBUG: 'esm' } });
    expect(stderr).toContain('node_modules/proper-lockfile');
    expect(stderr).not.toMatch(/node_modules\/(bullmq|ioredis)|chunks\/plot-/);
  });

  it('splits into shards, which merge to the whole', async () => {
    const [a, b, all] = [scratch(), scratch(), scratch()];
    await Promise.all([a, b].map((dir, k) => succeed(sweep('2..8', dir, '--shard', `${k + 1}/2`))));
    expectWhole(a, [2, 4, 6, 8]);
    expectWhole(b, [3, 5, 7]);
    await succeed(['merge', a, b, '--dir', all]);
    expectWhole(all, span(2, 8));
    expect((await succeed(sweep('2..8', all))).stderr).toContain('nothing was left');
  });

  it('shares a folder with another sweep and with shards', async () => {
    const dir = join(scratch(), 'new');
    const rivals = [
      ['--seed', '2'],
      ['--seed', '3'],
      ['--shard', '1/2'],
      ['--shard', '2/2'],
    ];
    await Promise.all(rivals.map((flags) => succeed(sweep('10..20', dir, '--chains', '2', ...flags))));
    expectWhole(dir, span(10, 20));
    expect(loggedEntries(dir).length).toBeGreaterThan(11);
    expectNothingLost(
      dir,
      loggedEntries(dir).map(({ n, radius }) => [n, radius]),
    );
  });

  it('refuses a folder of another container, and bad flags before it makes a folder', async () => {
    const { dir } = await openStore(scratch(), square, () => {});
    expectFailure(await start(sweep('2', dir, '--container', 'circle')).ended, 2, /sweep of square/);
    const unborn = join(dir, 'unborn');
    const mistakes = [
      ['--passes', '0'],
      ['--chains', '0'],
      ['--out', join(dir, 'no', 'a.csv')],
      ['--again', '--passes', '2'],
    ];
    for (const flags of mistakes)
      expectFailure(await start(sweep('2', unborn, ...flags)).ended, 2, /^(Warning: .+\n)?.+\n$/);
    expect(existsSync(unborn)).toBe(false);
  });
});

describe('a sweep survives', () => {
  it('kill -9, again and again', async () => {
    const dir = scratch();
    const args = sweep('2..30', dir, '--chains', '2', '--passes', '2');
    for (const delay of [0, 3, 7, 13, 29]) {
      const before = storedRadii(dir);
      const running = start(args);
      await running.printed(' done');
      await sleep(delay);
      await running.stop('SIGKILL');
      expectNothingLost(dir, before);
      expectNothingLost(
        dir,
        loggedEntries(dir).map(({ n, radius }) => [n, radius]),
      );
    }
    await succeed(args);
    expectWhole(dir, span(2, 30));
    expect(loggedEntries(dir)).toHaveLength(2 * 29);
  });

  it('a process killed while it held a lock', async () => {
    const dir = scratch();
    const hold = `require('proper-lockfile').lockSync(process.argv[1], { realpath: false });
      console.error('locked');
      setInterval(() => {}, 1000);`;
    const holder = launch(process.execPath, ['-e', hold, join(dir, '3.json')]);
    await holder.printed('locked');
    await holder.stop('SIGKILL');
    expect(readdirSync(dir)).toEqual(['3.json.lock']);
    await succeed(sweep('2..4', dir));
    expectWhole(dir, [2, 3, 4]);
  });

  it('a write that the disk cuts short', async () => {
    const store = await openStore(scratch(), square, () => {});
    await store.offer(40, gridResult(40, 0.01));
    const args = sweep('2,40', store.dir);
    const limited = launch('sh', ['-c', 'ulimit -f 2; exec "$@"', 'sh', process.execPath, CLI, ...args]);
    expectFailure(await limited.ended, 3, /EFBIG.*free space/);
    expectWhole(store.dir, [2, 40]);
    expect(readResult(store.dir, 40).radius).toBe(0.01);
    expect(readdirSync(store.dir).sort()).toEqual(['2.json', '40.json', 'log', 'sweep.json']);
    await succeed(args);
    expect(readResult(store.dir, 40).radius).toBeGreaterThan(0.07);
    expect(loggedEntries(store.dir).map((entry) => entry.n)).toEqual([2, 40]);
  });

  it('a damaged file, whose n it searches again', async () => {
    const dir = scratch();
    await succeed(sweep('2..4', dir));
    const before = storedRadii(dir);
    writeFileSync(join(dir, '3.json'), '{"format":');
    expect((await succeed(sweep('2..4', dir))).stderr).toMatch(/3\.json is damaged.*set aside/);
    expect(storedRadii(dir)).toEqual(before);
  });

  it('Ctrl-C in the middle of an n, keeping its best so far', async () => {
    const dir = scratch();
    // The end of the first search shows that the second has begun.
    const running = start(sweep('1,60', dir, '--chains', '100000000', '--time', '2s'));
    await until(() => expect(loggedEntries(dir)).toHaveLength(1));
    await sleep(300);
    const { code, stdout } = await running.stop('SIGINT');
    expect(code).toBe(130);
    expect(stdout).toMatch(/^60 /m);
    expectWhole(dir, [1, 60]);
    await succeed(sweep('1,60', dir));
    expect(loggedEntries(dir).map(({ n, complete }) => [n, complete])).toEqual([
      [1, true],
      [60, false],
      [60, true],
    ]);
  });
});
