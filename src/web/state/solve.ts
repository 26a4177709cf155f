import { scaleContainer } from '../../geometry/container.js';
import type { Progress, SolveOptions } from '../../library/exports.js';
import { numberOf } from '../../numeric/fraction.js';
import { qualify } from '../../outlines/guess.js';
import { fromPairs, type Packing, radiusAtSeparation, scaleAbout } from '../../problem/packing.js';
import { isOfPoints, type Problem, withKind } from '../../problem/problem.js';
import { fromOwnFrame, hasObstacles, shifted } from '../../problem/surroundings.js';
import { givenRadius, isWorse, meritOf } from '../measures.js';
import { storageKeyOf } from '../storage-key.js';
import type { Task } from './forms.js';
import { keep, keepUnfinished, recall } from './kept.js';
import type { Searched } from './runs.js';
import { type Asked, offerScene, sceneOf } from './stage.js';
import { watch } from './watch.js';

/** Scaling rounds the centres, so the container gets this much more room. */
const ALLOWANCE = 1 + 1e-12;

/** The search may place circles for points, and works at the size of the container as it was given. */
function asAsked(asked: Problem, best: NonNullable<Progress['best']>): Packing {
  const [problem, wanted] = [withKind(asked, { radius: undefined }), givenRadius(asked)];
  const radius =
    isOfPoints(asked) && best.separation !== null
      ? radiusAtSeparation(problem, best.separation)
      : best.radius;
  const centers = scaleAbout(fromPairs(best.centers), problem.container.center, radius / best.radius);
  // Among obstacles it works in the problem's own coordinates.
  if (!wanted)
    return {
      problem,
      radius,
      centers: hasObstacles(problem) ? centers : shifted(centers, fromOwnFrame(problem)),
    };
  const factor = (ALLOWANCE * (wanted + numberOf(problem.gap) / 2)) / radius;
  const container = scaleContainer(problem.container, factor);
  const scaled = { ...problem, container };
  return {
    problem: scaled,
    radius: wanted,
    centers: shifted(scaleAbout(centers, [0, 0], factor), fromOwnFrame(scaled)),
  };
}

/** One search: watched on the stage, with its best stored as it goes, so that no failure or reload loses it. */
export async function solveAndKeep(task: Task, asked: Asked, options: SolveOptions): Promise<Searched> {
  const { problem } = asked;
  let unfinished: Packing | undefined;
  const onBest = (best: NonNullable<Progress['best']>): void => {
    unfinished = asAsked(problem, best);
    offerScene({ kind: 'live', packing: unfinished, asked });
    keepUnfinished(problem, unfinished);
  };
  try {
    const result = qualify(
      await watch({ task, asked }, (api) => api.solve(options), onBest),
      asked.container.outline,
    );
    const [best] = await keep(problem, result, { unfinished });
    return { result, ...(isWorse(meritOf(result), meritOf(best)) && { better: best }) };
  } catch (error) {
    const [best] = unfinished ? await recall(storageKeyOf(problem), false) : [];
    if (best) offerScene(sceneOf(best, asked));
    throw error;
  }
}
