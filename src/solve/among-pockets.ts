// A search grows all circles together, so the tightest pocket sets the radius while others stay half empty. Here the
// count of each pocket is chosen first, by asking `fit` at one radius after another.

import { NoRoom, noRoom } from '../contacts/describe.js';
import { optimumAt } from '../contacts/optimum.js';
import { fillGreedily } from '../fill/greedy.js';
import { type Patience, patienceFor } from '../fill/patience.js';
import { SharedBudget } from '../fit/budget.js';
import { type ClimbOptions, climb } from '../fit/climb.js';
import { firstLayout, joined } from '../fit/first-layout.js';
import { Memory } from '../fit/pocket-climb.js';
import { pocketsOf, surveyOf } from '../fit/survey.js';
import { wallCount } from '../geometry/boundary.js';
import { MOST_PARTS } from '../geometry/pocket-shape.js';
import { numberOf } from '../numeric/fraction.js';
import { finishPacking } from '../polish/finish.js';
import { type Packing, packingAt, separationOf, toPairs } from '../problem/packing.js';
import { ANY_COUNT, countOf, type Problem, withKind, withoutGap } from '../problem/problem.js';
import { likelySpacing } from '../problem/spacing.js';
import type { Run } from '../run.js';
import type { Aim, SearchOptions } from '../search/options.js';
import type { Observer } from '../search/search.js';
import type { Found, Searcher } from '../search/solver.js';
import { randomSeed } from '../search/validate.js';

/** The share of the budget for that, and of what is left of it for each radius. */
const [POCKETS_SHARE, RADIUS_SHARE] = [0.6, 1 / 4];
/** The first step in radius, and the last. The search that follows closes the rest. */
const [FIRST_STEP, LAST_STEP] = [0.08, 2e-3];
/** A greedy fill is tried at radii down to this share of the likely one. */
const LEAST_RADIUS = 1e-3;

/** As `Solver.search`, for a container that is not convex. It fails only if a greedy fill finds no room either. */
export async function searchAmongWalls(
  solver: Searcher,
  problem: Problem,
  options: Aim & SearchOptions,
  observer?: Observer,
): Promise<Found> {
  const budget = new SharedBudget(options, [countOf(problem)]);
  const patience = patienceFor(options);
  const isFine = wallCount(problem.container) > MOST_PARTS;
  const likely = likelySpacing(problem) / 2 - withoutGap(problem).halfGap;
  const { method = 'auto', seed = randomSeed() } = options;
  const isSplit = (): boolean => likely > 0 && pocketsOf(atRadius(problem, likely)).rims.length > 1;
  if (method !== 'auto' || countOf(problem) === 1 || !(isFine ? !budget.affords(problem, 4) : isSplit())) {
    return solver.search(problem, { ...options, seed }, observer).catch(async (error: unknown) => {
      if (!(error instanceof NoRoom)) throw error;
      return unsearched(problem, await largestGreedy(problem, likely, patience), budget, {
        ...options,
        seed,
      });
    });
  }

  let best = await largestGreedy(problem, likely, patience);
  const memory = new Memory();
  let run: Run | undefined;
  const share = isFine ? 1 : POCKETS_SHARE;
  for (let step = FIRST_STEP; step > LAST_STEP && budget.fraction() < share && !budget.exhausted; ) {
    if (best.radius >= (options.target ?? Infinity)) break;
    const survey = surveyOf(atRadius(problem, best.radius * (1 + step)));
    let centers: Float64Array = new Float64Array();
    if (survey.capacity.total >= countOf(problem)) {
      const { layout } = await firstLayout(survey, undefined, patience);
      const part = new SharedBudget(budget.limitsOf(RADIUS_SHARE, Infinity, true), [0]);
      const onProgress: ClimbOptions['onProgress'] = (progress) =>
        options.onProgress?.({
          ...progress,
          seconds: budget.seconds,
          chains: budget.chains + progress.chains,
          fraction: budget.fraction(progress.chains),
          best: {
            radius: best.radius,
            separation: separationOf(problem, best.radius),
            centers: toPairs(best.centers),
          },
        });
      const aim = { budget: part, memory, enough: countOf(problem) };
      const climbed = await climb(solver, survey, layout, aim, {
        seed,
        onNotice: options.onNotice,
        onProgress,
      });
      budget.count(part);
      run = climbed.run ?? run;
      centers = joined(climbed.layout);
    }
    if (centers.length < 2 * countOf(problem)) step /= 2;
    else best = packingAt(problem, centers.slice(0, 2 * countOf(problem)));
  }
  if (budget.exhausted || !budget.affords(problem))
    return unsearched(problem, best, budget, { ...options, seed }, run);
  const [before, from] = [
    { seconds: budget.seconds, chains: budget.chains },
    [best.centers, ...(options.from ?? [])],
  ];
  const onProgress: SearchOptions['onProgress'] = (progress) =>
    options.onProgress?.({
      ...progress,
      seconds: budget.seconds,
      chains: before.chains + progress.chains,
      fraction: budget.fraction(progress.chains),
    });
  const found = await solver.search(
    problem,
    { ...options, ...budget.limitsOf(1, Infinity, true), seed, from, onProgress },
    observer,
  );
  budget.count(found.run);
  const { chains, units, seconds } = budget;
  return {
    ...found,
    run: { ...found.run, chains, units, seconds, secondsToBest: before.seconds + found.run.secondsToBest },
  };
}

/** The centres' own problem: points that keep what circles of this radius would. */
function atRadius(problem: Problem, radius: number): Problem {
  const { halfGap, share } = withoutGap(problem);
  const margin = String(numberOf(problem.margin) + share * radius);
  return {
    ...withKind(problem, { count: ANY_COUNT, radius: String(radius + halfGap), share: '0' }),
    gap: '0',
    margin,
  };
}

/** A greedy fill at about the largest radius at which it places them all. */
async function largestGreedy(problem: Problem, likely: number, patience: Patience): Promise<Packing> {
  const count = countOf(problem);
  const first = likely > 0 ? likely : problem.container.inradius / 100;
  let [best, tooLarge]: [Packing | undefined, number] = [undefined, Infinity];
  for (let radius = 0.9 * first; radius > LEAST_RADIUS * first; ) {
    const sized = atRadius(problem, radius);
    const pockets = pocketsOf(sized);
    const centers = fillGreedily({ problem: sized, pockets, rim: pockets.room.rim });
    const filled = centers.length / 2 / count;
    if (filled >= 1) best = { ...packingAt(problem, centers.slice(0, 2 * count)), radius };
    else tooLarge = radius;
    if (!best) radius *= Math.min(0.95, Math.max(0.5, 0.97 * Math.sqrt(filled)));
    else if (tooLarge < 1.02 * best.radius || !(await patience())) return best;
    else radius = Math.min((best.radius + tooLarge) / 2, 1.15 * best.radius);
  }
  throw noRoom(count);
}

/** The answer where no search of the whole could run. A given packing that is better still wins. */
function unsearched(
  problem: Problem,
  best: Packing,
  budget: SharedBudget,
  options: Aim & SearchOptions & { seed: number },
  earlier?: Run,
): Found {
  const given = (options.from ?? []).filter(({ length }) => length === best.centers.length);
  const [packing] = [best.centers, ...given]
    .map((centers) => packingAt(problem, centers))
    .sort((a, b) => b.radius - a.radius);
  const optimum = optimumAt(
    budget.affords(problem) ? finishPacking(packing, budget.ends) : packing,
    budget.ends,
  );
  const { chains, units, seconds } = budget;
  const { backend = 'cpu', adapter = 'greedy fill', startupSeconds = 0 } = earlier ?? {};
  const stopped = budget.exhausted ?? 'time';
  const run = {
    backend,
    adapter,
    method: options.method ?? 'auto',
    seed: options.seed,
    chains,
    units,
    seconds,
    secondsToBest: seconds,
    startupSeconds,
    stopped,
  };
  return { optima: [optimum], run };
}
