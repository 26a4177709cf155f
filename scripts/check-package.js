// Packs discpack as it would be published, lints the tarball, and runs it: in a plain install on each Node that
// `engines` admits, and in an install with --omit=optional on the oldest.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { FULL_TRIALS, INPUTS, SMALL_TRIALS } from './package-trials.js';
import { ensureBuilt, ROOT, run } from './project.js';

/** @typedef {import('./package-trials.js').Trial} Trial */

/** The oldest of the two lines that have a floor, and any of the third. */
const NODES = ['20.19.0', '22.12.0', '24'];
const MAX_SMALL_MEGABYTES = 30;
const DISK_BLOCK = 4096;
/** One each from the Node build, the page and the page's workers. */
const BUNDLED = ['@observablehq/plot', 'preact', 'idb-keyval'];

/**
 * @param {string} folder
 * @param {string} wanted a package, as `npm install` takes it
 * @param {'include' | 'omit'} optional
 */
function install(folder, wanted, optional = 'include') {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  const flags = ['--prefer-offline', '--loglevel=error', `--${optional}=optional`];
  if (!run('npm', ['install', '--prefix', folder, ...flags, wanted]))
    throw new Error(`cannot install ${wanted}`);
}

/**
 * Each is some 100 MB, which is why they are no devDependencies.
 * @param {string} version
 * @returns {string} the path of the program
 */
function fetchNode(version) {
  const folder = join(ROOT, '.cache', `node-${version}`);
  const program = join(folder, 'node_modules/node/bin/node');
  if (!existsSync(program)) install(folder, `node@${version}`);
  return program;
}

/**
 * @param {string} tarball
 * @returns {Promise<string[]>}
 */
async function lint(tarball) {
  const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
  const { messages, pkg } = await publint({ pack, level: 'warning' });
  return messages.map((message) => `publint: ${formatMessage(message, pkg)}`);
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function pathsIn(folder) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
}

/**
 * Installs the tarball, with the files that trials read.
 * @param {string} folder
 * @param {string} tarball
 * @param {'include' | 'omit'} optional
 * @returns {number} the megabytes that node_modules takes on a disk
 */
function setUp(folder, tarball, optional) {
  install(folder, tarball, optional);
  for (const [name, text] of Object.entries(INPUTS)) writeFileSync(join(folder, name), text);
  const modules = join(folder, 'node_modules');
  const blocks = pathsIn(modules).reduce(
    (sum, path) => sum + Math.ceil(lstatSync(path).size / DISK_BLOCK),
    0,
  );
  const megabytes = (blocks * DISK_BLOCK) / 1e6;
  const { packages } = JSON.parse(readFileSync(join(modules, '.package-lock.json'), 'utf8'));
  console.log(`--${optional}=optional: ${Object.keys(packages).length} packages, ${megabytes.toFixed(1)} MB`);
  return megabytes;
}

/**
 * @param {string} folder
 * @returns {string} what changes when any file or folder but node_modules does
 */
function stateOf(folder) {
  const own = pathsIn(folder).filter((path) => !path.startsWith(join(folder, 'node_modules')));
  return own.map((path) => `${path} ${lstatSync(path).mtimeMs}`).join('\n');
}

/**
 * @param {string} node
 * @param {string} cwd
 * @param {Trial} trial
 * @returns {string | null} what went wrong
 */
function faultOf(node, cwd, { line, prints, progress, says, status = 0, writes = {} }) {
  const before = status === 0 ? null : stateOf(cwd);
  const ended = spawnSync(node, line.split(' '), { cwd, encoding: 'utf8', timeout: 120_000 });
  const { stdout, stderr } = ended;
  const saidRight = () =>
    says?.test(stderr) ?? stderr.split('\n').every((each) => !each || progress?.test(each));
  if (ended.status !== status || !prints.test(stdout) || !saidRight())
    return `${line} exited with ${ended.status}\n${stdout}${stderr}`;
  if (before !== null && stateOf(cwd) !== before) return `${line} failed, and yet changed files`;
  for (const [name, holds] of Object.entries(writes)) {
    const path = join(cwd, name);
    if (!existsSync(path) || !holds.test(readFileSync(path, 'utf8')))
      return `${line} wrote no ${holds} to ${name}`;
  }
  return null;
}

/**
 * @param {string} version
 * @param {string} cwd
 * @param {Trial[]} trials
 * @returns {string[]} what went wrong
 */
function tryOn(version, cwd, trials) {
  const node = fetchNode(version);
  const name = `Node ${String(spawnSync(node, ['--version']).stdout).trim()}`;
  const faults = trials.flatMap((trial) => faultOf(node, cwd, trial) ?? []);
  console.log(
    `${name}: ${trials.length - faults.length} of ${trials.length} runs were right and gave no warning`,
  );
  return faults.map((fault) => `${name}: ${fault}`);
}

/**
 * @param {string} folder
 * @param {string} tarball
 * @returns {string[]} what went wrong
 */
function checkSmall(folder, tarball) {
  const megabytes = setUp(folder, tarball, 'omit');
  const faults = tryOn(NODES[0], folder, SMALL_TRIALS);
  if (megabytes >= MAX_SMALL_MEGABYTES)
    faults.push(`the small install must be under ${MAX_SMALL_MEGABYTES} MB`);
  const compiler = [
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
  ];
  const typed = spawnSync(process.execPath, [...compiler, 'typed.mts'], { cwd: folder, encoding: 'utf8' });
  if (typed.status !== 0) faults.push(`the types do not resolve in the small install\n${typed.stdout}`);
  const notices = readFileSync(join(folder, 'node_modules/discpack/dist/licenses.txt'), 'utf8');
  const unnamed = BUNDLED.filter((name) => !notices.includes(`=== ${name} `));
  return [...faults, ...unnamed.map((name) => `licenses.txt lacks ${name}`)];
}

/**
 * @param {string} folder
 * @param {string} tarball
 * @returns {string[]} what went wrong
 */
function checkFull(folder, tarball) {
  setUp(folder, tarball, 'include');
  return NODES.flatMap((version) => tryOn(version, folder, FULL_TRIALS));
}

ensureBuilt();
const folder = mkdtempSync(join(tmpdir(), 'discpack-package-'));
try {
  if (!run('npm', ['pack', '--ignore-scripts', '--loglevel=error', '--pack-destination', folder]))
    throw new Error('npm pack failed');
  const tarball = join(folder, readdirSync(folder)[0]);
  // Side by side, since Node would find a package in any folder above.
  const faults = [
    ...(await lint(tarball)),
    ...checkSmall(join(folder, 'small'), tarball),
    ...checkFull(join(folder, 'full'), tarball),
  ];
  for (const fault of faults) console.error(fault);
  process.exitCode = faults.length > 0 ? 1 : 0;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
