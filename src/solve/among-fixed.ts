// Points keep their separation from fixed ones too, so the container that is searched depends on the answer.

import { certifiedRadius } from '../certify/certify.js';
import { NoRoom } from '../contacts/describe.js';
import { InputError } from '../errors.js';
import { NothingLeft } from '../problem/cut-out.js';
import { fromPairs } from '../problem/packing.js';
import { isOfPoints, type Problem } from '../problem/problem.js';
import { restated } from '../result/restate.js';
import type { Result } from '../result/result.js';
import { cutForSearch, type Reduction, reduce } from './reduce.js';

/** The cut-out container is no finer than this. */
const CLOSE_ENOUGH = 3e-8;
const MOST_TRIALS = 40;

export const keepsSeparationFromFixed = (problem: Problem): boolean =>
  isOfPoints(problem) && problem.fixed !== undefined;

/**
 * The best of several attempts. Each is made with the fixed points grown to a trial separation, which
 * closes in on the one that the new points then reach among themselves.
 */
export async function balanceSeparation(
  problem: Problem,
  first: number,
  attempt: (reduction: Reduction, best: Float64Array | undefined) => Promise<Result | undefined>,
): Promise<Result> {
  let best: { result: Result; points: Float64Array; separation: number } | undefined;
  let [trial, low, high] = [first, 0, Infinity];
  let last: { trial: number; excess: number } | undefined;
  for (let round = 0; round < MOST_TRIALS; round++) {
    let reached = 0;
    try {
      const found = await attempt(reduce(cutForSearch(problem, trial)), best?.points);
      if (!found) break;
      const points = fromPairs(found.points ?? found.centers);
      const separation = 2 * certifiedRadius(problem, points);
      if (separation > (best?.separation ?? 0)) best = { result: found, points, separation };
      reached = found.separation ?? Infinity;
    } catch (error) {
      if (!(error instanceof InputError || error instanceof NoRoom)) throw error;
    }
    const excess = reached - trial;
    if (excess > 0) [low, high] = [trial, Math.min(high, reached)];
    else [low, high] = [Math.max(low, reached), trial];
    if (Math.abs(excess) < CLOSE_ENOUGH * trial || high - low < CLOSE_ENOUGH * trial) break;
    const secant = last && trial - (excess * (trial - last.trial)) / (excess - last.excess);
    last = { trial, excess };
    trial =
      secant && secant > low && secant <= high ? secant : high < Infinity ? (low + high) / 2 : 2 * trial;
  }
  if (!best) throw new NothingLeft();
  return restated({ ...best.result, alternatives: [] }, problem);
}
