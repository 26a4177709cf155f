import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

function filesIn(folder) {
  return readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
}

const PAGES = ['README.md', ...['docs', 'records', 'proofs', 'test'].flatMap(filesIn)].filter((path) =>
  path.endsWith('.md'),
);
const FENCED = /^```.*?^```/gms;
const TARGET = /\]\(([^)\s]+)|\b(?:src|href)="([^"]+)"|^\[[^\]]+\]: (\S+)/gm;

const read = (path) => readFileSync(path, 'utf8');

/** As GitHub makes them: a repeated heading gets -1, -2 and so on. */
function anchorsOf(markdown) {
  const slugs = Array.from(markdown.replace(FENCED, '').matchAll(/^#+ (.+)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, k) => {
    const earlier = slugs.slice(0, k).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

function linksOf(page, markdown = read(page)) {
  const prose = markdown.replace(FENCED, '').replace(/`[^`\n]*`/g, '');
  return Array.from(prose.matchAll(TARGET), (match) => match[1] ?? match[2] ?? match[3])
    .filter((target) => !/^[a-z]+:/.test(target))
    .map((target) => {
      const [file, anchor] = target.split('#');
      return { target, anchor, path: file ? posix.join(posix.dirname(page), file) : page };
    });
}

function brokenLinks(page, markdown) {
  return linksOf(page, markdown)
    .filter(({ path, anchor }) => !existsSync(path) || (anchor && !anchorsOf(read(path)).includes(anchor)))
    .map(({ target }) => target);
}

test('a missing file, picture or anchor is noticed', () => {
  const markdown = `[a](nowhere.md) <img src="none.svg"> [b](#no-such-heading) [c](../README.md#nor-this)
    [d](../README.md#discpack) [e](#the-theorem) [f](https://example.org) \`[g](code.md)\``;
  expect(brokenLinks('docs/proofs.md', markdown)).toEqual([
    'nowhere.md',
    'none.svg',
    '#no-such-heading',
    '../README.md#nor-this',
  ]);
});

test.each(PAGES)('every relative link and anchor in %s resolves', (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

test('every page and picture in docs/ is linked from another page', () => {
  const linked = PAGES.flatMap((page) => linksOf(page).flatMap(({ path }) => (path === page ? [] : path)));
  expect(filesIn('docs').filter((path) => posix.extname(path) && !linked.includes(path))).toEqual([]);
});

test('every page that the code names exists', () => {
  const named = ['src', 'bench', 'scripts', 'assembly', 'shaders']
    .flatMap(filesIn)
    .filter((path) => /\.(tsx?|js|wgsl)$/.test(path))
    .flatMap((path) => read(path).match(/\bdocs\/[\w/-]+\.md/g) ?? []);
  expect(named).toContain('docs/proofs.md');
  expect(named.filter((path) => !existsSync(path))).toEqual([]);
});
