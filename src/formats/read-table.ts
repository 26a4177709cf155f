import { InputError } from '../errors.js';
import { halveDecimal } from '../numeric/decimal.js';
import { isNumeric, markOf, readNumber, startsWithNumber } from './numbers.js';
import { readPackomaniaName } from './packomania.js';
import type { Comment, TableRow } from './split-rows.js';
import { type Claim, checkCount, commonRadius, type Statement } from './statement.js';
import { type Columns, readTable, type Table } from './table.js';

/** What a table may say once, in a column or a remark. */
const EXTRAS = ['separation', 'gap', 'margin'] as const;
type Extra = (typeof EXTRAS)[number];
type Name = 'x' | 'y' | 'z' | 'radius' | 'diameter' | 'container' | Extra;
type Places = Partial<Record<Name, number>>;

const axis = (letter: string): RegExp =>
  new RegExp(
    `^(?:c|cent(?:er|re)|pos(?:ition)?|coord)?${letter}(?:c|coord(?:inate)?|cent(?:er|re)|pos(?:ition)?)?$`,
  );

export const CIRCLE_COLUMNS: Columns<Name> = {
  patterns: {
    x: axis('x'),
    y: axis('y'),
    z: axis('z'),
    radius: /^(?:r|rad|radius|radii)$/,
    diameter: /^(?:d|dia|diam|diameter|ø)$/,
    container: /^container$/,
    separation: /^separation$/,
    gap: /^gap$/,
    margin: /^margin$/,
  },
  suffice: ({ x, y }) => x !== undefined && y !== undefined,
};

const SETTING = /^\s*(container|radius|diameter|separation|gap|margin|n|count|circles)\s*[:=][\s,;]*(\S.*)$/i;
/** The outermost circles of a PBTS solution are this close to its walls, in radii. */
const PBTS_SLACK = 0.05;

/** Reads every dialect that has one circle to a line. */
export function readCircleTable(text: string, fileName: string): Statement {
  const { body, lone, pck } = takeLoneNumber(text, fileName);
  const table = readTable(body, CIRCLE_COLUMNS);
  const pbts = table.columns || lone ? undefined : pbtsHeader(table, fileName);
  const rows = pbts ? table.rows.slice(1) : table.rows;
  const columns = table.columns ?? guessColumns(rows, table);
  const stated = readRemarks(table.remarks, rows.length);
  const { x = 0, y = 1, z } = columns;

  const digits = rows.flatMap((row) => [table.number(row, x, 'x'), table.number(row, y, 'y')]);
  const raised = z === undefined ? undefined : rows.find((row) => Number(table.number(row, z, 'z')) !== 0);
  if (raised) throw new InputError(`line ${raised.line}: z is not 0; discpack packs circles in the plane`);
  if (lone && !pck) checkCount(lone, rows.length);
  const radii = [...(lone && pck ? [lone] : []), ...stated.radii, ...radiusCells(table, rows, columns)];
  const containers = new Set(
    [...stated.containers, ...rows.map(({ cells }) => cells[columns.container ?? -1])].filter(Boolean),
  );
  if (containers.size > 1)
    throw new InputError('the file names more than one container; keep one packing to a file');

  const common = { digits, lines: rows.map(({ line }) => line) };
  if (pbts) {
    checkCount(pbts.count, rows.length);
    const inferred = [`a PBTS solution: circles of radius 1 in a square of side ${pbts.side}`];
    return { ...common, dialect: 'pbts', radius: '1', container: `square:${pbts.side}`, inferred };
  }
  const [container] = containers;
  // Other people's columns of these names vary from row to row, and mean something else.
  for (const extra of EXTRAS) {
    const [row, ...others] = rows.filter(({ cells }) => cells[columns[extra] ?? -1]);
    if (row && others.length === 0 && container)
      stated.extras[extra] = table.number(row, columns[extra] ?? 0, `the ${extra}`);
  }
  const { separation, ...spaces } = container ? stated.extras : ({} as typeof stated.extras);
  return {
    ...common,
    ...spaces,
    separation: radii.length === 0 ? separation : undefined,
    dialect: pck ? 'pck' : 'table',
    radius: commonRadius(radii),
    container,
    inferred: stated.inferred,
  };
}

/**
 * Takes a first line of one number off the text, and keeps the line numbers. It is the radius in a .pck file,
 * whose next line is the author's, and otherwise the count.
 */
function takeLoneNumber(text: string, fileName: string): { body: string; lone?: Claim; pck?: boolean } {
  const start = Math.max(0, text.search(/\S/));
  const [first, second = ''] = text.slice(start).split('\n', 2);
  const cell = first.trim();
  const dataFollows = startsWithNumber(second);
  // "1,2" over "3,4" is two rows, whereas over an author it is a radius.
  if (!isNumeric(cell) || /\s/.test(cell) || (cell.includes(',') && dataFollows)) return { body: text };
  const where = `line ${text.slice(0, start).split('\n').length}`;
  const lone = { value: readNumber(cell, () => `${where}: the number`, markOf(cell)), where };
  const headed = /^[#\s]*x\W+y\b/i.test(second);
  const pck = /\.pck$/i.test(fileName) || !/^\d+$/.test(cell) || !(dataFollows || headed);
  const taken = pck && !dataFollows ? `${first}\n${second}` : first;
  const body = text.slice(0, start) + taken.replace(/[^\n]+/g, '') + text.slice(start + taken.length);
  return { body, lone, pck };
}

/** A first row `N L`. As a centre it would lie at least twice as far out as any other. */
function pbtsHeader(table: Table<Name>, fileName: string): { count: Claim; side: string } | undefined {
  const [first, ...rest] = table.rows;
  if (first.cells.length !== 2 || !/^[1-9]\d*$/.test(first.cells[0]) || rest.length === 0) return undefined;
  const side = table.number(first, 1, 'the second number');
  const reach = rest.reduce(
    (most, row) =>
      Math.max(most, ...['x', 'y'].map((what, k) => Math.abs(Number(table.number(row, k, what))))),
    0,
  );
  const clearance = Number(side) / 2 - reach;
  const counted = Number(first.cells[0]) === rest.length && rest.length > 2;
  const isHeader =
    /_sol\b/i.test(fileName) || Math.abs(clearance - 1) < PBTS_SLACK || (counted && clearance >= 0);
  return isHeader ? { count: { value: first.cells[0], where: `line ${first.line}` }, side } : undefined;
}

/** Without a header, the columns are `x y`, with an index before them, a radius after them, or both. */
function guessColumns(rows: readonly TableRow[], table: Table<Name>): Places {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const numeric = new Set<number>();
  for (const { cells } of rows) {
    for (const [column, cell] of cells.entries())
      if (!numeric.has(column) && isNumeric(cell)) numeric.add(column);
  }
  const columns = [...numeric].sort((a, b) => a - b);
  const unclear = (line: number, problem: string): InputError =>
    new InputError(
      `line ${line}: ${problem}; correct it, or add a header that names the columns x, y and radius`,
    );
  const needed = Math.min(width, (columns.at(-1) ?? 0) + 1);
  const short = rows.filter(({ cells }) => cells.length < needed);
  if (short.length > 0) {
    const odd =
      2 * short.length > rows.length
        ? (rows.find(({ cells }) => cells.length >= needed) ?? short[0])
        : short[0];
    throw unclear(
      odd.line,
      `the row has ${odd.cells.length} ${odd.cells.length === 1 ? 'value' : 'values'}, unlike the others`,
    );
  }
  if (columns.length === 2 || (columns.length === 1 && width === 2))
    return { x: columns.length === 2 ? columns[0] : 0, y: columns[1] ?? 1 };
  if (columns.length < 2 || columns.length > 4)
    throw unclear(rows[0].line, `the table needs 2 to 4 columns of numbers, and has ${columns.length}`);

  const values = (k: number): number[] =>
    rows.map((row) => Number(table.number(row, columns[k], `value ${k + 1}`)));
  const [firsts, lasts] = [values(0), values(columns.length - 1)];
  const misfit = firstOutOfSequence(firsts);
  const radiusLast = lasts.every((value) => value > 0 && value === lasts[0]);
  if (misfit < 0 && columns.length === 4) return { x: columns[1], y: columns[2], radius: columns[3] };
  if (misfit < 0 && radiusLast)
    throw unclear(rows[0].line, 'the columns could be index, x, y or x, y, radius');
  if (misfit < 0) return { x: columns[1], y: columns[2] };
  const meantAsIndex =
    firsts.every(Number.isInteger) &&
    2 * new Set(firsts).size > rows.length &&
    firsts.every((value) => value >= 0);
  if (columns.length === 3 && (radiusLast || (!meantAsIndex && lasts.every((value) => value > 0)))) {
    return { x: columns[0], y: columns[1], radius: columns[2] };
  }
  throw unclear(
    rows[misfit].line,
    meantAsIndex ? 'the index skips or repeats a number' : 'the first column is not an index',
  );
}

/** The first place at which these fail to count up from 0 or 1, in any order; −1 if they do not fail. */
function firstOutOfSequence(values: readonly number[]): number {
  const start = values.includes(0) ? 0 : 1;
  const order = values.map((_, k) => k).sort((a, b) => values[a] - values[b]);
  return order.find((place, rank) => values[place] !== start + rank) ?? -1;
}

function radiusCells(table: Table<Name>, rows: readonly TableRow[], columns: Places): Claim[] {
  return (['radius', 'diameter'] as const).flatMap((measure) => {
    const column = columns[measure];
    if (column === undefined) return [];
    // A spreadsheet may give the size once and leave the rest of its column blank.
    return rows
      .filter(({ cells }) => cells[column])
      .map((row) => radiusClaim(measure, table.number(row, column, `the ${measure}`), `line ${row.line}`));
  });
}

export function radiusClaim(measure: string, length: string, where: string): Claim {
  return { value: measure === 'diameter' ? halveDecimal(length) : length, where };
}

/** Settings such as `# container: square:10`, and Packomania's `# coordinates of csq47`. */
function readRemarks(
  remarks: readonly Comment[],
  count: number,
): { radii: Claim[]; containers: string[]; inferred: string[]; extras: Partial<Record<Extra, string>> } {
  const found: ReturnType<typeof readRemarks> = { extras: {}, radii: [], containers: [], inferred: [] };
  for (const { line, text } of remarks) {
    const where = `line ${line}`;
    const series = readPackomaniaName(/^\s*coordinates of (\w+)/i.exec(text)?.[1] ?? '');
    if (series) {
      checkCount({ value: series.count, where }, count);
      found.containers.push(series.container);
      found.inferred.push(`container ${series.container}, from the Packomania name on ${where}`);
    }
    const [, name, rest] = SETTING.exec(text.trim()) ?? [];
    if (!name) continue;
    const key = name.toLowerCase();
    const value = rest.slice(0, rest.split('').findLastIndex((letter) => !/[\s,;"]/.test(letter)) + 1);
    if (key === 'container') found.containers.push(value);
    else if (isNumeric(value)) {
      const number = readNumber(value, () => `${where}: ${key}`, markOf(value));
      if (key === 'radius' || key === 'diameter') found.radii.push(radiusClaim(key, number, where));
      else if (key === 'separation' || key === 'gap' || key === 'margin') found.extras[key] = number;
      else checkCount({ value: number, where }, count);
    }
  }
  return found;
}
