// `fit` for a problem with surroundings: it is solved without them, and the answer is checked against them.

import { numberOf } from '../numeric/fraction.js';
import { cutOut, withMoreMargin } from '../problem/cut-out.js';
import { fromPairs } from '../problem/packing.js';
import { isOfPoints, type Problem } from '../problem/problem.js';
import { fromOwnFrame, hasObstacles, withoutSurroundings } from '../problem/surroundings.js';
import { notesOnStrays, restated } from '../result/restate.js';
import { scoreOf } from '../result/stored.js';
import type { FitResult } from './fit-result.js';
import { movedRows } from './row-words.js';
import { clearancesOf, printedRadius, wantedRadius } from './sizes.js';
import { surveyOf } from './survey.js';

const ROUNDED = 'The size is given a rounding short, so that the layout is valid as printed.';

/** Without `search`, it gives the best of rows and greedy fills. */
type Fitter = (problem: Problem, search: boolean) => Promise<FitResult>;

export async function fitInSurroundings(problem: Problem, fit: Fitter): Promise<FitResult> {
  const isShort = (result: FitResult): boolean =>
    result.n > 0 && (result.points && result.n === 1 ? false : scoreOf(result) < wantedRadius(problem));
  if (!hasObstacles(problem)) {
    const found = await fit(withoutSurroundings(problem), true);
    const { rows } = found.fit;
    const fromOrigin = rows && { rows: movedRows(rows, fromOwnFrame(problem)) };
    const result = { ...restated(found, problem), fit: { ...found.fit, ...fromOrigin } };
    if (!isShort(result) || isShort(found)) return result;
    return { ...result, notes: [...(result.notes ?? []), ROUNDED] };
  }
  const { spacing } = clearancesOf(problem);
  const { problem: cut, over, under } = cutOut(problem, spacing);
  const upperBound = surveyOf(roomiest(problem, cut, 2 * under)).capacity.total;

  // An exact fit needs the walls where they are, and anything else needs them a hair closer.
  const laid = restated(await fit(cut, false), problem);
  const exact = laid.n === 0 || isValidFit(laid, problem) ? laid : undefined;
  const found =
    exact && exact.n >= upperBound ? exact : restated(await fit(withMoreMargin(cut, over), true), problem);
  const best = exact && exact.n >= found.n ? { ...exact, ...(found.run && { run: found.run }) } : found;
  const notes = [
    ...(best.n === 0 ? ['Not even one fits among the keep-outs and fixed circles.'] : []),
    ...(isShort(best) ? [ROUNDED] : []),
    ...(best.n < upperBound ? (found.notes ?? []) : notesOnStrays(problem)),
  ];
  const { notes: _, ...rest } = best;
  const bound = Math.max(upperBound, best.n);
  return {
    ...rest,
    ...(notes.length > 0 && { notes }),
    fit: {
      ...best.fit,
      margin: numberOf(problem.margin),
      upperBound: bound,
      proved: best.n >= bound,
      settled: found.fit.settled,
      // A larger container would not say where the keep-outs go.
      next: null,
    },
  };
}

function isValidFit({ points, centers }: FitResult, problem: Problem): boolean {
  return printedRadius(problem, fromPairs(points ?? centers)) >= wantedRadius(problem);
}

/** For a bound: a problem with at least the room that there is. */
function roomiest(problem: Problem, cut: Problem, slack: number): Problem {
  if (!isOfPoints(problem)) return withMoreMargin(cut, -Math.min(slack, 0.99 * clearancesOf(cut).inset));
  // Points may stand on a wall, and even between two that touch, so what has no clearance to give up is left out.
  const less = (length: string): string => String(Math.max(0, numberOf(length) - slack));
  const avoid = problem.avoid
    ?.map((keepOut) => ({ ...keepOut, clearance: less(keepOut.clearance ?? problem.margin) }))
    .filter(({ clearance }) => clearance !== '0');
  const spacing = Math.max(0, clearancesOf(problem).spacing - slack);
  return cutOut({ ...problem, avoid, margin: less(problem.margin) }, spacing).problem;
}
