import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { expectValid } from '../valid.js';

const CLI = resolve('dist/cli.js');
const QUICK = '--backend cpu --threads 1 --chains 64 --seed 1';
const cwd = mkdtempSync(join(tmpdir(), 'discpack-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const run = (line) => spawnSync(process.execPath, [CLI, ...line.split(' ')], { cwd, encoding: 'utf8' });

function writeGrid(name, side) {
  const at = (k) => (k + 0.5) / side - 0.5;
  const centers = Array.from({ length: side ** 2 }, (_, i) => [
    at(i % side) + (0.1 * Math.sin(i)) / side,
    at(Math.floor(i / side)),
  ]);
  writeFileSync(join(cwd, name), JSON.stringify({ container: 'square', centers }));
}
writeGrid('four.json', 2);
writeGrid('large.json', 70);
writeFileSync(join(cwd, 'points.txt'), '# container: l-shape\n# separation: 0.1\n-0.25 -0.25\n-0.25 0.25\n');

test.each([
  [
    '37 --container circle --diameter 2.4mm',
    '37 circles of diameter 2.4 mm need a circle of diameter 16.2211 mm',
  ],
  ['7 --container circle:d=5 --radius 1', '7 circles of diameter 2 need a circle of diameter 6'],
  // 2 + √2 is 3.4142136, which must not be rounded to the nearest.
  ['2 --container square --radius 1', '2 circles of diameter 2 need a square with a side of 3.41422'],
  ['4 --container square --points --spacing 6m', '4 points 6 m apart need a square with a side of 6 m'],
  ['2 --container rectangle:2x1 --diameter 3in', '2 circles of diameter 3 in need a rectangle of 6 x 3 in'],
  [
    '1 --container annulus:r=3,1 --diameter 1',
    '1 circle of diameter 1 needs an annulus with radii of 1.5 and 0.5',
  ],
  [
    '1 --container L.csv --diameter 4',
    /^1 circle of diameter 4 needs the (outline|polygon) 2 times as large \(8 x 4 overall\)/,
  ],
])('solve %s leads with the answer', (line, answer) => {
  writeFileSync(join(cwd, 'L.csv'), '0,0\n4,0\n4,1\n2,1\n2,2\n0,2\n');
  const { stdout, stderr } = run(`solve ${line} ${QUICK}`);
  expect(stdout).toMatch(typeof answer === 'string' ? `${answer}, best found\n` : answer);
  expect(stderr).not.toMatch(/Warning/);
});

test('polish --diameter leads with the answer too', () => {
  expect(run('polish four.json --diameter 5mm').stdout).toMatch(
    /^4 circles .* need a square with a side of 10 mm\n/,
  );
});

test.each([
  ['fit --kerf 3', /--kerf.*--gap/],
  ['solve 3 --edge=3', /--edge.*--margin/],
  ['polish four.json --seconds 3', /--seconds.*--time/],
  ['solve 3 --radius 1 --diameter 2', /given twice/],
  ['solve 50 --container l-shape --points --time 1h --out a.pck', /\.pck file holds circles/],
  ['fit --container l-shape --points --spacing 0.1 --time 1h --out a.pck', /\.pck file holds circles/],
  ['polish points.txt --out a.pck', /\.pck file holds circles/],
])('%s is refused before any work', (line, message) => {
  const { status, stdout, stderr } = run(line);
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
});

test.each(['1 --container l-shape', '3 --container rectangle:2x1'])(
  'solve %s --points writes a .pck',
  (line) => {
    expect(run(`solve ${line} --points ${QUICK} --out b.pck`).status).toBe(0);
  },
);

test('polish --time keeps its best', () => {
  const { status, stdout } = run('polish large.json --time 500ms --json');
  expect([status, JSON.parse(stdout).status]).toEqual([0, 'late']);
  expectValid(JSON.parse(stdout));
});

test.skipIf(process.platform === 'win32')('Ctrl-C in a polish writes the best so far', async () => {
  const child = spawn(process.execPath, [CLI, 'polish', 'large.json', '--out', 'kept.json'], { cwd });
  // What it inferred is the last thing that it says before it begins.
  await once(child.stderr, 'data');
  setTimeout(() => child.kill('SIGINT'), 300);
  expect((await once(child, 'exit'))[0]).toBe(130);
  const kept = JSON.parse(readFileSync(join(cwd, 'kept.json'), 'utf8'));
  expectValid(kept);
  expect(kept.status).toBe('late');
});

describe.skipIf(!existsSync('/dev/full'))('output that is cut short exits 3', () => {
  const shell = (line) =>
    spawnSync('sh', ['-c', `ulimit -f 1; exec "$0" "$1" ${line}`, process.execPath, CLI], {
      cwd,
      encoding: 'utf8',
    });

  test.each([
    ['--help > /dev/full', /cut short: the disk is full/],
    ['verify four.json --radius 9 > /dev/full', /cut short: the disk is full/],
    ['prove 2 --threads 1 > /dev/full', /cut short: the disk is full/],
    [`solve 20 ${QUICK} --json > cut.json`, /cut short: the limit on the size/],
    [`solve 20 ${QUICK} --out cut.svg`, /cannot write "cut.svg"/],
    [`sweep 2..3 ${QUICK} --dir swept > /dev/full`, /discpack: /],
  ])('%s', (line, message) => {
    const { status, stderr } = shell(line);
    expect([status, stderr]).toEqual([3, expect.stringMatching(message)]);
  });
});
