import { describeInPlace } from '../contacts/describe-in-place.js';
import { InputError, quote } from '../errors.js';
import { hasArcs, reachOf } from '../geometry/boundary.js';
import { numberOf } from '../numeric/fraction.js';
import { separationOf } from '../problem/packing.js';
import { parseProblem, type WrittenProblem } from '../problem/parse.js';
import { type Problem, plainProblem, withKind } from '../problem/problem.js';
import { termsOf } from '../problem/terms.js';
import type { Result } from '../result/result.js';
import { endedEarly, resultOf } from '../result/result-of.js';
import type { BackendOptions } from '../search/options.js';
import { type SolverSource, solverFrom } from '../search/solver.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { SharedBudget } from './budget.js';
import { type Climb, type ClimbOptions, climb } from './climb.js';
import type { RowDescription } from './row-words.js';
import { bestRows, type Placement, ROW_KINDS, type RowKind, type Rows, rowSpaceOf } from './rows.js';
import { askedRadius, printedRadius, upperBoundOf, wantedRadius } from './sizes.js';

/** Give one of `diameter`, `radius` and, with `points`, `spacing`. */
export interface FitOptions extends WrittenProblem, ClimbOptions, BackendOptions {
  /** All but `auto`, the default, give straight rows only. */
  layout?: 'auto' | RowKind;
}

/** How far one circle more is from fitting, by the best layout found for it. */
interface NextCount {
  n: number;
  /** It fits at this diameter, or spacing, with the same gap and margin. */
  diameter: number;
  /** Or at the diameter asked for, in a container this many times as large. */
  containerScale: number;
}

export interface FitResult extends Result {
  fit: {
    /** 0 for points, which have a spacing. */
    diameter: number;
    spacing?: number;
    gap: number;
    margin: number;
    /** Where the layout came from. */
    layout: 'search' | `${Rows['pattern']} rows` | 'none';
    /** Present if it is in rows. */
    rows?: RowDescription;
    /** Where only rows were asked for, how many the best free layout that was found holds. */
    free?: number;
    /** Whether a bound proves that no more fit. Otherwise n is the best found. */
    proved: boolean;
    upperBound: number;
    /** Null where one more was found to fit at no diameter. */
    next: NextCount | null;
  };
}

/** The most circles of one size that could be placed. */
export async function fitCircles(solver: SolverSource, options: FitOptions): Promise<FitResult> {
  const started = performance.now();
  const { problem, upperBound } = parseFit(options);
  const { layout = 'auto' } = options;
  if (layout !== 'auto' && !ROW_KINDS.includes(layout)) {
    throw new InputError(`unknown layout ${quote(layout)}; use one of auto, ${ROW_KINDS.join(', ')}`);
  }
  const anyRows = bestRows(problem, 'rows', upperBound);
  const rows = layout === 'auto' || layout === 'rows' ? anyRows : bestRows(problem, layout, upperBound);
  const start = [anyRows, rows].reduce((a, b) => (b.centers.length > a.centers.length ? b : a));
  const first = start.centers.length > 0 ? start : (singleCircle(problem) ?? start);
  const count = first.centers.length / 2;
  // A gap wider than the container leaves nothing to search for.
  const searchable =
    count > 0 && count < MOST_CIRCLES.searched && numberOf(problem.gap) < 2 * reachOf(problem.container);
  let outcome: Climb = { best: first, nextRadius: 0 };
  if (searchable && !options.signal?.aborted) {
    const opened = await solverFrom(solver);
    const spent = (performance.now() - started) / 1000;
    outcome = await climb(
      opened,
      problem,
      first,
      upperBound,
      new SharedBudget(options, spent, count),
      options,
    );
  }
  if (layout === 'auto') return fitResultOf(problem, upperBound, rows, outcome);
  const result = fitResultOf(problem, upperBound, rows, {
    ...outcome,
    best: rows.centers.length > 0 ? rows : first,
    nextRadius: 0,
  });
  return { ...result, fit: { ...result.fit, free: outcome.best.centers.length / 2 } };
}

function parseFit(options: FitOptions): { problem: Problem; upperBound: number } {
  const problem = parseProblem(options);
  if (options.points && options.spacing === undefined)
    throw new InputError('fit needs the least distance between the points; give --spacing');
  const upperBound = upperBoundOf(problem);
  if (upperBound > MOST_CIRCLES.fitted) {
    throw new InputError(
      `up to ${Number(upperBound.toPrecision(3))} circles would fit, and fit lays out at most ${MOST_CIRCLES.fitted}; check the units, or fit a part of the container`,
    );
  }
  if (numberOf(askedRadius(problem)) < 1e-9 * reachOf(problem.container))
    throw new InputError(
      'the circles are under a billionth of the container, too small to place; check the units',
    );
  return { problem, upperBound };
}

/** Rows run along the longest walls, which a lone circle in a many-sided polygon may be unable to reach. */
function singleCircle(problem: Problem): Placement | undefined {
  const centers = Float64Array.from(problem.container.incenter);
  const radius = wantedRadius(problem);
  return printedRadius(problem, centers) === radius ? { centers, radius } : undefined;
}

function fitResultOf(
  problem: Problem,
  bound: number,
  rows: Rows,
  { best, nextRadius, run, failure }: Climb,
): FitResult {
  const { container } = problem;
  const { size, measure, radii } = termsOf(problem);
  const n = best.centers.length / 2;
  const [radius, gap, margin, share] = [
    askedRadius(problem),
    problem.gap,
    problem.margin,
    problem.kinds[0].share,
  ].map(numberOf);
  const span = 2 * radius;
  const packing = { problem: withKind(problem, { count: n }), centers: best.centers, radius: best.radius };
  // Circles that keep a gap do not touch.
  const touching = { ...packing, problem: share ? plainProblem(container, n) : packing.problem };
  const result = {
    ...resultOf({ ...describeInPlace(touching), ...packing }),
    ...(share && { separation: separationOf(touching.problem, best.radius) }),
  };
  const { inradius = 0n, inset } = rowSpaceOf(problem);
  const polygonOrCircle = container.tangential || (container.convex && !hasArcs(container));
  const upperBound = n === 0 && polygonOrCircle && inradius < inset ? 0 : bound;
  const largestSingle = share * (container.inradius - margin);
  const next = nextCount(
    problem,
    n + 1,
    n === 0 ? largestSingle : Math.max(nextRadius, rows.radiusFor(n + 1)),
  );
  const layout = n === 0 ? 'none' : best === rows ? (`${rows.pattern} rows` as const) : 'search';

  const notes: string[] = [];
  if (n === 0) {
    const room =
      largestSingle > 0
        ? polygonOrCircle
          ? `at most ${Number((2 * largestSingle).toPrecision(15))}`
          : `about ${Number((2 * largestSingle).toPrecision(3))}`
        : 'none';
    notes.push(
      `Not even one fits: the ${size} is ${span}, and the container has room for ${room}${margin > 0 ? ' inside its margin' : ''}.`,
    );
  }
  if (n >= MOST_CIRCLES.searched && n < upperBound) {
    notes.push(
      `The search stops at ${MOST_CIRCLES.searched} circles${best === rows ? ', so this is the best lattice layout' : ''}. More may fit.`,
    );
  }
  if (best.radius < wantedRadius(problem)) {
    const short = (radii * (wantedRadius(problem) - best.radius)).toExponential(0);
    notes.push(
      `An exact fit, whose centres no printed decimals can hold. The ${measure} is given ${short} short, so that the layout is valid as printed.`,
    );
  }
  notes.push(...endedEarly(failure));
  return {
    ...result,
    ...(notes.length > 0 && { notes }),
    ...(run && { run }),
    fit: {
      diameter: 0,
      [size]: span,
      gap,
      margin,
      layout,
      ...(n > 0 && best === rows && { rows: rows.describe() }),
      proved: n >= upperBound,
      upperBound,
      next,
    },
  };
}

function nextCount(problem: Problem, n: number, found: number): NextCount | null {
  if (!(found > 0)) return null;
  const { inradius, tangential } = problem.container;
  const [radius, gap, margin, share] = [
    askedRadius(problem),
    problem.gap,
    problem.margin,
    problem.kinds[0].share,
  ].map(numberOf);
  const [wanted, kept] = [radius, found].map((each) => share * each + margin);
  const [forWalls, forPairs] = [kept > 0 ? wanted / kept : 1, (2 * radius + gap) / (2 * found + gap)];
  // Where all walls are equally far from one point, the centres can spread while the margin stays as it is.
  const spread = tangential
    ? ((inradius - kept) * forPairs + wanted) / inradius
    : Math.max(forWalls, forPairs);
  return { n, diameter: 2 * found, containerScale: n === 1 ? forWalls : spread };
}
