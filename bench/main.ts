// The benchmarks behind docs/reference/performance.md. Run them with nothing else running.
import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { Argument, Command } from 'commander';
import { devices } from '../src/index.js';
import { range } from './cases.js';
import { plotRace } from './plot.js';
import type { Settings, Suite } from './suite.js';
import { host, memory, startup } from './suites/host.js';
import { kernels } from './suites/kernels.js';
import { race } from './suites/race.js';
import { large, reach, recent, small } from './suites/reach.js';
import { scale } from './suites/scale.js';
import { shapes, walls } from './suites/shapes.js';

const SUITES = {
  memory,
  startup,
  kernels,
  host,
  race,
  reach,
  recent,
  large,
  small,
  shapes,
  walls,
  scale,
} satisfies Record<string, Suite>;
type Name = keyof typeof SUITES;

const program = new Command('npm run bench --')
  .addArgument(
    new Argument('[suites...]', 'default: all, less `small` in the quick form').choices(Object.keys(SUITES)),
  )
  .option('--full', 'the full form, which takes about two hours')
  .option(
    '--records <folder>',
    'where square.tsv and circle.tsv are: tables of n and radius',
    '../shared/records',
  )
  .option('--seeds <count>', 'seeds from 1 up (default: 3, or 5 in full)', Number)
  .option('--gpu-seeds <count>', 'fewer seeds for the GPU in the race', Number, Infinity)
  .option('--backends <list>', 'for the race (default: auto, or auto,cpu,gpu in full)')
  .option('--against <checkout>', 'also race a built checkout of another commit, as `earlier`')
  .option('--no-baseline', 'leave bench/hop.c out of the race')
  .option('--dir <folder>', 'where to write bench.json and race.svg', 'bench/results')
  .parse();
const {
  full = false,
  records,
  gpuSeeds,
  seeds = full ? 5 : 3,
  backends = full ? 'auto,cpu,gpu' : 'auto',
  dir,
  against,
  baseline,
} = program.opts();
const settings: Settings = {
  full,
  records,
  seeds: range(1, seeds),
  gpuSeeds,
  backends: backends.split(','),
  against,
  baseline,
};
const names = (
  program.args.length > 0 ? program.args : Object.keys(SUITES).filter((name) => full || name !== 'small')
) as Name[];

mkdirSync(dir, { recursive: true });
const results: Record<string, object> = {};
for (const name of names) {
  console.log(`\n== ${name}`);
  const result = await SUITES[name](settings);
  results[name] = result;
  const machine = {
    cpu: cpus()[0].model,
    cores: availableParallelism(),
    node: process.version,
    adapter: (await devices()).adapters[0]?.name ?? null,
  };
  writeFileSync(
    join(dir, 'bench.json'),
    `${JSON.stringify({ machine, full, seeds: settings.seeds, results }, null, 1)}\n`,
  );
  if (name === 'race') {
    const { rows, cap } = result as Awaited<ReturnType<typeof race>>;
    writeFileSync(join(dir, 'race.svg'), plotRace(rows, cap));
  }
}
console.log(`\nWrote ${join(dir, 'bench.json')}`);
