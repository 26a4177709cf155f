// Brings a clone up to date. Plain JavaScript with no dependencies, since it runs before any are installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/**
 * Runs a command in the project. Its output goes to stderr, which leaves stdout for results.
 * @param {string} command
 * @param {string[]} args
 * @returns {boolean} whether it succeeded
 */
export function run(command, args) {
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const options = { cwd: ROOT, stdio: ['ignore', 2, 2] };
  if (process.platform !== 'win32' || command !== 'npm')
    return spawnSync(command, args, options).status === 0;
  // There npm is a batch file, which only a shell can start. Node deprecates a list of arguments for a shell.
  const line = [command, ...args.map((arg) => `"${arg}"`)].join(' ');
  return spawnSync(line, { ...options, shell: true }).status === 0;
}

/**
 * @param {string[]} inputs files and folders, from the project's root
 * @returns {string}
 */
function fingerprintOf(inputs) {
  const hash = createHash('sha1');
  /** @param {string} path */
  const add = (path) => {
    if (!statSync(path).isDirectory()) hash.update(path.slice(ROOT.length)).update(readFileSync(path));
    else for (const name of readdirSync(path).sort()) add(join(path, name));
  };
  for (const input of inputs) add(join(ROOT, input));
  return hash.digest('hex');
}

/**
 * @param {string} stamp the file that remembers the inputs as they were
 * @param {string[]} inputs
 * @returns {boolean}
 */
export function isCurrent(stamp, inputs) {
  const path = join(ROOT, stamp);
  return existsSync(path) && readFileSync(path, 'utf8') === fingerprintOf(inputs);
}

/**
 * @param {string} stamp
 * @param {string[]} inputs
 */
export function markCurrent(stamp, inputs) {
  mkdirSync(dirname(join(ROOT, stamp)), { recursive: true });
  writeFileSync(join(ROOT, stamp), fingerprintOf(inputs));
}

export const INSTALL_STAMP = 'node_modules/.discpack-installed';
export const BUILD_STAMP = 'dist/.built';
export const VITE_CONFIGS = [
  'vite.config.ts',
  'vite.worker.config.ts',
  'vite.browser.config.ts',
  'vite.web.config.ts',
];
export const BUILD_INPUTS = [
  'src',
  'shaders',
  'assembly',
  'scripts',
  'package-lock.json',
  'package.json',
  ...VITE_CONFIGS,
];

/** Vite's bundler, like the linter and the compiler, has its binary in an optional package, which npm may omit. */
export function hasBuildTools() {
  const scope = join(ROOT, 'node_modules/@rolldown');
  return existsSync(scope) && readdirSync(scope).some((name) => name.startsWith('binding-'));
}

/**
 * Installs everything in the lock file, whatever npm is set to omit.
 * @param {string[]} flags
 * @returns {boolean} whether it succeeded
 */
export function installAll(...flags) {
  console.error('Installing dependencies, with the development and optional ones that the build needs…');
  return run('npm', ['ci', '--include=dev', '--include=optional', '--loglevel=error', ...flags]);
}

/** Installs and builds whatever is missing or out of date, or exits saying what failed. */
export function ensureBuilt() {
  if (!isCurrent(INSTALL_STAMP, ['package-lock.json']) || !hasBuildTools()) {
    if (!installAll()) fail('npm ci failed');
    // Also done by scripts/prepare.js, unless the user has turned install scripts off.
    markCurrent(INSTALL_STAMP, ['package-lock.json']);
  }
  if (isCurrent(BUILD_STAMP, BUILD_INPUTS) && existsSync(join(ROOT, '.cache/kernels.js'))) return;
  console.error('Building…');
  if (!run(process.execPath, ['scripts/build.js'])) fail('the build failed');
}

/**
 * @param {string} cause
 * @returns {never}
 */
function fail(cause) {
  console.error(`discpack: ${cause}; see the messages above`);
  process.exit(3);
}
