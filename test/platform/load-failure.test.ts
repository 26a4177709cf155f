import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { explainLoadFailure } from '../../src/platform/node/load-failure.js';
import { scratch } from '../sweep/folders.js';
import { expectFailure, start, succeed } from '../sweep/processes.js';

const missing = (library, version) =>
  `/lib64/${library}: version \`${version}' not found (required by dawn.node)`;
const linux = (glibc) => ({ platform: 'linux', arch: 'x64', glibc });

test.each([
  [
    missing('libstdc++.so.6', 'GLIBCXX_3.4.26'),
    linux('2.28'),
    /glibc 2.34, and this system has 2.28; run .* container/,
  ],
  [missing('libm.so.6', 'GLIBC_2.29'), linux('2.28'), /glibc 2.34, and this system has 2.28/],
  [missing('libc.so.6', 'GLIBC_2.38'), linux('2.36'), /glibc 2.38, and this system has 2.36.*trixie/],
  [missing('libstdc++.so.6', 'GLIBCXX_3.4.30'), linux('2.34'), /GLIBCXX_3.4.30.*LD_LIBRARY_PATH/],
  ['Error loading shared library ld-linux-x86-64.so.2', linux(undefined), /needs glibc, which/],
  [
    "Cannot find module '/x/linux-ppc64/dawn.node'",
    { ...linux('2.36'), arch: 'ppc64' },
    /no build for linux on ppc64/,
  ],
  ['(built for macOS 15.0 which is newer than running OS)', { platform: 'darwin' }, /needs macOS 15/],
  ['The specified module could not be found.', { platform: 'win32' }, /Redistributable/],
  ['file too short\nRequire stack', linux('2.36'), /did not load \(file too short\)/],
])('%s is explained', (message, system, explanation) => {
  expect(explainLoadFailure(message, system)).toMatch(explanation);
  expect(explainLoadFailure(message, system)).not.toMatch(/driver|\n/);
});

const libstdcxx = process.report.getReport().sharedObjects.find((path) => /libstdc\+\+/.test(path));

test.runIf(process.platform === 'linux')(
  'with a libstdc++ as old as RHEL 9’s, gpu names it and the CPU still works',
  async () => {
    expect(libstdcxx, 'this test needs a Node that loads the system’s libstdc++').toBeDefined();
    const dir = scratch();
    const older = readFileSync(libstdcxx, 'latin1').replaceAll('GLIBCXX_3.4.30', 'GLIBCXX_0.0.00');
    writeFileSync(join(dir, 'libstdc++.so.6'), older, 'latin1');
    const options = { env: { LD_LIBRARY_PATH: dir } };
    const solve = (backend) => ['solve', '3', '--chains', '16', '--backend', backend];
    expectFailure(
      await start(solve('gpu'), options).ended,
      3,
      /^discpack: Dawn.* needs a libstdc\+\+ with GLIBCXX_3.4.30/,
    );
    expect((await succeed(['devices'], options)).stdout).toMatch(/LD_LIBRARY_PATH/);
    await succeed(solve('cpu'), options);
  },
);
