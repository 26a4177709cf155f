// What a sweep spends on each n beyond its search, and whether its memory stays flat.
// Usage: node scripts/run.js bench/sweep-overhead.ts [RANGE] [SECONDS] [BACKEND]
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openSolver } from '../src/platform/node/platform.js';
import { parseProblem } from '../src/problem/parse.js';
import type { Backend } from '../src/run.js';
import { sumOf } from '../src/sweep/history.js';
import { localRunner } from '../src/sweep/local-runner.js';
import { parseRange } from '../src/sweep/range.js';
import { openStore } from '../src/sweep/store.js';
import { runSweep } from '../src/sweep/sweep.js';

/** The second pass repeats the sizes of the first, so memory that grows in it is a leak. */
const PASSES = 2;

const [range = '2..200', seconds = '0.2', backend = 'cpu'] = process.argv.slice(2);
const plan = { range: parseRange(range), parts: 1, seed: 1, seconds: Number(seconds) };
const dir = await mkdtemp(join(tmpdir(), 'discpack-bench-'));
const solver = await openSolver({ backend: backend as Backend });
try {
  const store = await openStore(dir, parseProblem({ container: 'square' }), console.error);
  let inSolver = 0;
  const runner = localRunner(store, async () => ({
    ...solver,
    search: async (problem, options) => {
      const began = performance.now();
      const result = await solver.search(problem, options);
      inSolver += performance.now() - began;
      return result;
    },
  }));
  console.log(`square ${range}, ${seconds} s each, on ${solver.adapter}`);
  const table = [];
  for (let passes = 1; passes <= PASSES; passes++) {
    const beyondSearch: number[] = [];
    const started = performance.now();
    inSolver = 0;
    let [last, megabytes] = [started, 0];
    await runSweep(store, runner, {
      plan,
      passes,
      signal: new AbortController().signal,
      onProgress: (_, outcome) => {
        if (!outcome) return;
        beyondSearch.push(performance.now() - last - 1000 * outcome.entry.seconds);
        last = performance.now();
        megabytes = Math.max(megabytes, process.memoryUsage.rss() / 2 ** 20);
      },
    });
    const count = beyondSearch.length;
    table.push({
      pass: passes,
      'mean ms beyond the search': Math.round((sumOf(beyondSearch) + performance.now() - last) / count),
      'of it, outside the solver': Math.round((performance.now() - started - inSolver) / count),
      'most ms': Math.round(Math.max(...beyondSearch)),
      'mean ms beyond the budget': Math.round((performance.now() - started) / count - 1000 * plan.seconds),
      'peak MB': Math.round(megabytes),
    });
  }
  console.table(table);
} finally {
  await solver.close();
  await rm(dir, { recursive: true });
}
