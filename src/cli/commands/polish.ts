import type { Command } from 'commander';
import { isOfPoints } from '../../problem/problem.js';
import { termsOf } from '../../problem/terms.js';
import { addSizeFlags } from '../container-flags.js';
import { addFileFlags, type FileFlags } from '../file-flags.js';
import { parseDuration } from '../options.js';
import { addOutputFlags, prepareOutput } from '../output.js';
import { interruptible, notice, stepCounter } from '../session.js';

export function register(program: Command): void {
  const command = program
    .command('polish')
    .description('find the local optimum next to a packing, at full precision');
  addSizeFlags(addFileFlags(command), 'scale the container to circles of this diameter').option(
    '--time <duration>',
    'after this long, keep the best so far (default: no limit)',
    parseDuration,
  );
  addOutputFlags(command).action(polishCommand);
}

async function polishCommand(path: string, flags: FileFlags & { time?: number }): Promise<void> {
  const { readPackingFile } = await import('../../platform/node/read-packing-file.js');
  const { claimedProblem, polishFile } = await import('../../solve/polish-file.js');
  const { nodePlatform } = await import('../../platform/node/platform.js');
  const file = await readPackingFile(path, flags);
  const { problem, radius } = file.packing;
  const toClaim = flags.diameter !== undefined;
  const emit = await prepareOutput({
    ...flags,
    georeference: file.georeference,
    container: problem.container.spelling,
    points: flags.points || isOfPoints(problem),
    asked: toClaim ? claimedProblem(file) : undefined,
  });
  for (const inference of file.inferred) notice(`Inferred: ${inference}`);
  const { measure, radii } = termsOf(problem);
  const size = `${measure} ${Number((radii * radius).toPrecision(15))}`;
  const had = { radius: 'centres allowed', separation: 'points had' }[measure];
  const counter = stepCounter('Polishing');
  // The clock began with the process, so the time covers reading the file too.
  const stopAt = 1000 * (flags.time ?? Infinity);
  const result = await interruptible((signal) =>
    polishFile(nodePlatform, file, { toClaim, stopAt, signal, onStep: counter.step }).finally(counter.stop),
  );
  const inferred = file.inferred.length > 0 && { inferred: file.inferred };
  await emit({ ...result, ...inferred }, [
    ['before', radius > 0 ? `the ${had} ${size}` : 'the centres allowed no radius'],
  ]);
}
