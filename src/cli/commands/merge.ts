import type { Command } from 'commander';
import { notice } from '../session.js';
import { addReportFlags, type ReportFlags } from '../sweep/flags.js';

export function register(program: Command): void {
  const command = program
    .command('merge')
    .description('gather the best packings and the logs of several sweeps in one folder')
    .argument('<folders...>', 'the sweeps to read')
    .requiredOption('--dir <folder>', 'the folder to merge into: a new one, or a sweep');
  addReportFlags(command).action(async (sources: string[], flags: ReportFlags & { dir: string }) => {
    const { mergeFolders, openSources } = await import('../../sweep/merge.js');
    const { prepareReport } = await import('../sweep/report-output.js');
    const folders = await openSources(sources, notice);
    const { emit } = await prepareReport(flags, folders[0].problem, flags.dir);
    await emit(await mergeFolders(folders, flags.dir, notice));
  });
}
