import { expect, test } from 'vitest';
import { button, download, headline, says, stored, upload, useApp } from './page.js';

const open = useApp({ webgpu: false });

test('the page proves, checks its own certificate, and names the failure of a broken one', async () => {
  const page = await open('task=prove&n=7');
  await says(page, 'Proved optimal', '.answer');
  await button(page, '13 contacts, 1 rattler, symmetry D1').click();
  await headline(page, '7 circles in a triangle');
  await button(page, 'Prove it a local optimum').click();
  await page.getByText(/^The digits are proved/).waitFor();

  const file = await download(page, 'Download the certificate');
  await upload(page, file);
  await page.getByText('The certificate triangle-7.proof is sound.').waitFor();
  await upload(page, { ...file, buffer: file.buffer.subarray(0, -9) });
  expect(await page.locator('.files').getByRole('alert').innerText()).toMatch(/fails at line \d+ \(end\)/);
  expect(await download(page, 'Download the certificate')).toEqual(file);
});

test('a proof goes on after a reload, and gives bounds when it is stopped', async () => {
  const page = await open('task=prove&n=30');
  await page.getByText('Closing cases…').waitFor();
  const work = () => stored(page, 'triangle 30', undefined, ['discpack-proofs', 'proofs']);
  await expect.poll(work, { timeout: 60_000 }).toHaveProperty('work');
  await page.reload();
  await page.getByText('Closing cases…').waitFor();
  await button(page, 'Stop').click();
  await says(page, 'Bounds only', '.answer');
  await says(page, /It went on from \d+ pieces? of earlier work/);
  expect(await page.locator('.prove-answer').innerText()).toMatch(/radius at most 0\.07\d{38}/);
});
