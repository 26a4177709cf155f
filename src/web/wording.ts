// Packings and questions in plain words.

import { boundsOf } from '../geometry/boundary.js';
import { type Container, containerInWords } from '../geometry/container.js';
import type { Result } from '../library/exports.js';
import { numberOf } from '../numeric/fraction.js';
import type { Packing } from '../problem/packing.js';
import { countOf, type Problem } from '../problem/problem.js';
import { hasObstacles, obstaclesInWords } from '../problem/surroundings.js';
import { termsOf } from '../problem/terms.js';
import { statusOfResult } from '../result/stored.js';
import { counted } from '../words.js';
import { contactCount, share, trimmed, withUnit } from './format.js';
import { againstPublished, givenRadius } from './measures.js';

/** The sign at the start makes it readable without colour. */
export interface Badge {
  text: string;
  tone?: 'good' | 'bad' | 'doubt';
  title?: string;
}

const STATUS_WORDS: Record<NonNullable<Result['status']>, string> = {
  decided: 'Polished',
  faint: 'Polished, with faint contacts',
  'not-jammed': 'Not an optimum',
  buckling: 'Not an optimum',
  unsolved: 'Contacts undecided',
  'too-many': 'Contacts undecided',
  late: 'Not fully polished',
};

export function statusBadge(result: Result): Badge {
  const status = statusOfResult(result);
  return { text: STATUS_WORDS[status], ...(status !== 'decided' && { tone: 'doubt' }) };
}

/** Otherwise its contacts are only the gaps that happen to be tiny. */
export function hasContacts(result: Result): boolean {
  return ['decided', 'faint', 'buckling'].includes(statusOfResult(result));
}

export function arrangementInBrief(result: Result): string {
  return hasContacts(result)
    ? `${counted(contactCount(result), 'contact')}, ${result.symmetry}`
    : statusBadge(result).text.toLowerCase();
}

/** Its text reads on with "the published value". */
export function publishedBadge(packing: Packing): Badge | null {
  const standing = againstPublished(packing);
  if (!standing) return null;
  const { gain, source } = standing;
  if (gain === 0) return { text: '✓ Matches', tone: 'good', title: source };
  const title = `The radius differs by ${Math.abs(gain).toExponential(1)} of itself. ${source}`;
  return gain < 0
    ? { text: `▽ ${share(-gain)} below`, title }
    : { text: `△ ${share(gain)} above`, tone: 'good', title };
}

export function extentInWords(container: Container, significant = 6): string {
  const { minX, minY, maxX, maxY } = boundsOf(container);
  return withUnit(`${trimmed(maxX - minX, significant)} × ${trimmed(maxY - minY, significant)}`, container);
}

/** Such as "circles of diameter 95 mm in a rectangle (600 × 400 mm), gap 3 mm". */
export function problemInWords(problem: Problem): string {
  const [{ noun, size }, n, radius] = [termsOf(problem), countOf(problem), givenRadius(problem)];
  const length = (value: number): string => withUnit(trimmed(value, 12), problem.container);
  const what = Number.isFinite(n) ? counted(n, noun) : `${noun}s`;
  const sized = radius ? ` ${noun === 'point' ? 'at' : 'of'} ${size} ${length(2 * radius)}` : '';
  const extent = radius && Number.isFinite(n) ? 'scaled to fit' : extentInWords(problem.container);
  const where = `${containerInWords(problem.container)} (${extent})`;
  const spaces = (['gap', 'margin'] as const).flatMap((name) =>
    problem[name] === '0' ? [] : `, ${name} ${length(numberOf(problem[name]))}`,
  );
  const among = hasObstacles(problem) ? `, with ${obstaclesInWords(problem)}` : '';
  return `${what}${sized} in ${where}${spaces.join('')}${among}${problem.origin ? ', from the corner' : ''}`;
}

/** The fields that stand for the command line's flags. */
const FORM_FLAGS = {
  container: 'Container',
  diameter: 'Circle diameter',
  spacing: 'Spacing',
  gap: 'Gap between circles',
  margin: 'Margin to the wall',
  time: 'Time',
  method: 'Method',
  backend: 'Backend',
  adapter: 'Adapters',
  threads: 'CPU workers',
  layer: 'Layers',
  inside: 'Faces',
  'drawing-unit': 'Drawing unit',
  'close-gaps': 'Close gaps up to',
  avoid: 'Keep-outs from a file',
  fixed: 'Fixed circles from a file',
  top: 'Packings to list',
};

/** The library's messages name the command line's flags. Here the same choices are fields. */
export function inPageTerms(message: string, fields: Record<string, string> = FORM_FLAGS): string {
  return message
    .replace(/(--inside) X,Y/g, '$1')
    .replace('--inside took', 'you picked')
    .replace(/--container (?=\w+:)/g, '')
    .replace(/--([a-z-]+)/g, (flag, name) => (Object.hasOwn(fields, name) ? `“${fields[name]}”` : flag))
    .replace(/\badd (“Points)/, 'tick $1')
    .replace(/\bleave out (“Points)/, 'untick $1');
}
