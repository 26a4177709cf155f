import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectValid } from '../valid.js';
import { button, field, finished, shownResult, upload, useApp } from './page.js';

const open = useApp({ webgpu: false });
const QUICK = 'seed=1&chains=32&top=1';

async function searchAgain(page) {
  await button(page, 'Start').click();
  await page.waitForURL(/container=path/);
  await finished(page);
  return shownResult(page);
}

test('a dropped outline becomes the container', async () => {
  const page = await open(`n=6&${QUICK}`);
  await finished(page);
  await upload(page, { name: 'plate.svg', buffer: readFileSync('docs/images/plate.svg') });
  await page.getByText(/1 part and 2 holes/).waitFor();
  const result = await searchAgain(page);
  expect(result).toMatchObject({ n: 6, unit: 'mm' });
  expectValid(result);
});

test('an outline is drawn: a corner added and dragged, a side bent, a hole added', async () => {
  const page = await open(`container=square:10&n=5&${QUICK}`);
  await finished(page);
  await button(page, 'Draw').click();
  const drag = async (name, dx, dy) => {
    const { x, y, width, height } = await button(page, name).boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps: 3 });
    await page.mouse.up();
  };
  await button(page, 'Add a corner').click();
  await drag('Corner 2 of loop 1', 0, -60);
  await drag('Side 3 of loop 1', 30, 0);
  await button(page, 'Add a hole').click();
  await button(page, 'Use this outline').click();
  const result = await searchAgain(page);
  const [outer, hole] = result.container.split('M').slice(1);
  expect([outer.match(/A/g).length > 0, outer.match(/[LA]/g).length >= 4, hole.length > 0]).toEqual([
    true,
    true,
    true,
  ]);
  expectValid(result);
});

test('points, fractions and rows can be asked for', async () => {
  const points = await open(`container=rectangle:1x3&n=4&points=true&${QUICK}`);
  await finished(points);
  expect((await shownResult(points)).separation).toBeCloseTo(Math.SQRT2, 12);
  const rows = await open(
    'task=fit&container=square:10in&diameter=25.4mm&gap=0&layout=hexagonal&seed=1&chains=8',
  );
  await rows.getByText(/11 rows along x/).waitFor();
  expect(await shownResult(rows)).toMatchObject({ n: 105, unit: 'in' });
});

test('the editor keeps a gap and a margin', async () => {
  const page = await open(`container=square:25&n=4&gap=1&margin=2&${QUICK}`);
  await finished(page);
  await page.getByRole('application').focus();
  for (const key of ['n', 'ArrowLeft', 'ArrowUp']) await page.keyboard.press(key);
  await page
    .locator('.headline')
    .getByText(/overlap|too close/)
    .waitFor();
  await page.keyboard.press('p');
  await expect
    .poll(() => shownResult(page), { timeout: 30_000 })
    .toMatchObject({ radius: expect.closeTo(5, 12), gap: 1, margin: 2 });
  expect(await field(page, 'Gap between circles').inputValue()).toBe('1');
});
