import { numberOf } from '../numeric/fraction.js';
import { writtenProblem } from '../problem/parse.js';
import { countOf, type Problem } from '../problem/problem.js';
import { problemOfResult } from '../result/stored.js';

/** The most distinct packings kept for one problem. */
export const GALLERY_SIZE = 12;
/** A fraction and the number that a result gives for it agree to this many. */
const KEY_DIGITS = 12;

/** A problem's key in the browser's storage. */
export function storageKeyOf(problem: Problem): string {
  const [{ container, points }, n] = [writtenProblem(problem), countOf(problem)];
  const spaces = (['gap', 'margin'] as const).flatMap((name) =>
    problem[name] === '0' ? [] : `${name} ${numberOf(problem[name]).toPrecision(KEY_DIGITS)}`,
  );
  return [container, n, ...spaces, ...(points && n > 1 ? ['points'] : [])].join(' ');
}

export function problemAtKey(key: string): Problem {
  const [, container, n, gap = 0, margin = 0, points] =
    /^(.*?) (\d+)(?: gap (\S+))?(?: margin (\S+))?( points)?$/s.exec(key) ?? [];
  return problemOfResult({ container, n: Number(n), gap: Number(gap), margin: Number(margin), points });
}
