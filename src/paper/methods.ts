// The two methods of Melissen and Schuur, Discrete Math. 145 (1995) 333–342. See docs/internals/paper-methods.md.
import { InputError, quote } from '../errors.js';
import type { Container } from '../geometry/container.js';
import type { Packing } from '../problem/packing.js';
import { countOf, isPlain, type Problem } from '../problem/problem.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { gridOver, packingOfSites } from './grid.js';
import { advanceChain, startChain } from './grid-anneal.js';
import { scheduleFor } from './grid-schedule.js';
import { runQuasiNewton } from './quasi-newton.js';

export type PaperMethod = 'grid-anneal' | 'quasi-newton';

/** The shapes that have both a grid and a box parametrisation. */
const SHAPES = ['triangle', 'right-triangle', 'square', 'circle'];
/** About a millisecond of annealing at the largest n. */
const STEPS_BETWEEN_CLOCK_READS = 2048;

export function checkPaperMethodTakes(method: PaperMethod, problem: Problem): void {
  const [{ container }, n] = [problem, countOf(problem)];
  if (!SHAPES.includes(container.shape.kind)) {
    throw new InputError(
      `Method ${method} takes the containers ${SHAPES.join(', ')}, not ${quote(container.spelling)}; use method auto.`,
    );
  }
  if (!isPlain(problem)) {
    throw new InputError(`Method ${method} takes no gap or margin; use method auto.`);
  }
  if (n > MOST_CIRCLES.byPaperMethods) {
    throw new InputError(
      `Method ${method} takes up to ${MOST_CIRCLES.byPaperMethods} circles, not ${n}; use method auto.`,
    );
  }
}

/** A chain's best packing, unpolished. At `stopAt`, a `Date.now()` time, it returns what it has. */
export function runPaperChain(
  method: PaperMethod,
  problem: Problem,
  key: number,
  stopAt = Infinity,
): Packing {
  const run = method === 'grid-anneal' ? runGridAnneal : runQuasiNewton;
  return run(problem.container, countOf(problem), key, () => Date.now() >= stopAt);
}

function runGridAnneal(container: Container, n: number, key: number, stop: () => boolean): Packing {
  const grid = gridOver(container);
  const stages = scheduleFor(grid, n);
  const chain = startChain(grid, stages[0], n, key);
  let stopped = false;
  while (!stopped) stopped = advanceChain(grid, stages, chain, STEPS_BETWEEN_CLOCK_READS) || stop();
  return packingOfSites(grid, chain.bestSites, chain.best);
}
