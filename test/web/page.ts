import { readFile } from 'node:fs/promises';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from '../../bench/chromium.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { type Site, serve } from '../../src/platform/node/serve.js';
import { cameraOf, toScreen } from '../../src/web/draw/camera.js';

export const [T16, T17, T18] = [0.216227269309782, (3 - Math.sqrt(3)) / 6, 0.203465240539124];

/**
 * Returns a function that opens the built app, from a sub-path, in a fresh profile. A test fails if its page
 * logs an error or asks another host for anything.
 */
export function useApp({ webgpu }) {
  let browser: Browser;
  let site: Site;
  const faults = [];
  beforeAll(async () => {
    [browser, site] = await Promise.all([launchChromium({ webgpu }), serve('dist', 0)]);
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  return async (query, { url = `${site.url}web/`, ...options } = {}) => {
    const viewport = { width: 1440, height: 900 };
    const context = await browser.newContext({ viewport, serviceWorkers: 'block', ...options });
    context.setDefaultTimeout(90_000);
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('weberror', (error) => faults.push(error.error().message));
    context.on('request', (request) => {
      // The solver's CPU workers come from blobs, which never leave the browser.
      if (![url, 'blob:'].some((start) => request.url().startsWith(start))) faults.push(request.url());
    });
    const page = await context.newPage();
    await page.goto(`${url}?${query}`);
    return page;
  };
}

/** Opens another link in the same browser, with its storage. */
export const visit = (page, query) => page.goto(new URL(`?${query}`, page.url()).href);

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const field = (page, name) => page.getByLabel(name, { exact: true });
export const finished = (page) => page.getByText(/^Finished after/).waitFor();
export const says = (page, text, within = 'body') => page.locator(within).getByText(text).first().waitFor();
export const headline = (page, text) => says(page, text, '.headline');
export const shownValue = async (page) => Number(await page.locator('.headline strong').textContent());

/** The message that a field points to. */
export async function messageBeside(page, name) {
  const id = await field(page, name)
    .and(page.locator('[aria-invalid=true]'))
    .getAttribute('aria-describedby');
  return page.locator(`[id="${id}"]`).innerText();
}

/** Chromium drops a page's eleventh download within a second. */
const downloadTimes = new WeakMap();

export async function download(page, format) {
  const times = downloadTimes.get(page) ?? [];
  await page.waitForTimeout(Math.max(0, (times.at(-9) ?? 0) + 1100 - Date.now()));
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    (format.click ? format : button(page, format)).click(),
  ]);
  downloadTimes.set(page, [...times, Date.now()]);
  return { name: file.suggestedFilename(), buffer: await readFile(await file.path()) };
}

export async function shownResult(page) {
  return JSON.parse((await download(page, 'JSON')).buffer);
}

export function upload(page, { name, buffer }) {
  return page
    .locator('.files input[type=file]')
    .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(buffer) });
}

export async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

/** Reads what is stored under a key, after putting `value` there if one is given. */
export function stored(page, key, value, [database, store] = ['discpack', 'shelves']) {
  return page.evaluate(
    async ([key, value, database, name]) => {
      const done = (request) =>
        new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
      const store = (await done(indexedDB.open(database))).transaction(name, 'readwrite').objectStore(name);
      if (value) store.put(value, key);
      return done(store.get(key));
    },
    [key, value, database, store],
  );
}

/** Where a circle is on the page, while the whole packing is in view. */
export async function pixelOf(page, result, circle) {
  const canvas = page.getByRole('application');
  await canvas.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await canvas.boundingBox();
  const [left, top] = toScreen(
    cameraOf({ container: parseContainer(result.container), origin: result.origin }, width, height),
    result.centers[circle],
  );
  return [x + left, y + top];
}
