// A run's answer is its own, says how it ended, and stays until there is another.
import { readFileSync } from 'node:fs';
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
  stored,
  upload,
  useApp,
  visit,
} from './page.js';

const open = useApp({ webgpu: false });
const ENDLESS = 'seed=1&chains=1000000000';

test('a search for the smallest container shows its size, and ranks the gallery by it', async () => {
  const page = await open('container=square&n=10&diameter=10mm&seed=1&chains=128&top=3');
  await headline(page, 'a square with a side of 33.7373 mm');
  await says(page, '33.737208 × 33.737208 mm', '.details');
  const tiles = page.locator('.gallery .tile');
  expect(await tiles.locator('strong').allInnerTexts()).toEqual([
    'best',
    ...Array(2).fill(expect.stringMatching(/% larger$/)),
  ]);
  await tiles.nth(1).click();
  await tiles.nth(1).and(page.locator('[aria-pressed=true]')).waitFor();
  expect(await tiles.count()).toBe(3);
  const second = await shownResult(page);
  expectValid(second);
  expect(parseFloat(second.container.slice('square:'.length))).toBeGreaterThan(33.738);

  await page.getByText(/^Advanced/).click();
  await field(page, 'Chains').fill('1');
  await button(page, 'Continue').click();
  await says(page, 'Finished after 1 chain ');
  await headline(page, 'a square with a side of 33.7373 mm');
});

test('all tasks share one container, and no answer stays beside another', async () => {
  const page = await open('task=fit&container=rectangle:42x66&diameter=14&seed=1&chains=8');
  const answer = await page.locator('.answer').innerText();
  await button(page, 'Search').click();
  await upload(page, { name: 'plate.svg', buffer: readFileSync('docs/images/plate.svg') });
  await headline(page, '160 × 90 mm');
  await button(page, 'How many fit?').click();
  await button(page, 'Back to the last answer’s container').waitFor();
  expect(await page.locator('.answer').count()).toBe(0);
  await button(page, 'Back to the last answer’s container').click();
  expect(await page.locator('.answer').innerText()).toBe(answer);
  await button(page, 'Undo').click();

  await field(page, 'Circle diameter').fill('40');
  await field(page, 'Gap between circles').fill('');
  await button(page, 'Fit').click();
  await page.locator('.answer').waitFor();
  const filled = await shownResult(page);
  expect(filled).toMatchObject({
    container: expect.stringMatching(/^path:.*mm$/),
    fit: { gap: 0 },
  });

  await page.getByText(/^Advanced/).click();
  await field(page, 'Adapters').fill('voodoo');
  await button(page, 'Fit').click();
  await page.locator('form [role=alert]').waitFor();
  expect(await shownResult(page)).toEqual(filled);
  await field(page, 'Adapters').fill('');

  await field(page, 'Gap between circles').fill('wide');
  await field(page, 'Place').selectOption('true');
  await button(page, 'Fit').click();
  await headline(page, 'points in an outline');
  expect(page.url()).not.toContain('gap');

  await button(page, 'Prove').click();
  await says(page, /Proofs cannot handle .* only a triangle or a square/, 'form');
  expect(await field(page, 'Container').locator('option').allInnerTexts()).toEqual([
    'Triangle',
    'Square',
    'Outline',
  ]);
  await field(page, 'Circles').fill('101');
  await says(page, 'from 2 to 100', 'form');
});

test('a range shows its own finds, downloads, outlives a failed run, and says when it was stopped', async () => {
  const page = await open('n=30&seed=1&chains=64&top=1');
  await finished(page);
  const kept = await shownResult(page);
  await visit(page, 'task=range&range=3,30&time=&seed=1&chains=1');
  await says(page, '2 of 2 done');
  const rows = page.locator('.range tbody tr');
  expect(await rows.locator('canvas').count()).toBe(2);
  expect(await rows.first().innerText()).toMatch(/3\s+0\.1830127019\s+1\.000000000.*D3\s+✓ Matches/);
  expect(await rows.last().innerText()).toContain('below the best kept');
  const own = await shownResult(page);
  expect(own.radius).toBeLessThan(kept.radius);
  expect((await stored(page, 'triangle 30')).results[0]).toEqual(kept);
  const [headings, ...lines] = String((await download(page, 'Download the table')).buffer)
    .trim()
    .split('\n');
  expect(headings).toMatch(/^n,radius,separation,/);
  expect(lines.map((line) => line.split(',').slice(0, 2).map(Number))).toEqual([
    [3, expect.closeTo(0.183, 3)],
    [30, own.radius],
  ]);

  await page.getByText(/^Advanced/).click();
  await field(page, 'Adapters').fill('voodoo');
  await button(page, 'Run').click();
  await page.locator('form [role=alert]').waitFor();
  await says(page, '2 of 2 done');
  expect(await rows.count()).toBe(2);
  expect(await shownResult(page)).toEqual(own);

  await button(page, 'Show the packing of 3').click();
  await headline(page, '3 circles');

  await field(page, 'Adapters').fill('');
  await field(page, 'Chains').fill('1000000000');
  await field(page, 'Circles').fill('12,13');
  await button(page, 'Run').click();
  await headline(page, '12 circles');
  await button(page, 'Stop').click();
  await says(page, 'Stopped, with 0 of 2 done');
  expect(await rows.allInnerTexts()).toEqual([expect.stringContaining('stopped early')]);

  await button(page, 'Race').click();
  await field(page, 'Time each (s)').fill('600');
  await page.locator('form [type=submit]').click();
  await headline(page, '18 circles');
  await button(page, 'Stop').click();
  await says(page, 'The race was stopped, so it has no winner');
  await says(page, 'Stopped after', '.task');
});

test('a large search that is stopped says that it is not polished, once, and can be', async () => {
  const page = await open(`container=circle&n=1500&${ENDLESS}`);
  await headline(page, '1,500 circles');
  await button(page, 'Stop').click();
  await says(page, /^Stopped after/);
  // How far the hurried finish gets depends on the machine.
  const { status } = await shownResult(page);
  const doubts = {
    late: 'Not fully polished',
    unsolved: 'Contacts undecided',
    'not-jammed': 'Not an optimum',
  };
  expect(Object.keys(doubts)).toContain(status);
  expect(await page.locator('.headline .badge').allInnerTexts()).toEqual([doubts[status]]);
  expect(await page.locator('.gallery .tile').allInnerTexts()).toEqual([
    expect.stringContaining(doubts[status].toLowerCase()),
  ]);
  expect(await stored(page, 'circle 1500')).not.toHaveProperty('unfinished');
  expect(await page.locator('main').innerText()).not.toMatch(/below the best|\b1 contact|at walls/);
  await button(page, 'Polish').click();
  await button(page, 'Stop the polish').click();
  await says(page, 'The polish was cut short');
  expect(await page.locator('.gallery .tile').count()).toBe(1);
  expectValid(await shownResult(page));
});

test('pressing Edit twice during a search leaves the stage with it', async () => {
  const page = await open(`container=square&n=30&top=1&${ENDLESS}`);
  await headline(page, 'Best so far');
  await button(page, 'Edit').click();
  await button(page, 'Edit').click();
  await button(page, 'Stop').click();
  await says(page, /^Stopped after/);
  expect(await shownResult(page)).toEqual((await stored(page, 'square 30')).results[0]);
});

test('a gap that leaves no room is refused, and the page lives', async () => {
  const page = await open('container=square&n=10&gap=0.5&seed=1&time=0.5');
  await says(page, 'No room was found for 10', 'form');
  await headline(page, 'No packing yet');
  await field(page, 'Gap between circles').fill('0.1');
  await button(page, 'Start').click();
  await finished(page);
  expect(await page.locator('.charts').innerText()).toMatch(/[1-9]\d* of \d+ polished/);
});

test('a link says what in it was not used, and holds a long outline after the #', async () => {
  const page = await open('n=2&seed=1&chains=4&colour=red&layout=rows&n=3');
  await finished(page);
  expect(await page.locator('.link-faults [role=alert]').allInnerTexts()).toEqual([
    expect.stringContaining('"n" more than once'),
    expect.stringContaining('"colour" was not used'),
    expect.stringContaining('"layout" was not used: it belongs to “How many fit?”'),
  ]);

  const corners = Array.from({ length: 450 }, (_, k) =>
    [Math.cos, Math.sin].map((along) => 100 * along((k * Math.PI) / 225)),
  );
  await upload(page, { name: 'round.csv', buffer: `x,y\n${corners.join('\n')}` });
  await headline(page, '450 pieces');
  // The link is written before the search, which need not run.
  await page.getByText(/^Advanced/).click();
  await field(page, 'Adapters').fill('none');
  await button(page, 'Start').click();
  expect(page.url().length).toBeGreaterThan(8192);
  expect(new URL(page.url()).search).toBe('?n=2&chains=4&seed=1&adapter=none');
  expect((await page.reload()).status()).toBeLessThan(400);
  await headline(page, 'an outline of 450 pieces');
});
