import { toPairs } from '../problem/packing.js';
import { type Batch, parentIn, tourOf } from './batch.js';
import { SETTLE_STEPS } from './constants.js';
import { centersOf, type Frame, radiusAtSize } from './frame.js';
import type { Recipe } from './recipe.js';
import { ReferenceChain } from './reference.js';
import { nextRecipe } from './tour.js';

/** All that defines one chain. Plain data, so it can be posted to a worker. */
export interface ChainSample {
  readonly frame: Frame;
  readonly recipe: Recipe;
  readonly parent: Float32Array;
}

export interface ChainMoment {
  readonly centers: [x: number, y: number][];
  readonly radius: number;
  /** From 1, at the chain's hottest, to 0 in the quench. */
  readonly temperature: number;
  /** The share run of the steps that the chain may take. It usually comes to rest sooner. */
  readonly progress: number;
}

/** The first chain of one of a batch's tours. */
export function sampleChain(frame: Frame, batch: Batch, index: number): ChainSample {
  const tour = tourOf(batch, index);
  return { frame, recipe: nextRecipe(frame, batch.moves, tour), parent: parentIn(tour).slice() };
}

/** Runs a chain again, one step at a time, in the user's units. A backend is through with it in a millisecond. */
export function* replayChain({ frame, recipe, parent }: ChainSample): Generator<ChainMoment> {
  const chain = new ReferenceChain(frame, recipe, parent);
  const steps = SETTLE_STEPS + recipe.heatSteps + recipe.quenchSteps;
  do {
    yield {
      centers: toPairs(centersOf(frame, chain.positions)),
      radius: radiusAtSize(frame, chain.size),
      temperature: chain.step < SETTLE_STEPS ? 1 : (chain.conditions().noise / (recipe.noise || 1)) ** 2,
      progress: chain.step / steps,
    };
  } while (chain.advance());
}
