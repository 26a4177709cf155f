import { join } from 'node:path';
import type { Command } from 'commander';
import { notice } from '../session.js';
import { addReportFlags, type ReportFlags } from '../sweep/flags.js';

export function register(program: Command): void {
  const command = program
    .command('report')
    .description('tabulate and draw a sweep; with no --out, as report.csv and report.html in its folder')
    .argument('<folder>', 'the sweep');
  addReportFlags(command).action(async (dir: string, flags: ReportFlags) => {
    const { openFolder } = await import('../../sweep/folder.js');
    const { prepareReport } = await import('../sweep/report-output.js');
    const folder = await openFolder(dir, notice);
    const out = flags.out ?? [join(dir, 'report.csv'), join(dir, 'report.html')];
    const { emit } = await prepareReport({ ...flags, out }, folder.problem, dir);
    await emit(folder);
  });
}
