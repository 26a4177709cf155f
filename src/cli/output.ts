import type { Command } from 'commander';
import { BackendError, messageOf, naming } from '../errors.js';
import { formatOfPath, lossIn, MAP_FORMATS, noCirclesForPck, serialize, toJson } from '../formats/write.js';
import { parseContainer } from '../geometry/parse-container.js';
import { remarkOnFile } from '../library/writing.js';
import { qualify } from '../outlines/guess.js';
import { checkWritable, readInputFile, writeAtomic } from '../platform/node/files.js';
import { parseProblem } from '../problem/parse.js';
import type { Problem } from '../problem/problem.js';
import { hasObstacles } from '../problem/surroundings.js';
import type { Records } from '../records/read-records.js';
import { type Georeference, notOnMap } from '../result/georeference.js';
import type { Result } from '../result/result.js';
import { comparableRadius, problemOfResult } from '../result/stored.js';
import type { OutlineFlags } from './container-flags.js';
import { collect } from './options.js';
import { print } from './print.js';
import { notice } from './session.js';
import { type Line, summarize } from './summary.js';
import { warnIdle } from './unused-flags.js';

export interface OutputFlags extends OutlineFlags {
  json?: boolean;
  out?: string[];
  author?: string;
  records?: string;
  container?: string;
  points?: boolean;
  /** Tables and drawings hold the centres, even of a result with points. */
  centersInFiles?: boolean;
  /** A single point is solved as a circle. */
  isLonePoint?: boolean;
  /** What was asked. If it gives the circles a size, the summary leads with the container that they need. */
  asked?: Problem;
  /** That of the packing that was read. */
  georeference?: Georeference;
}

/** Prints a result and writes its files. */
type Emit = (result: Result, extraRows?: readonly Line[]) => Promise<void>;

export function addOutputFlags(command: Command): Command {
  return command
    .option('--json', 'print the result as JSON')
    .option(
      '--out <file>',
      'write a .json, .svg, .csv, .tsv, .txt, .pck, .dxf, .geojson or .kml file (repeatable)',
      collect,
    )
    .option('--author <name>', 'the name to put in a .pck or .txt file')
    .option('--records <file>', 'compare with a table of n and radius, separation, ratio, side or density');
}

/** The file is read once, since it may be a pipe, but its values depend on the container. */
export async function recordsReader(path: string): Promise<(problem: Problem) => Promise<Records>> {
  const { readRecords } = await import('../records/read-records.js');
  const bytes = await readInputFile(path);
  return (problem) => naming(path, () => readRecords(bytes, problem));
}

/** Finds what would go wrong with the output before any work is done. Pass the container in `flags` if it is known. */
export async function prepareOutput(flags: OutputFlags): Promise<Emit> {
  const files = (flags.out ?? []).map((path) => ({ path, format: formatOfPath(path) }));
  for (const { path } of files) checkWritable(path);
  const mapFormat = MAP_FORMATS.find((ending) => files.some(({ format }) => format === ending));
  if (mapFormat && !(flags.outline?.crs ?? flags.georeference)) throw notOnMap(mapFormat);
  if (mapFormat && flags.asked?.kinds[0].radius !== undefined) throw notOnMap(mapFormat, true);
  // Only in a convex container do points stand for circles.
  if (flags.points && !flags.isLonePoint && files.some(({ format }) => format === 'pck'))
    if (flags.container !== undefined && !parseContainer(flags.container).convex) throw noCirclesForPck();
  if (!files.some(({ format }) => format === 'pck' || format === 'txt'))
    warnIdle({ author: flags.author }, 'no .pck or .txt file is written');
  const recordsFor = flags.records === undefined ? undefined : await recordsReader(flags.records);
  if (flags.container !== undefined && !flags.points)
    await recordsFor?.(parseProblem({ container: flags.container }));

  return async (found, extraRows = []) => {
    const result = qualify(found, flags.outline, flags.georeference);
    const failures: string[] = [];
    for (const { path, format } of files) {
      const asCircles =
        result.radius > 0 && (format === 'pck' || (flags.centersInFiles && format !== 'json'));
      try {
        await writeAtomic(
          path,
          await serialize(asCircles ? { ...result, points: undefined } : result, format, {
            author: flags.author,
          }),
        );
        const remarks = [
          lossIn(result, format),
          asCircles && result.points && 'with the centres of circles and not the points',
          remarkOnFile(result, format),
        ];
        notice([`Wrote ${path}`, ...remarks.filter(Boolean)].join(', '));
      } catch (error) {
        failures.push(messageOf(error));
      }
    }
    const record = recordsFor && ((await recordsFor(problemOfResult(result))).get(result.n) ?? null);
    const comparison =
      record && !hasObstacles(result)
        ? { record: { radius: record, gap: 1 - comparableRadius(result) / record } }
        : {};
    // With a file lost, the coordinates must come out somewhere.
    const isPrinted = print(
      flags.json || failures.length > 0
        ? toJson({ ...result, ...comparison })
        : summarize(result, extraRows, record, flags.asked),
    );
    if (failures.length > 0)
      throw new BackendError(
        `${failures.join('; ')}${isPrinted ? ' (the result is on stdout, as JSON)' : ''}`,
      );
  };
}
