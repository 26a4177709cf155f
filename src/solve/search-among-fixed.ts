import { kernelsReady } from '../chain/kernels.js';
import { optimumAt } from '../contacts/optimum.js';
import { InputError } from '../errors.js';
import { SharedBudget } from '../fit/budget.js';
import { polishPacking } from '../polish/polish-packing.js';
import { fromPairs, heldInside, packingAt } from '../problem/packing.js';
import { countOf, type Problem } from '../problem/problem.js';
import type { SolveResult } from '../result/result.js';
import type { Run } from '../run.js';
import type { Aim, SearchOptions } from '../search/options.js';
import type { Observer } from '../search/search.js';
import type { Searcher } from '../search/solver.js';
import { randomSeed } from '../search/validate.js';
import type { Length } from '../units/length.js';
import { balanceSeparation } from './among-fixed.js';
import type { Given } from './given.js';
import { searchIn } from './search-in.js';

const SEARCHED_TRIALS = 5;

/** A few searches share the budget, and polishes of their best then settle the separation. */
export async function solveAmongFixed(
  solver: Searcher,
  problem: Problem,
  options: Omit<Aim, 'target' | 'from'> & SearchOptions & { target?: Length; from?: readonly Given[] },
  observer?: Observer,
): Promise<SolveResult> {
  if ((options.top ?? 1) > 1 || options.target !== undefined)
    throw new InputError('a search for points among fixed ones takes no --top or --target; leave it out');
  const budget = new SharedBudget(options, [countOf(problem)]);
  const { seed = randomSeed() } = options;
  const given = (options.from ?? []).map(({ points, centers }) => fromPairs(points ?? centers));
  const runs: Run[] = [];
  const first = Math.sqrt(problem.container.area / (countOf(problem) + (problem.fixed?.length ?? 0)));
  const result = await balanceSeparation(problem, first, async ({ searched, answer }, best) => {
    if (best && (runs.length >= SEARCHED_TRIALS || budget.exhausted)) {
      if (options.signal?.aborted || Date.now() > budget.ends) return undefined;
      await kernelsReady();
      return answer(
        optimumAt(polishPacking(packingAt(searched, heldInside(searched, best)), budget.ends), budget.ends),
      );
    }
    const limits = budget.limitsOf(1 / Math.max(2, SEARCHED_TRIALS + 1 - runs.length), Infinity, true);
    const { optima, run } = await searchIn(
      solver,
      searched,
      { ...options, ...limits, target: undefined, seed, from: best ? [best] : given },
      observer,
    );
    budget.count(run);
    runs.push(run);
    return answer(optima[0]);
  });
  const { chains, units, seconds } = budget;
  return { ...result, run: { ...runs[runs.length - 1], chains, units, seconds, secondsToBest: seconds } };
}
