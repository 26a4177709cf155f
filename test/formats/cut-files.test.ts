import { expect, test } from 'vitest';
import { inCuttingOrder } from '../../src/formats/cutting-order.js';
import { serialize, verify } from '../../src/index.js';
import { seededRandom } from '../../src/numeric/random.js';

const travelOf = (places) =>
  places.slice(1).reduce((sum, [x, y], k) => sum + Math.hypot(x - places[k][0], y - places[k][1]), 0);

/** Hexagonal rows, 1 apart, in no order. */
function shuffledRows(side) {
  const random = seededRandom(side);
  return Array.from({ length: side ** 2 }, (_, i) => {
    const row = Math.floor(i / side);
    return [random(), (i % side) + (row % 2) / 2, (row * Math.sqrt(3)) / 2];
  })
    .sort(([a], [b]) => a - b)
    .map(([, x, y]) => [x, y]);
}

test.each([0, 1, 2, 14, 100])(
  'the path through %i² circles visits each, and is near the shortest',
  (side) => {
    const places = shuffledRows(side);
    const path = inCuttingOrder(places);
    expect(path.map(String).sort()).toEqual(places.map(String).sort());
    expect(travelOf(path)).toBeLessThanOrEqual(1.08 * places.length);
  },
);

test('a DXF and a sheet’s SVG follow that path, and the result keeps its own order', async () => {
  const result = await verify({ container: 'square:40mm', radius: 0.4, centers: shuffledRows(12) });
  const before = structuredClone(result);
  const placesIn = (text, pattern) =>
    Array.from(text.matchAll(pattern), ([, x, y]) => [Number(x), Number(y)]);
  const dxf = await serialize(result, 'dxf');
  expect(placesIn(dxf, /AcDbCircle\n10\n(.*)\n20\n(.*)/g)).toEqual(inCuttingOrder(result.centers));
  const drawn = placesIn(await serialize(result, 'svg'), /cx="(.*?)" cy="(.*?)"/g);
  expect(drawn).toHaveLength(144);
  expect((travelOf(drawn) * 40) / 1000).toBeLessThan(1.08 * 144);
  expect([result, await serialize(result, 'dxf')]).toEqual([before, dxf]);
});

const fileFor = async (container, format) =>
  serialize(await verify({ container, centers: [[0, 0]] }), format);

test.each([
  ['', 1],
  ['mm', 1],
  ['m', 1],
  ['in', 0],
  ['ft', 0],
])('a DXF in "%s" has $MEASUREMENT %i', async (unit, code) => {
  expect(await fileFor(`square:9${unit}`, 'dxf')).toContain(`$MEASUREMENT\n70\n${code}\n`);
});

test.each([
  ['rectangle:3000x1500mm', '3072mm'],
  ['rectangle:12x3m', '12288mm'],
  ['rectangle:3600x900m', '640'],
  ['rectangle:3000x2m', '640'],
  ['square:30ft', '640'],
])('the SVG of %s is %s wide', async (container, width) => {
  expect(await fileFor(container, 'svg')).toMatch(new RegExp(`^<svg [^>]* width="${width}"`));
});
