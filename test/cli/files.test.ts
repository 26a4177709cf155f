import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { polish } from '../../src/index.js';
import { expectValid } from '../valid.js';

const folder = mkdtempSync(join(tmpdir(), 'discpack-'));
afterAll(() => rmSync(folder, { recursive: true }));

function run(line, input = '') {
  return spawnSync(process.execPath, [resolve('dist/cli.js'), ...line.split(' ')], {
    cwd: folder,
    encoding: 'utf8',
    input,
  });
}

const FIVE_RADIUS = (Math.SQRT2 - 1) / 2;
const ROUNDED =
  '0.20711\nA. Author\n-0.29289 -0.29289\n0.29289 -0.29289\n0 0\n-0.29289 0.29289\n0.29289 0.29289\n';
writeFileSync(join(folder, 'csq5.pck'), ROUNDED);

test('verify exits 1 for a rounded file, and polish repairs it', () => {
  const rounded = run('verify csq5.pck');
  expect([rounded.status, rounded.stdout]).toEqual([1, expect.stringMatching(/invalid.*rounding/)]);
  const polished = JSON.parse(run('polish csq5.pck --json --out best.pck --author Zoë').stdout);
  expectValid(polished);
  expect(polished.radius).toBeCloseTo(FIVE_RADIUS, 15);
  const text = readFileSync(join(folder, 'best.pck'), 'utf8');
  expect(text.split('\n')[1]).toBe('Zoë');
  const repaired = run('verify - --json', text);
  expect([repaired.status, JSON.parse(repaired.stdout).valid]).toEqual([0, true]);
});

test('polish parts circles that coincide, and brings in those outside', async () => {
  const result = await polish({
    container: 'square',
    centers: [
      [0.7, 0.7],
      [0.7, 0.7],
    ],
  });
  expectValid(result);
  expect(result.radius).toBeCloseTo(1 - Math.SQRT1_2, 14);
});

test('fit prints its count and the next, and writes a file that verify passes', () => {
  const { status, stdout } = run(
    'fit --container circle:d=3 --diameter 1 --backend cpu --chains 256 --seed 1 --out fit.csv',
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/7 circles of diameter 1: proved.*8 would fit at diameter 0.90778,/s);
  expect(run('verify fit.csv').status).toBe(0);
});

test.each([
  ['verify missing.txt', /does not exist/],
  ['verify csq5.pck --radius wide', /radius must be .* not "wide"/],
  ['polish csq5.pck --points', /holds centres/],
  ['fit --container square', /--diameter or --radius/],
])('%s is bad input', (line, message) => {
  const { status, stdout, stderr } = run(line);
  expect([status, stdout, stderr.trimEnd().split('\n')]).toEqual([2, '', [expect.stringMatching(message)]]);
});

const QUICK = '--backend cpu --threads 1 --chains 8';

test.each([
  [`fit --container square:4 --diameter 1 --diameter 2 ${QUICK}`, /--diameter was given 2 times.*"2"/],
  [`solve 3 --layer cut ${QUICK}`, /--layer cut has no effect/],
  [`solve 3 --author Zoë ${QUICK}`, /--author Zoë has no effect/],
  ['polish csq5.pck --author Zoë', /--author Zoë has no effect/],
])('%s works, and warns', (line, warning) => {
  expect(run(line)).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
});

test('an outline file is a container, and the result does not refer to it', () => {
  writeFileSync(join(folder, 'room.csv'), 'x (m),y (m)\n0,0\n4,0\n4,2\n2,2\n2,4\n0,4\n');
  const { stdout, stderr } = run(`fit --container room.csv --diameter 100cm --json --out room.json ${QUICK}`);
  expect(stderr).toMatch(/4 × 4 m.*area is 12/);
  expect(JSON.parse(stdout)).toMatchObject({ n: 12, unit: 'm', container: expect.stringMatching(/^path:/) });
  expectValid(JSON.parse(stdout));
  expect(run('verify room.json').status).toBe(0);
});

test.each([
  [15, /proved optimal/],
  [20, /best found/],
])('%i circles in the triangle are called %s', (n, words) => {
  expect(run(`solve ${n} --backend cpu --seed 1 --chains 512`).stdout).toMatch(words);
});
