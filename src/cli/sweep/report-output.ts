import { existsSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { InputError } from '../../errors.js';
import { packomaniaNameOf } from '../../formats/packomania.js';
import { checkWritable } from '../../platform/node/files.js';
import { withFile } from '../../platform/node/read-packing-file.js';
import { replaceFile } from '../../platform/node/replace-file.js';
import { radiusForSeparation } from '../../problem/packing.js';
import { type Problem, withKind } from '../../problem/problem.js';
import { publishedSeparation } from '../../records/published.js';
import { readRecords } from '../../records/read-records.js';
import { onDisk } from '../../sweep/disk.js';
import type { Folder } from '../../sweep/folder.js';
import { rendererFor } from '../../sweep/report/render.js';
import { type Reference, reportOn } from '../../sweep/report/report.js';
import { reportJson, toText } from '../../sweep/report/table.js';
import { summaryOf } from '../../sweep/report/wording.js';
import { print } from '../print.js';
import { notice } from '../session.js';
import { warnIdle } from '../unused-flags.js';
import type { ReportFlags } from './flags.js';

/** Prints the table of a folder, or of `range` within it, and writes the files that were asked for. */
export type EmitReport = (folder: Folder, range?: readonly number[]) => Promise<void>;

/** Checks the paths and reads the records now, so that a slip does not show only after hours of work. `listed` are their n. */
export async function prepareReport(
  flags: ReportFlags,
  problem: Problem,
  dir: string,
): Promise<{ emit: EmitReport; listed: number[] }> {
  const files = (flags.out ?? []).map((path) => ({ path, render: rendererFor(path) }));
  for (const { path } of files) checkReportPath(path, dir);
  const zip = files.find(({ path }) => extname(path).toLowerCase() === '.zip');
  if (!zip) warnIdle({ author: flags.author }, 'no .zip is written');
  else if (flags.records === undefined)
    throw new InputError(`${zip.path} would hold the packings that beat a table; give one with --records`);
  else packomaniaNameOf(problem, 1);
  const { listed, ...reference } = await referenceOf(flags.records, problem);
  const emit: EmitReport = async (folder, range) => {
    const report = await reportOn(folder, reference, range);
    print(flags.json ? reportJson(report) : `${toText(report)}\n${summaryOf(report).join('\n')}\n`);
    for (const { path, render } of files) {
      const contents = await render(report, folder, flags.author);
      await onDisk(dirname(path), () => replaceFile(path, contents));
      const isEmpty =
        contents instanceof Uint8Array && !report.rows.some(({ status }) => status === 'better');
      notice(`wrote ${path}${isEmpty ? ', which is empty, since nothing beats the table' : ''}`);
    }
  };
  return { emit, listed };
}

function checkReportPath(path: string, dir: string): void {
  const inside = resolve(dirname(path)) === resolve(dir);
  if (inside && /^(\d+|sweep)\.json$/i.test(basename(path))) {
    throw new InputError(`${path} is one of the sweep's own files; choose another name for --out`);
  }
  // A sweep's folder that is not there yet is about to be made.
  if (!inside || existsSync(dir)) checkWritable(path);
}

async function referenceOf(
  path: string | undefined,
  problem: Problem,
): Promise<Reference & { listed: number[] }> {
  if (path !== undefined) {
    const records = await withFile(path, (bytes) => readRecords(bytes, problem));
    return {
      name: basename(path),
      listed: [...records.keys()].sort((a, b) => a - b),
      radius: (n) => records.get(n) ?? null,
    };
  }
  return {
    name: 'the published values',
    listed: [],
    radius: (n) => {
      const published = publishedSeparation(withKind(problem, { count: n }));
      return published && radiusForSeparation(problem.container, published.separation);
    },
  };
}
