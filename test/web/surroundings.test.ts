import { expect, test } from 'vitest';
import { expectValid } from '../valid.js';
import {
  button,
  download,
  field,
  finished,
  headline,
  pixelOf,
  says,
  shownResult,
  upload,
  useApp,
} from './page.js';

const open = useApp({ webgpu: false });
const QUICK = 'seed=1&chains=8&threads=1';
const unfold = (page) => page.getByText(/^Keep-outs and fixed circles/).click();

async function fitAgain(page) {
  await button(page, 'Fit').click();
  await button(page, 'Copy as a command').waitFor();
  return shownResult(page);
}

test('obstacles are typed, drawn, clicked and read, and survive a reload and a backup', async () => {
  const page = await open(`task=fit&container=rectangle:200x100mm&diameter=45&layout=square&${QUICK}`);
  await button(page, 'Copy as a command').waitFor();
  await unfold(page);
  await field(page, 'Keep-out').fill('blob');
  await button(page, 'Add the keep-out').click();
  await says(page, 'is malformed');
  await field(page, 'Keep-out').fill('square:20 at=-90,-40');
  await field(page, 'Keep-out').press('Enter');
  await field(page, 'Measure from the lower left corner').click();
  await says(page, 'at=10,10', '.obstacles');
  await field(page, 'Its clearance').fill('2mm');
  await button(page, 'Draw one').click();
  const { x, y, width, height } = await page.locator('.board path:not(.backdrop)').boundingBox();
  const before = Number(await field(page, 'Corner y (mm)').inputValue());
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y - height, { steps: 2 });
  await page.mouse.up();
  expect(Number(await field(page, 'Corner y (mm)').inputValue())).toBeGreaterThan(before + 60);
  await button(page, 'Use this keep-out').click();

  await field(page, 'Fixed diameter').fill('1cm');
  await field(page, 'Place by click').check();
  const sheet = { container: 'rectangle:200x100mm', origin: 'corner', centers: [[180, 80]] };
  await page.mouse.click(...(await pixelOf(page, sheet, 0)));
  await field(page, 'Place by click').uncheck();
  await field(page, 'Fixed circles from a file').setInputFiles({
    name: 'old.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('x,y,diameter\n180,20,8\n'),
  });
  await says(page, '2 keep-outs and 2 fixed circles');
  const result = await fitAgain(page);
  expect(result).toMatchObject({
    format: 'discpack/2',
    origin: 'corner',
    avoid: [expect.stringContaining('at=10,10'), expect.stringMatching(/^path:.* clearance=2mm$/)],
    fixed: [
      [expect.closeTo(180, 0), expect.closeTo(80, 0), 5],
      [180, 20, 4],
    ],
  });
  expectValid(result);

  await page.reload();
  await button(page, 'Copy as a command').waitFor();
  expect(await shownResult(page)).toMatchObject({ ...result, run: expect.anything() });
  const other = await open('n=0');
  await upload(other, await download(page, 'Download all that is kept'));
  await says(other, 'took in 2 packings for 2 problems.');
  await other.getByText('List all').click();
  const entry = other.locator('.kept li').filter({ hasText: '2 keep-outs and 2 fixed circles' });
  await entry.getByRole('button', { name: /^Open/ }).click();
  await headline(other, 'Layout');
  expect((await shownResult(other)).centers).toEqual(result.centers);

  await unfold(page);
  await button(page, 'Keep these circles as fixed').click();
  await field(page, 'Circle diameter').fill('24');
  const smaller = await fitAgain(page);
  expect(smaller.fixed).toHaveLength(2 + result.n);
  expectValid(smaller);
});

test('the editor, a polish and an opened file all respect a keep-out', async () => {
  const page = await open(`container=square:10&origin=corner&avoid=circle:d=4 at=5,5&n=4&top=2&${QUICK}`);
  await finished(page);
  const saved = await download(page, 'JSON');
  const result = JSON.parse(saved.buffer);
  await page.mouse.move(...(await pixelOf(page, result, 0)));
  await page.mouse.down();
  const inward = result.centers[0].map((value) => value + 0.1 * (5 - value));
  await page.mouse.move(...(await pixelOf(page, { ...result, centers: [inward] }, 0)), { steps: 3 });
  await page.mouse.up();
  await headline(page, '1 overlap');
  expectValid(await shownResult(page));
  await button(page, 'Polish').click();
  await headline(page, 'radius');
  expect(await shownResult(page)).toMatchObject({
    avoid: result.avoid,
    origin: 'corner',
    radius: expect.closeTo(result.radius, 6),
  });

  await upload(page, saved);
  await headline(page, 'Valid');
  await unfold(page);
  await field(page, 'Keep-outs from a file').setInputFiles({
    name: 'clamp.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('x,y\n0,0\n2,0\n2,2\n0,2\n'),
  });
  await says(page, 'Keeping out of 1 area');
  await page.getByText('Options for this file').click();
  await field(page, 'With the task’s keep-outs').check();
  await button(page, 'Read the file again').click();
  await headline(page, 'Invalid as written');
  await headline(page, '1 overlap');
});
