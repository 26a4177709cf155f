import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { expectValid } from '../valid.js';

const CLI = resolve('dist/cli.js');
const folder = mkdtempSync(join(tmpdir(), 'discpack-'));
afterAll(() => rmSync(folder, { recursive: true }));

function discpack(line, env = {}) {
  const options = { cwd: folder, encoding: 'utf8', env: { ...process.env, ...env }, timeout: 100_000 };
  return spawnSync(process.execPath, [CLI, ...line.split(' ')], options);
}

test('solve 18 on the GPU prints the record and draws it, with no noise from the driver', () => {
  const { status, stdout, stderr } = discpack('solve 18 --backend gpu --seed 1 --chains 4096 --out best.svg');
  expect(stderr).toBe('Wrote best.svg\n');
  expect(status).toBe(0);
  expect(Number(/separation +(\S+)/.exec(stdout)[1])).toBeCloseTo(0.203465240539124, 13);
  expect(stdout).toMatch(/contacts +40 /);
  expect(stdout).toMatch(/published +matches .*Melissen & Schuur/);
  expect(readFileSync(join(folder, 'best.svg'), 'utf8').match(/<circle/g).length).toBeGreaterThanOrEqual(18);
});

test('--json prints what --out stores, and --records only annotates it', () => {
  writeFileSync(join(folder, 'records.tsv'), 'n\tradius\n4\t0.26\n');
  const line = 'solve 4 --container square --seed 1 --chains 64 --records records.tsv';
  const { record, ...printed } = JSON.parse(discpack(`${line} --json --out four.json`).stdout);
  expect(printed).toEqual(JSON.parse(readFileSync(join(folder, 'four.json'), 'utf8')));
  expect(printed).toMatchObject({ format: 'discpack/1', n: 4, symmetry: 'D4' });
  expectValid(printed);
  expect(record.gap).toBeCloseTo(1 - 0.25 / 0.26, 12);
  expect(discpack(line).stdout).toMatch(/records +3\.8e-2 short of/);
});

test.each([
  ['solve', /missing required argument/],
  ['solve 0', /from 1 to 10000/],
  ['solve -3', /from 1 to 10000/],
  ['solve 2.5', /whole number/],
  ['solve many', /must be a number/],
  ['solve 10001', /from 1 to 10000/],
  ['solve 5 --container circle:10', /circle:r=10.*circle:d=10/],
  ['solve 5 --time soon', /500ms/],
  ['solve 5 --time 0', /positive/],
  ['solve 5 --chains 1.5', /chains/],
  ['solve 5 --backend tpu', /unknown backend/],
  ['solve 5 --time 1h --out missing/best.svg', /cannot write/],
  ['solve 5 --time 1h --out best.gif', /\.svg/],
  ['solve 5 --time 1h --records missing.tsv', /missing\.tsv/],
  ['solve 5 --tim 1', /--time/],
  ['compare 0', /from 1 to 1000/],
  ['slove 5', /solve/],
])('%s gives one line and exit 2', (line, message) => {
  const { status, stdout, stderr } = discpack(line);
  expect(stderr).toMatch(/^discpack: .*\n$/);
  expect(stderr).toMatch(message);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
});

test('with no adapter, gpu gives exit 3 and advice, and auto takes the CPU', () => {
  const none = { DISCPACK_ADAPTER: 'no such adapter' };
  const refused = discpack('solve 5 --backend gpu', none);
  expect(refused.status).toBe(3);
  expect(refused.stderr).toMatch(/^discpack: no WebGPU adapter.*apt install.*--backend cpu\n$/);
  const { stdout, stderr } = discpack('solve 5 --chains 32 --json', none);
  expectValid(JSON.parse(stdout));
  expect(JSON.parse(stdout).run.backend).toBe('cpu');
  expect(stderr).toMatch(/using the CPU/);
});

test('devices lists the adapter that gpu takes', () => {
  const { adapters } = JSON.parse(discpack('devices --json').stdout);
  const { run } = JSON.parse(discpack('solve 3 --backend gpu --chains 8 --json').stdout);
  expect(adapters[0].name).toBe(run.adapter);
});

test('compare runs every method on every backend that has it', () => {
  const { rows } = JSON.parse(discpack('compare 5 --chains 16 --seed 1 --json').stdout);
  expect(rows.map(({ backend, method }) => `${backend} ${method}`).sort()).toEqual([
    ...['cpu anneal', 'cpu auto', 'cpu grid-anneal', 'cpu quasi-newton'],
    ...['gpu anneal', 'gpu auto', 'gpu grid-anneal'],
  ]);
  for (const { separation } of rows) expect(separation).toBeCloseTo(0.5, 12);
});

test.each(['', '--method grid-anneal'])('Ctrl-C prints and saves the best so far %s', async (flags) => {
  const line = `solve 30 --time 1h --json --out kept.json ${flags}`.trim();
  const child = spawn(process.execPath, [CLI, ...line.split(' ')], {
    cwd: folder,
    env: { ...process.env, DISCPACK_ADAPTER: 'none' },
  });
  const printed = child.stdout.toArray();
  // The choice of backend is announced once the handler is in place. npm would send the signal twice.
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  child.kill('SIGINT');
  expect((await once(child, 'close'))[0]).toBe(130);
  const result = JSON.parse(Buffer.concat(await printed).toString());
  expectValid(result);
  expect(JSON.parse(readFileSync(join(folder, 'kept.json'), 'utf8'))).toEqual(result);
});
