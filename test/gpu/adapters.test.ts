import { expect, onTestFinished, test } from 'vitest';
import { BackendError, devices, InputError, solve } from '../../src/index.js';
import { openSolver } from '../../src/platform/node/platform.js';
import { solveCircles } from '../../src/solve/solve.js';
import { loggedEntries, scratch } from '../sweep/folders.js';
import { CLI, expectFailure, launch, start, succeed } from '../sweep/processes.js';
import { expectValid } from '../valid.js';

const BOTH = [expect.stringMatching(/llvmpipe/), expect.stringMatching(/swiftshader/)];
const namesIn = ({ run }) => run.units.map(({ adapter }) => adapter).sort();
const solving = (...flags) => ['solve', '5', '--seed', '1', '--chains', '16', '--json', ...flags];

function withFault(FAULT, args, env = {}) {
  const preload = new URL('inject-fault.js', import.meta.url).href;
  return launch(process.execPath, ['--import', preload, CLI, ...args], { env: { FAULT, ...env } }).ended;
}

test('llvmpipe and SwiftShader work in one search, which repeats', async () => {
  const solver = await openSolver({ backend: 'gpu', adapters: ['SwiftShader Device', 'llvmpipe'] });
  onTestFinished(solver.close);
  const search = { n: 5, seed: 1, chains: 400 };
  const [first, second] = [await solveCircles(solver, search), await solveCircles(solver, search)];
  expectValid(first);
  expect(namesIn(first)).toEqual(BOTH);
  expect(first.run.chains).toBe(400);
  expect([second.centers, second.run.units]).toEqual([first.centers, first.run.units]);

  const onGrid = { n: 2, method: 'grid-anneal', seed: 1, chains: 3 };
  const [shared, alone] = [await solveCircles(solver, onGrid), await solve({ ...onGrid, backend: 'cpu' })];
  expect(namesIn(shared)).toEqual(BOTH);
  expect(shared.run.radiusBeforePolish).toBe(alone.run.radiusBeforePolish);
});

test('a sweep takes all adapters', async () => {
  const dir = scratch();
  await succeed(['sweep', '2', '--dir', dir, '--chains', '200', '--adapter', 'all']);
  expect(loggedEntries(dir)[0].adapter).toMatch(/llvmpipe.* \+ swiftshader/);
});

test('an adapter is chosen by its number in the list, which DISCPACK_ADAPTER narrows', async () => {
  const { adapters } = await devices();
  expect(adapters.map(({ name }) => name)).toEqual(expect.arrayContaining(BOTH));
  const second = await openSolver({ adapters: ['2'] });
  expect(second.adapter).toBe(adapters[1].name);
  await second.close();
  const env = { DISCPACK_ADAPTER: 'swiftshader' };
  expectFailure(
    await start(solving('--adapter', '2'), { env }).ended,
    3,
    /matches "2"; choose among 1: swiftshader/,
  );
});

test.each([
  [{ adapters: ['llvmpipe', 'voodoo'] }, BackendError],
  [{ adapters: ['all'], backend: 'cpu' }, InputError],
  [{ adapters: [''] }, InputError],
  [{ adapters: 'all' }, InputError],
])('%j is refused', async (options, kind) => {
  await expect(solve({ n: 3, ...options })).rejects.toThrow(kind);
});

test('an adapter that miscompiles gives exit 3 under gpu, and fails in the report', async () => {
  const env = { DISCPACK_ADAPTER: 'llvmpipe' };
  const [refused, report] = await Promise.all([
    withFault('miscompile', solving('--backend', 'gpu')),
    withFault('miscompile', ['devices', '--check'], env),
  ]);
  expectFailure(refused, 3, /^discpack: llvmpipe.* failed its check: .*\n$/);
  expect(refused.stdout).toBe('');
  expect(report.code).toBe(3);
  expect(report.stdout).toMatch(/^discpack [\d.]+, Node v.*\n\n1: llvmpipe.*\n +check +FAILED in triangle/);
  expect(report.stdout).toMatch(/cpu: .*\n( +speed +[1-9].*\n){2} +latency +[\d.]+ ms/);
});

test('an uncaptured error stays out of the JSON', async () => {
  const { stdout, stderr } = await withFault('invalid', solving('--adapter', 'llvmpipe'));
  expect(JSON.parse(stdout).run.backend).toBe('cpu');
  expect(stderr).toMatch(/Going on with the CPU, because the GPU failed/);
});
