import { fromPairs } from '../../problem/packing.js';
import { countOf, type Problem } from '../../problem/problem.js';
import type { Result, SolveResult } from '../../result/result.js';
import { scoreOf } from '../../result/stored.js';
import type { Progress } from '../../search/options.js';
import type { SolveOptions } from '../../solve/solve.js';
import { keep, keepUnfinished, recall } from './gallery.js';
import { follow, sceneOf } from './scene.js';
import { bestOverTime, progress, recordBest, watch } from './watch.js';

export interface Solved {
  /** What this search found. */
  result: SolveResult;
  /** The best kept for the problem, from this search or an earlier one. */
  best: Result;
}

/** One search: watched on the stage, with its best stored as it goes, so that no failure or reload loses it. */
export async function solveAndKeep(
  problem: Problem,
  asked: Omit<SolveOptions, 'n' | 'container'>,
): Promise<Solved> {
  const scales = (asked.diameter ?? asked.spacing) !== undefined;
  const options = { ...asked, container: problem.container.spelling, n: countOf(problem) };
  const earlierSeconds = bestOverTime.value.at(-1)?.seconds ?? 0;
  let bestRadius = 0;
  const onProgress = ({ best }: Progress): void => {
    if (!best || best.radius <= bestRadius) return;
    const { radius, centers } = best;
    bestRadius = radius;
    follow({ kind: 'live', packing: { problem, radius, centers: fromPairs(centers) } });
    if (!scales) keepUnfinished(problem, { radius, centers });
  };
  try {
    const result = await watch((api) => api.solve(options), onProgress);
    // Progress from a search that has lost its device no longer names it.
    progress.value = { ...result.run, fraction: 1, best: null };
    recordBest(earlierSeconds + result.run.seconds, scales ? bestRadius : scoreOf(result));
    const [best] = await keep(result);
    follow(sceneOf(best));
    return { result, best };
  } catch (error) {
    const [best] = await recall(problem);
    if (best) follow(sceneOf(best));
    throw error;
  }
}
