import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vitest/config';

/**
 * Bundles every package that an install does not bring. Two kinds are devDependencies for that reason: those that
 * `solve` loads, since Node takes milliseconds for each module, and large ones of which little is used.
 */
function bundleDevDependencies(): Plugin {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  // comlink is installed only for its types, which the declarations name.
  const installed = Object.keys({ ...dependencies, ...optionalDependencies }).filter(
    (name) => name !== 'comlink',
  );
  // linkedom tries to load canvas, and does without.
  const external = [...installed, 'canvas'];
  return {
    name: 'discpack-bundle',
    apply: 'build',
    config: () => ({ ssr: { noExternal: true, external } }),
  };
}

/** The Node build (library and CLI) and the tests. */
export default defineConfig({
  plugins: [bundleDevDependencies()],
  build: {
    ssr: true,
    target: 'node20',
    emptyOutDir: false,
    copyPublicDir: false,
    rolldownOptions: {
      input: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
      output: {
        chunkFileNames: 'chunks/[name]-[hash].js',
        codeSplitting: {
          groups: [
            {
              name: 'solver',
              test: /src[\\/](platform[\\/]node[\\/]platform|library[\\/]searching|formats[\\/]write)\.ts$/,
            },
          ],
        },
      },
    },
  },
  test: {
    include: ['test/**/*.test.ts'],
    // Dawn crashes in worker threads.
    pool: 'forks',
    // Searches already use every core, but many tests mostly wait for a browser or a process.
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
