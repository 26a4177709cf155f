import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from 'discpack';
import { expect, test } from 'vitest';
import { expectFailure, start } from '../sweep/processes.js';
import { expectValid } from '../valid.js';
import { printedJson, SECOND, temporaryFolder } from './release.js';

const { filesIn, pathOf, storedJson, storedText } = SECOND;

test.each(filesIn('proofs').filter((file) => file.endsWith('.proof')))(
  '%s of release 2 shows what it showed then',
  async (file) => {
    const checked = await check(readFileSync(pathOf(file)));
    expect(checked).toMatchObject({ ...storedJson(file.replace(/proof$/, 'json')), sound: true });
    expectValid(checked.best);
  },
);

test('a proof goes on from the work that release 2 saved', async () => {
  const out = join(temporaryFolder(), 'two.proof');
  const args = ['prove', '2', '--threads', '1', '--out', out];
  const saved = storedText('proofs/triangle-2.proof.partial');
  // Only work that is read, and not done afresh, can spoil the proof.
  writeFileSync(`${out}.partial`, saved.replace('tile', 'count'));
  expectFailure(await start(args).ended, 3, /refused/);
  writeFileSync(`${out}.partial`, saved);
  expect(await printedJson(args)).toMatchObject({ n: 2, proved: true });
  expect(existsSync(`${out}.partial`)).toBe(false);
});
