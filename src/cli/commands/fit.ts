import type { Command } from 'commander';
import { BackendError } from '../../errors.js';
import type { FitOptions, FitResult } from '../../fit/fit.js';
import type { WrittenProblem } from '../../problem/parse.js';
import { counted, grouped } from '../../words.js';
import { addContainerFlags, addSizeFlags } from '../container-flags.js';
import { addSearchFlags, type SearchFlags, searchOptionsOf } from '../options.js';
import { addOutputFlags, type OutputFlags, prepareOutput } from '../output.js';
import { interruptible, showProgress, stopBar } from '../session.js';
import type { Line } from '../summary.js';
import { warnIdle } from '../unused-flags.js';

interface FitFlags extends WrittenProblem, SearchFlags, OutputFlags, Pick<FitOptions, 'layout'> {}

export function register(program: Command): void {
  const command = program.command('fit').description('find how many circles of one size fit in a container');
  addSizeFlags(addContainerFlags(command), "the circles' diameter")
    .option('--radius <length>', 'or their radius')
    .option('--points', 'place points, walls included')
    .option('--spacing <length>', 'the least distance between two points')
    .option('--layout <kind>', 'auto (default), or straight rows only: rows, square or hexagonal');
  addOutputFlags(addSearchFlags(command)).action(fitCommand);
}

async function fitCommand(flags: FitFlags): Promise<void> {
  const { container = 'triangle' } = flags;
  if (!flags.json) warnIdle({ records: flags.records }, 'a count has no record to compare with');
  const emit = await prepareOutput({ ...flags, container });
  await interruptible(async (signal) => {
    const { fitWith } = await import('../../library/searching.js');
    const { nodePlatform } = await import('../../platform/node/platform.js');
    const result = await fitWith(nodePlatform, {
      ...flags,
      ...searchOptionsOf(flags),
      container,
      signal,
      onProgress: ({ fraction, fitted, trying }) => showProgress(fraction, `${fitted} fit, trying ${trying}`),
    }).finally(stopBar);
    const { backend, threads, method, time, chains, seed } = flags;
    if (!result.run && !signal.aborted)
      warnIdle({ backend, threads, method, time: time && `${time}s`, chains, seed }, 'no search was run');
    await emit(result, fitRows(result));
    if (result.run?.stopped === 'failed') throw new BackendError(result.notes?.at(-1));
  });
}

function fitRows({ n, unit, fit }: FitResult): Line[] {
  const { spacing, diameter: across, gap, margin, layout, free, proved, upperBound, next } = fit;
  const diameter = spacing ?? across;
  const length = (value: number): string => `${Number(value.toPrecision(15))}${unit ? ` ${unit}` : ''}`;
  const what = spacing
    ? `${counted(n, 'point')} ${length(spacing)} apart`
    : `${counted(n, 'circle')} of diameter ${length(diameter)}`;
  const spaces = [
    ...(gap > 0 ? [`, gap ${length(gap)}`] : []),
    ...(margin > 0 ? [`, margin ${length(margin)}`] : []),
  ];
  const standing = proved ? 'proved to be the most' : `best found; at most ${grouped(upperBound)} can fit`;
  const rows: Line[] = [['fit', `${what}${spaces.join('')}: ${standing}`]];
  if (layout !== 'none') rows.push(['layout', layout === 'search' ? 'found by search' : layout]);
  for (const [k, clause] of (fit.rows?.words.split('; ') ?? []).entries())
    rows.push([k === 0 ? 'rows' : '', clause]);
  if (free !== undefined) {
    const more = `holds ${grouped(free - n)} more, ${grouped(free)} in all`;
    rows.push(['free layout', free > n ? `the best found ${more}` : 'one that holds more was not found']);
  }
  if (next) {
    // Rounded so that each figure still fits, with enough digits to differ from the diameter asked for.
    const digits = Math.min(
      15,
      4 + Math.max(1, Math.ceil(-Math.log10(Math.abs(1 - next.diameter / diameter)))),
    );
    const smaller = rounded(next.diameter, digits, Math.floor);
    const larger = rounded(100 * (next.containerScale - 1), 3, Math.ceil);
    rows.push([
      'one more',
      `${grouped(next.n)} would fit at ${spacing ? 'spacing' : 'diameter'} ${length(smaller)}, or in a container ${larger}% larger across`,
    ]);
  }
  return rows;
}

function rounded(value: number, digits: number, direction: (value: number) => number): number {
  if (value === 0) return 0;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
  // The quotient is tidied first, or an exact 0.3 could come out as 0.2999.
  return Number((direction(Number((value / step).toPrecision(15))) * step).toPrecision(digits));
}
