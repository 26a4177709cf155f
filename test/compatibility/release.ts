import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { succeed } from '../sweep/processes.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export function temporaryFolder() {
  const dir = mkdtempSync(join(tmpdir(), 'discpack-release-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true, maxRetries: 5 }));
  return dir;
}

export const printedJson = async (args) => JSON.parse((await succeed([...args, '--json'])).stdout);

/** The files that a release wrote. `sweepFlags` say what its folder `sweep` is of. */
function release(name, sweepFlags) {
  const pathOf = (path) => join(ROOT, 'test/fixtures', name, path);
  const storedText = (path) => readFileSync(pathOf(path), 'utf8');
  return {
    name,
    sweepFlags,
    pathOf,
    storedText,
    storedJson: (path) => JSON.parse(storedText(path)),
    filesIn: (folder) => readdirSync(pathOf(folder)).map((file) => `${folder}/${file}`),
    /** A copy of one of its folders, for a test to write to. */
    copyOf(folder, dir = temporaryFolder()) {
      cpSync(pathOf(folder), dir, { recursive: true });
      return dir;
    },
  };
}

export const FIRST = release('release-1', ['--container', 'square']);
export const SECOND = release('release-2', ['--container', 'rectangle:1x3', '--points']);
export const RELEASES = [FIRST, SECOND];
