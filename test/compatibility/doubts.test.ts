// Release 2 says only in `notes` that a result's contacts are undecided, so those words must keep their meaning.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'discpack';
import { describe, expect, test } from 'vitest';
import { printedJson, SECOND, temporaryFolder } from './release.js';

const { copyOf, storedJson, storedText } = SECOND;

describe.each([
  ['can buckle, are no local optimum or were late', 'doubts/square', [2, 3, 310]],
  ['have contacts that bear too little force', 'doubts/skew', [10]],
])('packings that %s', (_, folder, undecided) => {
  test('are undecided in the report of a merge', async () => {
    const report = await printedJson(['merge', copyOf(folder), '--dir', temporaryFolder()]);
    expect(report).toMatchObject({ ...storedJson(`${folder}.json`), undecided });
  });

  test.each(undecided)('are written again with their notes: %i', async (n) => {
    const file = `${folder}/${n}.json`;
    expect(await serialize(storedJson(file), 'json')).toBe(storedText(file));
  });
});

test('every wording of a doubt counts in a report, wherever it stands, and no other note does', async () => {
  const doubts = storedJson('doubts/notes.json');
  const [harmless] = storedJson('results/concentric.json').notes;
  const notesByN = [[harmless], [harmless, doubts[0]], ...doubts.map((doubt) => [doubt])];
  const dir = temporaryFolder();
  writeFileSync(join(dir, 'sweep.json'), storedText('doubts/square/sweep.json'));
  const late = storedJson('doubts/square/310.json');
  notesByN.forEach((notes, k) => {
    const n = k + 1;
    const { radius, centers } = late;
    const few = { n, centers: centers.slice(0, n), density: n * Math.PI * radius ** 2, rattlers: [] };
    const separation = n > 1 ? late.separation : null;
    const result = { ...late, ...few, separation, contacts: { pairs: [], walls: [] }, notes };
    writeFileSync(join(dir, `${n}.json`), JSON.stringify(result));
  });
  const { rows, undecided } = await printedJson(['report', dir]);
  expect(rows).toHaveLength(notesByN.length);
  expect(undecided).toEqual(rows.map(({ n }) => n).slice(1));
});
