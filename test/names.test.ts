import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const SRC = new URL('../src/', import.meta.url);
/** The browser's entry mirrors Node's, as its platform does, and every command has a `register`. */
const MIRRORS = /^(browser\.ts|platform.browser.|cli.commands.)/;
/** The entry exports these functions under their own names, with a check of their options before each. */
const CHECKED = ['serialize', 'verify', 'analyze', 'parsePacking', 'parseOutline', 'parseFaces'];

test('each exported name has one meaning', () => {
  const files = readdirSync(SRC, { recursive: true }).filter(
    (file) => /\.tsx?$/.test(file) && !MIRRORS.test(file),
  );
  const owners = new Map();
  for (const file of files) {
    const source = readFileSync(new URL(file, SRC), 'utf8');
    for (const [, name] of source.matchAll(
      /^export (?:async )?(?:function\*?|const|class|interface|type) (\w+)/gm,
    ))
      if (!(file === 'index.ts' && CHECKED.includes(name)))
        owners.set(name, new Set(owners.get(name)).add(file));
  }
  expect(owners.size).toBeGreaterThan(500);
  expect([...owners].filter(([, where]) => where.size > 1)).toEqual([]);
});
