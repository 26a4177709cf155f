import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from './folders.js';
import { CPU, expectFailure, QUICK, start, succeed, until } from './processes.js';
import { openQueue, startRedis } from './redis.js';

const POINTS = ['--container', 'rectangle:1x3', '--points', '--chains', '64', '--seed', '1'];
const SEPARATIONS = [Math.hypot(1, 3), Math.hypot(1, 1.5), Math.SQRT2].map((value) =>
  expect.closeTo(value, 12),
);
const separationsIn = ({ stdout }) => JSON.parse(stdout).rows.map(({ separation }) => separation);

test('a stored sweep of points opens whole, goes on, and takes no circles', async () => {
  const dir = join(scratch(), 'points');
  cpSync('test/fixtures/sweep/format-2', dir, { recursive: true });
  const page = join(dir, 'page.html');
  expect(separationsIn(await succeed(['report', dir, '--json', '--out', page]))).toEqual(
    SEPARATIONS.slice(0, 2),
  );
  expect(readFileSync(page, 'utf8')).toContain('separation 3.162278');
  expect(separationsIn(await succeed(['sweep', '2..4', '--dir', dir, ...POINTS, ...CPU, '--json']))).toEqual(
    SEPARATIONS,
  );
  const circles = ['sweep', '5', '--dir', dir, ...QUICK, '--container', 'rectangle:1x3', ...CPU];
  expectFailure(await start(circles).ended, 2, /points/);
});

test('points go through the queue, in later passes too', async () => {
  const { url } = await startRedis();
  start(['worker', '--queue', url, ...CPU]);
  const sweep = ['sweep', '2..4', '--dir', scratch(), '--queue', url, '--passes', '2', '--json'];
  expect(separationsIn(await succeed([...sweep, ...POINTS]))).toEqual(SEPARATIONS);
});

test('a stored job for points is served', async () => {
  const server = await startRedis();
  const { queue } = openQueue(server);
  const { id } = await queue.add(
    'search',
    JSON.parse(readFileSync('test/fixtures/release-2/queue/job.json', 'utf8')),
  );
  start(['worker', '--queue', server.url, ...CPU]);
  await until(async () => expect(await queue.getJobState(id)).toMatch(/completed|failed/));
  expect((await queue.getJob(id)).returnvalue.separation).toEqual(SEPARATIONS[1]);
});
