import type { Command } from 'commander';
import { BackendError } from '../../errors.js';
import { parseContainer } from '../../geometry/parse-container.js';
import { toPairs } from '../../problem/packing.js';
import { parseProblem, type WrittenProblem, writtenProblem } from '../../problem/parse.js';
import type { WrittenSurroundings } from '../../problem/surroundings.js';
import type { SolveOptions } from '../../solve/solve.js';
import { counted } from '../../words.js';
import { addContainerFlags, addSizeFlags, secondsLeft } from '../container-flags.js';
import { addCountFlag } from '../file-flags.js';
import { addSearchFlags, numberParser, type SearchFlags, searchOptionsOf } from '../options.js';
import { addOutputFlags, type OutputFlags, prepareOutput } from '../output.js';
import { interruptible, notice, showProgress, stopBar } from '../session.js';
import { addSurroundingsFlags } from '../surroundings-flags.js';
import { warnIdle } from '../unused-flags.js';

interface SolveFlags extends SearchFlags, OutputFlags, WrittenProblem {
  top?: number;
  target?: string;
  from?: string;
  n?: number;
}

type Start = Pick<SolveOptions, 'container' | 'from' | 'points' | 'gap' | 'margin'> &
  WrittenSurroundings &
  Pick<OutputFlags, 'centersInFiles' | 'georeference'>;

export function register(program: Command): void {
  const command = program
    .command('solve')
    .description('find the densest packing of n equal circles')
    .argument('<n>', 'the number of circles, from 1 to 10000', numberParser('n'));
  addSizeFlags(
    addSurroundingsFlags(addContainerFlags(command)),
    'scale the container to circles of this diameter',
  )
    .option('--radius <length>', 'or of this radius')
    .option('--points', 'spread points, walls included; a --from file holds points too')
    .option('--spacing <length>', 'scale the container to points this far apart')
    .option('--top <count>', 'list this many distinct packings', numberParser('--top'))
    .option('--target <radius>', 'stop once this radius is reached')
    .option('--from <file>', 'search on from this packing, adding or removing circles as needed');
  addOutputFlags(addSearchFlags(addCountFlag(command))).action(solveCommand);
}

/** A file of points, or with a gap or a margin, carries those into the search unless a flag says otherwise. */
async function startingPoint(count: number, flags: SolveFlags): Promise<Start> {
  const { from, container, points, n, gap, margin, avoid, fixed, origin } = flags;
  if (from === undefined) {
    warnIdle({ n }, 'there is no --from file');
    return { container: container ?? 'triangle', points, gap, margin, avoid, fixed, origin };
  }
  const { readPackingFile } = await import('../../platform/node/read-packing-file.js');
  const { packing, inferred, georeference } = await readPackingFile(from, {
    container,
    points,
    n,
    likelyN: count,
    gap,
    margin,
    avoid,
    fixed,
    origin,
  });
  for (const inference of inferred) notice(`Inferred: ${inference}`);
  const [centers, written] = [toPairs(packing.centers), writtenProblem(packing.problem)];
  return {
    ...written,
    georeference,
    from: [{ centers, points: written.points && centers }],
    points: points || written.points,
    // Release 1 took --points with --from to describe the file alone.
    centersInFiles: !written.points && flags.spacing === undefined,
  };
}

async function solveCommand(n: number, flags: SolveFlags): Promise<void> {
  const { top, target, spacing } = flags;
  const { centersInFiles, georeference, ...start } = await startingPoint(n, flags);
  const standForCircles =
    !start.points || (parseContainer(start.container as string).tangential && spacing === undefined);
  const ofCircles = { diameter: flags.diameter, radius: flags.radius };
  if (!standForCircles) warnIdle(ofCircles, 'points have a --spacing');
  const size = { spacing, ...(standForCircles && ofCircles) };
  const asked = parseProblem({ ...start, ...size, target }, n);
  const emit = await prepareOutput({
    ...flags,
    ...start,
    centersInFiles,
    georeference,
    asked,
    isLonePoint: n === 1,
  });
  await interruptible(async (signal) => {
    const { solveWith } = await import('../../library/searching.js');
    const { nodePlatform } = await import('../../platform/node/platform.js');
    const result = await solveWith(nodePlatform, {
      ...{
        n,
        top,
        target,
        signal,
        ...size,
        ...start,
        ...searchOptionsOf(flags),
        seconds: secondsLeft(flags),
      },
      onProgress: ({ fraction, chains, best, stage, seconds }) =>
        showProgress(
          fraction,
          `${stage ? `finishing, at ${seconds.toFixed(0)} s` : counted(chains, 'chain')}${best ? `, radius ${best.radius.toPrecision(7)}` : ''}`,
        ),
    }).finally(stopBar);
    await emit(result);
    if (result.run.stopped === 'failed') throw new BackendError(result.notes?.at(-1));
  });
}
