import { type Container, containerInWords, labelOf, shapeKindOf } from '../geometry/container.js';
import { numberOf } from '../numeric/fraction.js';
import { radiusForSeparation, SAME_RADIUS } from '../problem/packing.js';
import type { Problem } from '../problem/problem.js';
import { publishedSeparation } from '../records/published.js';
import { answerInWords, neededInWords } from '../result/answer.js';
import type { Result } from '../result/result.js';
import { comparableRadius, problemOfResult } from '../result/stored.js';
import type { Run } from '../run.js';
import { counted, formatTable } from '../words.js';

export type Line = readonly [label: string, text: string];

const LISTED_RATTLERS = 12;
/** A spelling with this many digits in a row, or characters, is for machines, and stays out of the title. */
const UNREADABLE = /\d{10}|^\S+:.{40}/;

export function formatRows(rows: readonly Line[]): string {
  return rows.length > 0 ? formatTable(rows.map((row) => ['', ...row])) : '';
}

function digits(value: number, precision = 15): string {
  return String(Number(value.toPrecision(precision)));
}

/** `record` is the radius that a `--records` table gives for this n: null if it has none, undefined with no table. */
export function summarize(
  result: Result,
  extra: readonly Line[],
  record?: number | null,
  asked?: Problem,
): string {
  const problem = problemOfResult(result);
  const { container } = problem;
  // A fit's circles have the user's size and are not jammed, so most of what describes an optimum would mislead.
  const isFit = 'fit' in result;
  const answer = asked && answerInWords(result, asked);
  const label = labelOf(container);
  const named = UNREADABLE.test(label) ? containerInWords(container) : label;
  const rows: Line[] = [
    ...(label === container.spelling && (answer || named !== label) ? [['container', label] as const] : []),
    ...(result.n > 0 && comparableRadius(result) > 0 && !isFit
      ? [...packingRows(result, container), ...recordRows(result, problem, record)]
      : []),
    ...extra,
    ...(isFit && result.n > 0 && !result.points ? [['density', result.density.toFixed(6)] as const] : []),
    ...result.alternatives.map(
      (other, k): Line => [`packing ${k + 2}`, inBrief(other, answer ? asked : undefined)],
    ),
    ...(result.run ? runRows(result.run) : []),
    ...(result.notes ?? []).map((note): Line => ['note', note]),
  ];
  const title = answer ?? `${counted(result.n, result.points ? 'point' : 'circle')} in ${named}`;
  return `${title}${result.run && !isFit ? ', best found' : ''}\n${formatRows(rows)}`;
}

function packingRows(result: Result, container: Container): Line[] {
  const { contacts, rattlers } = result;
  const listed = rattlers.length > 0 && rattlers.length <= LISTED_RATTLERS;
  const noun = result.points ? 'point' : 'circle';
  return [
    ...(result.points ? pointRows(result, container) : circleRows(result, container)),
    [
      'contacts',
      `${contactCount(result)} (${contacts.pairs.length} between ${noun}s, ${contacts.walls.length} with walls)`,
    ],
    ['rattlers', `${rattlers.length}${listed ? ` (${noun} ${rattlers.join(', ')})` : ''}`],
    ['symmetry', result.symmetry],
  ];
}

function spaceRows({ gap, margin, unit }: Result): Line[] {
  const spaces = Object.entries({ gap, margin }).filter(([, length]) => length);
  return spaces.map(([name, length]) => [name, withUnit(length, unit)]);
}

function withUnit(length: unknown, unit?: string): string {
  return unit ? `${length} ${unit}` : String(length);
}

function circleRows(result: Result, container: Container): Line[] {
  const { radius, separation, unit, gap, margin } = result;
  return [
    // In full, because a rounded radius could be an overstated one.
    ['radius', withUnit(radius, unit)],
    ...spaceRows(result),
    ...(separation === null ? [] : [['separation', withUnit(digits(separation), unit)] as const]),
    ...(gap || margin ? [] : [['unit circles', `need ${sizeOf(container, 1 / radius)} (radius 1)`] as const]),
    ['density', result.density.toFixed(6)],
  ];
}

function pointRows(result: Result, container: Container): Line[] {
  const { separation, unit, margin } = result;
  if (separation === null) return spaceRows(result);
  const scaled: Line[] = margin ? [] : [['points 1 apart', `need ${sizeOf(container, 1 / separation)}`]];
  return [['separation', withUnit(separation, unit)], ...spaceRows(result), ...scaled];
}

function contactCount({ contacts }: Result): number {
  return contacts.pairs.length + contacts.walls.length;
}

function sizeOf(container: Container, scale: number): string {
  const lengths = container.shape.lengths.map((length) => String(numberOf(length) * scale));
  return shapeKindOf(container).sizeInWords(
    { ...container.shape, lengths },
    (length) => digits(length, 12),
    scale,
  );
}

function recordRows(result: Result, problem: Problem, record?: number | null): Line[] {
  const [{ n }, { container }, radius] = [result, problem, comparableRadius(result)];
  const rows: Line[] = [];
  const published = publishedSeparation(problem);
  if (published) {
    const standing = standingOf(radius, radiusForSeparation(container, published.separation));
    const source = `${published.source}${published.proved ? '; proved optimal' : ''}`;
    rows.push(['published', `${standing} separation ${digits(published.separation)} (${source})`]);
  }
  if (record === null) rows.push(['records', `the table has no row for n = ${n}`]);
  else if (record !== undefined)
    rows.push(['records', `${standingOf(radius, record)} the table's radius ${digits(record)}`]);
  return rows;
}

export function standingOf(radius: number, known: number): string {
  const gain = radius / known - 1;
  if (Math.abs(gain) <= SAME_RADIUS) return 'matches';
  return `${Math.abs(gain).toExponential(1)} ${gain > 0 ? 'better than' : 'short of'}`;
}

function inBrief(result: Result, sized?: Problem): string {
  const size =
    result.separation === null ? `radius ${result.radius}` : `separation ${digits(result.separation)}`;
  return [
    sized ? neededInWords(result, sized.container) : size,
    counted(contactCount(result), 'contact'),
    counted(result.rattlers.length, 'rattler'),
    result.symmetry,
  ].join(', ');
}

function backendRows({ backend, adapter, units = [] }: Run): Line[] {
  if (units.length < 2) return [['backend', `${backend}: ${adapter}`]];
  return units.map((unit) => [
    'backend',
    `${unit.backend}: ${unit.adapter}, ${counted(unit.chains, 'chain')}`,
  ]);
}

function runRows(run: Run): Line[] {
  const seconds = (value: number): string => `${value.toFixed(2)} s`;
  const hits = run.hits ? `, best reached from ${counted(run.hits, 'start')}` : '';
  return [
    ...(run.radiusBeforePolish === undefined
      ? []
      : [['unpolished', `radius ${digits(run.radiusBeforePolish)}`] as const]),
    ...backendRows(run),
    ['search', `${run.method}, seed ${run.seed}, ${counted(run.chains, 'chain')}${hits}`],
    [
      'time',
      `${seconds(run.seconds)} (best after ${seconds(run.secondsToBest)}), and ${seconds(run.startupSeconds)} to start`,
    ],
  ];
}
