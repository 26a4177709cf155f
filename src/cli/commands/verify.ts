import type { Command } from 'commander';
import { addSizeFlags } from '../container-flags.js';
import { addFileFlags, type FileFlags } from '../file-flags.js';
import { addOutputFlags, prepareOutput } from '../output.js';
import type { Line } from '../summary.js';

const EXIT_INVALID = 1;

export function register(program: Command): void {
  const command = program
    .command('verify')
    .description('judge a packing in exact arithmetic, with zero tolerance');
  addFileFlags(command).option(
    '--radius <length>',
    'the radius to judge (default: the one that the file states)',
  );
  addSizeFlags(command, 'or the diameter');
  addOutputFlags(command).action(verifyCommand);
}

async function verifyCommand(path: string, flags: FileFlags): Promise<void> {
  const { withFile } = await import('../../platform/node/read-packing-file.js');
  const { readAsWritten } = await import('../../formats/read.js');
  const { verifyPacking } = await import('../../formats/verify.js');
  const file = await withFile(path, (bytes) => readAsWritten(bytes, { ...flags, name: path }));
  const emit = await prepareOutput({ ...flags, container: undefined, georeference: file.georeference });
  const result = verifyPacking(file);
  const inferred = result.inferred.map((text): Line => ['inferred', text]);
  await emit(result, [...inferred, ['verdict', result.verdict]]);
  if (!result.valid) process.exitCode = EXIT_INVALID;
}
