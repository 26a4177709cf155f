import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { check, InputError } from '../../src/index.js';
import { linesOf, textOf } from './helpers.js';

const BYTES = readFileSync('test/fixtures/release-2/proofs/triangle-8.proof');
const LINES = linesOf(BYTES);

const find = (lines, name: string) => lines.find((line) => line[0] === name);
const local = (lines) => find(lines, 'optimum')[2];

async function failureAfter(change: (lines) => unknown): Promise<string> {
  const lines = structuredClone(LINES);
  change(lines);
  const checked = await check(textOf(lines));
  expect(checked).toMatchObject({ sound: false, proved: false });
  return checked.failure;
}

it('reads a stored certificate, gzipped or not, and as Windows saves it', async () => {
  const text = textOf(LINES);
  for (const source of [
    BYTES,
    text,
    `\ufeff${text.replaceAll('\n', '\r\n')}\r\n`,
    text.trim(),
    new Blob([gzipSync(text)]),
  ])
    expect(await check(source)).toMatchObject({ sound: true, proved: true, n: 8 });
});

it.each([
  ['a larger n', ([header]) => header.n++, /^line 1 \(header\): the points must have 9/],
  [
    'a smaller n, with a point dropped to match',
    ([header]) => header.points.pop() && header.n--,
    /\(count\)|\(optimum\)/,
  ],
  ['another container', ([header]) => Object.assign(header, { container: 'square' }), /^line 1 \(header\)/],
  ['another size', ([header]) => Object.assign(header, { container: 'triangle:2' }), /header.*"lower"/],
  ['a raised lower bound', ([header]) => Object.assign(header, { lower: header.upper }), /header.*"lower"/],
  ['a lowered upper bound', ([header]) => Object.assign(header, { upper: header.lower }), /header.*"upper"/],
  ['a threshold above the packing', ([header]) => header.threshold++, /header.*"upper"/],
  [
    'a threshold 1e-7 lower',
    ([header]) => Object.assign(header, { threshold: Math.round(header.threshold * (1 - 1e-7)) }),
    /\(forces\)/,
  ],
  ['tiles that hold two points', ([header]) => header.rows--, /header.*a tile can hold two/],
  ['a point outside', ([header]) => header.points[0].fill('-1'), /header.*point 0 is outside/],
  [
    'a deeper cut',
    (lines) => find(lines, 'cut').splice(4, 1, Math.round(1.2 * find(lines, 'cut')[4])),
    /\(cut\): cut 1 takes too much/,
  ],
  [
    'a cut by an undecided tile',
    (lines) => lines.splice(1, 0, ['cut', 0, 1, 0, 1]),
    /^line 2 \(cut\): tile 1 is not known/,
  ],
  [
    'a cut of a tile by itself',
    (lines) => lines.splice(1, 0, ['tile', 0], ['cut', 0, 0, 0, 1]),
    /^line 3 \(cut\)/,
  ],
  ['a fraction', (lines) => find(lines, 'cut').splice(4, 1, 0.5), /\(cut\): a depth must be a whole number/],
  ['a count too soon', (lines) => lines.splice(1, Infinity, ['count']), /^line 2 \(count\)/],
  ['the identity as a symmetry', (lines) => find(lines, 'symmetry').splice(1, 1, 4), /\(symmetry\)/],
  ['no forces', (lines) => find(lines, 'forces').splice(1), /\(forces\): the regions have room/],
  [
    'a force negated',
    (lines) =>
      find(lines, 'forces').splice(
        3,
        2,
        ...find(lines, 'forces')
          .slice(3, 5)
          .map((part) => -part),
      ),
    /\(forces\).*may pull/,
  ],
  [
    'a stress negated',
    (lines) => local(lines).pairs[0].push(-local(lines).pairs[0].pop()),
    /\(optimum\).*not positive/,
  ],
  [
    'a stress doubled',
    (lines) => local(lines).pairs[0].push(2 * local(lines).pairs[0].pop()),
    /\(optimum\).*do not hold/,
  ],
  [
    'a row of the inverse lost',
    (lines) => local(lines).inverse[3].fill(0),
    /\(optimum\).*do not hold point 1/,
  ],
  [
    'the tiles of an optimum turned round',
    (lines) => find(lines, 'optimum')[1].reverse(),
    /\(optimum\).*not within reach/,
  ],
  ['an unknown step', (lines) => lines.splice(1, 0, ['trust']), /^line 2 \(trust\)/],
  ['a step too many', (lines) => lines.push(['count']), /no case is left/],
  ['its last line lost', (lines) => lines.pop(), /\(end\): the certificate ends with cases open: 1/],
  ['only a header', (lines) => lines.splice(1), /^line 1 \(end\)/],
])('fails with %s, and names the step', async (_, change, message) => {
  expect(await failureAfter(change)).toMatch(message);
});

it('fails if any one case is dropped', async () => {
  const closing = [...LINES.keys()].filter((k) => k > 0 && LINES[k][0] !== 'cut');
  expect(closing.length).toBeGreaterThan(100);
  for (const k of closing)
    expect(await failureAfter((lines) => lines.splice(k, 1))).toMatch(/^line \d+ \(\w+\): /);
});

it('fails if the file is cut off', async () => {
  for (const kept of [20, BYTES.length >> 1, BYTES.length - 4])
    expect((await check(BYTES.subarray(0, kept))).failure).toMatch(/^line \d+ \(end\): the file is cut off/);
});

it.each(['', '1 2\n3 4\n', '{"format":"discpack-proof/2"}\n'])(
  'takes %j for no certificate',
  async (text) => {
    await expect(check(text)).rejects.toThrow(InputError);
  },
);

it('imports nothing from outside its folder, and calls no function of floating point', () => {
  const source = readdirSync('src/proof/check')
    .map((name) => readFileSync(`src/proof/check/${name}`, 'utf8'))
    .join('');
  expect(source.match(/from '(?!\.\/[\w-]+\.js')|import\(|require\(/g)).toBeNull();
  expect(new Set(source.match(/Math\.\w+/g))).toEqual(
    new Set(['Math.abs', 'Math.ceil', 'Math.max', 'Math.min']),
  );
});
