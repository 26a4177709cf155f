import type { Command } from 'commander';
import { BackendError } from '../../errors.js';
import type { FitOptions } from '../../fit/fit.js';
import { fitFacts } from '../../library/fit-words.js';
import { qualify } from '../../outlines/guess.js';
import type { WrittenProblem } from '../../problem/parse.js';
import { addContainerFlags, addSizeFlags, secondsLeft } from '../container-flags.js';
import { addSearchFlags, type SearchFlags, searchOptionsOf } from '../options.js';
import { addOutputFlags, type OutputFlags, prepareOutput } from '../output.js';
import { interruptible, showProgress, stopBar } from '../session.js';
import { addSurroundingsFlags } from '../surroundings-flags.js';
import { warnIdle } from '../unused-flags.js';

interface FitFlags extends WrittenProblem, SearchFlags, OutputFlags, Pick<FitOptions, 'layout'> {}

export function register(program: Command): void {
  const command = program.command('fit').description('find how many circles of one size fit in a container');
  addSizeFlags(addSurroundingsFlags(addContainerFlags(command)), "the circles' diameter")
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
      seconds: secondsLeft(flags),
      container,
      signal,
      onProgress: ({ fraction, fitted, trying }) => showProgress(fraction, `${fitted} fit, trying ${trying}`),
    }).finally(stopBar);
    const { backend, threads, method, time, chains, seed } = flags;
    // Where the time ran out first, the result's own note says so.
    if (!result.run && !signal.aborted && result.fit.settled)
      warnIdle({ backend, threads, method, time: time && `${time}s`, chains, seed }, 'no search was run');
    await emit(result, fitFacts(qualify(result, flags.outline)));
    if (result.run?.stopped === 'failed') throw new BackendError(result.notes?.at(-1));
  });
}
