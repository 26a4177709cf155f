import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { kml } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import {
  analyze,
  fit,
  InputError,
  parseOutline,
  parsePacking,
  polish,
  serialize,
  solve,
  verify,
} from 'discpack';
import { afterAll, describe, expect, it } from 'vitest';
import { expectValid } from '../valid.js';

const QUICK = { backend: 'cpu', threads: 1, chains: 8, seed: 1 } as const;
const folder = mkdtempSync(join(tmpdir(), 'discpack-maps-'));
afterAll(() => rmSync(folder, { recursive: true }));
const run = (...words) =>
  spawnSync(process.execPath, [resolve('dist/cli.js'), ...words], { cwd: folder, encoding: 'utf8' });
const QUICK_FLAGS = Object.entries(QUICK).flatMap(([name, value]) => [`--${name}`, String(value)]);

/** The chord through the WGS 84 ellipsoid, bent to its surface: good to 1e-7 over 100 km, with no projection. */
function onGround(one, other) {
  const [a, b] = [one, other].map((position) => {
    const [east, north] = position.map((degrees) => (degrees * Math.PI) / 180);
    const squared = 0.00669437999014;
    const normal = 6378137 / Math.sqrt(1 - squared * Math.sin(north) ** 2);
    const across = normal * Math.cos(north);
    return [across * Math.cos(east), across * Math.sin(east), normal * (1 - squared) * Math.sin(north)];
  });
  return 2 * 6371000 * Math.asin(Math.hypot(...a.map((value, k) => value - b[k])) / (2 * 6371000));
}

const box = (x, y, width, height) =>
  [0, 1, 2, 3, 0].map((k) => [x + (k % 3 ? width : 0), y + (k > 1 ? height : 0)]);
const polygon = (...coordinates) => ({ type: 'Polygon', coordinates });
const utm = (code, ring) => ({
  ...polygon(ring),
  crs: { type: 'name', properties: { name: `EPSG:${code}` } },
});
const areaOf = (ring) =>
  ring.slice(1).reduce((sum, [x, y], k) => sum + (ring[k][0] - x) * (ring[k][1] + y - 2 * ring[0][1]), 0) / 2;
const fromKml = (text) => kml(new DOMParser().parseFromString(text, 'text/xml'));
const positionsIn = ({ features }) =>
  features.filter(({ geometry }) => geometry.type === 'Point').map(({ geometry }) => geometry.coordinates);
const FIELD = polygon(box(5, 52, 0.001, 0.0006));

describe('on the ground', () => {
  it.each([
    ['in the north', FIELD, [5, 52]],
    ['in the south and west', polygon(box(-70.6, -33.4, 0.002, 0.001)), [-70.6, -33.4]],
    ['at 82° north', polygon(box(20, 82, 0.5, 0.05)), [20, 82]],
    ['across the antimeridian', polygon(box(179.999, -16.8, 0.002, 0.001)), [179.999, -16.8]],
    ['over 150 km', polygon(box(30, 0, 1.35, 0.3)), [30, 0]],
    // On its central meridian, UTM's own metres are 0.04% short.
    ['from UTM north', utm(32631, box(500000, 0, 300, 200)), [3, 0]],
    ['from UTM south', utm(32755, box(500000, 1e7, 300, -200)), [147, 0]],
  ])('every distance holds to a ten-thousandth %s', async (_, map, corner) => {
    const result = await solve({ n: 7, container: await parseOutline(map), points: true, ...QUICK });
    expectValid(result);
    const written = JSON.parse(await serialize(result, 'geojson'));
    const positions = positionsIn(written);
    expect(positionsIn(fromKml(await serialize(result, 'kml')))).toEqual(positions);
    expect(positions).toHaveLength(7);
    for (const [i, [x, y]] of result.points.entries()) {
      expect(Math.abs(positions[i][0])).toBeLessThanOrEqual(180);
      for (const [j, [u, v]] of result.points.slice(0, i).entries())
        expect(Math.abs(onGround(positions[i], positions[j]) / Math.hypot(x - u, y - v) - 1)).toBeLessThan(
          1e-4,
        );
    }
    const { type, coordinates } = written.features[0].geometry;
    const corners = coordinates.flat(type === 'Polygon' ? 1 : 2);
    expect(Math.min(...corners.map((each) => onGround(each, corner)))).toBeLessThan(0.001);
  });

  it('cuts at the antimeridian, and winds rims and holes as RFC 7946 asks', async () => {
    const holes = [box(179.9998, 10.0002, 0.0004, 0.0002), box(180.0005, 10.0005, 0.0002, 0.0002)];
    const container = await parseOutline(polygon(box(179.999, 10, 0.002, 0.001).reverse(), ...holes));
    const result = await fit({ container, diameter: '50m', ...QUICK });
    expectValid(result);
    const { coordinates } = JSON.parse(await serialize(result, 'geojson')).features[0].geometry;
    const areas = coordinates.map((rings) => rings.map((ring) => Math.round(1e8 * areaOf(ring))));
    expect(areas).toEqual([[96], [96, -4]]);
    const longitudes = coordinates.map(([rim]) => rim.map(([east]) => east));
    expect([Math.max(...longitudes[0]), Math.min(...longitudes[1])]).toEqual([180, -180]);
    for (const ring of coordinates.flat()) expect(ring.at(-1)).toEqual(ring[0]);
  });

  it('gives circles their radius, and in KML their rims', async () => {
    const result = await fit({ container: await parseOutline(FIELD), diameter: '100ft', ...QUICK });
    expectValid(result);
    const { features } = JSON.parse(await serialize(result, 'geojson'));
    expect(features[1].properties).toEqual({ name: '1', radius: 15.24 });
    const drawn = fromKml(await serialize(result, 'kml')).features;
    expect(drawn).toHaveLength(1 + 2 * result.n);
    for (const position of drawn[1 + result.n].geometry.coordinates[0])
      expect(onGround(position, features[1].geometry.coordinates)).toBeCloseTo(15.24, 4);
  });
});

describe('the crs', () => {
  it('lasts through the library, until the container changes', async () => {
    const container = await parseOutline(FIELD);
    const result = await solve({ n: 3, container, top: 2, ...QUICK });
    const start = await parsePacking(await serialize(result, 'json'));
    const next = await solve({ n: 4, container: start.container, from: [start], ...QUICK });
    const read = [await verify(result), await polish(result), await analyze(result, { degree: 0 })];
    for (const each of [result, ...result.alternatives, next, ...read]) {
      expectValid(each);
      expect(each.crs).toMatch(/^\+proj=tmerc \+lat_0=52.0003 \+lon_0=5.0005 /);
    }
    const scaled = await solve({ n: 3, container, diameter: '2m', ...QUICK });
    expect([scaled.crs, scaled.notes.join()]).toEqual([undefined, expect.stringContaining('has no crs')]);
    const moved = await verify(result, { container: 'circle:r=500m' });
    expect([moved.crs, moved.inferred.join()]).toEqual([undefined, expect.stringContaining('set aside')]);
    for (const bad of [scaled, { ...result, crs: 'nonsense' }])
      await expect(serialize(bad, 'kml')).rejects.toThrow(InputError);
  });

  it('lasts through the commands, which refuse a map without one', () => {
    writeFileSync(join(folder, 'in.geojson'), JSON.stringify(FIELD));
    const search = ['solve', '3', '--container', 'in.geojson', ...QUICK_FLAGS];
    run(...search, '--out', 'a.json', '--out', 'a.geojson');
    const [first, ...others] = [
      ['verify', 'a.json'],
      ['polish', 'a.json'],
      ['analyze', 'a.json', '--degree', '0'],
      ['solve', '3', '--from', 'a.json', ...QUICK_FLAGS],
    ].map((words) => JSON.parse(run(...words, '--json', '--out', `${words[0]}.geojson`).stdout).crs);
    expect(first).toContain('+proj=tmerc');
    expect(others).toEqual([first, first, first]);
    const positions = (name) => positionsIn(JSON.parse(readFileSync(join(folder, name), 'utf8')));
    expect(positions('verify.geojson')).toEqual(positions('a.geojson'));
    for (const [words, remedy] of [
      [['solve', '3'], 'give a map as --container'],
      [[...search, '--diameter', '2m'], 'or use fit'],
    ])
      expect(run(...words, '--out', 'b.kml')).toMatchObject({
        status: 2,
        stdout: '',
        stderr: expect.stringContaining(remedy),
      });
  });
});

it.each([
  ['px-viewbox.svg', '30mm'],
  ['measurement-inch.dxf', '25.4mm'],
])("an outline as the container gives the command line's answer for %s", async (name, diameter) => {
  const path = resolve('test/fixtures/drawings', name);
  const container = await parseOutline(readFileSync(path), { name });
  const { run: _, ...result } = await fit({ container, diameter, ...QUICK });
  const printed = run('fit', '--container', path, '--diameter', diameter, '--json', ...QUICK_FLAGS).stdout;
  expectValid(result);
  expect(result).toEqual({ ...JSON.parse(printed), run: undefined });
  expect([result.fit.proved, result.notes[0]]).toEqual([false, expect.stringContaining('--drawing-unit')]);
  await expect(fit({ container: { ...container }, diameter })).rejects.toThrow('copy of an outline');
});
