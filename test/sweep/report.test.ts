import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { DOMParser, parseHTML } from 'linkedom';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { spellRadius } from '../../src/sweep/report/table.js';
import { openStore } from '../../src/sweep/store.js';
import { gridResult, logEntry, scratch, square, storedRadii } from './folders.js';
import { CPU, expectFailure, QUICK, start, succeed } from './processes.js';

/** One n of each status, and a file that claims a record which its centres do not allow. */
async function sample() {
  const dir = scratch();
  const store = await openStore(dir, square, () => {});
  for (const n of [3, 4, 9, 16]) await store.offer(n, gridResult(n));
  await store.log([logEntry({ n: 4, radius: 0.25, hits: 12 })]);
  writeFileSync(join(dir, '5.json'), JSON.stringify({ ...gridResult(5), radius: 0.21 }));
  const records = join(dir, '<records>.tsv');
  writeFileSync(records, 'n\tradius\n3\t0.254\n4\t0.25\n5\t0.2\n9\t0.16\n');
  return { dir, args: ['report', dir, '--records', records] };
}

it('writes a table and a self-contained page, and marks only what it has verified', async () => {
  const { dir, args } = await sample();
  const { stdout, stderr } = await succeed(args);
  expect(stdout).toContain('Better than the table, and verified exactly: n = 9.');
  expect(stderr).toContain('5.json is damaged');
  const csv = readFileSync(join(dir, 'report.csv'), 'utf8');
  expect(Papa.parse(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data).toMatchObject([
    { n: 3, status: 'below', record: 0.254, gap: expect.closeTo(0.004 / 0.254, 12) },
    {
      n: 4,
      status: 'reached',
      radius: 0.25,
      contacts: 12,
      rattlers: 0,
      symmetry: 'D4',
      hits: 12,
      chains: 64,
    },
    { n: 9, status: 'better', density: expect.closeTo(Math.PI / 4, 12) },
    { n: 16, status: null, record: null, gap: null },
  ]);
  const { document } = parseHTML(readFileSync(join(dir, 'report.html'), 'utf8'));
  const all = (selector) => [...document.querySelectorAll(selector)];
  expect(all('figure').map((figure) => figure.id)).toEqual(['n3', 'n4', 'n9', 'n16']);
  expect(all('tr.better').map((row) => row.textContent)).toEqual([expect.stringMatching(/^9.*verified/)]);
  expect(all('.plot svg a')).toHaveLength(4);
  expect(document.body.textContent).toContain('<records>.tsv');
  for (const linked of all('[src], [href]')) {
    expect(linked.getAttribute('src') ?? linked.getAttribute('href')).toMatch(/^(#|data:)/);
  }
});

it('names the n whose contacts are undecided, and no other that has a note', async () => {
  const dir = scratch();
  const store = await openStore(dir, square, () => {});
  await store.offer(4, { ...gridResult(4), status: 'late' });
  await store.offer(9, { ...gridResult(9), notes: ['Made by removing circles from the packing of 10.'] });
  expect((await succeed(['report', dir])).stdout).toContain('the contacts are undecided, for n = 4.');
  expect(JSON.parse((await succeed(['report', dir, '--json'])).stdout).undecided).toEqual([4]);
});

it('writes the plot, Markdown or JSON by the ending of --out', async () => {
  const { dir, args } = await sample();
  const [svg, md, json] = ['plot.svg', 'table.md', 'table.json'].map((name) => join(dir, name));
  const { stdout } = await succeed([...args, '--json', '--out', svg, '--out', md, '--out', json]);
  expect(existsSync(join(dir, 'report.csv'))).toBe(false);
  expect(readFileSync(json, 'utf8')).toBe(stdout);
  expect(JSON.parse(stdout).rows.map((row) => row.n)).toEqual([3, 4, 9, 16]);
  expect(readFileSync(md, 'utf8')).toMatch(/^\| 16 \| 0\.1250000000000 \|.*\| best found by discpack \|$/m);
  const plot = new DOMParser().parseFromString(readFileSync(svg, 'utf8'), 'image/svg+xml');
  expect(plot.documentElement.getAttribute('xmlns')).toBe('http://www.w3.org/2000/svg');
  expect(plot.querySelectorAll('title')).toHaveLength(4);
});

it('refuses an unknown ending, and to write over a packing', async () => {
  const { dir, args } = await sample();
  expectFailure(await start([...args, '--out', join(dir, 'a.pdf')]).ended, 2, /\.csv, \.html/);
  expectFailure(await start([...args, '--out', join(dir, '4.json')]).ended, 2, /own files/);
});

it('never rounds a radius up', () => {
  expect([0.25, 1 / 6, 2e-7 / 3].map(spellRadius)).toEqual([
    '0.2500000000000',
    '0.1666666666666',
    '6.666666666666e-8',
  ]);
});

it('zips what beats the table as Packomania takes it, and says by how much', async () => {
  const { dir, args } = await sample();
  const zip = join(dir, 'better.zip');
  const { stdout } = await succeed([...args, '--out', zip, '--author', 'A. Packer']);
  expect(stdout).toContain('by 4.2e-2 (n = 9)');
  const files = unzipSync(readFileSync(zip));
  expect(Object.keys(files)).toEqual(['csq9.pck']);
  const [radius, author, ...rows] = strFromU8(files['csq9.pck']).trim().split('\n');
  expect([Number(radius), author]).toEqual([expect.closeTo(1 / 6, 14), 'A. Packer']);
  const centers = rows.map((row) => row.split(' ').map(Number));
  expect(centers).toHaveLength(9);
  expect(centers[0]).toEqual([expect.closeTo(-1 / 3, 14), expect.closeTo(-1 / 3, 14)]);
});

it('refuses a zip with no table or of another container, and a sweep with no n, before any work', async () => {
  const { dir, args } = await sample();
  const [out, fresh] = [
    ['--out', join(dir, 'better.zip')],
    ['--dir', join(dir, 'new')],
  ];
  expectFailure(await start(['report', dir, ...out]).ended, 2, /give one with --records/);
  expectFailure(await start(['sweep', ...args.slice(2), ...out, ...fresh]).ended, 2, /unit circle, square/);
  expectFailure(await start(['sweep', ...fresh]).ended, 2, /give a range .* or a table/);
  expect(existsSync(fresh[1])).toBe(false);
});

it("sweeps a table's n, and finds the same whatever its values are", async () => {
  const radiiWith = async (values) => {
    const dir = scratch();
    const table = join(scratch(), 'table.tsv');
    writeFileSync(table, `n\tradius\n7\t${values[0]}\n11\t${values[1]}\n`);
    await succeed(['sweep', '--records', table, '--dir', dir, '--passes', '2', ...QUICK, ...CPU]);
    return storedRadii(dir);
  };
  const found = await radiiWith([0.17, 0.14]);
  expect([...found.keys()]).toEqual([7, 11]);
  expect(await radiiWith([0.1, 0.15])).toEqual(found);
});
