import papa from 'papaparse';
import { InputError } from '../errors.js';
import { isNumeric } from './numbers.js';

export interface TableRow {
  /** Counted from 1. */
  readonly line: number;
  /** Trimmed, without the empty ones at the end. */
  readonly cells: readonly string[];
}

export interface Comment {
  readonly line: number;
  readonly text: string;
}

/** In order of preference. A space stands for any run of white space. */
const DELIMITERS = ['\t', ';', '|', ',', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** A spreadsheet's #N/A or #VALUE! stands for a number, so it starts no comment. */
const COMMENT = /^\s*"?(?:#(?!N\/A|[A-Z/0]{3,6}[!?])|\/\/|%|```)/;
const COMMENT_AFTER_NUMBER = /(?<=\d)[ \t]{1,80}#\s[^"#]*$/;
/** How many lines with digits decide the delimiter, and how much of each is looked at. */
const [SAMPLE_LINES, SAMPLE_LENGTH] = [100, 10_000];
/** Far above any packing that fits the size limit in earnest, and room for the longest container on one line. */
const [MAX_LINES, MAX_LINE_LENGTH] = [1_000_000, 4_000_000];

/** Splits text into comments and rows of cells, leaving out only what is blank. */
export function splitRows(text: string): { rows: TableRow[]; comments: Comment[]; delimiter: Delimiter } {
  const comments: Comment[] = [];
  const lines = text.split('\n', MAX_LINES + 1).map((line, k) => {
    if (line.length > MAX_LINE_LENGTH) {
      throw new InputError(
        `line ${k + 1} is over ${MAX_LINE_LENGTH} characters long; write one row to a line`,
      );
    }
    const marker = COMMENT.exec(line);
    if (!marker) return line.includes('#') ? line.replace(COMMENT_AFTER_NUMBER, '') : line;
    comments.push({ line: k + 1, text: line.slice(marker[0].length) });
    return '';
  });
  if (lines.length > MAX_LINES) {
    throw new InputError(`the file has over ${MAX_LINES} lines; check that it is the right file`);
  }
  const delimiter = detectDelimiter(lines);
  const rows =
    delimiter === ' '
      ? lines.map((line, k) => ({ line: k + 1, cells: splitLine(line, delimiter) }))
      : parseDelimited(lines.join('\n'), delimiter);
  return { rows: rows.filter(({ cells }) => cells.length > 0), comments, delimiter };
}

export function splitLine(line: string, delimiter: Delimiter): string[] {
  if (delimiter !== ' ') {
    return tidyCells(papa.parse<string[]>(line, { delimiter, newline: '\n' }).data[0] ?? []);
  }
  return tidyCells(line.trim().split(/\s+/));
}

function parseDelimited(text: string, delimiter: Delimiter): TableRow[] {
  const { data, errors } = papa.parse<string[]>(text, { delimiter, newline: '\n' });
  let line = 1;
  const rows = data.map((cells): TableRow => {
    const row = { line: line++, cells: tidyCells(cells) };
    for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    return row;
  });
  if (errors.length > 0) {
    const { line: start } = rows[errors[0].row ?? 0];
    throw new InputError(
      `line ${start} has a quotation mark that is not closed properly; remove or close it`,
    );
  }
  return rows;
}

function tidyCells(cells: readonly string[]): string[] {
  // A space before the opening quote hides it from the CSV parser.
  const tidy = cells.map((cell) => cell.trim().replace(/^"([^"]*)"$/, '$1'));
  return tidy.slice(0, tidy.findLastIndex((cell) => cell !== '') + 1);
}

/** The delimiter under which most lines have two or more numbers in the same places, with least left over. */
function detectDelimiter(lines: readonly string[]): Delimiter {
  const sample = lines.filter((line) => /\d/.test(line)).slice(0, SAMPLE_LINES);
  const scores = DELIMITERS.map((delimiter) => {
    const patterns = new Map<string, number>();
    for (const line of sample) {
      const cells = splitLine(line.slice(0, SAMPLE_LENGTH), delimiter);
      const places = cells.flatMap((cell, k) => (isNumeric(cell) ? [k] : []));
      if (places.length < 2) continue;
      const words = cells.filter((cell) => cell !== '').length - places.length;
      // White space hides an empty cell, so it must also keep the rows equally long.
      const pattern = [...places.slice(0, 2), delimiter === ' ' ? cells.length : 0].join();
      patterns.set(pattern, (patterns.get(pattern) ?? 0) + 1 + 1 / (SAMPLE_LINES * (1 + words)));
    }
    return Math.max(0, ...patterns.values());
  });
  const best = Math.max(...scores);
  if (best > 0) return DELIMITERS[scores.indexOf(best)];
  return DELIMITERS.find((delimiter) => sample.some((line) => line.includes(delimiter))) ?? ' ';
}
