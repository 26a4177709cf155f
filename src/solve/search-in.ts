import type { Problem } from '../problem/problem.js';
import type { Aim, SearchOptions } from '../search/options.js';
import type { Observer } from '../search/search.js';
import type { Found, Searcher } from '../search/solver.js';

/** As `Solver.search`, in any container. */
export async function searchIn(
  solver: Searcher,
  problem: Problem,
  aim: Aim & SearchOptions,
  observer?: Observer,
): Promise<Found> {
  return problem.container.convex
    ? solver.search(problem, aim, observer)
    : (await import('./among-pockets.js')).searchAmongWalls(solver, problem, aim, observer);
}
