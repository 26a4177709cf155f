import { parentIn } from '../../src/chain/batch.js';
import { frameOf, packingOf } from '../../src/chain/frame.js';
import { runTours } from '../../src/cpu/run-tours.js';
import type { Container } from '../../src/geometry/container.js';
import { seededRandom } from '../../src/numeric/random.js';
import { gridOver, packingOfSites } from '../../src/paper/grid.js';
import { advanceChain, startChain } from '../../src/paper/grid-anneal.js';
import { scheduleFor } from '../../src/paper/grid-schedule.js';
import { runPaperChain } from '../../src/paper/methods.js';
import { chainKey } from '../../src/paper/spread.js';
import type { Packing } from '../../src/problem/packing.js';
import { plainProblem } from '../../src/problem/problem.js';
import { Archive } from '../../src/strategy/archive.js';
import { Population } from '../../src/strategy/population.js';

/** The last is not a `--method`. It tests the paper's claim about the long run. */
export const METHODS = ['anneal', 'grid-anneal', 'quasi-newton', 'long grid-anneal'] as const;
export type ComparedMethod = (typeof METHODS)[number];

const LONG_PATIENCE = 8;

/** Endless independent chains from random starts, on this thread. Each is a valid packing, not yet polished. */
export function* chainsOf(
  method: ComparedMethod,
  container: Container,
  n: number,
  seed: number,
): Generator<Packing> {
  if (method === 'anneal') yield* annealingChains(container, n, seed);
  else if (method === 'long grid-anneal') yield* longGridChains(container, n, seed);
  else
    for (let chain = 0; ; chain++)
      yield runPaperChain(method, plainProblem(container, n), chainKey(seed, chain));
}

function* longGridChains(container: Container, n: number, seed: number): Generator<Packing> {
  const grid = gridOver(container);
  const stages = scheduleFor(grid, n).map((stage) => ({
    ...stage,
    patience: LONG_PATIENCE * stage.patience,
  }));
  for (let index = 0; ; index++) {
    const chain = startChain(grid, stages[0], n, chainKey(seed, index));
    advanceChain(grid, stages, chain, Infinity);
    yield packingOfSites(grid, chain.bestSites, chain.best);
  }
}

function* annealingChains(container: Container, n: number, seed: number): Generator<Packing> {
  const frame = frameOf(plainProblem(container, n));
  // It is never told a score, so every plan is the search's own recipe for a fresh start.
  const population = new Population({
    frame,
    random: seededRandom(seed),
    archive: new Archive(1, () => true),
    restartsOnly: true,
    given: [],
  });
  for (;;)
    yield packingOf(frame, parentIn(runTours(frame, population.plan({ tours: 1, steps: 4096 }, 1).batch)));
}
