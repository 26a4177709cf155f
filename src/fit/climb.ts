// Shares a budget among the pockets.

import { pauseIfDue } from '../fill/patience.js';
import { fromPairs, toPairs } from '../problem/packing.js';
import { withoutGap } from '../problem/problem.js';
import type { Run } from '../run.js';
import type { Progress, SearchOptions } from '../search/options.js';
import type { SolverSource } from '../search/solver.js';
import type { SharedBudget } from './budget.js';
import { countIn } from './first-layout.js';
import { type ClimbSetup, Memory, PocketClimb } from './pocket-climb.js';
import { Searches } from './searches.js';
import type { SearchSite } from './site.js';
import type { Survey } from './survey.js';

/** Several pockets take turns. A search has this many chains for each circle in the first round, and this many times more in each next. */
const [FIRST_EFFORT, EFFORT_GROWTH] = [4, 4];
/** With no budget given, they stop after this effort. */
const CONVINCING_EFFORT = 1024;

interface FitProgress extends Progress {
  /** The most circles placed so far. */
  fitted: number;
  /** The count being searched for, to which `best` belongs. In a container of several pockets, `best` is null. */
  trying: number;
}

export interface ClimbOptions extends Omit<SearchOptions, 'onProgress'> {
  onProgress?: (progress: FitProgress) => void;
}

export interface Climbed {
  /** The centres in each pocket. */
  readonly layout: Float64Array[];
  /** The largest radius found for one circle more; 0 unless every pocket was really searched for it. */
  readonly nextRadius: number;
  /** Whether the budget ended before the count had settled. */
  readonly unsettled: boolean;
  readonly run?: Run;
  /** Why the search broke off, if its backend failed. */
  readonly failure?: string;
}

/** From the centres in each pocket, until the budget ends, every pocket has failed, or there are `enough`. */
export async function climb(
  source: SolverSource,
  survey: Survey,
  start: readonly Float64Array[],
  {
    budget,
    memory = new Memory(),
    enough = Infinity,
  }: { budget: SharedBudget; memory?: Memory; enough?: number },
  options: ClimbOptions,
): Promise<Climbed> {
  const searches = new Searches(source, budget, options);
  let [fitted, secondsToBest, fractionAtBest] = [countIn(start), 0, 0];
  const setup: ClimbSetup = {
    ...{ ...survey, memory, searches, method: options.method },
    goesOn: () => searches.goOn && fitted < enough,
    onGain(circles) {
      [fitted, secondsToBest, fractionAtBest] = [fitted + circles, budget.seconds, budget.fraction()];
    },
    listenerFor: (site, added) =>
      options.onProgress &&
      relay(options.onProgress, survey, site, budget, { fitted, trying: fitted + added }),
  };
  const all = start.map((centers, pocket) => new PocketClimb(setup, pocket, centers));
  // Small pockets gain soonest.
  let open = all.filter(({ isSearchable }) => isSearchable).sort((a, b) => a.count - b.count);
  for (let effort = FIRST_EFFORT; setup.goesOn(); effort *= EFFORT_GROWTH) {
    if (all.length > 1) open = open.filter(({ mayHoldMore }) => mayHoldMore);
    const alone = open.length <= 1;
    for (const pocket of open) {
      // What is remembered of a like pocket takes no search, so nothing else would let an interruption through.
      await pauseIfDue();
      if (setup.goesOn()) await pocket.climb(alone ? Infinity : effort);
    }
    if (alone || effort >= (budget.isOpen ? CONVINCING_EFFORT : Number.MAX_SAFE_INTEGER)) break;
  }

  const rising = budget.exhausted !== undefined && fractionAtBest > budget.fraction() / 2;
  const unsettled = all.some((pocket) => pocket.mayHoldMore && (rising || !pocket.isTried));
  const misses =
    !unsettled && all.every(({ isTried }) => isTried)
      ? all.flatMap((pocket) => pocket.nearestMiss() ?? [])
      : [];
  const [nearest] = misses.sort((a, b) => b.share - a.share);
  return {
    layout: all.map(({ centers }) => centers),
    nextRadius: nearest ? nearest.packing().radius - withoutGap(survey.problem).halfGap : 0,
    unsettled,
    failure: searches.failure,
    run: searches.total(secondsToBest),
  };
}

/** Passes on one search's progress as that of the whole fit. */
function relay(
  onProgress: (progress: FitProgress) => void,
  { problem, pockets }: Survey,
  site: SearchSite,
  budget: SharedBudget,
  counts: Pick<FitProgress, 'fitted' | 'trying'>,
): (progress: Progress) => void {
  let [seen, best]: Progress['best'][] = [null, null];
  return (progress) => {
    if (progress.best && progress.best !== seen && pockets.rims.length === 1) {
      seen = progress.best;
      const { radius, centers } = site.toContainer({
        ...seen,
        problem: site.searched,
        centers: fromPairs(seen.centers),
      });
      best = { radius: radius - withoutGap(problem).halfGap, separation: null, centers: toPairs(centers) };
    }
    const totals = { seconds: budget.seconds, chains: budget.chains + progress.chains };
    onProgress({ ...progress, ...totals, ...counts, fraction: budget.fraction(progress.chains), best });
  };
}
