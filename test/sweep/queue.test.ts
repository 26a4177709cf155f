import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Worker } from 'bullmq';
import { describe, expect, it, onTestFinished } from 'vitest';
import { expectWhole, gridResult, loggedEntries, scratch, span } from './folders.js';
import { CPU, expectFailure, QUICK, start, succeed, until } from './processes.js';
import { freePort, openQueue, silentListener, startRedis } from './redis.js';

const PASSWORD = 'hunter/2@secret';
const USER = `:${encodeURIComponent(PASSWORD)}@`;

const sweep = (range, dir, url, ...more) => ['sweep', range, '--dir', dir, '--queue', url, ...QUICK, ...more];
const worker = (url, ...more) => ['worker', '--queue', url, ...CPU, ...more];
const expectNoPassword = ({ stdout, stderr }) => expect(stdout + stderr).not.toMatch(/hunter|secret/);
const untilCount = (queue, state, count) =>
  until(async () => expect(await queue.getJobCountByTypes(state)).toBe(count));

describe('an unreachable Redis', () => {
  it.each([
    ['a closed port', freePort],
    ['a server that never answers', async () => (await silentListener()).port],
  ])('gives exit 3: %s', async (_, portOf) => {
    const url = `redis://${USER}127.0.0.1:${await portOf()}`;
    for (const run of await Promise.all(
      [sweep('2', scratch(), url), worker(url)].map((a) => start(a).ended),
    )) {
      expectFailure(run, 3, /^.*cannot use Redis at redis:\/\/127\.0\.0\.1:\d+ .*\n$/);
      expectNoPassword(run);
    }
  });
});

it('keeps the password out of complaints about the command line', async () => {
  const url = `redis://${USER}127.0.0.1:${await freePort()}`;
  const mistakes = [
    ['sweep', url],
    ['sweep', '2', `--queu=${url}`],
    ['sweep', '2', url],
    ['worker', url],
  ];
  for (const run of await Promise.all(mistakes.map((args) => start(args, { cwd: scratch() }).ended))) {
    expect(run.code).toBe(2);
    expectNoPassword(run);
  }
});

describe('a sweep through Redis', () => {
  it('gets every n though a worker is killed mid-job and the coordinator is restarted', async () => {
    const [redis, dir] = [await startRedis(), scratch()];
    const { queue } = openQueue(redis);
    const args = sweep('20..27', dir, redis.url, '--chains', '200');
    const coordinator = start(args);
    await untilCount(queue, 'waiting', 8);
    const doomed = start(worker(redis.url, '--queue-timeout', '2s'));
    await untilCount(queue, 'active', 1);
    await doomed.stop('SIGKILL');
    const [orphan] = await queue.getActive();
    const survivor = start(worker(redis.url, '--queue-timeout', '2s'));
    await coordinator.printed(' done');
    await coordinator.stop('SIGKILL');
    await until(async () => expect(await queue.getCompletedCount()).toBeGreaterThan(0));
    await succeed(args);
    expectWhole(dir, span(20, 27));
    expect(survivor.output.stderr).toContain(`n = ${orphan.data.slot.n}:`);
    expect(new Set(loggedEntries(dir).map((entry) => JSON.stringify(entry))).size).toBe(8);
    expect(Object.values(await queue.getJobCounts()).filter((count) => count > 0)).toEqual([]);
    expect((await survivor.stop('SIGINT')).code).toBe(130);
  });

  it('spreads one n over workers by seed, with TLS and a password', async () => {
    const [key, cert, dir] = [join(scratch(), 'key.pem'), join(scratch(), 'cert.pem'), scratch()];
    const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
    const tls = ['--tls-cert-file', cert, '--tls-key-file', key, '--tls-auth-clients', 'no'];
    const { port } = await startRedis([...tls, '--requirepass', PASSWORD]);
    const url = (user) => `rediss://${user}127.0.0.1:${port}/2`;
    const env = { NODE_EXTRA_CA_CERTS: cert };
    const [untrusted, wrong, none] = await Promise.all([
      start(worker(url(USER))).ended,
      start(worker(url(':not-the-secret@')), { env }).ended,
      start(worker(url('')), { env }).ended,
    ]);
    expectFailure(untrusted, 3, /certificate/);
    expectFailure(wrong, 3, /WRONGPASS/);
    expectFailure(none, 3, /NOAUTH/);
    const workers = [
      start(worker(url(USER)), { env }),
      start(worker(url('')), { env: { ...env, DISCPACK_QUEUE_PASSWORD: PASSWORD } }),
    ];
    for (const each of workers) await each.printed('taking jobs');
    const run = await succeed(sweep('21', dir, url(USER), '--seeds', '4', '--passes', '2'), { env });
    expectWhole(dir, [21]);
    expect(new Set(loggedEntries(dir).map((entry) => entry.seed)).size).toBe(8);
    for (const { output } of workers) expect(output.stderr).toContain('n = 21:');
    for (const each of [untrusted, wrong, run, ...workers.map(({ output }) => output)])
      expectNoPassword(each);
  });

  it('stores no result that is malformed or invalid, and retries a job that fails', async () => {
    const [redis, dir] = [await startRedis(), scratch()];
    const run = { backend: 'cpu', adapter: 'mock', method: 'auto', seed: 1, chains: 1 };
    const good = (n) => ({
      ...gridResult(n),
      run: { ...run, seconds: 0, secondsToBest: 0, startupSeconds: 0 },
    });
    const replies = {
      2: () => ({ radius: 1 }),
      3: () => ({ ...good(3), radius: 0.3 }),
      4: () => good(9),
      5: (job) => (job.attemptsMade === 0 ? Promise.reject(new Error('a passing fault')) : good(5)),
      6: () => Promise.reject(new Error('a lasting fault')),
    };
    const mock = new Worker('discpack', async (job) => replies[job.data.slot.n](job), openQueue(redis));
    onTestFinished(() => mock.on('error', () => {}).close(true));
    const ended = await start(sweep('2..6', dir, redis.url)).ended;
    expectFailure(ended, 3, /no worker could finish n = 2\.\.4,6/);
    expect(ended.stderr).toMatch(/n = 3 \(its circles overlap/);
    expect(ended.stderr).toMatch(/n = 6 \(a lasting fault/);
    expectWhole(dir, [5]);
  });

  it('has workers refuse malformed jobs, hand in their best when stopped, and leave when idle', async () => {
    const [redis, dir] = [await startRedis(), scratch()];
    const { queue } = openQueue(redis);
    await queue.add('search', { format: 'discpack-job/1', search: { n: -1 } }, { attempts: 3 });
    await queue.add('search', { format: 'discpack-job/3' }, { attempts: 3 });
    expect((await succeed(worker(redis.url, '--idle', '1s'))).stderr).toMatch(/refused a job.*\n.*upgrade/);
    expect((await queue.getFailed()).map((job) => job.attemptsMade)).toEqual([1, 1]);
    const coordinator = start(sweep('30', dir, redis.url, '--chains', '100000000'));
    const stopped = start(worker(redis.url));
    await untilCount(queue, 'active', 1);
    expect((await stopped.stop('SIGTERM')).code).toBe(130);
    await coordinator.printed('cut short');
    await untilCount(queue, 'waiting', 1);
    expect((await coordinator.stop('SIGINT')).code).toBe(130);
    expect(await queue.getWaitingCount()).toBe(0);
    expectWhole(dir, [30]);
  });

  it('says each time that no worker is at work, though a dead one’s job is still active', async () => {
    const redis = await startRedis();
    const { queue } = openQueue(redis);
    const coordinator = start(sweep('30', scratch(), redis.url, '--chains', '100000000'));
    const warnings = () => coordinator.output.stderr.match(/no worker is at work/g);
    await until(() => expect(warnings()).toHaveLength(1));
    const doomed = start(worker(redis.url, '--queue-timeout', '3s'));
    await untilCount(queue, 'active', 1);
    await doomed.stop('SIGKILL');
    await until(() => expect(warnings()).toHaveLength(2));
    expect(await queue.getActiveCount()).toBe(1);
  });

  it('rides out a Redis that restarts empty, and gives exit 3 when it stays away', async () => {
    const [first, dir] = [await startRedis(), scratch()];
    const coordinator = start(sweep('2..4', dir, first.url));
    await untilCount(openQueue(first).queue, 'waiting', 3);
    await first.stop('SIGKILL');
    await coordinator.printed('lost Redis');
    const second = await startRedis([], first.port);
    const working = start(worker(second.url, '--queue-timeout', '2s'));
    expect((await coordinator.ended).code).toBe(0);
    expectWhole(dir, [2, 3, 4]);
    expect(await openQueue(second).connection.hget('bull:discpack:meta', 'opts.maxLenEvents')).toBe('10');
    const next = start(sweep('30', dir, second.url, '--chains', '100000000', '--queue-timeout', '2s'));
    await untilCount(openQueue(second).queue, 'active', 1);
    await second.stop('SIGKILL');
    for (const each of [next, working]) expectFailure(await each.ended, 3, /no answer for 2 s/);
  });
});
