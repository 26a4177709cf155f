import { certainlyInside, certifiedAsPrinted } from '../certify/certify.js';
import type { Optimum } from '../contacts/status.js';
import { BackendError } from '../errors.js';
import { reachOf } from '../geometry/boundary.js';
import { tidied } from '../problem/packing.js';
import { type Problem, withKind, withoutGap } from '../problem/problem.js';
import { greedyCount } from '../problem/spacing.js';
import type { Run } from '../run.js';
import type { Progress, SearchOptions } from '../search/options.js';
import type { Searcher } from '../search/solver.js';
import { checkMethodTakes, randomSeed } from '../search/validate.js';
import { MOST_CIRCLES } from '../thresholds.js';
import type { SharedBudget } from './budget.js';
import { fitsExactly, gapless } from './exact-fit.js';
import type { Placement } from './rows.js';
import { clearancesOf, printedRadius, wantedRadius } from './sizes.js';

/** The share of the remaining budget for a leap of several circles, which may well fail. */
const LEAP_SHARE = 1 / 4;
/** The share for measuring a next count that is proved not to fit. */
const PROVED_SHARE = 1 / 5;
/** Leaps are at most this share of the count: in a convex container, rows are seldom beaten by more. */
const [MAX_LEAP, MAX_LEAP_AMONG_WALLS] = [0.01, 0.03];
/** A miss by under this many f64 roundings of the container's size may be an exact fit. */
const NEAR_MISS_ROUNDINGS = 1024;

interface FitProgress extends Progress {
  /** The most circles placed so far. */
  fitted: number;
  /** The count being searched for, to which `best` belongs. */
  trying: number;
}

export interface ClimbOptions extends Omit<SearchOptions, 'onProgress'> {
  onProgress?: (progress: FitProgress) => void;
}

export interface Climb {
  readonly best: Placement;
  /** The largest radius found for one circle more than `best` holds; 0 if that was not searched for. */
  readonly nextRadius: number;
  readonly run?: Run;
  /** Why the search broke off, if its backend failed. */
  readonly failure?: string;
}

/** Searches for ever more circles, from a layout that fits, until one more fails or the budget ends. */
export async function climb(
  solver: Searcher,
  problem: Problem,
  start: Placement,
  upperBound: number,
  budget: SharedBudget,
  options: ClimbOptions,
): Promise<Climb> {
  const { spacing } = clearancesOf(problem);
  const [searched, target] = [gapless(problem), spacing / 2];
  const { method, seed = randomSeed(), onNotice, onProgress } = options;
  const { halfGap } = withoutGap(problem);
  const misses = new Map<number, Optimum>();
  let best = start;
  let fitted = start.centers.length / 2;
  // Rows can be far from the best in a container that is not convex.
  const likely = problem.container.convex ? 0 : greedyCount(searched, spacing);
  let [leap, ceiling, secondsToBest] = [
    Math.max(1, likely - fitted),
    Math.min(upperBound, MOST_CIRCLES.searched),
    0,
  ];
  let run: Run | undefined;
  let failure: string | undefined;

  while (fitted < MOST_CIRCLES.searched && !budget.exhausted && !failure) {
    const trying = Math.max(fitted + 1, Math.min(fitted + leap, ceiling));
    const report = onProgress && relay(onProgress, { fitted, trying }, budget, halfGap);
    const earlier = misses.get(trying);
    const from = [best.centers, ...(earlier ? [earlier.centers] : [])];
    const counted = withKind(searched, { count: trying });
    checkMethodTakes(method, counted);
    const share = trying > upperBound ? PROVED_SHARE : trying > fitted + 1 ? LEAP_SHARE : 1;
    const found = await budget
      .spend(share, (limits) =>
        solver.search(counted, {
          target,
          rough: true,
          from,
          ...limits,
          method,
          seed,
          onNotice,
          onProgress: report,
        }),
      )
      .catch((error: unknown) => {
        // What earlier searches placed is worth more than the error.
        if (!(error instanceof BackendError) || !run) throw error;
        failure = error.message;
      });
    if (!found) break;
    const [optimum] = found.optima;
    failure = found.failure;
    run = { ...found.run, startupSeconds: run?.startupSeconds ?? found.run.startupSeconds };

    const placement = placementOf(problem, optimum);
    // At the same density, this many circles of the wanted size would fit.
    const estimate = Math.floor(trying * (optimum.radius / target) ** 2);
    if (placement) {
      leap = Math.max(
        estimate - trying,
        Math.min(2 * leap, Math.floor((problem.container.convex ? MAX_LEAP : MAX_LEAP_AMONG_WALLS) * trying)),
        1,
      );
      [best, fitted, secondsToBest] = [placement, trying, budget.seconds];
    } else {
      misses.set(trying, optimum);
      if (trying === fitted + 1) break;
      [leap, ceiling] = [Math.max(1, Math.min(estimate - fitted, (trying - fitted) >> 1)), trying - 1];
    }
  }

  const next = misses.get(fitted + 1);
  const nextRadius = next ? next.radius - halfGap : 0;
  if (!run) return { best, nextRadius };
  // A search that the budget cut off reports itself as interrupted.
  const stopped = failure
    ? 'failed'
    : (budget.exhausted ?? (run.stopped === 'interrupted' ? 'time' : run.stopped));
  const { backend, adapter, startupSeconds } = run;
  const totals = {
    chains: budget.chains,
    units: budget.units,
    seconds: budget.seconds,
    secondsToBest,
    startupSeconds,
  };
  return {
    best,
    nextRadius,
    failure,
    run: { backend, adapter, method: run.method, seed, ...totals, stopped },
  };
}

/** Passes on one search's progress as that of the whole fit. */
function relay(
  onProgress: (progress: FitProgress) => void,
  counts: Pick<FitProgress, 'fitted' | 'trying'>,
  budget: SharedBudget,
  halfGap: number,
): (progress: Progress) => void {
  let [seen, best]: Progress['best'][] = [null, null];
  return (progress) => {
    if (progress.best && progress.best !== seen) {
      seen = progress.best;
      best = { radius: seen.radius - halfGap, separation: null, centers: seen.centers };
    }
    const totals = { seconds: budget.seconds, chains: budget.chains + progress.chains };
    onProgress({ ...progress, ...totals, ...counts, fraction: budget.fraction(progress.chains), best });
  };
}

/** The found packing, if it has room for the user's circles. */
function placementOf(problem: Problem, found: Optimum): Placement | undefined {
  const wanted = wantedRadius(problem);
  const nearMiss = NEAR_MISS_ROUNDINGS * Number.EPSILON * reachOf(problem.container);
  if (found.radius < clearancesOf(problem).spacing / 2 - nearMiss) return undefined;
  const { centers } = found;
  const tidy = certainlyInside(problem, tidied(centers, reachOf(problem.container)), certifiedAsPrinted);
  if (printedRadius(problem, tidy) === wanted) return { centers: tidy, radius: wanted };
  const radius = printedRadius(problem, centers);
  const fits = radius === wanted || (radius > wanted - nearMiss && fitsExactly(problem, found));
  return fits ? { centers, radius } : undefined;
}
