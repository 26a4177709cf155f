import { expect, test } from 'vitest';
import { expectValid } from '../valid.js';
import {
  button,
  field,
  finished,
  headline,
  messageBeside,
  shownResult,
  shownValue,
  T16,
  T17,
  T18,
  useApp,
} from './page.js';

const open = useApp({ webgpu: false });

test('without WebGPU the page says why, and reaches t16 on the CPU', async () => {
  const page = await open('n=16&seed=1&chains=1024');
  await finished(page);
  expect(await shownValue(page)).toBeCloseTo(T16, 12);
  expect(await page.locator('.adapter').innerText()).toMatch(/^CPU/);
  expect(await page.locator('.activity .message').innerText()).toMatch(/WebGPU/);

  await page.getByText(/^Advanced/).click();
  await field(page, 'Backend').selectOption('gpu');
  await button(page, 'Start').click();
  expect(await page.locator('form').getByRole('alert').innerText()).toMatch(/WebGPU/);
  expect(await shownValue(page)).toBeCloseTo(T16, 12);
});

test('the bare page searches 18 in the triangle, and puts the problem and seed in the URL', async () => {
  const page = await open('');
  await headline(page, '18 circles in a triangle');
  expect(new URL(page.url()).search).toMatch(/^\?container=triangle&n=18&seed=\d+$/);
});

test('zooming shows that the near-wall point of 18 does not touch', async () => {
  const page = await open('n=18&seed=1&chains=1024');
  await finished(page);
  expect(await shownValue(page)).toBeCloseTo(T18, 12);
  await button(page, 'Narrowest gap').click();
  expect(Number((await field(page, 'Zoom').innerText()).slice(1))).toBeGreaterThan(100);
  // Round the middle of the gap, a small ring is mostly empty and a large one meets the circle.
  const painted = (pixels) =>
    page.getByRole('application').evaluate((canvas, radius) => {
      const alphaAt = (turn) => {
        const [x, y] = [
          canvas.width / 2 + radius * Math.cos(turn),
          canvas.height / 2 + radius * Math.sin(turn),
        ];
        return canvas.getContext('2d').getImageData(x, y, 1, 1).data[3];
      };
      return Array.from({ length: 100 }, (_, k) => alphaAt((k * Math.PI) / 50)).filter(Boolean).length;
    }, pixels);
  await expect.poll(() => painted(35)).toBeLessThan(25);
  expect(await painted(200)).toBeGreaterThan(35);
});

test('the gallery holds the three arrangements of 17, each with its digits and polynomial', async () => {
  const page = await open('n=17&seed=1&chains=4096');
  await finished(page);
  const best = page.locator('.gallery .tile', { hasText: 'best' });
  const counts = (await best.allInnerTexts()).map((text) => /(\d+) contacts/.exec(text)[1]);
  expect(counts.sort()).toEqual(['40', '42', '43']);
  await best.filter({ hasText: '42 contacts' }).click();
  await page.getByText('6t² − 6t + 1').waitFor();
  expect(await page.locator('.digits').innerText()).toMatch(/^0\.21132486540518711774542560974902127\d{65}$/);
  expect(await page.getByRole('region', { name: 'Details' }).innerText()).toMatch(/Contacts\s+42 /);
  expect(await shownValue(page)).toBeCloseTo(T17, 12);
});

test('stop keeps the best, and continue is never worse', async () => {
  const page = await open('container=square&n=30&seed=1&chains=1000000000');
  await headline(page, '30 circles');
  await button(page, 'Stop').click();
  await page.getByText(/^Stopped after/).waitFor();
  const stopped = await shownResult(page);
  expectValid(stopped);
  await page.getByText(/^Advanced/).click();
  await field(page, 'Chains').fill('1');
  await button(page, 'Continue').click();
  await finished(page);
  expect(await page.locator('.task').innerText()).not.toMatch(/below the best/);
  expect((await shownResult(page)).radius).toBeGreaterThanOrEqual(stopped.radius);
});

test('bad values get a message beside their field, as text, and lose nothing', async () => {
  const markup = '<img src=x>';
  const page = await open(
    new URLSearchParams({ container: markup, n: '2.5', seed: '-1', method: markup, chains: 32 }),
  );
  expect(await messageBeside(page, 'Spelling')).toContain(`Unknown container "${markup}"`);
  expect(await messageBeside(page, 'Circles')).toBe('Enter a whole number from 1 to 10000, not "2.5".');
  expect(await messageBeside(page, 'Seed')).toContain('"-1"');
  expect(await messageBeside(page, 'Method')).toContain(markup);
  expect(await page.locator('main img').count()).toBe(0);
  expect(page.workers()).toEqual([]);

  await field(page, 'Container').selectOption({ label: 'Rectangle' });
  await field(page, 'Circles').fill('6');
  await field(page, 'Seed').fill('1');
  await field(page, 'Method').selectOption('grid-anneal');
  await button(page, 'Start').click();
  expect(await page.locator('form').getByRole('alert').innerText()).toContain('takes the containers');
  await field(page, 'Method').selectOption('auto');
  await button(page, 'Start').click();
  await finished(page);
  await field(page, 'Width x height').fill('3x');
  await button(page, 'Start').click();
  expect(await messageBeside(page, 'Width x height')).toContain('positive number');
  expect(await shownValue(page)).toBeCloseTo(0.5, 12);
  expect(page.url()).toContain('container=rectangle:3x2&n=6');
});

test('"How many fit?" gives the count and a layout that keeps the gap and margin', async () => {
  const page = await open('task=fit&container=rectangle:43x67&diameter=13&gap=1&margin=1&seed=1&chains=512');
  expect(await page.locator('.answer').innerText()).toBe('13 fit');
  const result = await shownResult(page);
  expect(result).toMatchObject({ n: 13, radius: 6.5 });
  expectValid({ ...result, gap: 1, margin: 1 });

  await field(page, 'Circle diameter').fill('50');
  await button(page, 'Fit').click();
  await page.getByText('Not even one fits').waitFor();
});

test('the page searches past 1,000 circles', async () => {
  const page = await open('n=1275&seed=1&chains=200');
  await finished(page);
  // Fifty full rows.
  expect(await shownValue(page)).toBeCloseTo(1 / 49, 12);
  expectValid(await shownResult(page));
});
