import type { Command } from 'commander';
import { termsOf } from '../../problem/terms.js';
import { addSizeFlags } from '../container-flags.js';
import { addFileFlags, type FileFlags } from '../file-flags.js';
import { addOutputFlags, prepareOutput } from '../output.js';
import { notice, stepCounter } from '../session.js';

export function register(program: Command): void {
  const command = program
    .command('polish')
    .description('find the local optimum next to a packing, at full precision');
  addOutputFlags(
    addSizeFlags(addFileFlags(command), 'scale the container to circles of this diameter'),
  ).action(polishCommand);
}

async function polishCommand(path: string, flags: FileFlags): Promise<void> {
  const { readPackingFile } = await import('../../platform/node/read-packing-file.js');
  const { polishFile } = await import('../../solve/polish-file.js');
  const file = await readPackingFile(path, flags);
  const { problem, radius } = file.packing;
  const emit = await prepareOutput({ ...flags, container: problem.container.spelling });
  for (const inference of file.inferred) notice(`Inferred: ${inference}`);
  const { measure, radii } = termsOf(problem);
  const size = `${measure} ${Number((radii * radius).toPrecision(15))}`;
  const had = { radius: 'centres allowed', separation: 'points had' }[measure];
  const counter = stepCounter('Polishing');
  const result = await polishFile(file, flags.diameter !== undefined, counter.step).finally(counter.stop);
  const inferred = file.inferred.length > 0 && { inferred: file.inferred };
  await emit({ ...result, ...inferred }, [
    ['before', radius > 0 ? `the ${had} ${size}` : 'the centres allowed no radius'],
  ]);
}
