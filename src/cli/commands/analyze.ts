import type { Command } from 'commander';
import { InputError } from '../../errors.js';
import { watched } from '../../numeric/checkpoint.js';
import { checkWritable, writeAtomic } from '../../platform/node/files.js';
import type { ProvedAnalysis } from '../../proof/prove-locally.js';
import { isProofName } from '../../proof/wording.js';
import { addFileFlags, type FileFlags } from '../file-flags.js';
import { numberParser, parseDuration } from '../options.js';
import { addOutputFlags, prepareOutput } from '../output.js';
import { notice, stepCounter } from '../session.js';
import type { Line } from '../summary.js';
import { warnIdle } from '../unused-flags.js';

interface AnalyzeFlags extends FileFlags {
  digits?: number;
  degree?: number;
  time?: number;
  prove?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('analyze')
    .description("work out a packing's exact contacts, digits, polynomial and rigidity");
  addFileFlags(command)
    .option('--digits <count>', 'significant digits, up to 1000 (default: 100)', numberParser('--digits'))
    .option(
      '--degree <degree>',
      'search for a polynomial up to this degree, from 0 (no search) to 64 (default: 32)',
      numberParser('--degree'),
    )
    .option(
      '--time <duration>',
      'give that search this long (default: 10s, or no limit with --degree)',
      parseDuration,
    )
    .option('--prove', 'certify it as a local optimum; --out can then write a .proof file');
  addOutputFlags(command).action(async (path: string, flags: AnalyzeFlags) => {
    const { analyzePacking, checkAnalyzeOptions } = await import('../../algebra/analyze.js');
    const { readPackingFile } = await import('../../platform/node/read-packing-file.js');
    const { analysisRows } = await import('../analysis-rows.js');
    const options = checkAnalyzeOptions({ digits: flags.digits, degree: flags.degree, seconds: flags.time });
    if (flags.degree === 0)
      warnIdle({ time: flags.time && `${flags.time}s` }, '--degree 0 searches for no polynomial');
    const proofPaths = flags.out?.filter(isProofName) ?? [];
    if (proofPaths.length > 0 && !flags.prove) throw new InputError('a .proof file needs --prove');
    proofPaths.forEach(checkWritable);
    const { packing, inferred, rounding, georeference } = await readPackingFile(path, flags);
    const emit = await prepareOutput({
      ...flags,
      georeference,
      out: flags.out?.filter((out) => !isProofName(out)),
    });
    const counter = stepCounter('Analysing');
    const computed = watched(counter.step, () => analyzePacking(packing, { ...options, rounding }));
    counter.stop();
    const { certificate, ...analysis }: ProvedAnalysis = flags.prove
      ? await (await import('../../proof/prove-locally.js')).proveLocally(computed)
      : computed;
    await emit({ ...analysis, ...(inferred.length > 0 && { inferred }) }, [
      ...inferred.map((text): Line => ['inferred', text]),
      ...analysisRows(analysis),
    ]);
    for (const out of proofPaths) {
      if (certificate) await writeAtomic(out, certificate);
      notice(certificate ? `Wrote ${out}` : `Did not write ${out}, because there is no certificate.`);
    }
  });
}
