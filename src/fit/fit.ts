import { InputError, quote } from '../errors.js';
import { type Patience, patienceFor } from '../fill/patience.js';
import { reachOf } from '../geometry/boundary.js';
import { roughCapacity } from '../geometry/capacity.js';
import { numberOf } from '../numeric/fraction.js';
import { parseProblem, type WrittenProblem } from '../problem/parse.js';
import { type Problem, withKind } from '../problem/problem.js';
import { hasObstacles, hasSurroundings } from '../problem/surroundings.js';
import type { BackendOptions } from '../search/options.js';
import type { SolverSource } from '../search/solver.js';
import { checkMethodTakes } from '../search/validate.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { SharedBudget } from './budget.js';
import { type ClimbOptions, climb } from './climb.js';
import { gapless } from './exact-fit.js';
import { countIn, firstLayout, joined } from './first-layout.js';
import { type FitResult, fitResultOf } from './fit-result.js';
import { bestRows, ROW_KINDS, type RowKind, type Rows } from './rows.js';
import { askedRadius, clearancesOf, printedRadius, wantedRadius } from './sizes.js';
import { surveyOf } from './survey.js';

/** Give one of `diameter`, `radius` and, with `points`, `spacing`. */
export interface FitOptions extends WrittenProblem, ClimbOptions, BackendOptions {
  /** All but `auto`, the default, give straight rows only. */
  layout?: 'auto' | RowKind;
}

/** The most circles of one size that could be placed. */
export async function fitCircles(solver: SolverSource, options: FitOptions): Promise<FitResult> {
  const started = performance.now();
  const problem = parseFit(options);
  const patience = patienceFor(options);
  const fit = (bare: Problem, search: boolean): Promise<FitResult> =>
    fitBare(search ? solver : undefined, bare, options, {
      started,
      patience,
      isCutOut: hasObstacles(problem),
    });
  return hasSurroundings(problem)
    ? (await import('./among-obstacles.js')).fitInSurroundings(problem, fit)
    : fit(problem, true);
}

/** For a problem with no surroundings. With no solver, it stops at rows and greedy fills. */
async function fitBare(
  solver: SolverSource | undefined,
  bare: Problem,
  options: FitOptions,
  { started, patience, isCutOut }: { started: number; patience: Patience; isCutOut: boolean },
): Promise<FitResult> {
  const { layout = 'auto' } = options;
  const survey = surveyOf(bare);
  const { problem, pockets, capacity } = survey;
  const rowsOf = (kind: RowKind): Promise<Rows> =>
    bestRows(problem, pockets.room, kind, capacity.total, patience);
  const asked = layout === 'auto' || layout === 'rows' ? undefined : await rowsOf(layout);
  const anyRows = await rowsOf('rows');
  const rows = asked ?? anyRows;
  let first = await firstLayout(
    survey,
    rows.centers.length > anyRows.centers.length ? rows : anyRows,
    patience,
  );
  if (first.radius < wantedRadius(problem)) {
    // Rows that fit exactly may not print, where a fill of as many does.
    const plain = await firstLayout(survey, undefined, patience);
    if (countIn(plain.layout) >= countIn(first.layout)) first = plain;
  }
  const budget = new SharedBudget(
    options,
    first.layout.map(({ length }) => length / 2),
    started,
  );
  const climbed = solver
    ? await climb(solver, survey, first.layout, { budget }, options)
    : { layout: first.layout, nextRadius: 0, unsettled: false };
  const count = countIn(climbed.layout);
  const inRows =
    (rows.centers.length / 2 === count && rows.radius >= first.radius) ||
    (layout !== 'auto' && rows.centers.length > 0);
  const centers = inRows ? rows.centers : joined(climbed.layout);
  const searched = count > countIn(first.layout);
  const placement = inRows
    ? rows
    : { centers, radius: searched ? printedRadius(problem, centers) : first.radius };
  return fitResultOf(problem, placement, {
    ...climbed,
    upperBound: capacity.total,
    rows: inRows ? rows : undefined,
    searched,
    isCutOut,
    tooMany: climbed.layout.some(({ length }) => length / 2 >= MOST_CIRCLES.searched),
    free: layout === 'auto' ? undefined : count,
  });
}

function parseFit(options: FitOptions): Problem {
  const problem = parseProblem(options);
  const { layout = 'auto', method } = options;
  if (options.points && options.spacing === undefined)
    throw new InputError('fit needs the least distance between the points; give --spacing');
  const { spacing, inset } = clearancesOf(problem);
  const most = roughCapacity(problem.container, spacing, inset);
  // Circles fill at most 0.907 of the area.
  if (0.907 * most > MOST_CIRCLES.fitted) {
    throw new InputError(
      `up to ${Number(most.toPrecision(3))} circles would fit, and fit lays out at most ${MOST_CIRCLES.fitted}; check the units, or fit a part of the container`,
    );
  }
  if (layout !== 'auto' && !ROW_KINDS.includes(layout))
    throw new InputError(`unknown layout ${quote(layout)}; use one of auto, ${ROW_KINDS.join(', ')}`);
  checkMethodTakes(method, withKind(gapless(problem), { count: 1 }));
  if (numberOf(askedRadius(problem)) < 1e-9 * reachOf(problem.container))
    throw new InputError(
      'the circles are under a billionth of the container, too small to place; check the units',
    );
  return problem;
}
