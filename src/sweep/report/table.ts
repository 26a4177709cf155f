import Papa from 'papaparse';
import { hasSeparation } from '../../problem/packing.js';
import { writtenProblem } from '../../problem/parse.js';
import { termsOf } from '../../problem/terms.js';
import { formatTable } from '../../words.js';
import type { Report, ReportRow } from './report.js';
import { statusWords } from './wording.js';

const REPORT_FORMAT = 'discpack-report/1';
/** The polish is good to about 1e-14, so further digits would be noise. CSV and JSON keep them all. */
const SHOWN_DIGITS = 13;

const CSV_FIELDS: (keyof ReportRow)[] = [
  'n',
  'radius',
  'separation',
  'density',
  'contacts',
  'rattlers',
  'symmetry',
  'record',
  'gap',
  'status',
  'hits',
  'searches',
  'chains',
  'seconds',
];

/** A column of the table as people read it, in the terminal, in Markdown and on the page. */
export interface Column {
  title: string;
  align: 'left' | 'right';
  cell(row: ReportRow): string;
}

/** Cut off rather than rounded, so that it is not overstated. */
export function spellRadius(radius: number): string {
  const [mantissa, exponent] = radius.toExponential().split('e');
  return Number(`${mantissa.slice(0, SHOWN_DIGITS + 1)}e${exponent}`).toPrecision(SHOWN_DIGITS);
}

export function columnsOf({ problem, reference }: Report): Column[] {
  const number = (title: string, cell: Column['cell']): Column => ({ title, align: 'right', cell });
  const words = (title: string, cell: Column['cell']): Column => ({ title, align: 'left', cell });
  const ofCircles = termsOf(problem).measure === 'radius';
  const gap = (row: ReportRow): string =>
    row.status === 'reached' ? '0' : (row.gap?.toExponential(1) ?? '');
  return [
    number('n', (row) => `${row.n}`),
    ofCircles && words('radius', (row) => spellRadius(row.radius)),
    hasSeparation(problem) && words('separation', (row) => row.separation?.toPrecision(SHOWN_DIGITS) ?? ''),
    ofCircles && number('density', (row) => row.density.toFixed(6)),
    number('contacts', (row) => `${row.contacts}`),
    number('rattlers', (row) => `${row.rattlers}`),
    words('symmetry', (row) => row.symmetry),
    number('hits', (row) => `${row.hits}`),
    reference !== null && number('gap', gap),
    reference !== null && words('status', statusWords),
  ].filter((column) => column !== false);
}

export function toCsv({ rows }: Report): string {
  const data = rows.map((row) => CSV_FIELDS.map((field) => row[field]));
  return `${Papa.unparse([CSV_FIELDS, ...data], { newline: '\n' })}\n`;
}

export function reportJson({ problem, reference, rows, undecided }: Report): string {
  return `${JSON.stringify({ format: REPORT_FORMAT, ...writtenProblem(problem), reference, rows, undecided: undecided.length > 0 ? undecided : undefined }, null, 2)}\n`;
}

export function toMarkdown(report: Report): string {
  const columns = columnsOf(report);
  const line = (cell: (column: Column) => string): string => `| ${columns.map(cell).join(' | ')} |\n`;
  return [
    line(({ title }) => title),
    line(({ align }) => (align === 'right' ? '--:' : '---')),
    ...report.rows.map((row) => line(({ cell }) => cell(row))),
  ].join('');
}

export function toText(report: Report): string {
  const columns = columnsOf(report);
  const rows = report.rows.map((row) => columns.map(({ cell }) => cell(row)));
  const isRight = columns.map(({ align }) => align === 'right');
  return formatTable([columns.map(({ title }) => title), ...rows], isRight);
}
