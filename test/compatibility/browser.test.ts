import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { check } from 'discpack';
import { describe, expect, test } from 'vitest';
import { expectValid } from '../valid.js';
import { download, field, finished, shownResult, upload, useApp } from '../web/page.js';
import { FIRST, SECOND } from './release.js';

const open = useApp({ webgpu: false });
const shelvesOf = ({ storedJson }) => storedJson('browser.json').databases[0].stores[0].records;
const SHELVES = shelvesOf(FIRST);
const CLOCKWISE = 'vertices:0,0;1,3;4,2;5,-1';
/** A bad value starts nothing, so the gallery holds only what was stored. */
const IDLE = { seed: 'none' };

const visit = (page, parameters) =>
  page.goto(new URL(`?${new URLSearchParams(parameters)}`, page.url()).href);

/** An empty page at the app's address, so with the app's storage. */
async function openBlank() {
  const page = await open('n=0');
  await page.route(/\?blank=$/, (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await visit(page, 'blank');
  return page;
}

/** A profile as a release left it, down to the version of the database. */
async function openProfile({ storedJson }) {
  const page = await openBlank();
  await page.evaluate(async (storage) => {
    const done = (request) =>
      new Promise((resolve, reject) => Object.assign(request, { onsuccess: resolve, onerror: reject }));
    for (const [key, value] of Object.entries(storage.localStorage)) localStorage.setItem(key, value);
    for (const { name, version, stores } of storage.databases) {
      await done(indexedDB.deleteDatabase(name));
      const request = indexedDB.open(name, version);
      request.onupgradeneeded = () => {
        for (const { name, records, ...options } of stores) {
          const store = request.result.createObjectStore(name, options);
          for (const [key, value] of Object.entries(records)) store.put(value, key);
        }
      };
      await done(request);
      request.result.close();
    }
  }, storedJson('browser.json'));
  return page;
}

/** The gallery of a problem, as the user would download it. */
async function galleryOf(page, problem) {
  await visit(page, { ...problem, ...IDLE });
  const tiles = page.locator('.gallery .tile');
  await tiles.first().waitFor();
  const results = [];
  for (const tile of await tiles.all()) {
    await tile.click();
    await tile.and(page.locator('[aria-pressed=true]')).waitFor();
    results.push(await shownResult(page));
  }
  return results;
}

/** The app analyses the packing that it shows, which can move a rattler by its last digit. */
function toRounding(value) {
  return JSON.parse(JSON.stringify(value), (_, part) =>
    typeof part === 'number' ? expect.closeTo(part, 14) : part,
  );
}

test('the galleries, the theme and the unfinished search of release 1 open whole', async () => {
  const page = await openProfile(FIRST);
  for (const { results } of [SHELVES['triangle 7'], SHELVES[`${CLOCKWISE} 4`]]) {
    const [{ container, n }] = results;
    expect(await galleryOf(page, { container, n })).toMatchObject(toRounding(results));
  }
  expect(await page.locator('html').getAttribute('data-theme')).toBe('dark');

  const [best] = await galleryOf(page, { container: 'square', n: 13 });
  expect(best).toMatchObject({ container: 'square', n: 13 });
  expect(best.radius).toBeGreaterThan(SHELVES['square 13'].unfinished.radius - 1e-14);
});

test('a new search displaces nothing that release 1 kept', async () => {
  const page = await openProfile(FIRST);
  const problem = { container: CLOCKWISE, n: 4 };
  await visit(page, { ...problem, top: 1, chains: 1, seed: 2 });
  await finished(page);
  const radii = (await galleryOf(page, problem)).map(({ radius }) => radius);
  for (const { radius } of SHELVES[`${CLOCKWISE} 4`].results) {
    expect(radii).toContainEqual(expect.closeTo(radius, 14));
  }
});

const SETTINGS = 'time=600&chains=64&seed=5&threads=1';

async function expectFields(page, own) {
  const expected = { Seed: '5', Chains: '64', 'CPU workers': '1', ...own };
  for (const [name, value] of Object.entries(expected)) {
    expect(await field(page, name).inputValue(), name).toBe(value);
  }
}

test('a link of release 1 runs its search', async () => {
  const page = await open(`container=square:2&n=5&method=anneal&backend=cpu&top=2&${SETTINGS}`);
  await finished(page);
  expect(await shownResult(page)).toMatchObject({
    container: 'square:2',
    n: 5,
    radius: expect.closeTo(Math.SQRT2 - 1, 12),
    run: { method: 'anneal', backend: 'cpu', seed: 5, chains: 64 },
  });
  await expectFields(page, { 'Time (s)': '600', Backend: 'cpu', 'Packings to list': '2' });
});

test('a link of release 1 runs its fit', async () => {
  const page = await open(
    `task=fit&container=rectangle:45x31&diameter=13&gap=1&margin=2&backend=cpu&${SETTINGS}`,
  );
  await page.getByText('6 fit', { exact: true }).waitFor();
  expect(await shownResult(page)).toMatchObject({ container: 'rectangle:45x31', n: 6, radius: 6.5 });
  const sizes = { 'Gap between circles': '1', 'Margin to the wall': '2' };
  await expectFields(page, { ...sizes, 'Time (s)': '600', Backend: 'cpu' });
});

test('a link of release 1 runs its race', async () => {
  const page = await open(`task=race&container=square&n=4&${SETTINGS}`);
  await page.locator('.gallery .tile').first().waitFor();
  await page.getByRole('region', { name: 'Task' }).getByText('0.250000000000').waitFor();
  await expectFields(page, { Circles: '4', 'Time each (s)': '600' });
});

test('a link of release 1 runs its range', async () => {
  const page = await open(`task=range&container=square&range=1..2,4&method=anneal&backend=cpu&${SETTINGS}`);
  await page.getByText('3 of 3 done').waitFor();
  expect(await page.locator('.range tbody tr').allInnerTexts()).toEqual(
    [/1\s+0\.500000/, /2\s+0\.292893/, /4\s+0\.250000/].map((row) => expect.stringMatching(row)),
  );
  await expectFields(page, { 'Time each (s)': '600', Method: 'anneal', Backend: 'cpu' });
});

describe('release 2', () => {
  const QUICK = 'chains=64&seed=1&threads=1';
  const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 250 });
  const everythingKept = async (page) =>
    JSON.parse((await download(page, 'Download all that is kept')).buffer).results;
  const including = (results) => expect.arrayContaining(results.map((each) => expect.objectContaining(each)));

  test('has its storage open whole, with its unfinished search', async () => {
    const page = await openProfile(SECOND);
    await visit(page, IDLE);
    const shelves = Object.values(shelvesOf(SECOND));
    const kept = await everythingKept(page);
    expect(kept).toEqual(including(shelves.flatMap(({ results }) => results)));
    const resumed = kept.find(({ n }) => n === 13);
    expect(resumed).toMatchObject({ container: 'square', gap: 0.01 });
    expect(resumed.radius).toBeGreaterThan(
      shelves.find((shelf) => shelf.unfinished).unfinished.radius - 1e-14,
    );
    kept.forEach(expectValid);
  });

  test.each(SECOND.filesIn('backups'))('has %s taken in whole', async (file) => {
    const page = await open('seed=none');
    await upload(page, { name: 'kept.json', buffer: SECOND.storedText(file) });
    await eventually(() => everythingKept(page)).toEqual(including(SECOND.storedJson(file).results));
  });

  test.each([
    [
      'container=square:1mm&n=4&diameter=1cm&gap=1mm&margin=2mm',
      { container: 'square:25mm', gap: 1, margin: 2 },
    ],
    ['container=square&n=4&points=true&diameter=3', { separation: 3, points: expect.any(Array) }],
    [
      'container=path:M0,0+L4,0+L0,3+Z&n=1',
      { container: 'path:M0,0 L4,0 L0,3 Z', radius: expect.closeTo(1, 12) },
    ],
    [
      'task=fit&container=square:5&points=true&diameter=2&margin=1%2F2&layout=square',
      { n: 9, fit: { spacing: 2, margin: 0.5, layout: 'square rows', free: 9 } },
    ],
  ])('has the link %s run', async (query, expected) => {
    const page = await open(`${query}&${QUICK}`);
    await eventually(() => shownResult(page)).toMatchObject(expected);
  });

  test('has the link to a range of points run', async () => {
    const page = await open(`task=range&container=rectangle:3x4&points=true&range=2,4&time=600&${QUICK}`);
    const found = [5, 3.125].map((separation) => ({ separation: expect.closeTo(separation, 12) }));
    await eventually(() => everythingKept(page)).toEqual(including(found));
  });

  test('has the link to a proof run', async () => {
    const page = await open('task=prove&container=square&n=4&radius=0.26&time=600&threads=1');
    const proof = await check((await download(page, 'Download the certificate')).buffer);
    // Asked about a radius, it stops short of the optimum.
    expect(proof).toMatchObject({ sound: true, container: 'square', n: 4, proved: false });
    expect(Number(proof.upper)).toBeLessThan(0.26);
  });

  test.each(['n=4', 'task=fit', 'task=range'])('has the adapter in the link %s asked for', async (query) => {
    const page = await open(`${query}&adapter=none-such&backend=gpu&${QUICK}`);
    // The app writes its address anew, from what it took in.
    await eventually(() => page.url()).toMatch(/container=.*adapter=none-such/);
  });
});

test('`discpack/browser` solves, verifies and proves in a page', async () => {
  const entry = createRequire(import.meta.url).resolve('discpack/browser');
  const page = await openBlank();
  await page.route('**/package/**', (route) =>
    route.fulfill({ path: join(dirname(entry), route.request().url().split('/package/')[1]) }),
  );
  // As text, because Vitest would rewrite the import.
  const [verified, checked, devices] =
    await page.evaluate(`import('./package/${basename(entry)}').then(async (discpack) => {
    const options = { n: 4, container: 'square', backend: 'cpu', threads: 1, chains: 64, seed: 1 };
    const { certificate } = await discpack.prove({ n: 2, threads: 1 });
    const table = await discpack.serialize(await discpack.solve(options), 'csv');
    return Promise.all([discpack.verify(table), discpack.check(certificate), discpack.devices()]);
  })`);
  expect(verified).toMatchObject({ valid: true, n: 4, radius: expect.closeTo(0.25, 12) });
  expect(checked).toMatchObject({ sound: true, proved: true });
  expect(devices).toMatchObject({ adapters: [], auto: 'cpu', advice: expect.any(String) });
});
