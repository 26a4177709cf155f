// One table of questions and files. The command line, the library and the built app must give the same answers.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import * as discpack from 'discpack';
import { afterAll, expect, test } from 'vitest';
import { start, succeed } from '../sweep/processes.js';
import { expectValid } from '../valid.js';
import { button, download, headline, says, shownResult, upload, useApp } from './page.js';

const open = useApp({ webgpu: false });
const folder = mkdtempSync(join(tmpdir(), 'discpack-agree-'));
afterAll(() => rmSync(folder, { recursive: true }));

const BUDGET = { seed: 7, chains: 24, backend: 'cpu', threads: 1 };
const QUESTIONS = [
  ['solve', { n: 13, container: 'triangle', top: 3 }],
  ['solve', { n: 7, container: 'square', diameter: '10mm', gap: '1 1/2 mm', margin: '2mm', top: 2 }],
  ['solve', { n: 5, container: 'l-shape', points: true, top: 1 }],
  ['fit', { container: 'circle:d=100mm', diameter: '22mm', gap: '1mm', margin: '2mm' }],
  ['fit', { container: 'test/fixtures/app/tray.csv', points: true, spacing: '40mm', layout: 'hexagonal' }],
  ['fit', { container: 'test/fixtures/drawings/px-viewbox.svg', diameter: '30mm' }],
  ['fit', { container: 'test/fixtures/drawings/measurement-inch.dxf', diameter: '1mm' }],
  ['solve', { n: 4, container: 'square:10', origin: 'corner', avoid: ['circle:d=4 at=1,1'], top: 1 }],
  [
    'fit',
    {
      container: 'rectangle:100x40mm',
      diameter: '18mm',
      origin: 'corner',
      avoid: ['line:50,0;50,25 clearance=2', 'square:20 at=0,0'],
      fixed: [[80, 20, 6]],
    },
  ],
];
const FILES = ['test/fixtures/app/shifted-sheet.json', 'test/fixtures/app/rough.csv'];

const withoutClock = (text) => JSON.parse(text, (name, value) => (/seconds/i.test(name) ? undefined : value));
const fileAt = (path) => ({ name: basename(path), buffer: readFileSync(path) });
const flagsOf = (options) =>
  Object.entries(options).flatMap(([name, value]) =>
    [value].flat().flatMap((each) => (each === true ? `--${name}` : [`--${name}`, String(each)])),
  );
const isFile = (container) => container.startsWith('test/');

async function askTheApp(page, command, { container, spacing, avoid, fixed, ...options }) {
  const link = {
    task: command === 'fit' ? 'fit' : 'search',
    ...options,
    ...BUDGET,
    ...(spacing && { diameter: spacing }),
    ...(avoid && { avoid: avoid.join('|') }),
    ...(fixed && { fixed: fixed.join(';') }),
  };
  // An empty container keeps it from starting.
  await page.goto(
    new URL(`?${new URLSearchParams({ ...link, container: isFile(container) ? '' : container })}`, page.url())
      .href,
  );
  if (isFile(container)) {
    await upload(page, fileAt(container));
    await page.locator('.drawing').waitFor();
    await page.locator('form [type=submit]').click();
  }
  await button(page, 'Copy as a command').click();
  return page.evaluate(() => navigator.clipboard.readText());
}

test.each(QUESTIONS)('%s %j', async (command, question) => {
  const { n, fixed, ...options } = { ...question, ...BUDGET };
  const outs = ['svg', 'json'].map((format) => [format, join(folder, `answer.${format}`)]);
  const page = await open('n=0', { permissions: ['clipboard-read', 'clipboard-write'] });
  const outline = isFile(question.container)
    ? await discpack.parseOutline(readFileSync(question.container), { name: question.container })
    : undefined;
  const table = fixed && join(folder, 'fixed.csv');
  const tableText = fixed && `x,y,radius\n${fixed.join('\n')}\n`;
  if (table) writeFileSync(table, tableText);
  const [copied, fromLibrary] = await Promise.all([
    askTheApp(page, command, question),
    (command === 'fit' ? discpack.fit : discpack.solve)({
      ...question,
      ...BUDGET,
      container: outline ?? question.container,
    }),
    succeed([
      command,
      ...(n ? [String(n)] : []),
      ...flagsOf({ ...options, fixed: table ?? [] }),
      ...outs.flatMap(([, path]) => ['--out', path]),
    ]),
  ]);
  expectValid(fromLibrary);
  for (const [format, path] of outs) {
    const comparable = format === 'json' ? withoutClock : String;
    const expected = comparable(readFileSync(path, 'utf8'));
    expect(comparable(await discpack.serialize(fromLibrary, format)), `library, ${format}`).toEqual(expected);
    expect(comparable((await download(page, format.toUpperCase())).buffer), `app, ${format}`).toEqual(
      expected,
    );
  }
  const words = copied.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
  const named = { container: basename(question.container), fixed: table ? 'fixed.csv' : [] };
  const wanted = ['discpack', command, ...(n ? [String(n)] : []), ...flagsOf({ ...options, ...named })];
  expect(words.toSorted()).toEqual(wanted.toSorted());
  if (table)
    expect(String((await download(page, 'Download the command’s fixed.csv')).buffer)).toBe(tableText);
});

test.each(FILES)('verify and polish %s', async (path) => {
  const file = fileAt(path);
  const printed = async (command) => JSON.parse((await start([command, path, '--json']).ended).stdout);
  const [page, verified, { inferred, ...polished }] = await Promise.all([
    open('n=0'),
    printed('verify'),
    printed('polish'),
  ]);
  expect(await discpack.verify(file.buffer, { name: file.name })).toEqual(verified);
  expect(await discpack.polish(file.buffer, { name: file.name })).toEqual({
    ...polished,
    ...(inferred && { inferred }),
  });

  await upload(page, file);
  await says(page, verified.verdict, verified.valid ? '.files [role=status]' : '.files [role=alert]');
  expect((await shownResult(page)).centers).toEqual(verified.centers);
  await button(page, 'Polish').click();
  await headline(page, 'radius');
  expect(await shownResult(page)).toEqual(polished);
});

test('prove', async () => {
  const path = join(folder, 'square.proof');
  const [page, { certificate }] = await Promise.all([
    open('task=prove&container=square&n=5&threads=1'),
    discpack.prove({ n: 5, container: 'square', threads: 1 }),
    succeed(['prove', '5', '--container', 'square', '--threads', '1', '--out', path]),
  ]);
  const expected = await discpack.check(readFileSync(path));
  expect(expected).toMatchObject({ sound: true, proved: true });
  expect(await discpack.check(certificate)).toEqual(expected);
  expect(await discpack.check((await download(page, 'Download the certificate')).buffer)).toEqual(expected);
});
