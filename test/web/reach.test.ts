// Everything can be seen and reached: on a laptop, on a phone and from the keyboard.
import { expect, test } from 'vitest';
import { button, headline, says, useApp } from './page.js';

const open = useApp({ webgpu: false });

/** What sticks out of its card, or hides a part of itself sideways. */
const clipped = (page) =>
  page.locator('.card *').evaluateAll((all) =>
    all
      .filter((each) => each.checkVisibility() && !each.closest('.uplot') && !each.matches('input, select'))
      .filter(
        (each) =>
          each.getBoundingClientRect().right > each.closest('.card').getBoundingClientRect().right ||
          (each.clientWidth > 0 && each.scrollWidth > each.clientWidth + 1 && !each.matches('form, .task')),
      )
      .map((each) => each.outerHTML.slice(0, 80)),
  );

const isOnScreen = async (locator) => {
  const { y, height } = await locator.boundingBox();
  return y >= 0 && y + height <= locator.page().viewportSize().height;
};

test('at 1280 px nothing is clipped, disabled buttons say why, and keys work after a click', async () => {
  const page = await open('task=range&container=triangle:250mm&range=6,26&time=&seed=1&chains=1', {
    viewport: { width: 1280, height: 800 },
  });
  await says(page, '2 of 2 done');
  for (const task of ['Range', 'Search', 'How many fit?', 'Race', 'Prove']) {
    await button(page.locator('.tabs'), task).click();
    expect(await clipped(page), task).toEqual([]);
    expect(await page.locator('button:disabled, [aria-disabled]:not([title*=" "])').count(), task).toBe(0);
  }
  await button(page, 'Remove').click({ force: true });
  const reason = (each) => getComputedStyle(each, '::after').content;
  await expect.poll(() => button(page, 'Remove').evaluate(reason)).toContain('Select a circle first');

  await button(page, 'Add').click();
  await headline(page, '27 circles');
  await says(page, /^Circle 26 at \(.*\) mm$/);
  await page.keyboard.press('Delete');
  await headline(page, '26 circles');
  await says(page, /Radius\s*[\d.]+ mm/, '.details');
  await page.getByText('What the words mean').click();
  for (const word of ['Separation.', 'Rattler.', 'Chain.', 'Below the published value.'])
    await says(page, word, '.glossary');
});

test('on a phone, progress and Stop are on the first screen, and a tapped tile comes into view', async () => {
  const phone = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };
  const page = await open('n=12&seed=1&chains=1000000000', phone);
  await headline(page, '12 circles');
  expect(await isOnScreen(button(page, 'Stop'))).toBe(true);
  expect(await isOnScreen(page.getByRole('progressbar'))).toBe(true);
  await button(page, 'Stop').tap();
  await says(page, /^Stopped after/);
  expect(await clipped(page)).toEqual([]);
  await page.locator('.gallery .tile').last().tap();
  expect(await isOnScreen(page.getByRole('application'))).toBe(true);
});
