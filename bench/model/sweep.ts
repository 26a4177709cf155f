import { parseProblem } from '../../src/problem/parse.js';
import { countOf } from '../../src/problem/problem.js';
import type { Solver } from '../../src/search/solver.js';
import { History } from '../../src/sweep/history.js';
import { localRunner } from '../../src/sweep/local-runner.js';
import { planPass } from '../../src/sweep/plan.js';
import type { Store } from '../../src/sweep/store.js';
import type { Case } from '../cases.js';
import { cutOffAt } from './trial.js';

export interface Swept {
  readonly seconds: number;
  /** The n whose record was not reached. */
  readonly missed: number[];
}

/** One pass of the product's sweep, in which each search ends at its record, or after `cap` seconds. It keeps nothing on disk. */
export async function sweepToRecords(
  solver: Solver,
  cases: readonly Case[],
  seed: number,
  cap: number,
): Promise<Swept> {
  const missed: number[] = [];
  const search: Solver['search'] = async (problem, options) => {
    const target = cases.find(({ n }) => n === countOf(problem))?.record;
    const found = await solver.search(problem, { ...options, target, ...cutOffAt(cap) });
    if (found.run.stopped !== 'target') missed.push(countOf(problem));
    return found;
  };
  const store = { problem: parseProblem(cases[0]), offer: async () => {}, log: async () => {} };
  const run = localRunner(store as unknown as Store, async () => ({
    search,
    concurrency: solver.concurrency,
  }));
  const jobs = planPass(
    { range: cases.map(({ n }) => n), parts: 1, seed, seconds: cap },
    1,
    new History([], new Map()),
  );
  const began = performance.now();
  await run(jobs, { onProgress() {}, onOutcome() {} }, new AbortController().signal);
  return { seconds: (performance.now() - began) / 1000, missed };
}
