import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { readPacking } from '../../src/formats/read.js';
import { MAX_FILE_BYTES } from '../../src/formats/text.js';
import { parsePacking, verify } from '../../src/library/reading.js';
import { parseProblem } from '../../src/problem/parse.js';
import { readRecords } from '../../src/records/read-records.js';

const CENTERS = [-2.5, -2.25, 2.5, 0.125, 0, 3];
const CLEAN = 'x,y\n-2.5,-2.25\n2.5,0.125\n0,3\n';
const read = (contents, options) => readPacking(contents, { container: 'square:10', ...options });
const utf16 = (text) => Buffer.from(text, 'utf16le');

/** The record for five circles in a square of this side, to 12 decimals. */
function five(side) {
  const corner = (side * (1 - Math.SQRT1_2)).toFixed(12);
  const [low, high] = [`-${corner}`, corner];
  return [`${low} ${low}`, `${high} ${low}`, '0.0 0.0', `${low} ${high}`, `${high} ${high}`];
}
const indexed = (rows, suffix = '') => rows.map((row, k) => `  ${k + 1}  ${row}${suffix}\n`).join('');

describe('a table as people save it', () => {
  test.each([
    ['clean', CLEAN],
    ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16', utf16(`\ufeff${CLEAN}`)],
    ['big-endian UTF-16 with no mark', utf16(CLEAN).swap16()],
    ['a Windows code page', Buffer.from(`Pièces\n${CLEAN}`, 'latin1')],
    ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['semicolons and decimal commas', 'sep=;\nx;y\n-2,5;-2,25\n2,5;0,125\n0;3\n'],
    ['quoted decimal commas', '"x","y"\n"-2,5","-2,25"\n"2,5","0,125"\n"0","3"\n'],
    ['spaces and decimal commas', '-2,5 -2,25\n2,5 0,125\n0 3\n'],
    ['other headings in another order', 'Name\tY (mm)\tCentre X\nA 1\t-2.25\t-2.5\nB\t0.125\t2.5\nC\t3\t0\n'],
    ['units split off by spaces', 'x (mm) y (mm)\n-2.5 -2.25\n2.5 0.125\n0 3\n'],
    ['an index', '1,-2.5,-2.25\n2,2.5,0.125\n3,0,3\n'],
    ["pandas's index", ',x,y\n0,-2.5,-2.25\n1,2.5,0.125\n2,0,3\n'],
    ["R's index", '"x" "y"\n"1" -2.5 -2.25\n"2" 2.5 0.125\n"3" 0 3\n'],
    ['an index headed #', '#,y,x\n1,-2.25,-2.5\n2,0.125,2.5\n3,3,0\n'],
    ["NumPy's header", '# y x\n-2.25e+00 -2.5e+00\n1.25E-1 2.5\n3.0D0 0\n'],
    ['labels', 'a,-2.5,-2.25\nb,2.5,0.125\nc,0,3\n'],
    [
      'a title, comments and blank rows',
      'Tray 7, 2024\n\nx,y\nmm,mm\n-2.5,-2.25\n,\n# 1,1\n2.5,0.125 # ok\n0,3',
    ],
    ['trailing separators', CLEAN.replaceAll('\n', ',,\n')],
    ['typographic signs', 'x, y\n−2.5, −2.25\n+2.5, .125\n0., 3\n'],
    ['a note over two lines', 'x,y,note\n-2.5,-2.25,"a\n1,1"\n2.5,0.125\n0,3\n'],
    ['a count on the first line', '3\n-2.5 -2.25\n2.5 0.125\n0 3\n'],
    ['the origin in a corner', 'x,y\n2.5,2.75\n7.5,5.125\n5,8\n'],
    ['JSON pairs', '[[-2.5, -2.25], [2.5, 0.125], [0, 3]]'],
    ['JSON objects', '{"a": {"b": [{"X": -2.5, "Y": -2.25}, {"y": "0.125", "x": 2.5}, {"x": 0, "y": 3}]}}'],
  ])('%s', (_, contents) => {
    expect([...read(contents).packing.centers]).toEqual(CENTERS);
  });

  test.each([
    ['x,y\n1,2\nabc,3\n', /line 3: x is "abc"/],
    ['0.5,abc\n1,2\n2,3\n', /line 1: y is "abc"/],
    ['a,0.5,?\nb,1,2\nc,2,3\n', /line 1: y is "\?"/],
    ['#N/A,1\n1,2\n2,3\n', /line 1: x is "#N\/A"/],
    ['x,y,note\n1,2,"a\nb"\n3,\n', /line 4: y is missing/],
    ['x,y\n1,2\nNaN,3\n', /line 3: .*not finite/],
    ['x,y\n1,2\n1e999,3\n', /line 3: .*out of range/],
    ['x,y\n0,5,1,5\n', /line 2 has 4 values.*semicolons/],
    ['x\ty\n0.5\t1.5\n1,234\t2\n', /line 3: .*ambiguous/],
    ['x;y\n0,5;1,5\n1.234;2\n', /line 3: .*ambiguous/],
    ['x y r\n1 2 0.5\n3 0.5\n', /line 3 has fewer values/],
    ['id,x,y\n1,1,2\n2,3,-2\nTotal,4,0\n', /line 4 is a summary/],
    ['x,y\n1,2\n"3,4\n0,0\n', /line 3 has a quotation mark/],
    ['x,y,x\n1,2,3\n', /line 1: two columns hold x/],
    ['1 0.5 0.1\n2 1.5 -2\n4 3 1\n', /line 3: the index skips/],
    ['1 0.5 0.5\n2 1.5 0.5\n', /line 1: the columns could be/],
    ['x,y,r\n1,2,0.5\n3,4,0.50000000000000000001\n', /unequal.*line 2.*line 3/],
    ['# n = 3\n1.5 2\n3 4\n', /line 1 promises 3 circles, but the file has 2/],
    [`6 4.828427\n${five(4.828427).join('\n')}`, /line 1 promises 6 circles/],
    ['{"n": 3, "points": [[1, 2]]}', /promises 3 circles/],
    ['[[1, 2], [NaN, 0]]', /item \[1\]: x .*not finite/],
    ['[[1, 2], null]', /item \[1\] is not a point/],
    ['{"a": [[1, 2]], "b": [[3, 4]]}', /several arrays of points/],
    ['{"format": "discpack/2"}', /upgrade discpack/],
    ['{\n"a": 1,\n}', /line 3: the JSON is malformed/],
    ['<svg/>', /drawings are not read/],
    ['', /no rows of numbers/],
  ])('%j is refused, with its cause', (text, message) => {
    expect(() => read(text)).toThrow(InputError);
    expect(() => read(text)).toThrow(message);
  });

  test('huge and deeply nested files are refused', () => {
    expect(() => read(new Uint8Array(MAX_FILE_BYTES + 1))).toThrow(/50 MB/);
    expect(() => read('['.repeat(1e6))).toThrow(/nested/);
  });
});

describe('published dialects', () => {
  const radius = 0.207106781187;
  test.each([
    ['old Packomania', 'csq5.txt', indexed(five(1)), 'square', radius],
    [
      'new Packomania',
      '',
      `#\n# coordinates of csq5\n# x-coord y-coord radius\n${indexed(five(1), ' 0.2071')}`,
      'square',
      radius,
    ],
    ['.pck', 'a.pck', `0.207106781187\n# 1 Author\n${five(1).join('\n')}`, 'square', radius],
    ['.pck with no author', 'csq5.pck', `0.2\n${five(1).join('\n')}`, 'square', radius],
    ['PBTS', '', `5   4.828427124746\n${five(4.828427124746).join('\n')}`, 'square:4.828427124746', 1],
    ['bare centres', '', indexed(five(250)), 'square:250', 51.776695296637],
  ])('%s settles its container', async (_, name, text, container, expected) => {
    const packing = await parsePacking(text, { name });
    expect(packing.container).toBe(container);
    expect(packing.radius).toBeCloseTo(expected, 10);
    expect(packing.inferred).toHaveLength(1);
  });

  test('it asks for the container where the file does not settle it', () => {
    expect(() => readPacking(CLEAN)).toThrow(/give --container/);
    expect(() => readPacking(indexed(five(Math.PI)))).toThrow(/give --container/);
  });

  test('a series of unequal circles is refused by name', () => {
    expect(() => read(CLEAN, { name: 'files/ccir3.txt' })).toThrow(/unequal/);
  });

  test('a file for another size of the container is scaled to it', () => {
    const { packing, inferred } = read(indexed(five(1)), { name: 'csq5.txt' });
    expect(packing.radius).toBeCloseTo(10 * radius, 10);
    expect(inferred.at(-1)).toMatch(/scaled to square:10/);
  });

  test('points become centres, and are never taken for them', () => {
    const height = Math.sqrt(3) / 2;
    const points = [0, 0, 0.5, 0, 1, 0, 0.25, height / 2, 0.75, height / 2, 0.5, height];
    const text = points.map((value, k) => value + (k % 2 ? '\n' : ',')).join('');
    const { packing } = readPacking(text, { points: true });
    expect(packing.problem.container.spelling).toBe('triangle');
    expect(packing.radius).toBeCloseTo(1 / (4 + 2 * Math.sqrt(3)), 14);
    expect(() => readPacking(text)).toThrow(/add --points/);
  });
});

describe('records', () => {
  test.each([
    ['n\tradius\tsource\n4\t0.25\tproved, 1965\n9\t0.1666\tx y\n', 'square', 0.25],
    ['4 0.25\n9 0.1666\n', 'square:10', 2.5],
    ['4 2.5\n9 1.666\n', 'square:10', 2.5],
    [utf16('\ufeffBest known\r\nSeparation;N\r\n0,9;4\r\n1,0;4\r\n'), 'square', 0.25],
    ['n,ratio\n4,2.414213562373095\n', 'circle', Math.SQRT2 - 1],
    ['n,side\n4,4\n', 'square', 0.25],
    [`n,density\n4,${Math.PI / 4}\n`, 'square', 0.25],
  ])('%j for %s', (contents, container, radius) => {
    const records = readRecords(contents, parseProblem({ container }));
    expect(records.get(4)).toBeCloseTo(radius, 14);
    expect(records.get(5)).toBeUndefined();
  });

  test.each([
    ['n,radius\n4,0.25\n5,\n', /line 3: the radius is missing/],
    ['n,radius\n4.5,0.25\n', /line 2: n must be a whole number/],
    ['n,score\n4,0.78\n', /line 1: it is unclear/],
    ['2 0.5\n3 0.46\n4 0.41\n', /use the table for this container/],
  ])('%j is refused', (text, message) => {
    expect(() => readRecords(text, parseProblem({ container: 'square' }))).toThrow(message);
  });
});

test('any bytes give a result or an InputError of one line', async () => {
  const pieces = [
    ...'0123456789-+.,;e\t\n "#[]{}:xyrn',
    'radius',
    'NaN',
    '1e-400',
    '1e90',
    '"centers":',
    '0.5 ',
    '\n1,',
  ];
  const soup = fc.array(fc.constantFrom(...pieces), { size: 'medium' }).map((parts) => parts.join(''));
  const samples = fc.constantFrom(
    CLEAN,
    indexed(five(1)),
    `0.2\nA\n${five(1).join('\n')}`,
    '{"n":1,"radius":1,"c":[[0,0]]}',
  );
  const damaged = fc
    .tuple(samples, fc.nat(60), fc.nat(3), fc.constantFrom('', ...pieces))
    .map(([text, at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut));
  const options = fc.record({
    container: fc.constantFrom(undefined, 'square:10', 'circle'),
    points: fc.boolean(),
  });
  const property = fc.asyncProperty(
    fc.oneof(fc.uint8Array(), soup, damaged, damaged),
    options,
    async (contents, chosen) => {
      for (const reader of [
        verify,
        parsePacking,
        async () => readRecords(contents, parseProblem({ container: 'square' })),
      ]) {
        await reader(contents, chosen).catch((error) => {
          expect(error).toBeInstanceOf(InputError);
          expect(error.message).not.toContain('\n');
        });
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 2000 });
});
