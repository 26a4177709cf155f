// Redis's memory while large results pass through the queue.
// Usage: node scripts/run.js bench/redis-memory.ts [JOBS]
import { spawn } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { solve } from '../src/index.js';
import { QUEUE_NAME, QUEUE_SETTINGS } from '../src/sweep/queue/messages.js';
import { MOST_CIRCLES } from '../src/thresholds.js';

const JOBS = Number(process.argv[2] ?? 2000);
const result = await solve({
  n: MOST_CIRCLES.searched,
  container: 'square',
  backend: 'cpu',
  seconds: 1,
  seed: 1,
});
const dir = await mkdtemp(join(tmpdir(), 'discpack-bench-'));
const path = join(dir, 'redis.sock');
const server = spawn('redis-server', ['--port', '0', '--unixsocket', path, '--save', '', '--dir', dir], {
  stdio: 'ignore',
});
const connection = new Redis({ path, maxRetriesPerRequest: null }).on('error', () => {});

async function megabytes(): Promise<number> {
  return Number(/used_memory:(\d+)/.exec(await connection.info('memory'))?.[1]) / 1e6;
}

/** Each result is taken out as soon as it is there, as a coordinator does. */
async function peakWith(settings: Partial<typeof QUEUE_SETTINGS>): Promise<number> {
  await connection.flushall();
  const queue = new Queue(QUEUE_NAME, { connection, ...settings });
  await queue.addBulk(Array.from({ length: JOBS }, () => ({ name: 'search', data: {} })));
  const worker = new Worker(QUEUE_NAME, null, { connection });
  let peak = 0;
  for (let done = 0; done < JOBS; done++) {
    const job = await worker.getNextJob('bench');
    await job.moveToCompleted(result, 'bench', false);
    peak = Math.max(peak, await megabytes());
    await job.remove();
  }
  await Promise.all([worker.close(), queue.close()]);
  return peak;
}

try {
  console.log(
    `${JOBS} results of ${MOST_CIRCLES.searched} circles, ${(JSON.stringify(result).length / 1000).toFixed(0)} kB each`,
  );
  console.log(`peak with discpack's cap on events: ${(await peakWith(QUEUE_SETTINGS)).toFixed(1)} MB`);
  console.log(`peak with BullMQ's default: ${(await peakWith({})).toFixed(1)} MB`);
} finally {
  connection.disconnect();
  server.kill();
  await rm(dir, { recursive: true, force: true });
}
