// The goal `solve`: n circles as large as can be, or of a given size in the smallest container.

import { checkWhole, InputError } from '../errors.js';
import { fromPairs, toPairs } from '../problem/packing.js';
import { parseProblem, type WrittenProblem } from '../problem/parse.js';
import type { Problem } from '../problem/problem.js';
import { fromOwnFrame, hasObstacles, hasSurroundings, shifted, toOwnFrame } from '../problem/surroundings.js';
import type { SolveResult } from '../result/result.js';
import { endedEarly } from '../result/result-of.js';
import type { BackendOptions, SearchOptions } from '../search/options.js';
import type { Observer } from '../search/search.js';
import { type SolverSource, solverFrom } from '../search/solver.js';
import { checkCenters, checkMethodTakes, checkSearchOptions } from '../search/validate.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { inUnit, type Length, parseLength } from '../units/length.js';
import { keepsSeparationFromFixed } from './among-fixed.js';
import type { Given } from './given.js';
import { type Reduction, reduce } from './reduce.js';
import { searchIn } from './search-in.js';

/** With `diameter` or `spacing`, the container is scaled to the smallest that holds them. */
export interface SolveOptions extends WrittenProblem, SearchOptions, BackendOptions {
  /** The number of circles, from 1 to 10,000. */
  n: number;
  /** Return this many distinct packings: the best, and the rest as its `alternatives`. Default: 1. */
  top?: number;
  /** Stop at this radius, reached within 1e-9 relatively. */
  target?: Length;
  /**
   * Packings in the same container to search on from. Circles are added or removed where their number
   * differs from n; where it does not, the result is never worse.
   */
  from?: readonly Given[];
}

const NO_TIME = 'There was no time to search, so this is only a first guess. More time may give much more.';
const MAX_TOP = 100;

/** Checks all that `solve` is given, before any device is opened. */
export function parseSolve(options: SolveOptions): Reduction & { problem: Problem } {
  if (options?.n === undefined)
    throw new InputError('n is missing; pass the number of circles, as in { n: 18 }');
  const { n, top, target, from = [] } = options;
  checkWhole('n', n, 1, MOST_CIRCLES.searched);
  checkWhole('top', top, 1, MAX_TOP);
  const problem = parseProblem(options, n);
  const radius =
    target === undefined
      ? undefined
      : inUnit(parseLength(target, 'the target'), problem.container.shape.unit);
  const reduction = reduce(problem, { withPoints: options.points, target: radius });
  checkMethodTakes(options.method, reduction.searched);
  if (!Array.isArray(from)) throw new InputError('from must be a list of packings, as in { from: [result] }');
  for (const packing of from) checkCenters(packing?.centers);
  checkSearchOptions(options);
  return { ...reduction, problem };
}

/** With `reframe`, a packing to search from that was made in another frame is brought into the container's. */
export async function solveCircles(
  source: SolverSource,
  options: SolveOptions,
  { observer, reframe = false }: { observer?: Observer; reframe?: boolean } = {},
): Promise<SolveResult> {
  const { problem: asked, searched, target, answer } = parseSolve(options);
  const given = options.from?.map((packing) => inSearchedFrame(packing, asked));
  if (keepsSeparationFromFixed(asked))
    return (await import('./search-among-fixed.js')).solveAmongFixed(
      await solverFrom(source),
      asked,
      { ...options, from: given },
      observer,
    );
  const from = given?.length
    ? (await import('./given.js')).startsFor(
        searched,
        { ...options, from: given },
        reframe && !hasSurroundings(asked),
      )
    : [];
  const solver = await solverFrom(source);
  const aim = { ...options, target, from };
  const { optima, run, failure } = await searchIn(solver, searched, aim, observer);
  const [best, ...others] = optima;
  return {
    ...answer(best, [
      ...endedEarly(failure),
      ...(run.chains === 0 && run.stopped === 'time' ? [NO_TIME] : []),
    ]),
    alternatives: others.map((other) => answer(other)),
    run,
  };
}

/** A result states its origin. Bare centres have the problem's. */
function inSearchedFrame(packing: Given, asked: Problem): Given {
  const origin = 'format' in packing ? packing.origin : (packing.origin ?? asked.origin);
  if (!origin && !asked.origin) return packing;
  const move = (places: Given['centers']): Given['centers'] => {
    const own = shifted(fromPairs(places), toOwnFrame({ ...asked, origin }));
    return toPairs(hasObstacles(asked) ? shifted(own, fromOwnFrame(asked)) : own);
  };
  return { centers: move(packing.centers), points: packing.points && move(packing.points) };
}
