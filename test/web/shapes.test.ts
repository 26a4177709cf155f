import { expect, test } from 'vitest';
import { expectValid } from '../valid.js';
import { button, field, finished, headline, says, shownResult, upload, useApp } from './page.js';

const open = useApp({ webgpu: false });
const QUICK = 'seed=1&chains=32&top=1';

async function searchAgain(page) {
  await button(page, 'Start').click();
  await page.waitForURL(/container=path/);
  await finished(page);
  return shownResult(page);
}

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
  await says(rows, /11 rows along x/);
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

test('the drawing board loses nothing that is typed or drawn, and takes keys', async () => {
  const page = await open('container=square:10&n=0');
  const corner = async () => [
    await field(page, 'Corner x').inputValue(),
    await field(page, 'Corner y').inputValue(),
  ];
  await button(page, 'Draw').click();
  await field(page, 'Corner x').fill('-5.125');
  await button(page, 'Corner 2 of loop 1').click();
  expect(await corner()).toEqual(['5', '-5']);
  await field(page, 'Side’s turn (°)').fill('8');
  await button(page, 'Corner 1 of loop 1').click();
  expect(await corner()).toEqual(['-5.125', '-5']);

  await button(page, 'Add a corner').click();
  for (const key of ['Delete', 'n', 'ArrowUp']) await page.keyboard.press(key);
  expect(await corner()).toEqual(['5', '-4.9']);
  await page.keyboard.press('Control+z');
  expect(await corner()).toEqual(['5', '-5']);
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await button(page, 'Draw').click();
  expect(await field(page, 'Side’s turn (°)').inputValue()).toBe('8');
  await button(page, 'Use this outline').click();
  // The radius of an arc of 8° over a chord of 10.
  expect(await field(page, 'SVG path, y up').inputValue()).toMatch(/^M-5.125,-5 L5,-5 A71.677/);

  const corners = Array.from({ length: 300 }, (_, k) =>
    [Math.cos, Math.sin].map((along) => 100 * along((k * Math.PI) / 150)),
  );
  await upload(page, { name: 'round.csv', buffer: `x,y\n${corners.join('\n')}` });
  await headline(page, '300 pieces');
  await button(page, 'Draw').click();
  await button(page, 'Add a hole').click();
  await button(page, 'Use this outline').click();
  await headline(page, '304 pieces');
});
