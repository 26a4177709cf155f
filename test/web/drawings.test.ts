import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { expectValid } from '../valid.js';
import { button, download, field, headline, says, shownResult, upload, useApp } from './page.js';

const open = useApp({ webgpu: false });
const FIT = 'task=fit&container=&layout=rows&seed=1&chains=8&threads=1';
const drawing = (name) => ({ name, buffer: readFileSync(`test/fixtures/drawings/${name}`) });

async function enter(page, name, text) {
  await field(page, name).fill(text);
  await field(page, name).press('Enter');
}

test('a drawing gets its size from lengths that are typed later, or from its unit', async () => {
  const page = await open(`${FIT}&diameter=5`);
  await upload(page, drawing('px-viewbox.svg'));
  await headline(page, '80 × 30');
  await enter(page, 'Circle diameter', '30mm');
  await says(page, /203.2 × 76.2 mm; if it is not, give “Drawing unit”/, '.fit-answer');

  await upload(page, drawing('measurement-inch.dxf'));
  await says(page, 'measurement-inch.dxf', '.drawing');
  await enter(page, 'Circle diameter', '25.4mm');
  await says(page, /taken as mm, though .*inches/, '.fit-answer');
  expect(await page.locator('.fit-answer').innerText()).not.toMatch(/proved/i);
  const linked = await open(page.url().split('?')[1]);
  await says(linked, /taken as mm, though .*inches/, '.fit-answer');
  expect(await linked.locator('.fit-answer').innerText()).not.toMatch(/proved/i);
  await field(page, 'Drawing unit').fill('in');
  await button(page, 'Fit').click();
  await says(page, '8 fit', '.fit-answer');
  expect(await page.locator('.fit-answer').innerText()).not.toContain('Drawing unit');
});

test('faces are picked where the region is unclear, and gaps are closed', async () => {
  const page = await open(`${FIT}&diameter=5mm`, { permissions: ['clipboard-read', 'clipboard-write'] });
  const svg = (path) =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="60mm" viewBox="0 0 100 60"><path fill="none" stroke="black" d="${path}"/></svg>`;
  await upload(page, { name: 'bow.svg', buffer: svg('M0,0 L90,60 V0 L0,30 Z') });
  await says(page, 'point at each face that you want with “Faces”,', '.drawing');
  const faces = page.locator('.faces').getByRole('checkbox');
  await faces.first().click();
  await headline(page, '60 × 60 mm');
  for (const key of ['ArrowRight', 'Space']) await page.keyboard.press(key);
  await headline(page, '90 × 60 mm');
  await button(page, 'Fit').click();
  await button(page, 'Copy as a command').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /--container bow.svg .*--inside \S+ --inside \S+/,
  );
  expect(parseContainer((await shownResult(page)).container).area).toBeCloseTo(2250, 1);

  await upload(page, { name: 'open.svg', buffer: svg('M2,0 H80 V50 H0 V2') });
  await says(page, 'give “Close gaps up to”', '.drawing');
  await enter(page, 'Close gaps up to', '3mm');
  await headline(page, '80 × 50 mm');
});

test('a map opens, and its packing stays on the map through an edit, a polish and a file', async () => {
  const page = await open(`${FIT}&diameter=60m`);
  await upload(page, { name: 'site.zip', buffer: readFileSync('test/fixtures/app/site.zip') });
  await says(page, /site.zip The outline is 71\.\d+ × 111\.\d+ m/, '.drawing');
  const kml = drawing('field.kml');
  await upload(page, { name: 'field.kmz', buffer: zipSync({ 'doc.kml': kml.buffer }) });
  await says(page, 'field.kmz', '.drawing');
  await button(page, 'Fit').click();
  await button(page, 'Copy as a command').waitFor();
  const saved = await download(page, 'JSON');
  const { crs, n } = JSON.parse(saved.buffer);
  expect(crs).toContain('+proj=tmerc');
  const linked = await open(page.url().split('?')[1]);
  await button(linked, 'Copy as a command').waitFor();
  expect(await shownResult(linked)).toMatchObject({ crs, n });

  const other = await open('n=0');
  await upload(other, saved);
  await headline(other, 'Valid');
  for (const each of [page, other]) {
    await each.getByRole('application').focus();
    for (const key of ['n', 'Delete']) await each.keyboard.press(key);
    const edited = await shownResult(each);
    expect(edited).toMatchObject({ crs, n: n - 1 });
    expectValid(edited);
  }
  const [lon, lat] = /<coordinates>\s*([^,]+),([^,\s]+)/.exec(kml.buffer).slice(1).map(Number);
  const { features } = JSON.parse((await download(page, 'GEOJSON')).buffer);
  const points = features.filter(({ geometry }) => geometry.type === 'Point');
  expect(points.map(({ geometry }) => geometry.coordinates)).toEqual(
    Array(n - 1).fill([expect.closeTo(lon, 1), expect.closeTo(lat, 1)]),
  );
  expect(String((await download(page, 'KML')).buffer).match(/<Point>/g)).toHaveLength(n - 1);
  await button(page, 'Polish').click();
  await headline(page, 'radius');
  expect((await shownResult(page)).crs).toBe(crs);
});
