// The answer to `fit`, and its words.

import { describeInPlace } from '../contacts/describe-in-place.js';
import { hasArcs } from '../geometry/boundary.js';
import { preciseBoundary } from '../geometry/precise-boundary.js';
import { numberOf } from '../numeric/fraction.js';
import { separationOf } from '../problem/packing.js';
import { type Problem, plainProblem, withKind } from '../problem/problem.js';
import { termsOf } from '../problem/terms.js';
import type { Result } from '../result/result.js';
import { endedEarly, resultOf } from '../result/result-of.js';
import { MOST_CIRCLES } from '../thresholds.js';
import type { Climbed } from './climb.js';
import type { RowDescription } from './row-words.js';
import type { Placement, Rows } from './rows.js';
import { askedRadius, exactClearances, wantedRadius } from './sizes.js';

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
    layout: 'search' | 'greedy fill' | `${Rows['pattern']} rows` | 'none';
    /** Present if it is in rows. */
    rows?: RowDescription;
    /** Where only rows were asked for, how many the best free layout that was found holds. */
    free?: number;
    /** Whether a bound proves that no more fit. Otherwise n is the best found. */
    proved: boolean;
    upperBound: number;
    /** False if the budget ended while the count was rising, or before one more was really searched for. */
    settled: boolean;
    /** Null unless one more was really searched for, and found to fit at some diameter. */
    next: NextCount | null;
  };
}

interface Account extends Pick<Climbed, 'nextRadius' | 'unsettled' | 'run' | 'failure'> {
  readonly upperBound: number;
  /** If the layout is these. */
  readonly rows?: Rows;
  /** Whether a search added to the first layout. */
  readonly searched: boolean;
  /** Whether a pocket has more circles than a search takes. */
  readonly tooMany: boolean;
  /** The container stands for one with obstacles, so what might be said of its own room does not hold. */
  readonly isCutOut: boolean;
  readonly free?: number;
}

export function fitResultOf(problem: Problem, best: Placement, account: Account): FitResult {
  const { rows, free, run } = account;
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
  const polygonOrCircle = container.tangential || (container.convex && !hasArcs(container));
  const { bits, inset } = exactClearances(problem);
  const isShut = n === 0 && polygonOrCircle && preciseBoundary(container, bits).inradius < inset;
  const upperBound = isShut ? 0 : account.upperBound;
  const largestSingle = share * (container.inradius - margin);
  const next = nextCount(
    problem,
    n + 1,
    n === 0 ? largestSingle : free === undefined ? account.nextRadius : 0,
  );
  const layout =
    n === 0 ? 'none' : rows ? (`${rows.pattern} rows` as const) : account.searched ? 'search' : 'greedy fill';

  const mayImprove = account.unsettled && free === undefined && !account.failure;
  const notes: string[] = [];
  if (n === 0 && !account.isCutOut) {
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
  if (account.tooMany && n < upperBound) {
    notes.push(
      `The search stops at ${MOST_CIRCLES.searched} circles${rows ? ', so this is the best lattice layout' : ''}. More may fit.`,
    );
  }
  if (best.radius < wantedRadius(problem) && !account.isCutOut) {
    const short = (radii * (wantedRadius(problem) - best.radius)).toExponential(0);
    notes.push(
      `An exact fit, whose centres no printed decimals can hold. The ${measure} is given ${short} short, so that the layout is valid as printed.`,
    );
  }
  if (mayImprove && !run)
    notes.push(
      'There was no time to search, so this is the best of rows and greedy fills. More time may fit more.',
    );
  else if (mayImprove && run)
    notes.push(
      `The count had not settled when the search ended. More ${run.stopped === 'chains' ? 'chains' : 'time'} may fit more.`,
    );
  notes.push(...endedEarly(account.failure));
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
      ...(n > 0 && rows && { rows: rows.describe() }),
      ...(free !== undefined && { free }),
      proved: n >= upperBound,
      upperBound,
      settled: !account.unsettled,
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
