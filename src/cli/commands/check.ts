import type { Command } from 'commander';
import { naming } from '../../errors.js';
import { toJson } from '../../formats/write.js';
import { readInputFile } from '../../platform/node/files.js';
import { print } from '../print.js';

const EXIT_UNSOUND = 1;
/** The largest certificate that `prove` writes is about a quarter of this. */
const MAX_BYTES = 1e9;

export function register(program: Command): void {
  program
    .command('check')
    .description('replay a certificate in exact arithmetic')
    .argument('<file>', 'a .proof file, or - for standard input')
    .option('--json', 'print the result as JSON')
    .action(async (path: string, { json }: { json?: boolean }) => {
      const { checkProof } = await import('../../proof/report.js');
      const { summarizeProof } = await import('../proof-summary.js');
      const bytes = await readInputFile(path, MAX_BYTES);
      const checked = await naming(path, () => checkProof(bytes));
      if (json) print(toJson(checked));
      else if (checked.sound) print(summarizeProof(checked, [['certificate', 'sound']]));
      else print(`The certificate fails at ${checked.failure}\n`);
      if (!checked.sound) process.exitCode = EXIT_UNSOUND;
    });
}
