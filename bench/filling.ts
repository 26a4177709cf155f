// Counts in seeded offcuts, against a greedy scan and against another build:
// node scripts/run.js bench/filling.ts --against OTHER/dist/cli.js [--seeds 3] [--time 1s --time 10s]
import { execFileSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { formatTable } from '../src/words.js';
import { type Offcut, offcutsFor, scanGreedily } from './offcuts.js';

const { values } = parseArgs({
  options: {
    against: { type: 'string' },
    seeds: { type: 'string', default: '3' },
    time: { type: 'string', multiple: true, default: ['1s', '10s'] },
  },
});
const builds = Object.entries({ this: 'dist/cli.js', ...(values.against && { other: values.against }) });

/** A build that fails places none. */
function countBy(cli: string, { container, diameter, gap, margin }: Offcut, time: string): number {
  const flags = Object.entries({ container, diameter, gap, margin, time, seed: 1, backend: 'cpu' });
  const args = [cli, 'fit', '--json', ...flags.flatMap(([name, value]) => [`--${name}`, String(value)])];
  try {
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' })).n;
  } catch {
    return 0;
  }
}

const runs = values.time.flatMap((time) =>
  builds.map(([name, cli]) => ({ title: `${name}, ${time}`, cli, time })),
);
const offcuts = Array.from({ length: Number(values.seeds) }, (_, k) => offcutsFor(k + 1)).flat();
const counts = offcuts.map((offcut) => [
  scanGreedily(offcut).length,
  ...runs.map(({ cli, time }) => countBy(cli, offcut, time)),
]);
const totals = counts.reduce((sums, row) => sums.map((sum, k) => sum + row[k]));
const rows = [...counts, totals].map((row, k) => [offcuts[k]?.name ?? 'total', ...row.map(String)]);
process.stdout.write(formatTable([['container', 'greedy', ...runs.map(({ title }) => title)], ...rows]));
