// From a problem as it was asked to the one that a search solves, and from what it finds to the answer.

import { certified } from '../certify/certify.js';
import type { Optimum } from '../contacts/status.js';
import { InputError } from '../errors.js';
import { type Exact, exactProduct, exactQuotient, exactSum, numberOf } from '../numeric/fraction.js';
import { cutOut, withMoreMargin } from '../problem/cut-out.js';
import { scaleAbout, separationOf } from '../problem/packing.js';
import { asCircles, asPoints, isOfPoints, type Problem, plainProblem, withKind } from '../problem/problem.js';
import {
  hasObstacles,
  hasSurroundings,
  shifted,
  toOwnFrame,
  withoutSurroundings,
} from '../problem/surroundings.js';
import { termsOf } from '../problem/terms.js';
import { restated } from '../result/restate.js';
import type { Result } from '../result/result.js';
import { resultOf, spreadOf } from '../result/result-of.js';
import { rescaled } from './rescale.js';

/** Keeps the scaled container well inside the lengths that a container may have. */
const [MIN_SIZE, MAX_SIZE] = [1e-20, 1e20];

export interface Reduction {
  /** It has no size: the search makes that as large as it can. */
  readonly searched: Problem;
  /** The radius in `searched` to stop at. */
  readonly target?: number;
  answer(found: Optimum, remarks?: readonly string[]): Result;
}

/** `withPoints` asks for points even of a problem of circles, and `target` is a radius of circles. */
export function reduce(problem: Problem, goal: { withPoints?: boolean; target?: Exact } = {}): Reduction {
  if (!hasSurroundings(problem)) return reduceBare(problem, goal);
  if (hasObstacles(problem) && problem.kinds[0].radius)
    throw new InputError(
      'a size scales the container, which keep-outs and fixed circles do not allow; leave the size out, or ask fit how many of that size there is room for',
    );
  const bare = reduceBare(hasObstacles(problem) ? cutForSearch(problem) : withoutSurroundings(problem), goal);
  return { ...bare, answer: (found, remarks) => restated(bare.answer(found, remarks), problem) };
}

/** Circles give up what a wall was moved by when they are certified. Points cannot, so they keep that much away. */
export function cutForSearch(problem: Problem, spacing?: number): Problem {
  const cut = cutOut(problem, spacing);
  return isOfPoints(problem) ? withMoreMargin(cut.problem, cut.over) : cut.problem;
}

/** From a problem's coordinates to those of the problem that is searched. */
export function toSearched(problem: Problem, centers: Float64Array): Float64Array {
  return hasObstacles(problem) ? centers : shifted(centers, toOwnFrame(problem));
}

function reduceBare(problem: Problem, goal: { withPoints?: boolean; target?: Exact }): Reduction {
  const { container, gap, margin } = problem;
  const [{ count, radius }] = problem.kinds;
  checkRoom(problem);
  const ofPoints = isOfPoints(problem);
  // There the points are the centres of the densest circles, moved out from the incentre.
  const byCircles =
    (ofPoints || goal.withPoints) && (count === 1 || (container.tangential && margin === '0'));
  if (goal.withPoints && !ofPoints && !byCircles)
    throw new InputError('points have a spacing and no diameter; give --spacing');
  const packed = byCircles ? asCircles(problem) : problem;
  const target = goal.target === undefined ? undefined : numberOf(goal.target);
  const gain = radius ? 1 + numberOf(gap) / (2 * numberOf(radius)) : 1;
  const sized = (found: Optimum): Optimum => (radius ? rescaled(found, problem, radius) : found);
  return {
    searched: radius ? inProportion(packed, radius) : packed,
    target: target && (isOfPoints(packed) ? target / (1 - target / container.inradius) : target * gain),
    answer(found, remarks) {
      if (!byCircles) return resultOf(sized(found), remarks);
      if (ofPoints && radius) return resultOf(sized(pointsFor(found)), remarks);
      const circles = sized(found);
      return { ...resultOf(circles, remarks), ...spreadOf(pointsFor(circles)) };
    },
  };
}

function checkRoom(problem: Problem): void {
  const { container, margin } = problem;
  const [{ count, radius }] = problem.kinds;
  if (!radius) {
    if (numberOf(margin) < container.inradius) return;
    throw new InputError(
      `a margin of ${margin} leaves no room in the container; keep it under ${Number(container.inradius.toPrecision(6))}`,
    );
  }
  const size = 2 * numberOf(radius);
  if (!(size >= MIN_SIZE && size <= MAX_SIZE))
    throw new InputError(
      `${termsOf(problem).size} must be from ${MIN_SIZE} to ${MAX_SIZE}; choose other units`,
    );
  if (isOfPoints(problem) && count === 1)
    throw new InputError('one point has no spacing; leave it out, or ask for more points');
}

/** Where the container is to be scaled, only the proportions of the lengths count. */
function inProportion({ container, kinds: [kind], gap, margin }: Problem, radius: Exact): Problem {
  const fromWall = exactSum(exactProduct(radius, kind.share), margin);
  const share = exactQuotient(fromWall, exactSum(radius, exactQuotient(gap, '2')));
  return withKind(plainProblem(container, kind.count), { share });
}

function pointsFor(circles: Optimum): Optimum {
  const { problem, radius, centers } = circles;
  if (centers.length === 2) return circles;
  const factor = (separationOf(problem, radius) ?? 0) / (2 * radius);
  return {
    ...circles,
    ...certified(asPoints(problem), scaleAbout(centers, problem.container.center, factor)),
  };
}
