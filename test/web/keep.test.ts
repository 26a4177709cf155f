import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { expectValid } from '../valid.js';
import {
  button,
  download,
  field,
  finished,
  headline,
  says,
  shownResult,
  shownValue,
  stored,
  upload,
  useApp,
} from './page.js';

const open = useApp({ webgpu: false });
const fileMessage = (page, text) => page.locator('.files .message', { hasText: text }).waitFor();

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
  await says(page, /It is .*% below the best kept here/);
  await button(page, 'Show the best kept').click();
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

test('a restore that storage refuses says so', async () => {
  const page = await open('n=3&seed=1&chains=16');
  await finished(page);
  await stored(page, 'triangle 8', { version: 2 });
  await upload(page, {
    name: 'kept.json',
    buffer: await readFile('test/fixtures/release-2/backups/plain.json'),
  });
  await says(page, 'this browser would not store 1 of those problems', '.files [role=alert]');
});

test('what is kept is listed, to open, download or delete, from a stored copy of each kind', async () => {
  const fixture = async (name) => JSON.parse(await readFile(`test/fixtures/app/${name}.json`, 'utf8'));
  const [{ shelves, proofs }, backup] = [await fixture('storage'), await fixture('backup')];
  const page = await open('n=0');
  const entry = (text) => page.locator('.kept li', { hasText: text });
  await button(page, 'List all').click();
  await says(page, 'Nothing is kept yet');
  for (const [key, shelf] of Object.entries(shelves)) await stored(page, key, shelf);
  await page.evaluate(async (proofs) => {
    const request = indexedDB.open('discpack-proofs');
    await new Promise((resolve) => request.addEventListener('success', resolve));
    const store = request.result.transaction('proofs', 'readwrite').objectStore('proofs');
    for (const [key, proof] of Object.entries(proofs))
      store.put(
        { ...proof, ...(proof.certificate && { certificate: Uint8Array.from(proof.certificate) }) },
        key,
      );
  }, proofs);
  await button(page, 'Hide the list').click();
  await button(page, 'List all').click();
  await entry('proved optimal').waitFor();
  const all = JSON.parse((await download(page, 'Download all that is kept')).buffer);
  expect(all.results).toEqual(expect.arrayContaining(backup.results));
  expect(all.proofs).toEqual(backup.proofs);
  // The unfinished best of a search for the smallest container has joined them.
  expect(all.results).toContainEqual(expect.objectContaining({ n: 30, radius: 5, status: 'late' }));
  all.results.forEach(expectValid);

  await button(entry('Circles of diameter 95 mm in a rectangle (600 × 400 mm), gap 3 mm'), 'Open').click();
  await says(page, /^\d+ fit$/, '.answer');
  expect(await field(page, 'Margin to the wall').inputValue()).toBe('10mm');
  expect(await shownResult(page)).toEqual(backup.results.find(({ fit }) => fit));
  await button(entry('proved optimal'), 'Open').click();
  await says(page, 'The certificate triangle-4.proof is sound');

  const sized = entry('5 circles of diameter 10 mm in a square (scaled to fit)');
  const [best, ...alternatives] = shelves['square:1mm 5 size 10.0000000000'].results;
  expect(JSON.parse((await download(page, button(sized, 'Download'))).buffer)).toEqual({
    ...best,
    alternatives,
  });
  for (const doomed of [sized, entry('proved optimal')]) {
    await button(doomed, 'Delete').click();
    await button(doomed, 'Delete for good').click();
    await doomed.waitFor({ state: 'detached' });
  }
  expect(await stored(page, 'square:1mm 5 size 10.0000000000')).toBeUndefined();

  await upload(page, { name: 'all.json', buffer: JSON.stringify(backup) });
  await fileMessage(page, `Took in ${backup.results.length} packings for`);
  await entry('proved optimal').waitFor();

  await button(entry('Prove goes on from here'), 'Open').click();
  await button(page.locator('form'), 'Prove').click();
  await says(page, /It went on from \d+ pieces? of earlier work/);
  await says(page, 'Proved optimal', '.answer');
});
