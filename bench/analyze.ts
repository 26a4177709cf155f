// Times the contacts that every result has, and the analysis without its polynomial search.
//   node scripts/run.js bench/analyze.ts
import { analyzePacking } from '../src/algebra/analyze.js';
import { examine } from '../src/contacts/describe.js';
import { openSolver } from '../src/platform/node/platform.js';
import { packingOfResult } from '../src/result/stored.js';
import { solveCircles } from '../src/solve/solve.js';

const CASES: [container: string, n: number][] = [
  ['triangle', 18],
  ['triangle', 34],
  ['circle', 200],
];
const REPEATS = 3;

function fastestOf(work: () => unknown): number {
  const times = Array.from({ length: REPEATS }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.round(Math.min(...times));
}

const solver = await openSolver({ backend: 'cpu' });
const rows = [];
for (const [container, n] of CASES) {
  const packing = packingOfResult(await solveCircles(solver, { container, n, seed: 1, chains: 32 }));
  rows.push({
    container,
    n,
    verdict: analyzePacking(packing, { degree: 0 }).rigidity.verdict,
    'describe ms': fastestOf(() => examine(packing).optimum),
    'analyze ms': fastestOf(() => analyzePacking(packing, { degree: 0 })),
  });
}
await solver.close();
console.table(rows);
