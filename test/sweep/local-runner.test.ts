import { expect, test } from 'vitest';
import { countOf } from '../../src/problem/problem.js';
import { packingOfResult } from '../../src/result/stored.js';
import { localRunner } from '../../src/sweep/local-runner.js';
import { gridResult, square } from './folders.js';

/** Runs n = 2 to 9 on a solver that takes three at once, and whose searches only wait. */
async function runJobs(fields, failing?) {
  const [kept, running] = [[], new Set()];
  let most = 0;
  const search = async (problem) => {
    const n = countOf(problem);
    most = Math.max(most, running.add(n).size);
    await new Promise(setImmediate);
    running.delete(n);
    if (n === failing) throw new Error('the search failed');
    return { optima: [packingOfResult(gridResult(n))], run: { stopped: 'time' } };
  };
  const store = {
    problem: square,
    read: async () => null,
    offer: async (n) => kept.push(n),
    log() {},
  };
  const jobs = [2, 3, 4, 5, 6, 7, 8, 9].map((n) => ({ n, part: 1, seed: n, share: 1, ...fields }));
  const runner = localRunner(store, async () => ({ search, concurrency: () => 3 }));
  const error = await runner(jobs, { onProgress() {}, onOutcome() {} }, new AbortController().signal).catch(
    (fault) => fault,
  );
  return { kept: kept.sort(), most, error };
}

test('a sweep keeps several n in flight', async () => {
  expect(await runJobs({ pass: 1, chains: 10 })).toEqual({
    kept: [2, 3, 4, 5, 6, 7, 8, 9],
    most: 3,
    error: undefined,
  });
  expect((await runJobs({ pass: 2, seconds: 1 })).most).toBe(3);
});

test('a later pass that must repeat takes one n at a time', async () => {
  expect((await runJobs({ pass: 2, chains: 10 })).most).toBe(1);
});

test('when a search fails, those beside it are kept and no more begin', async () => {
  expect(await runJobs({ pass: 1 }, 2)).toMatchObject({
    kept: [3, 4],
    error: { message: 'the search failed' },
  });
});
