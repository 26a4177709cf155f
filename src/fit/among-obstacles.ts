// `fit` for a problem with surroundings: it is solved without them, and the answer is checked against them.

import { numberOf } from '../numeric/fraction.js';
import { cutOut, withMoreMargin } from '../problem/cut-out.js';
import { fromPairs } from '../problem/packing.js';
import type { Problem } from '../problem/problem.js';
import { hasObstacles, withoutSurroundings } from '../problem/surroundings.js';
import { restated } from '../result/restate.js';
import { scoreOf } from '../result/stored.js';
import type { FitResult } from './fit-result.js';
import { clearancesOf, printedRadius, wantedRadius } from './sizes.js';
import { surveyOf } from './survey.js';

/** Without `search`, it gives the best of rows and greedy fills. */
type Fitter = (problem: Problem, search: boolean) => Promise<FitResult>;

export async function fitInSurroundings(problem: Problem, fit: Fitter): Promise<FitResult> {
  const isShort = (result: FitResult): boolean =>
    result.n > 0 && (result.points && result.n === 1 ? false : scoreOf(result) < wantedRadius(problem));
  if (!hasObstacles(problem)) {
    const found = await fit(withoutSurroundings(problem), true);
    const result = restated(found, problem);
    if (!isShort(result) || isShort(found)) return result;
    const note =
      'The size is given a rounding short, so that the layout is valid as printed from the corner.';
    return { ...result, notes: [...(result.notes ?? []), note] };
  }
  const { spacing } = clearancesOf(problem);
  const { problem: cut, over, under } = cutOut(problem, spacing);
  // The bound needs all the room that there may be. Points on the walls cannot be given more by the margin.
  const roomy =
    problem.fixed && problem.kinds[0].share === '0'
      ? cutOut(problem, Math.max(0, spacing - 2 * under)).problem
      : cut;
  const upperBound = surveyOf(withMoreMargin(roomy, -Math.min(2 * under, 0.99 * clearancesOf(roomy).inset)))
    .capacity.total;

  // An exact fit needs the walls where they are, and anything else needs them a hair closer.
  const laid = restated(await fit(cut, false), problem);
  const exact = laid.n === 0 || isValidFit(laid, problem) ? laid : undefined;
  const found =
    exact && exact.n >= upperBound ? exact : restated(await fit(withMoreMargin(cut, over), true), problem);
  const best = exact && exact.n >= found.n ? { ...exact, ...(found.run && { run: found.run }) } : found;
  const notes =
    best.n === 0
      ? ['Not even one fits among the keep-outs and fixed circles.']
      : found.notes?.filter((note) => !note.startsWith('Not even'));
  const { notes: _, ...rest } = best;
  const bound = Math.max(upperBound, best.n);
  return {
    ...rest,
    ...(notes?.length && { notes }),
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
