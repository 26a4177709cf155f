import { counted } from '../../words.js';
import { sumOf } from '../history.js';
import { spellRange } from '../range.js';
import type { Report, ReportRow, Standing } from './report.js';

export const STATUS_WORDS: Record<Standing | 'unlisted', string> = {
  better: 'better than the table, verified exactly',
  reached: 'matches the table',
  below: 'below the table',
  unlisted: 'best found by discpack',
};

export function statusWords({ status }: ReportRow): string {
  return STATUS_WORDS[status ?? 'unlisted'];
}

export function spellDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  if (seconds < 59.5) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** The effort behind a report, and how it compares with its reference, in sentences. */
export function summaryOf({ rows, reference, undecided }: Report): string[] {
  const searches = counted(sumOf(rows.map((row) => row.searches)), 'search');
  const chains = counted(sumOf(rows.map((row) => row.chains)), 'chain');
  const time = spellDuration(sumOf(rows.map((row) => row.seconds)));
  const effort = `${counted(rows.length, 'packing')}, from ${searches} of ${chains} and ${time} in all.`;
  const doubts =
    undecided.length > 0
      ? [`The radii hold, but the contacts are undecided, for n = ${spellRange(undecided)}.`]
      : [];
  if (reference === null) return [effort, ...doubts];
  const having = (status: Standing): number[] =>
    rows.filter((row) => row.status === status).map((row) => row.n);
  const listed = rows.filter((row) => row.status !== null).length;
  const [better, below] = [having('better'), having('below')];
  const gains = rows
    .flatMap(({ n, status, gap }) => (status === 'better' && gap ? [{ n, gain: -gap }] : []))
    .sort((a, b) => b.gain - a.gain)
    .map(({ n, gain }) => `${gain.toExponential(1)} (n = ${n})`);
  return [
    effort,
    `Compared with ${reference}: ${listed - below.length} of ${listed} reached.`,
    ...(better.length > 0 ? [`Better than the table, and verified exactly: n = ${spellRange(better)}.`] : []),
    ...(better.length > 0 ? [`Their radii are larger, relatively, by ${gains.join(', ')}.`] : []),
    ...(below.length > 0 ? [`Below the table: n = ${spellRange(below)}.`] : []),
    ...doubts,
  ];
}
