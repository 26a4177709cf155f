import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isOutlineName } from '../../src/outlines/names.js';
import { arc, block, box, circle, dxf, insert, line, polyline, record, spline, svg } from './drawings.js';
import { expectOneLine, read, refusal } from './measure.js';

const SAMPLES = {
  'a.dxf': dxf(
    [
      box(-20, -20, 20, 20),
      [line(0, 0, 4, 0), arc(2, 0, 2, 0, 180)],
      insert('b', 10, -9, 20, 9, 41, 2, 50, 30, 70, 2, 44, 9),
      polyline([
        [5, 5, 0.4],
        [9, 5],
        [9, 9, -0.2],
      ]),
      record('ELLIPSE', 10, 9, 20, -9, 11, 3, 21, 1, 40, 0.5),
      spline(
        2,
        [0, 0, 0, 1, 2, 2, 2],
        [
          [-9, -9, 1],
          [-3, -9, 2],
          [-9, -3, 1],
          [-9, -9, 1],
        ],
      ),
    ],
    { blocks: [block('b', circle(0, 0, 1))], unit: 4 },
  ),
  'a.svg': svg(
    `<g id="a" transform="rotate(5 1 2)"><rect x="1" y="1" width="90" height="90" rx="4"/><circle id="c" cx="9" cy="9" r="2"/></g>
     <use href="#c" x="9"/><path d="M30,30 c5,-5 9,-5 20,0 q9,9 0,20 a12,6 10 0 1 -20,0 z"/>`,
    'width="10cm" height="10cm" viewBox="0 0 100 100"',
  ),
  'a.geojson':
    '{"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[5,52],[5.1,52],[5.1,52.1],[5,52]]]}}',
  'a.csv': 'loop,x,y\n1,0,0\n1,9,0\n1,0,9\n2,1,1\n2,2,1\n2,1,2\n',
};

describe('names', () => {
  it('tells files from spellings', () => {
    expect(['a.DXF', 'b/c.svg', 'd.GeoJSON', 'e.json', 'f.csv'].filter(isOutlineName)).toHaveLength(5);
    expect(['square:2.5', 'path:M0,0', 'dxf', 'a.dxf.bak'].filter(isOutlineName)).toEqual([]);
  });

  it.each([
    [SAMPLES['a.svg'], 'a.dxf', 'looks like SVG, not DXF'],
    [SAMPLES['a.dxf'], 'a.csv', 'looks like DXF, not CSV'],
    [SAMPLES['a.csv'], 'a.geojson', 'is not GeoJSON'],
    ['AC1027\0\0\0\0\0', 'a.dxf', 'a DWG drawing'],
    ['AutoCAD Binary DXF\r\n\x1a\0', 'a.svg', 'a binary DXF'],
    [Uint8Array.of(0x1f, 0x8b, 8, 0), 'a.svg', 'compressed'],
    ['<!DOCTYPE html><html>', 'a.svg', 'a web page'],
    [' \n', 'a.svg', 'empty'],
    ['', 'a.step', 'not an outline file'],
  ])('refuses a file that is not what its name says: %#', async (contents, name, message) => {
    expect(await refusal(contents, name)).toContain(message);
  });

  it('refuses a layer in a format without them', async () => {
    expect(await refusal(SAMPLES['a.csv'], 'a.csv', { layers: ['cut'] })).toContain('the file has none');
  });
});

describe.each(Object.entries(SAMPLES))('any %s gives an outline or a one-line error', (name, text) => {
  const holds = (contents) =>
    read(contents, name).then(({ area }) => expect(area).toBeGreaterThan(0), expectOneLine);
  const check = (arbitrary) =>
    fc.assert(
      fc.asyncProperty(arbitrary, async (contents) => void (await holds(contents))),
      { seed: 14, numRuns: 150 },
    );
  const edited = (pattern, replacement) => {
    const count = text.match(pattern).length;
    return fc.array(fc.tuple(fc.nat(count - 1), replacement), { minLength: 1, maxLength: 3 }).map((edits) => {
      const byPlace = new Map(edits);
      let place = 0;
      return text.replace(pattern, (token) => byPlace.get(place++) ?? token);
    });
  };

  it('as it is', async () => expect((await read(text, name)).parts).toBe(1));

  it('from any bytes, alone or after a true start', async () => {
    const start = fc
      .oneof(fc.constant(0), fc.nat(text.length))
      .map((length) => Buffer.from(text.slice(0, length)));
    await check(fc.tuple(start, fc.uint8Array()).map((parts) => Buffer.concat(parts)));
  });

  it('with other numbers', async () => {
    const extreme = fc.constantFrom(0, -1, 1e-9, 1e-300, 1e14, 1e300, '1e999', 'NaN');
    await check(
      edited(
        /-?\d+(?:\.\d+)?/g,
        fc.oneof(extreme, fc.integer({ min: -30, max: 30 }), fc.double()).map(String),
      ),
    );
  });

  it('with other words', async () => {
    const word = fc.constantFrom('', '\n', 'constructor', '__proto__', ...text.match(/\w+|\W/g));
    await check(edited(/\w+|\W/g, fc.oneof(word, fc.string())));
  });
});
