import { mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { certified } from '../../src/certify/certify.js';
import { describeInPlace } from '../../src/contacts/describe-in-place.js';
import { BackendError, InputError } from '../../src/errors.js';
import { resultSchema } from '../../src/formats/result-schema.js';
import { drawSvg } from '../../src/formats/svg.js';
import { formatOfPath, serialize } from '../../src/formats/write.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { verify } from '../../src/library/reading.js';
import { seededRandom } from '../../src/numeric/random.js';
import { checkWritable, readInputFile, writeAtomic } from '../../src/platform/node/files.js';
import { parseProblem } from '../../src/problem/parse.js';
import { resultOf } from '../../src/result/result-of.js';
import { expectValid } from '../valid.js';

const folder = mkdtempSync(join(tmpdir(), 'discpack-'));
afterAll(() => rmSync(folder, { recursive: true }));

function resultAt(spelling, coordinates) {
  const problem = parseProblem({ container: spelling }, coordinates.length / 2);
  const result = resultOf(describeInPlace(certified(problem, Float64Array.from(coordinates))));
  expectValid(result);
  return result;
}

/** Two circles that touch each other and two walls each, and a rattler. */
const sample = (scale) =>
  resultAt(
    `rectangle:${4 * scale}x${6 * scale}`,
    [-1, -2, 1, -2, 0, 1].map((v) => v * scale),
  );

test('every data format returns the same packing, valid as printed, whoever the author is', async () => {
  const spellings = fc.constantFrom(
    'triangle:1e-6',
    'square:1e9',
    'circle:d=7',
    'polygon:7:2',
    'rectangle:3x2',
    'vertices:5,5;5,9;11,9;8,4',
  );
  const author = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom(
      '1 2',
      '3',
      'a\n0 0',
      '# radius: 9',
      'x y',
      '"',
      'NaN 1',
      '1 inf',
      '# container: circle',
      'ab 1 2',
    ),
  );
  const formats = fc.constantFrom('json', 'csv', 'tsv', 'txt', 'pck');
  const property = fc.asyncProperty(
    spellings,
    fc.integer({ min: 1, max: 9 }),
    fc.nat(),
    formats,
    author,
    async (spelling, n, seed, format, name) => {
      const [{ center, inradius }, random] = [parseContainer(spelling), seededRandom(seed)];
      const result = resultAt(
        spelling,
        Array.from({ length: 2 * n }, (_, k) => center[k % 2] + (random() - 0.5) * inradius),
      );
      const back = await verify(await serialize(result, format, { author: name }), { name: `a.${format}` });
      expect(back).toMatchObject({
        valid: true,
        container: spelling,
        centers: result.centers,
        claimedRadius: String(result.radius),
      });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 600 });
});

test('a .pck for a unit container is just what Packomania takes', async () => {
  const text = await serialize(resultAt('circle', [-0.5, 0, 0.5, 0]), 'pck', { author: 'Zoë\nÅberg' });
  expect(text).toBe('0.5\nZoë Åberg\n-0.5 0\n0.5 0\n');
  expect(await verify(text)).toMatchObject({ valid: true, container: 'circle' });
});

test('JSON keeps every field, and the schema refuses a damaged result', async () => {
  const result = { ...sample(1), notes: ['"[1,\n 2]"'], alternatives: [sample(2)] };
  expect(resultSchema.parse(JSON.parse(await serialize(result, 'json')))).toEqual(result);
  expect(() => resultSchema.parse({ ...result, n: 4 })).toThrow(/number of centres/);
  await expect(verify(JSON.stringify({ ...result, format: 'discpack/3' }))).rejects.toThrow(/upgrade/);
});

test('the SVG draws contacts and rattlers, and is the same figure at any scale', () => {
  const figure = (scale) => drawSvg(sample(scale)).replace(/<title>.*/, '');
  expect(figure(1).match(/<circle/g)).toHaveLength(3);
  expect(figure(1).match(/<line/g)).toHaveLength(5);
  expect(figure(1)).toMatch(/class="rattlers".*\n<circle cx="333.33" cy="333.33" r="166.67"\/>\n<\/g>/);
  expect(figure(2 ** -20)).toBe(figure(1));
  expect(figure(2 ** 30)).toBe(figure(1));
  expect(drawSvg(sample(1), { compact: true })).not.toContain('<line');
});

test('the DXF has true circles, and the container closed on its own layer', async () => {
  const entities = (await serialize(sample(1), 'dxf'))
    .split('\nENTITIES\n')[1]
    .split('\nENDSEC')[0]
    .split('\n');
  const found = [];
  for (let k = 0; k + 1 < entities.length; k += 2) {
    if (entities[k] === '0') found.push({ type: entities[k + 1] });
    else found.at(-1)[entities[k]] = entities[k + 1];
  }
  const circle = (x, y) => ({ type: 'CIRCLE', 8: 'CIRCLES', 10: x, 20: y, 40: '1' });
  const outline = { type: 'LWPOLYLINE', 8: 'CONTAINER', 70: '1', 90: '4' };
  expect(found).toMatchObject([outline, circle('-1', '-2'), circle('1', '-2'), circle('0', '1')]);
});

test('the ending picks the format', () => {
  expect(formatOfPath('out/Best.SVG')).toBe('svg');
  expect(() => formatOfPath('best.png')).toThrow(InputError);
});

test('paths are checked before the work, and a write leaves only its file', async () => {
  const path = join(folder, 'a.json');
  expect(() => checkWritable(join(folder, 'missing', 'a.json'))).toThrow(/folder does not exist/);
  expect(() => checkWritable(folder)).toThrow(InputError);
  checkWritable(path);
  expect(readdirSync(folder)).toEqual([]);
  await writeAtomic(path, 'old');
  await writeAtomic(path, 'new');
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['a.json'], 'new']);
  await expect(writeAtomic(join(path, 'b.json'), '')).rejects.toThrow(BackendError);
});

test('missing and oversized files are refused', async () => {
  const path = join(folder, 'large.csv');
  await expect(readInputFile(path)).rejects.toThrow(/does not exist/);
  writeFileSync(path, '');
  truncateSync(path, 60e6);
  await expect(readInputFile(path)).rejects.toThrow(/50 MB/);
});
