import { expect, test } from 'vitest';
import { expectValid } from '../valid.js';
import { button, field, finished, headline, shownResult, shownValue, T16, T18, useApp } from './page.js';

const open = useApp({ webgpu: true });

test('on WebGPU the page reaches t16 and t18', async () => {
  const page = await open('n=16&backend=gpu&seed=1&chains=1024');
  await finished(page);
  expect(await shownValue(page)).toBeCloseTo(T16, 12);
  expect(await page.locator('.adapter').innerText()).toMatch(/^WebGPU .*swiftshader/i);

  await field(page, 'Circles').fill('18');
  await button(page, 'Start').click();
  await headline(page, '18 circles');
  await finished(page);
  await headline(page, 'Matches the published value');
  const result = await shownResult(page);
  expectValid(result);
  expect(result.separation).toBeCloseTo(T18, 12);
  expect(await page.getByRole('region', { name: 'Details' }).innerText()).toMatch(/Contacts\s+40 /);
  expect(await page.getByText(/polished packings reached the best/).innerText()).toMatch(/[1-9]\d* of [1-9]/);
  const wallIsDrawn = (canvas) =>
    canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  await expect.poll(() => page.locator('canvas.wall').evaluate(wallIsDrawn), { timeout: 30_000 }).toBe(true);
});

test('a lost device loses no result', async () => {
  const page = await open('n=7&backend=gpu&seed=1&time=600');
  await headline(page, '7 circles');
  const before = await shownValue(page);
  // Every device that the search uses from now on is lost at once.
  const searcher = page.workers().find((worker) => worker.url().includes('search.worker'));
  await searcher.evaluate(() => {
    const { createCommandEncoder } = GPUDevice.prototype;
    GPUDevice.prototype.createCommandEncoder = function (...options) {
      this.destroy();
      return createCommandEncoder.apply(this, options);
    };
  });
  await page.getByText(/^Cut short after/).waitFor();
  expect(await page.locator('.task').getByRole('alert').innerText()).toContain('the GPU failed');
  expect(await page.locator('.adapter').innerText()).toMatch(/^WebGPU/);
  const result = await shownResult(page);
  expectValid(result);
  expect(result.separation).toBeGreaterThanOrEqual(before - 1e-14);
  expect(await page.locator('.gallery .tile').count()).toBeGreaterThan(0);
});

test('a race runs both backends, and its result can be copied', async () => {
  const page = await open('task=race&n=5&seed=1&chains=64', {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  await button(page, 'Copy the result').click();
  await button(page, '✓ Copied').waitFor();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(
    /5 circles in a triangle .*, seed 1\nWebGPU \(.*swiftshader.*\nCPU \(.*\n.*WebGPU, on a software adapter/i,
  );
  expect(copied.match(/start-up, not counted/g)).toHaveLength(2);
  const radii = [...copied.matchAll(/best radius ([\d.]+)/g)].map(([, radius]) => Number(radius));
  expect(radii).toHaveLength(2);
  for (const radius of radii) expect(radius).toBeCloseTo(0.5 / (2 + Math.sqrt(3)), 11);
});

test('an adapter that is not there is refused, and the message lists those that are', async () => {
  const page = await open('n=3&adapter=voodoo');
  expect(await page.locator('form').getByRole('alert').innerText()).toMatch(/"voodoo".* 1: .*swiftshader/i);
});
