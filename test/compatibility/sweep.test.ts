import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CPU, start, succeed, until } from '../sweep/processes.js';
import { openQueue, startRedis } from '../sweep/redis.js';
import { expectValid } from '../valid.js';
import { printedJson, RELEASES } from './release.js';

const read = (...path) => readFileSync(join(...path), 'utf8');

function logOf(dir) {
  const files = readdirSync(join(dir, 'log')).map((name) => read(dir, 'log', name));
  return files.flatMap((text) => text.trim().split('\n')).map((line) => JSON.parse(line));
}

/** Checks that the folder has all that the release stored, and returns the searches logged since. */
function searchesAdded(dir, { pathOf, storedJson }) {
  for (const { n } of storedJson('report.json').rows) {
    const [before, now] = [pathOf('sweep'), dir].map((folder) => JSON.parse(read(folder, `${n}.json`)));
    expectValid(now);
    expect(now.radius).toBeGreaterThanOrEqual(before.radius);
    if (now.radius === before.radius) expect(now).toMatchObject(before);
  }
  expect(existsSync(join(dir, 'damaged'))).toBe(false);
  const added = logOf(dir);
  for (const entry of logOf(pathOf('sweep'))) {
    const index = added.findIndex(({ finished }) => finished === entry.finished);
    expect(added[index]).toMatchObject(entry);
    added.splice(index, 1);
  }
  return added;
}

const searchOf = ({ sweepFlags }) => [...sweepFlags, '--chains', '64', '--seed', '1'];

describe.each(RELEASES)('the sweep folder of $name', (release) => {
  const { copyOf, pathOf, storedJson, storedText } = release;
  const REPORT = storedJson('report.json');
  const json = (args) => printedJson([...args, '--records', pathOf('records.csv')]);

  test('gives the report that it gave then', async () => {
    const dir = copyOf('sweep');
    expect(await json(['report', dir, '--out', join(dir, 'report.csv')])).toMatchObject(REPORT);
    // Columns may be added on the right.
    const cells = (text) => text.split('\n').map((line) => line.split(','));
    const table = cells(storedText('report.csv'));
    expect(cells(read(dir, 'report.csv')).map((row) => row.slice(0, table[0].length))).toEqual(table);
  });

  test('is resumed with no search repeated and nothing lost', async () => {
    const dir = copyOf('sweep');
    const sweep = ['--dir', dir, ...searchOf(release), ...CPU];
    expect(await json(['sweep', '2..5', '--seeds', '2', ...sweep])).toMatchObject(REPORT);
    expect(searchesAdded(dir, release)).toEqual([]);

    await succeed(['sweep', '2..6', '--passes', '2', ...sweep]);
    const slots = searchesAdded(dir, release).map(({ n, pass }) => `n ${n}, pass ${pass}`);
    expect(slots.sort()).toEqual(['n 4, pass 2', 'n 5, pass 2', 'n 6, pass 1', 'n 6, pass 2']);
    expect(JSON.parse(read(dir, 'sweep.json')).id).toBe(storedJson('sweep/sweep.json').id);
  });

  test('is merged whole into a new one', async () => {
    const source = copyOf('sweep');
    const dir = join(source, 'merged');
    expect(await json(['merge', source, '--dir', dir])).toMatchObject(REPORT);
    expect(searchesAdded(dir, release)).toEqual([]);
  });
});

describe.each(RELEASES)('the queue of $name', (release) => {
  const { copyOf, storedJson } = release;
  const id = `${storedJson('sweep/sweep.json').id}.5.2.1`;
  const finished = storedJson('queue/completed.json')[`bull:discpack:${id}`].value;
  const [job, reply] = [finished.data, finished.returnvalue].map((text) => JSON.parse(text));
  const sweep = (dir, url) => [
    'sweep',
    '5',
    '--passes',
    '2',
    '--dir',
    dir,
    '--queue',
    url,
    ...searchOf(release),
  ];

  /** Key by key, not through BullMQ, so that an upgrade of it which strands old jobs is caught too. */
  async function redisWith(keys) {
    const server = await startRedis();
    const { queue, connection } = openQueue(server);
    for (const [key, { type, value }] of Object.entries(keys)) {
      if (type === 'string') await connection.set(key, value);
      else if (type === 'hash') await connection.hset(key, value);
      else if (type === 'list') await connection.rpush(key, ...value);
      else if (type === 'zset') await connection.zadd(key, ...value.toReversed());
      else for (const [time, fields] of value) await connection.xadd(key, time, ...fields);
    }
    return { url: server.url, queue };
  }

  test('has its waiting job served, with a reply of the same fields', async () => {
    const { url, queue } = await redisWith(storedJson('queue/waiting.json'));
    start(['worker', '--queue', url, ...CPU]);
    await until(async () => expect(await queue.getJobState(id)).toMatch(/completed|failed/));
    const { returnvalue, failedReason } = await queue.getJob(id);
    expect(failedReason).toBeUndefined();
    const { format, container, n, radius, symmetry, run } = reply;
    expect(returnvalue).toMatchObject({
      format,
      container,
      n,
      symmetry,
      radius: expect.closeTo(radius, 14),
      run: { seed: run.seed, method: run.method, chains: run.chains, stopped: run.stopped },
    });
    expectValid(returnvalue);
    expect(Object.keys(returnvalue)).toEqual(expect.arrayContaining(Object.keys(reply)));
    expect(Object.keys(returnvalue.run)).toEqual(expect.arrayContaining(Object.keys(run)));
  });

  test('has its finished job collected, with no worker to run it again', async () => {
    const { url, queue } = await redisWith(storedJson('queue/completed.json'));
    const dir = copyOf('sweep');
    await succeed(sweep(dir, url));
    const { seed, method, chains, seconds, hits } = reply.run;
    const search = { ...job.slot, radius: reply.radius, seed, method, chains, seconds, hits, complete: true };
    expect(searchesAdded(dir, release)).toMatchObject([search]);
    expect(await queue.getJob(id)).toBeUndefined();
  });

  test('is still given jobs in the form that its workers take', async () => {
    const { url, queue } = await redisWith({});
    start([...sweep(copyOf('sweep'), url), '--method', 'anneal']);
    await until(async () => expect(await queue.getJobState(id)).toBe('waiting'));
    const from = expect.arrayContaining(job.search.from);
    expect((await queue.getJob(id)).data).toMatchObject({ ...job, search: { ...job.search, from } });
  });
});
