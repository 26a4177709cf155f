import { setFlagsFromString } from 'node:v8';
import { expect, test, vi } from 'vitest';
import { openSolver } from '../../src/platform/node/platform.js';
import { solveCircles } from '../../src/solve/solve.js';

vi.mock('node:v8', { spy: true });

test('on Node 20, marking tasks are off until the last worker has ended, and elsewhere no flag changes', async () => {
  const flagsSet = () => vi.mocked(setFlagsFromString).mock.calls.flat();
  const onNode20 = (...flags) => (process.version.startsWith('v20.') ? flags : []);
  const solver = await openSolver({ backend: 'cpu', threads: 3 });
  // Workers start only for a search that needs them.
  await solveCircles(solver, { n: 201, seed: 1, chains: 1 });
  expect(flagsSet()).toEqual([]);
  const closing = solver.close();
  expect(flagsSet()).toEqual(onNode20('--no-incremental-marking-task'));
  await closing;
  expect(flagsSet()).toEqual(onNode20('--no-incremental-marking-task', '--incremental-marking-task'));
});
