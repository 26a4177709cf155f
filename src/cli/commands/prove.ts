import type { Command } from 'commander';
import { InputError, quote } from '../../errors.js';
import { toJson } from '../../formats/write.js';
import { checkWritable, writeAtomic } from '../../platform/node/files.js';
import { isProofName } from '../../proof/wording.js';
import { numberParser, parseDuration } from '../options.js';
import { print } from '../print.js';
import { interruptible, notice, showProgress, stopBar } from '../session.js';

const EXIT_FOR_VERDICT = { 'out-of-reach': 0, reached: 1, undecided: 4 };

interface ProveFlags {
  container?: string;
  radius?: string;
  time?: number;
  threads?: number;
  out?: string;
  json?: boolean;
}

export function register(program: Command): void {
  program
    .command('prove')
    .description('enclose the best possible radius, with a certificate')
    .argument('<n>', 'the number of circles, from 2 to 100', numberParser('n'))
    .option('--container <shape>', 'triangle[:SIDE] (default) or square[:SIDE]')
    .option('--radius <length>', 'prove only that no packing reaches this radius')
    .option('--time <duration>', 'settle for bounds after this long (default: no limit)', parseDuration)
    .option('--threads <count>', 'CPU workers (default: all cores)', numberParser('--threads'))
    .option('--out <file>', 'write the certificate to a .proof file, and keep unfinished work beside it')
    .option('--json', 'print the result as JSON')
    .action(proveCommand);
}

async function proveCommand(
  n: number,
  { container, radius, time, threads, out, json }: ProveFlags,
): Promise<void> {
  const { isOutlineName } = await import('../../outlines/names.js');
  const { proveWith } = await import('../../library/proving.js');
  const { nodePlatform } = await import('../../platform/node/platform.js');
  const { openCheckpoints } = await import('../../platform/node/checkpoint-file.js');
  const { summarizeProof } = await import('../proof-summary.js');
  if (container !== undefined && isOutlineName(container))
    throw new InputError(`proofs cannot handle the outline ${quote(container)}, only a triangle or a square`);
  if (out !== undefined && !isProofName(out))
    throw new InputError(`--out must name a .proof file, not ${quote(out)}`);
  if (out) checkWritable(out);
  const partial = `${out}.partial`;
  const checkpoints = out ? await openCheckpoints(partial) : undefined;
  if (checkpoints?.found) notice(`Going on from ${partial}`);
  await interruptible(async (signal) => {
    const { certificate, ...proof } = await proveWith(nodePlatform, {
      ...{ n, container, radius, threads, signal, checkpoints, seconds: time },
      onProgress: ({ stage, fraction }) => showProgress(fraction, stage),
    }).finally(stopBar);
    print(json ? toJson(proof) : summarizeProof(proof));
    if (proof.asked && !signal.aborted) process.exitCode = EXIT_FOR_VERDICT[proof.asked.verdict];
    if (out) {
      await writeAtomic(out, certificate);
      notice(`Wrote ${out}`);
    }
    if (!proof.notes) checkpoints?.remove();
    else
      notice(
        out
          ? `The same command goes on from ${partial}`
          : 'With --out, unfinished work is kept for the next run.',
      );
  }, 'Interrupted: keeping the bounds so far. Press Ctrl-C again to quit without them.');
}
