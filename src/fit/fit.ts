import { bareResult, describeInPlace } from '../contacts/describe-in-place.js';
import { InputError, quote } from '../errors.js';
import { hasArcs } from '../geometry/boundary.js';
import { isForPoints, TOUCHING } from '../geometry/rules.js';
import { numberOf } from '../numeric/fraction.js';
import type { Result } from '../result.js';
import type { BackendOptions } from '../search/options.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { Budget } from './budget.js';
import { type Climb, type ClimbOptions, climb, type Searcher } from './climb.js';
import { defineProblem, type FitProblem, type FitSizes, printedRadius, wantedRadius } from './problem.js';
import type { RowDescription } from './row-words.js';
import { bestRows, fieldOf, type Placement, ROW_KINDS, type RowKind, type Rows } from './rows.js';

export interface FitOptions extends FitSizes, ClimbOptions, BackendOptions {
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

type SolverSource = Searcher | (() => Promise<Searcher>);

/** The most circles of one size that could be placed. Given a function, it opens a solver only if it needs one. */
export async function fitCircles(solver: SolverSource, options: FitOptions): Promise<FitResult> {
  const started = performance.now();
  const problem = defineProblem(options);
  const { layout = 'auto' } = options;
  if (layout !== 'auto' && !ROW_KINDS.includes(layout)) {
    throw new InputError(`unknown layout ${quote(layout)}; use one of auto, ${ROW_KINDS.join(', ')}`);
  }
  const anyRows = bestRows(problem, 'rows');
  const rows = layout === 'auto' || layout === 'rows' ? anyRows : bestRows(problem, layout);
  const start = [anyRows, rows].reduce((a, b) => (b.centers.length > a.centers.length ? b : a));
  const first = start.centers.length > 0 ? start : (singleCircle(problem) ?? start);
  const count = first.centers.length / 2;
  // A gap wider than the container leaves nothing to search for.
  const searchable =
    count > 0 && count < MOST_CIRCLES.searched && numberOf(problem.container.rules.gap) < 2 * problem.reach;
  let outcome: Climb = { best: first, nextRadius: 0 };
  if (searchable && !options.signal?.aborted) {
    const opened = typeof solver === 'function' ? await solver() : solver;
    const spent = (performance.now() - started) / 1000;
    outcome = await climb(opened, problem, first, new Budget(options, spent, count), options);
  }
  if (layout === 'auto') return resultOf(problem, rows, outcome);
  const result = resultOf(problem, rows, {
    ...outcome,
    best: rows.centers.length > 0 ? rows : first,
    nextRadius: 0,
  });
  return { ...result, fit: { ...result.fit, free: outcome.best.centers.length / 2 } };
}

/** Rows run along the longest walls, which a lone circle in a many-sided polygon may be unable to reach. */
function singleCircle(problem: FitProblem): Placement | undefined {
  const centers = Float64Array.from(problem.container.incenter);
  const radius = wantedRadius(problem);
  return printedRadius(problem, centers) === radius ? { centers, radius } : undefined;
}

function resultOf(problem: FitProblem, rows: Rows, { best, nextRadius, run, failure }: Climb): FitResult {
  const { container } = problem;
  const points = isForPoints(container.rules);
  const ruled = points ? describeInPlace({ container, ...best }) : bareResult({ container, ...best });
  // Circles that keep a gap do not touch.
  const touching = points
    ? ruled
    : describeInPlace({ container: { ...container, rules: TOUCHING }, ...best });
  const result = {
    ...touching,
    ...(ruled.gap && { gap: ruled.gap }),
    ...(ruled.margin && { margin: ruled.margin }),
  };
  const { n } = result;
  const [span, gap, margin] = [
    2 * numberOf(problem.radius),
    ...[container.rules.gap, container.rules.margin].map(numberOf),
  ];
  const { inradius = 0n, inset } = fieldOf(problem);
  const polygonOrCircle = container.tangential || (container.convex && !hasArcs(container));
  const upperBound = n === 0 && polygonOrCircle && inradius < inset ? 0 : problem.upperBound;
  const largestSingle = points ? 0 : container.inradius - margin;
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
      `Not even one fits: the ${points ? 'spacing' : 'diameter'} is ${span}, and the container has room for ${room}${margin > 0 ? ' inside its margin' : ''}.`,
    );
  }
  if (n >= MOST_CIRCLES.searched && n < upperBound) {
    notes.push(
      `The search stops at ${MOST_CIRCLES.searched} circles${best === rows ? ', so this is the best lattice layout' : ''}. More may fit.`,
    );
  }
  if (best.radius < wantedRadius(problem)) {
    const short = ((points ? 2 : 1) * (wantedRadius(problem) - best.radius)).toExponential(0);
    notes.push(
      `An exact fit, whose centres no printed decimals can hold. The ${points ? 'separation' : 'radius'} is given ${short} short, so that the layout is valid as printed.`,
    );
  }
  if (failure) notes.push(failure);
  return {
    ...result,
    ...(notes.length > 0 && { notes }),
    ...(run && { run }),
    fit: {
      ...(points ? { diameter: 0, spacing: span } : { diameter: span }),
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

function nextCount(problem: FitProblem, n: number, found: number): NextCount | null {
  if (!(found > 0)) return null;
  const { inradius, tangential } = problem.container;
  const { rules } = problem.container;
  const [radius, gap, margin, share] = [problem.radius, rules.gap, rules.margin, rules.share].map(numberOf);
  const [wanted, kept] = [radius, found].map((each) => share * each + margin);
  const [forWalls, forPairs] = [kept > 0 ? wanted / kept : 1, (2 * radius + gap) / (2 * found + gap)];
  // Where all walls are equally far from one point, the centres can spread while the margin stays as it is.
  const spread = tangential
    ? ((inradius - kept) * forPairs + wanted) / inradius
    : Math.max(forWalls, forPairs);
  return { n, diameter: 2 * found, containerScale: n === 1 ? forWalls : spread };
}
