// Builds dist/: the Node library and CLI, the browser library, the web app and the type declarations.
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { collectPackages, noticesOf } from './licenses.js';
import { BUILD_INPUTS, BUILD_STAMP, isCurrent, markCurrent, ROOT, run, VITE_CONFIGS } from './project.js';

const KERNEL_STAMP = '.cache/kernels.stamp';
const KERNEL_INPUTS = [
  'assembly',
  'src/chain/constants.ts',
  'src/chain/words.ts',
  'src/geometry/wall-words.ts',
  'scripts/build-kernels.js',
];

process.chdir(ROOT);
if (!isCurrent(KERNEL_STAMP, KERNEL_INPUTS)) {
  await (await import('./build-kernels.js')).buildKernels();
  markCurrent(KERNEL_STAMP, KERNEL_INPUTS);
}

rmSync('dist', { recursive: true, force: true });
/** @type {Set<string>} */
const bundled = new Set();
const plugins = () => [collectPackages(bundled)];
for (const configFile of VITE_CONFIGS) {
  await build({ configFile, logLevel: 'warn', plugins: plugins(), worker: { plugins } });
}
// The app gets a copy, since it is also put on servers by itself.
for (const folder of ['dist', 'dist/web']) writeFileSync(`${folder}/licenses.txt`, noticesOf(bundled));
chmodSync('dist/cli.js', 0o755);
if (!run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'])) process.exit(1);
markCurrent(BUILD_STAMP, BUILD_INPUTS);
