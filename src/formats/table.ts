import { InputError, quote } from '../errors.js';
import { type DecimalMark, isNumeric, markOf, readNumber } from './numbers.js';
import { type Comment, type Delimiter, splitLine, splitRows, type TableRow } from './split-rows.js';

/** How a kind of table names its columns. */
export interface Columns<Name extends string> {
  /** Matched against a heading in lower case, with only its letters and digits, and no unit in brackets. */
  readonly patterns: Readonly<Record<Name, RegExp>>;
  /** Whether these columns are enough to make a row the header. */
  readonly suffice: (found: Partial<Record<Name, number>>) => boolean;
}

export interface Table<Name extends string> {
  /** Where each known column is; undefined if there is no header that names them. */
  readonly columns?: Partial<Record<Name, number>>;
  readonly rows: readonly TableRow[];
  /** Comments, and the lines above the data. */
  readonly remarks: readonly Comment[];
  /** The digits of a cell, with a decimal point. Throws an InputError that names the line. */
  readonly number: (row: TableRow, column: number, what: string) => string;
}

/** A line such as `radius = 0.25`, which has a number in it and still is no row of data. */
const SETTING = /^\p{L}[\p{L} ]{0,40}[:=]/u;
const UNIT = /^(?:[[(]\D*[\])]|mm|cm|m|in|inch(?:es)?|units?)$/;
const TOTAL = /^(?:(?:grand |sub)?total|sum|average|mean):?$/i;
/** A header is looked for this far down. */
const MAX_PREAMBLE = 200;

/** Reads a table as people save them. Every row below the first row of data is data: none is skipped. */
export function readTable<Name extends string>(text: string, kind: Columns<Name>): Table<Name> {
  const { rows: all, comments, delimiter } = splitRows(text);
  const top = all.slice(0, MAX_PREAMBLE);
  const firstNumbers = top.findIndex(({ cells }) => cells.length > 1 && cells.every(isBlankOrNumeric));
  const headerAt = top
    .slice(0, firstNumbers < 0 ? undefined : firstNumbers)
    .findLastIndex(({ cells }) => !cells.some(isNumeric) && kind.suffice(findColumns(cells, kind)));
  let start = headerAt >= 0 ? headerAt + 1 : firstDataRow(all, delimiter);
  // A ruler or a row of units may stand under the header.
  while (headerAt >= 0 && start < all.length && isDecoration(all[start])) start++;
  const rows = start < 0 ? [] : all.slice(start);
  if (rows.length === 0)
    throw new InputError('the file has no rows of numbers; check that it is the right file');

  const total = rows.find(({ cells }) => TOTAL.test(cells[0]));
  if (total) throw new InputError(`line ${total.line} is a summary, not data; remove it, or start it with #`);

  const header = headerAt >= 0 ? all[headerAt] : commentedHeader(comments, rows[0], delimiter, kind);
  const titles = all.slice(0, start).map(({ line, cells }) => ({ line, text: cells.join(delimiter) }));
  const mark = decimalMark(rows, delimiter);
  return {
    columns: header && alignHeader(header, rows, delimiter, kind),
    rows,
    remarks: [...titles, ...comments],
    number: ({ line, cells }, column, what) =>
      readNumber(cells[column] ?? '', () => `line ${line}: ${what}`, mark),
  };
}

function isBlankOrNumeric(cell: string): boolean {
  return cell === '' || isNumeric(cell);
}

function isDecoration({ cells }: TableRow): boolean {
  const marks = cells.filter((cell) => cell !== '' && cell !== '-');
  return marks.length > 0 && marks.every((cell) => /^[-=_:+]{3,}$/.test(cell) || UNIT.test(cell));
}

/** With no header to go by, a row just above the data that is cut like it and has a number is damaged data. */
function firstDataRow(rows: readonly TableRow[], delimiter: Delimiter): number {
  const isValue = (cell: string): boolean => isNumeric(cell) && (delimiter !== ' ' || !/^\d+$/.test(cell));
  const isDamaged = ({ cells }: TableRow, below: TableRow): boolean =>
    cells.length === below.cells.length && cells.some(isValue) && !SETTING.test(cells.join(' '));
  let first = rows.findIndex(looksLikeData);
  while (first > 0 && isDamaged(rows[first - 1], rows[first])) first--;
  return first;
}

/** Half numbers is enough, so that a damaged first row is refused and not taken for a title. */
function looksLikeData({ cells }: TableRow): boolean {
  const filled = cells.filter((cell) => cell !== '');
  const numbers = filled.filter(isNumeric).length;
  return 2 * numbers >= filled.length && !SETTING.test(filled.slice(0, 3).join(' '));
}

/** The name of a column or field, if it has one of the known ones. */
export function columnNamed<Name extends string>(
  heading: string,
  { patterns }: Columns<Name>,
): Name | undefined {
  const bare = heading
    .slice(0, 100)
    .toLowerCase()
    .replace(/[[(].*[\])]|[\s_/]+(?:mm|cm|m|in)$|[^\p{L}\d]/gu, '');
  return (Object.keys(patterns) as Name[]).find((name) => patterns[name].test(bare));
}

function findColumns<Name extends string>(
  cells: readonly string[],
  kind: Columns<Name>,
): Partial<Record<Name, number>> {
  const found: Partial<Record<Name, number>> = {};
  cells.forEach((cell, column) => {
    const name = columnNamed(cell, kind);
    if (name) found[name] ??= column;
  });
  return found;
}

/** NumPy, gnuplot and Packomania put the header in a comment. */
function commentedHeader<Name extends string>(
  comments: readonly Comment[],
  first: TableRow,
  delimiter: Delimiter,
  kind: Columns<Name>,
): TableRow | undefined {
  return comments
    .filter(({ line }) => line < first.line)
    .slice(-MAX_PREAMBLE)
    .map(({ line, text }) => ({ line, cells: splitLine(text, delimiter) }))
    .findLast(({ cells }) => {
      const unnamed = first.cells.length - withoutUnits(cells).length;
      return (unnamed === 0 || unnamed === 1) && kind.suffice(findColumns(cells, kind));
    });
}

function alignHeader<Name extends string>(
  header: TableRow,
  rows: readonly TableRow[],
  delimiter: Delimiter,
  kind: Columns<Name>,
): Partial<Record<Name, number>> {
  const given = delimiter === ' ' ? withoutUnits(header.cells) : header.cells;
  const names = given.map((cell) => columnNamed(cell, kind));
  const repeated = names.findIndex((name, column) => name && names.indexOf(name) < column);
  if (repeated >= 0) {
    throw new InputError(
      `line ${header.line}: two columns hold ${names[repeated]}; rename or remove ${quote(given[repeated])}`,
    );
  }
  // R and Packomania leave the index column without a heading.
  const firstIndex = Number(rows[0].cells[0]);
  const indexed =
    (firstIndex === 0 || firstIndex === 1) &&
    rows.every(({ cells }, k) => cells.length === names.length + 1 && Number(cells[0]) === firstIndex + k);
  const headings = indexed ? ['', ...given] : given;
  // Words in a last column of remarks may well contain the delimiter.
  const wide = rows.find(
    ({ cells }) => cells.length > headings.length && cells.slice(headings.length - 1).every(isBlankOrNumeric),
  );
  if (wide) {
    const fix =
      delimiter === ',' ? 'with decimal commas, separate the columns by semicolons' : 'name every column';
    throw new InputError(
      `line ${wide.line} has ${wide.cells.length} values, but the header on line ${header.line} has ${given.length}; ${fix}`,
    );
  }
  // White space leaves no sign of which value is missing.
  const needed = headings.findLastIndex((cell) => columnNamed(cell, kind)) + 1;
  const short = delimiter === ' ' && rows.find(({ cells }) => cells.length < needed);
  if (short) {
    throw new InputError(
      `line ${short.line} has fewer values than the header on line ${header.line}; fill in the missing one`,
    );
  }
  return findColumns(headings, kind);
}

/** Split at white space, a heading such as `x (mm)` falls in two. */
function withoutUnits(headings: readonly string[]): string[] {
  return headings.filter((cell) => !UNIT.test(cell));
}

/** The mark of the first number that can be read only one way. Semicolons go with decimal commas. */
function decimalMark(rows: readonly TableRow[], delimiter: Delimiter): DecimalMark | undefined {
  let commas = false;
  for (const { cells } of rows) {
    for (const cell of cells) {
      const mark = markOf(cell);
      if (mark) return mark;
      commas ||= cell.includes(',') && isNumeric(cell);
    }
  }
  return commas && delimiter === ';' ? ',' : undefined;
}
