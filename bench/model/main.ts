// How soon would the search reach a record on a machine that we do not have? See docs/reference/performance.md.
import { Command, InvalidArgumentError } from 'commander';
import { messageOf } from '../../src/errors.js';
import { openSolver } from '../../src/platform/node/platform.js';
import type { Solver } from '../../src/search/solver.js';
import { solveCircles } from '../../src/solve/solve.js';
import { parseRange } from '../../src/sweep/range.js';
import { type Case, casesOf, range } from '../cases.js';
import { geometricMean, median } from '../suite.js';
import { openMachine } from './machine.js';
import { sweepToRecords } from './sweep.js';
import { cutOffAt, MISS_SECONDS } from './trial.js';

interface Trial {
  readonly seconds: number;
  readonly reached: boolean;
  readonly chains?: number;
  readonly missed?: number[];
}

function atLeast(least: number, whole: boolean): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    if (value >= least && (whole ? Number.isInteger(value) : Number.isFinite(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${least} up.`);
  };
}

const program: Command = new Command('npm run -s model --')
  .argument('<cases...>', 'CONTAINER:N, such as square:85, or a sweep, such as square:2..100')
  .option('--cores <count>', "the machine's cores", atLeast(1, true), 2)
  .option('--gpu <speed>', 'its GPU is as fast as this many cores; 0 means none', atLeast(0, false), 0)
  .option('--seeds <count>', 'seeds from 1 up', atLeast(1, true), 5)
  .option('--records <folder>', 'where square.tsv and circle.tsv are', '../shared/records')
  .option(
    '--cap <seconds>',
    `give a search up after this long; a miss counts as ${MISS_SECONDS} s`,
    atLeast(0.001, false),
    MISS_SECONDS,
  )
  .option('--real', 'run on this machine instead, with that many threads, to check the model')
  .option('--json', 'print JSON')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse();
const { cores, gpu, seeds, records, cap, real = false, json } = program.opts();
if (real && gpu > 0) program.error('--real runs on the CPU alone; leave out --gpu');

function casesNamed(name: string): Case[] {
  const cut = name.lastIndexOf(':');
  if (cut < 0) program.error(`write ${name} as CONTAINER:N, such as square:85`);
  try {
    const counts = parseRange(name.slice(cut + 1));
    const cases = casesOf(records, name.slice(0, cut), counts);
    const lacking = counts.find((count) => !cases.some(({ n }) => n === count));
    return lacking === undefined
      ? cases
      : program.error(`${name} has no record for n = ${lacking}; see --records`);
  } catch (error) {
    return program.error(`${name}: ${messageOf(error)}`);
  }
}

async function trial(solver: Solver, cases: readonly Case[], seed: number): Promise<Trial> {
  if (cases.length > 1) {
    const { seconds, missed } = await sweepToRecords(solver, cases, seed, cap);
    return {
      seconds: seconds + missed.length * Math.max(0, MISS_SECONDS - cap),
      reached: missed.length === 0,
      missed,
    };
  }
  const [{ container, n, record }] = cases;
  const { run } = await solveCircles(solver, { container, n, seed, target: record, ...cutOffAt(cap) });
  const reached = run.stopped === 'target';
  return { seconds: reached ? run.secondsToBest : MISS_SECONDS, reached, chains: run.chains };
}

const problems = program.args.map((name) => ({ name, cases: casesNamed(name) }));
const machine = real ? null : await openMachine(cores, gpu);
const solver = machine?.solver ?? (await openSolver({ backend: 'cpu', threads: cores }));
const kind = real ? 'measured' : 'modelled';
const began = performance.now();
const rows = [];
for (const { name, cases } of problems) {
  const trials: Trial[] = [];
  for (const seed of range(1, seeds))
    trials.push(
      await (machine ? machine.clock.run(() => trial(solver, cases, seed)) : trial(solver, cases, seed)),
    );
  const seconds = median(trials.map((each) => each.seconds));
  rows.push({ name, seconds, trials });
  const times = trials.map((each) => `${each.seconds.toFixed(2)}${each.reached ? '' : '!'}`).join(' ');
  (json ? console.error : console.log)(`${name.padEnd(14)} ${seconds.toFixed(3)} s ${kind}   (${times})`);
}
const elapsed = performance.now() - began;
const work: Record<string, number> = machine ? { ...machine.busy, host: machine.clock.hostTime } : {};
const busy = Object.fromEntries(
  Object.entries(work).map(([name, time]) => [name, Number((time / elapsed).toFixed(2))]),
);
const seconds = geometricMean(rows.map((row) => row.seconds));
if (json) console.log(JSON.stringify({ seconds, cases: rows, modelled: !real, cores, gpu, busy }));
else console.log(`geometric mean ${seconds.toFixed(3)} s ${kind}`, ...(machine ? ['; busy:', busy] : []));
await solver.close();
