import { once } from 'node:events';
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sirv from 'sirv';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../src/platform/node/serve.js';
import {
  button,
  download,
  field,
  finished,
  headline,
  shownResult,
  shownValue,
  upload,
  useApp,
} from './page.js';

const open = useApp({ webgpu: false });
const fileMessage = (page, text) => page.locator('.files .message', { hasText: text }).waitFor();

/** Reads what is stored under a key, after putting `value` there if one is given. */
function stored(page, key, value) {
  return page.evaluate(
    async ([key, value]) => {
      const done = (request) =>
        new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
      const store = (await done(indexedDB.open('discpack')))
        .transaction('shelves', 'readwrite')
        .objectStore('shelves');
      if (value) store.put(value, key);
      return done(store.get(key));
    },
    [key, value],
  );
}

// Chromium drops a page's eleventh download within a second, so no test asks one page for more than ten.
test('the drawings download', async () => {
  const page = await open('container=square:2&n=5&seed=1&chains=64');
  await finished(page);
  expect(String((await download(page, 'SVG')).buffer).match(/<circle/g).length).toBeGreaterThanOrEqual(5);
  expect(String((await download(page, 'DXF')).buffer).match(/^CIRCLE$/gm)).toHaveLength(5);
  expect((await download(page, 'PNG')).buffer.toString('latin1', 1, 4)).toBe('PNG');
});

test('the data formats download, and open again without loss', async () => {
  const page = await open('container=square:2&n=5&seed=1&chains=64');
  await finished(page);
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

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['x,y,r\n-0.9,0.1,1\n0.7,0,1\n'], 'two.csv'));
    return transfer;
  });
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await fileMessage(page, 'under File options');
  await page.getByText('File options', { exact: true }).click();
  await field(page, 'File’s container').fill('circle:r=2');
  await button(page, 'Read the file again').click();
  await headline(page, '1 overlap');
  await button(page, 'Polish').click();
  await headline(page, 'Polished');
  expect((await shownResult(page)).radius).toBeCloseTo(1, 12);
});

test('the best survives a reload, and a worse search does not replace it', async () => {
  const page = await open('n=26&seed=1&chains=512');
  await finished(page);
  const best = await shownResult(page);
  await page.goto(page.url().replace('chains=512', 'chains=1'));
  await page.getByText('is below the best kept here').waitFor();
  expect((await shownResult(page)).radius).toBe(best.radius);
});

test('the best of a search that a reload cut short survives too', async () => {
  const page = await open('n=26&seed=1&chains=1');
  await finished(page);
  // An unfinished best is stored only once it beats that.
  await page.goto(page.url().replace('chains=1', 'chains=1000000000'));
  await headline(page, '26 circles');
  await expect.poll(() => stored(page, 'triangle 26'), { timeout: 30_000 }).toHaveProperty('unfinished');
  const before = await shownValue(page);
  await page.goto(page.url().replace('chains=1000000000', 'chains=1'));
  await finished(page);
  await page.getByText('is below the best kept here').waitFor();
  expect(await shownValue(page)).toBeGreaterThanOrEqual(before - 1e-14);
});

test('what a newer version stored is left alone', async () => {
  const page = await open('n=3&seed=1&chains=16');
  await finished(page);
  const newer = await stored(page, 'triangle 3', { version: 2, anything: 'else' });
  await page.reload();
  await finished(page);
  await page.getByText('a newer discpack').waitFor();
  expect(await page.locator('.gallery .tile').count()).toBe(1);
  expect(await stored(page, 'triangle 3')).toEqual(newer);
});

test('it reloads with the server gone, and takes a new build once there is one', async () => {
  const directory = await mkdtemp(join(tmpdir(), 'discpack-web-'));
  onTestFinished(() => rm(directory, { recursive: true }));
  await cp('dist/web', directory, { recursive: true });
  const site = await serve(directory, 0);
  const page = await open('n=3&seed=1&chains=16', { url: site.url, serviceWorkers: 'allow' });
  await page.waitForFunction(() => navigator.serviceWorker.controller).finally(site.close);

  await page.goto(`${site.url}?n=6&seed=1&chains=64`);
  await finished(page);
  expect(await shownValue(page)).toBeCloseTo(0.5, 12);
  expect(String((await download(page, 'DXF')).buffer)).toContain('CIRCLE');

  const index = join(directory, 'index.html');
  await writeFile(index, (await readFile(index, 'utf8')).replace('<title>discpack', '<title>next build'));
  onTestFinished((await serve(directory, Number(new URL(site.url).port))).close);
  await page.reload();
  expect(await page.title()).toBe('next build');
  await finished(page);
});

test('it reloads offline behind a host that redirects index.html to its folder', async () => {
  const files = sirv('dist/web');
  const server = createServer((request, response) =>
    request.url.startsWith('/index.html')
      ? response.writeHead(308, { Location: '/' }).end()
      : files(request, response),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const page = await open('n=3&seed=1&chains=16', { url, serviceWorkers: 'allow' });
  await page
    .waitForFunction(() => navigator.serviceWorker.controller)
    .finally(() => server.close().closeAllConnections());
  await page.goto(`${url}?n=6&seed=1&chains=64`);
  await finished(page);
  expect(await shownValue(page)).toBeCloseTo(0.5, 12);
});

test('the page asks for persistent storage, and says when it is not granted', async () => {
  const page = await open('n=3&seed=1&chains=16');
  await page.getByText('has not promised to keep them').waitFor();
  await page.addInitScript(() => {
    navigator.storage.persist = async () => {
      globalThis.asked = true;
      return true;
    };
  });
  await page.reload();
  await page.waitForFunction(() => globalThis.asked);
  await page.getByText('has not promised to keep them').waitFor({ state: 'detached' });
});

test('one download holds all that is kept, and another browser takes it in', async () => {
  const page = await open('container=square:2&n=5&seed=1&chains=64');
  await finished(page);
  await page.goto(page.url().replace(/\?.*/, '?n=8&seed=1&chains=256'));
  await finished(page);
  const backup = await download(page, 'Download all that is kept');
  const keys = ['square:2 5', 'triangle 8'];
  const shelvesOf = (each) => Promise.all(keys.map((key) => stored(each, key)));
  const shelves = await shelvesOf(page);
  const contents = JSON.parse(backup.buffer);
  expect(contents).toEqual({
    format: 'discpack-backup/1',
    results: shelves.flatMap(({ results }) => results),
  });

  const other = await open('n=0');
  const offer = (changes) =>
    upload(other, { name: 'b.json', buffer: JSON.stringify({ ...contents, ...changes }) });
  await offer({ format: 'discpack-backup/2' });
  await fileMessage(other, 'use a newer discpack');
  await upload(other, { name: 'cut.json', buffer: backup.buffer.subarray(0, 900) });
  await fileMessage(other, 'cut short');
  await offer({ results: [{ ...contents.results[0], radius: 0.5 }, 7] });
  await fileMessage(other, 'refused 2 as invalid');
  for (const name of ['once.json', 'twice.json']) {
    await upload(other, { ...backup, name });
    await fileMessage(other, `"${name}": Took in ${contents.results.length} packings for 2 problems`);
    expect(await shelvesOf(other)).toEqual(shelves);
  }
});

test('a stored download of the first format is taken in whole', async () => {
  const page = await open('n=0');
  const buffer = await readFile('test/fixtures/release-2/backups/plain.json');
  await upload(page, { name: 'kept.json', buffer });
  await fileMessage(page, 'Took in');
  const shelves = await Promise.all(['square:2 5', 'triangle 8'].map((key) => stored(page, key)));
  expect(shelves.flatMap(({ results }) => results)).toEqual(JSON.parse(buffer).results);
});
