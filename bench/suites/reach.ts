import { openSolver } from '../../src/platform/node/platform.js';
import type { Backend } from '../../src/run.js';
import { solveCircles } from '../../src/solve/solve.js';
import { type Case, casesOf, nameOf, REACHED, range } from '../cases.js';
import { runBaseline, runDiscpack } from '../contestants.js';
import type { Settings } from '../suite.js';

/** How many of the records one search each reaches in time. */
export async function tally(
  title: string,
  cases: readonly Case[],
  seconds: number,
  backend: Backend | 'auto',
  seed: number,
  tolerance = REACHED,
): Promise<object> {
  const solver = await openSolver({ backend });
  const rows = [];
  try {
    for (const problem of cases) {
      const { container, n, record } = problem;
      const { radius, run } = await solveCircles(solver, {
        container,
        n,
        seconds,
        seed,
        target: record * (1 - tolerance + REACHED),
      });
      const gap = 1 - radius / record;
      rows.push({
        problem: nameOf(problem),
        gap,
        reached: gap <= tolerance && run.secondsToBest <= seconds,
        seconds: run.secondsToBest,
      });
    }
  } finally {
    await solver.close();
  }
  const misses = rows
    .filter(({ reached }) => !reached)
    .map(({ problem, gap }) => `${problem} (${gap.toExponential(0)})`);
  const slowest = Math.max(0, ...rows.filter(({ reached }) => reached).map((row) => row.seconds));
  console.log(
    `${title}, ${backend}, ${seconds} s each: ${rows.length - misses.length} of ${rows.length}, slowest ${slowest.toFixed(2)} s`,
    ...misses,
  );
  return { title, backend, seconds, rows };
}

function squaresAndCircles(records: string, counts: readonly number[]): Case[] {
  return ['square', 'circle'].flatMap((container) => casesOf(records, container, counts));
}

/** The small cases, which both backends must reach. */
export async function small({ records, seeds: [seed] }: Settings): Promise<object> {
  const tallies = [];
  for (const backend of ['cpu', 'gpu'] as const) {
    tallies.push(
      await tally('triangle 2..36', casesOf(records, 'triangle', range(2, 36)), 5, backend, seed),
      await tally('triangle 58, 108, 175', casesOf(records, 'triangle', [58, 108, 175]), 30, backend, seed),
      await tally('square and circle 2..30', squaresAndCircles(records, range(2, 30)), 10, backend, seed),
    );
  }
  return tallies;
}

export async function reach({ full, records, seeds: [seed] }: Settings): Promise<object> {
  const last = full ? 100 : 50;
  return [
    await tally('tabulated triangles to 121', casesOf(records, 'triangle', range(2, 121)), 3, 'auto', seed),
    await tally(`square and circle 2..${last}`, squaresAndCircles(records, range(2, last)), 10, 'auto', seed),
  ];
}

/** The containers of the tables of 2026, by their names. */
const RECENT = {
  'circle-2026': 'circle',
  'square-2026': 'square',
  'right-triangle': 'right-triangle',
  pentagon: 'polygon:5',
  ...Object.fromEntries([2, 4, 6, 8].map((k) => [`rectangle-1x0.${k}`, `rectangle:1x0.${k}`])),
  semicircle: 'semicircle',
  quadrant: 'quadrant',
};
/** Of a table with more rows than this, every such row is taken. */
const STRIDE = 15;

/** Rows of those tables up to n = 1,000, each of which improved on an older record. */
export function recent({ full, records, seeds: [seed] }: Settings): Promise<object> {
  const cases = Object.entries(RECENT).flatMap(([name, container]) =>
    casesOf(records, container, range(['semicircle', 'quadrant'].includes(name) ? 31 : 2, 1000), name).filter(
      (_, k, rows) => rows.length < STRIDE || k % STRIDE === 8,
    ),
  );
  return tally('the tables of 2026', cases, full ? 20 : 2, 'auto', seed);
}

/** The gap to the record at large n, beside the baseline's. */
export async function large({ full, records, seeds: [seed] }: Settings): Promise<object> {
  const seconds = full ? 60 : 5;
  const rows = [];
  for (const problem of squaresAndCircles(records, full ? [150, 200, 300, 400] : [200])) {
    const baselineGap = 1 - (await runBaseline(problem, seconds, seed)).radius / problem.record;
    const gap = 1 - (await runDiscpack(problem, seconds, seed, 'auto')).radius / problem.record;
    console.log(
      `${nameOf(problem)}, ${seconds} s: gap ${gap.toExponential(1)}, baseline ${baselineGap.toExponential(1)}`,
    );
    rows.push({ problem: nameOf(problem), seconds, gap, baselineGap });
  }
  return rows;
}
