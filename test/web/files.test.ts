import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  button,
  download,
  drop,
  field,
  finished,
  headline,
  says,
  shownResult,
  shownValue,
  upload,
  useApp,
} from './page.js';

const open = useApp({ webgpu: false });
const fileMessage = (page, text) => page.locator('.files .message', { hasText: text }).waitFor();

test('every format downloads, and the data open again without loss', async () => {
  const page = await open('container=square:2&n=5&seed=1&chains=64');
  await finished(page);
  expect(String((await download(page, 'SVG')).buffer).match(/<circle/g).length).toBeGreaterThanOrEqual(5);
  expect(String((await download(page, 'DXF')).buffer).match(/^CIRCLE$/gm)).toHaveLength(5);
  expect((await download(page, 'PNG')).buffer.toString('latin1', 1, 4)).toBe('PNG');
  const files = [];
  for (const format of ['JSON', 'CSV', 'TSV', 'TXT', 'PCK']) files.push(await download(page, format));
  const { centers, radius } = JSON.parse(files[0].buffer);
  for (const file of files) {
    await upload(page, file);
    await fileMessage(page, `"${file.name}": Valid`);
    expect(await shownResult(page)).toMatchObject({ container: 'square:2', centers, radius });
  }
});

test('a bad file gets a message, as text, and a dropped one with overlaps can be repaired', async () => {
  const page = await open('n=3&seed=1&chains=16');
  await finished(page);
  await upload(page, { name: '<img src=x>.csv', buffer: 'x,y\n1,<img src=x>\n' });
  await fileMessage(page, '<img src=x>.csv');
  expect(await page.locator('main img').count()).toBe(0);
  expect(await shownValue(page)).toBeCloseTo(1, 12);

  await upload(page, { name: 'hair.csv', buffer: 'x,y,r,container\n0.00000000000000000001,0,1,circle\n' });
  await headline(page, 'Invalid as written');

  await drop(page, 'two.csv', 'x,y,r\n-0.9,0.1,1\n0.7,0,1\n');
  await fileMessage(page, 'give “File’s container”');
  await field(page, 'File’s container').fill('circle:r=2');
  await button(page, 'Read the file again').click();
  await headline(page, '1 overlap');
  await button(page, 'Polish').click();
  await headline(page, 'Polished');
  expect((await shownResult(page)).radius).toBeCloseTo(1, 12);

  // That container was for that file alone.
  await drop(page, 'next.csv', 'x,y,r\n-0.9,0.1,0.5\n0.7,0,0.5\n');
  await fileMessage(page, '"next.csv": The file does not settle its container');
  expect(await field(page, 'File’s container').inputValue()).toBe('');
});

test('a saved fit opens as written, and one that crosses its edge is invalid', async () => {
  const page = await open(
    'task=fit&container=rectangle:600x400mm&diameter=95&gap=3&margin=10&seed=1&chains=8',
  );
  await page.locator('.answer').waitFor();
  const [json, csv, dxf] = [
    await download(page, 'JSON'),
    await download(page, 'CSV'),
    await download(page, 'DXF'),
  ];
  const radiiIn = ({ buffer }) =>
    new Set(
      [...String(buffer).matchAll(/^AcDbCircle\n(?:.*\n.*\n)*?40\n(.*)/gm)].map(([, radius]) => radius),
    );
  expect(radiiIn(dxf)).toEqual(new Set(['47.5']));
  for (const file of [csv, json]) {
    await upload(page, file);
    await fileMessage(page, `"${file.name}": Valid`);
    await headline(page, 'diameter 95 mm');
    expect(radiiIn(await download(page, 'DXF'))).toEqual(new Set(['47.5']));
  }
  expect(String((await download(page, 'JSON')).buffer)).toBe(String(json.buffer));

  await upload(page, { name: 'shifted.json', buffer: readFileSync('test/fixtures/app/shifted-sheet.json') });
  await says(
    page,
    /Invalid: at radius 47.5, circle \d+ .* crosses the margin of 10 at wall 1/,
    '.files [role=alert]',
  );
  await headline(page, 'Invalid as written');
  await headline(page, 'diameter 95 mm');
  await download(page, 'DXF');
  await fileMessage(page, 'The packing is invalid at a diameter of 95 mm, so the file has');
});

test('a dropped file is read as what it holds, and a drawing’s layers are ticked', async () => {
  const page = await open('n=0');
  await drop(page, 'yard.csv', 'x,y\n0,0\n100,0\n100,50\n0,50\n');
  await headline(page, '100 × 50');
  await button(page, 'Read it as a packing instead').click();
  await page.getByText('Options for this file').waitFor();

  const ring = [
    [10, 50],
    [10.001, 50],
    [10.001, 50.001],
    [10, 50],
  ];
  await drop(page, 'field.json', JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  await headline(page, /an outline of 3 pieces, 71\.\d+ × 111\.\d+ m/);
  await drop(page, 'part.dwg', 'AC1032\0\0\0\0');
  await says(page, /"part.dwg": The file is a DWG drawing; export .* DXF/, '.drawing');
  await headline(page, 'an outline of 3 pieces');

  const layer = (name, shape) => `<g inkscape:groupmode="layer" inkscape:label="${name}">${shape}</g>`;
  const svg = (...layers) =>
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="100mm" height="60mm" viewBox="0 0 100 60" fill="none" stroke="black">${layers.join('')}</svg>`;
  const cut = layer('cut', '<rect x="5" y="5" width="90" height="50"/>');
  await drop(page, 'plate.svg', svg(cut, layer('holes', '<circle cx="50" cy="30" r="9"/>')));
  await says(page, '1 part and 1 hole');
  expect([await field(page, 'cut').isChecked(), await field(page, 'holes').isChecked()]).toEqual([
    true,
    true,
  ]);
  await field(page, 'holes').uncheck();
  await says(page, '1 part and no holes');
  expect(await page.locator('.layers canvas').count()).toBe(1);
  await button(page, 'Undo').click();
  await says(page, '1 part and 1 hole');

  // Layers matter most where all of them together make no outline.
  await drop(page, 'marked.svg', svg(cut, layer('marks', '<path d="M0,0 H100 V60 H0 V20"/>')));
  await page.locator('.drawing [role=alert]').waitFor();
  await field(page, 'marks').uncheck();
  await says(page, /marked.svg The outline is 90 × 50 mm/);
});
