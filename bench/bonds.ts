// Checks contact counts and hexagonal packings against the literature, from random starts.
//   node scripts/run.js bench/bonds.ts TABLE [CHAINS]
// TABLE is tab-separated, with the columns label, n, separation and bonds, best first for each n.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { analyzePacking } from '../src/algebra/analyze.js';
import { samePacking } from '../src/contacts/same.js';
import { parseContainer } from '../src/geometry/parse-container.js';
import { openSolver } from '../src/platform/node/platform.js';
import { radiusForSeparation } from '../src/problem/packing.js';
import type { Result } from '../src/result/result.js';
import { packingOfResult } from '../src/result/stored.js';
import { solveCircles } from '../src/solve/solve.js';

interface Published {
  label: string;
  n: number;
  separation: number;
  bonds: number;
}

const LARGEST_N = 34;
/** The table leaves out some local optima, so more are listed than it has rows. */
const TOP = 40;
/** The table's last decimals are not all right. */
const SAME_SEPARATION = 1e-12;
/** Some arrangements are rare, so the searches of up to this many seeds are pooled. */
const SEEDS = 8;
/** From E. Specht's Packomania. */
const SQUARE_37 = { radius: 0.082089766429, bonds: 77 };
/** The most time that a search may take to reach a published radius. */
const SECONDS_TO_TARGET = 60;

const [path, chains = '1024'] = process.argv.slice(2);
if (!path) {
  console.error('usage: node scripts/run.js bench/bonds.ts TABLE [CHAINS]');
  process.exit(2);
}
const parsing = { header: true, delimiter: '\t', dynamicTyping: true, skipEmptyLines: true };
const table = Papa.parse<Published>(readFileSync(path, 'utf8'), parsing).data.filter(
  ({ n }) => n <= LARGEST_N,
);
const solver = await openSolver({ backend: 'cpu' });
const search = { seed: 1, chains: Number(chains) };

function bondsOf({ contacts }: Result): number {
  return contacts.pairs.length + contacts.walls.length;
}

function report(holds: boolean, text: string): void {
  console.log(`${holds ? 'ok     ' : 'DIFFERS'} ${text}`);
  if (!holds) process.exitCode = 1;
}

function hasSeparation(packing: { separation: number | null }, separation: number): boolean {
  return Math.abs((packing.separation ?? 0) - separation) < SAME_SEPARATION;
}

/** Each published arrangement of this separation must be matched by one of its own among those found. */
function compare(rows: Published[], pool: Result[], separation: number): { matched: boolean; text: string } {
  const published = rows.filter((row) => hasSeparation(row, separation)).map((row) => row.bonds);
  const found = pool
    .filter((result) => hasSeparation(result, separation))
    .map(bondsOf)
    .sort((a, b) => a - b);
  const count = (list: number[], bonds: number): number => list.filter((other) => other === bonds).length;
  return {
    matched: published.every((bonds) => count(found, bonds) >= count(published, bonds)),
    text: `n = ${rows[0].n}, t = ${separation}: published ${published.join(' ')}; found ${found.join(' ') || 'none'}`,
  };
}

async function checkTriangle(n: number): Promise<void> {
  const rows = table.filter((row) => row.n === n);
  const [best, ...lesser] = rows.filter((row, k) => k === 0 || !hasSeparation(rows[k - 1], row.separation));
  const target = radiusForSeparation(parseContainer('triangle'), best.separation);
  const pool: Result[] = [await solveCircles(solver, { n, seed: 1, seconds: SECONDS_TO_TARGET, target })];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const result = await solveCircles(solver, { n, top: TOP, ...search, seed });
    for (const found of [result, ...result.alternatives]) {
      if (!pool.some((known) => samePacking(packingOfResult(known), packingOfResult(found))))
        pool.push(found);
    }
    if (compare(rows, pool, best.separation).matched) break;
  }
  const { matched, text } = compare(rows, pool, best.separation);
  report(matched, text);
  // A search is built to find the best, so a lesser optimum that it missed is shown and not counted.
  for (const { separation } of lesser) console.log(`        ${compare(rows, pool, separation).text}`);
}

async function checkSquare37(): Promise<void> {
  const result = await solveCircles(solver, {
    n: 37,
    container: 'square',
    seed: 1,
    seconds: SECONDS_TO_TARGET,
    target: SQUARE_37.radius,
  });
  const packing = packingOfResult(result);
  const gap = analyzePacking(packing, { degree: 0 }).smallestGap?.diameters;
  const text = `square 37, radius ${result.radius}: published ${SQUARE_37.bonds}; found ${bondsOf(result)}, smallest gap ${gap}`;
  report(bondsOf(result) === SQUARE_37.bonds, text);
}

/** A triangle of T circles has separation 1/(rows − 1). One fewer should gain nothing, and two fewer something. */
async function checkTriangularNumber(rows: number): Promise<void> {
  const total = (rows * (rows + 1)) / 2;
  for (const missing of total >= 6 ? [1, 2] : [1]) {
    const { separation } = await solveCircles(solver, { n: total - missing, ...search });
    const gain = (separation ?? 0) - 1 / (rows - 1);
    const holds = missing === 1 ? Math.abs(gain) < SAME_SEPARATION : gain > SAME_SEPARATION;
    report(holds, `${total} − ${missing} circles gain ${gain.toExponential(2)} on ${total}`);
  }
}

for (const n of new Set(table.map((row) => row.n))) await checkTriangle(n);
await checkSquare37();
for (let rows = 2; rows <= 8; rows++) await checkTriangularNumber(rows);
await solver.close();
