import type { FitResult, Result } from '../library/exports.js';
import { numberOf } from '../numeric/fraction.js';
import { parseProblem, writtenProblem } from '../problem/parse.js';
import { countOf, type Problem } from '../problem/problem.js';
import { hasObstacles, hasSurroundings, writtenSurroundings } from '../problem/surroundings.js';
import { problemOfResult } from '../result/stored.js';
import { givenRadius } from './measures.js';

/** The most distinct packings kept for one problem. */
export const GALLERY_SIZE = 12;
/** A fraction and the number that a result gives for it agree to this many. */
const KEY_DIGITS = 12;
/** In a key, the word before the surroundings. */
const AROUND = 'around';

export function isFit(result: Result): result is FitResult {
  return 'fit' in result;
}

/** A problem's key in the browser's storage. A fit has the word `fit` in place of a count. */
export function storageKeyOf(problem: Problem): string {
  const [{ container, points }, n] = [writtenProblem(problem), countOf(problem)];
  const named = (name: string, length = 0): string[] =>
    length ? [name, length.toPrecision(KEY_DIGITS)] : [];
  return [
    container,
    Number.isFinite(n) ? n : 'fit',
    ...named('gap', numberOf(problem.gap)),
    ...named('margin', numberOf(problem.margin)),
    ...(points && (n > 1 || hasObstacles(problem)) ? ['points'] : []),
    ...named('size', 2 * (givenRadius(problem) ?? 0)),
    ...(hasSurroundings(problem) ? [AROUND, JSON.stringify(writtenSurroundings(problem))] : []),
  ].join(' ');
}

export function problemAtKey(key: string): Problem {
  const [bare, around = '{}'] = key.split(` ${AROUND} `);
  const [, container, n, ...rest] =
    /^(.*?) (\d+|fit)(?: gap (\S+))?(?: margin (\S+))?( points)?(?: size (\S+))?$/s.exec(bare) ?? [];
  const [gap, margin, , size] = rest.map((length) => (length ? Number(length) : undefined));
  const sizes = rest[2] ? { points: true, spacing: size } : { diameter: size };
  return parseProblem(
    { container, gap, margin, ...sizes, ...JSON.parse(around) },
    n === 'fit' ? undefined : Number(n),
  );
}

/** The question that a result answers, as far as the result itself tells. */
export function problemAnswered(result: Result): Problem {
  if (!isFit(result)) return problemOfResult(result);
  const { diameter, spacing, gap, margin } = result.fit;
  const sizes = spacing ? { points: true, spacing } : { diameter };
  const { container, avoid, fixed, origin } = result;
  return parseProblem({ container, gap, margin, ...sizes, avoid, fixed, origin });
}
