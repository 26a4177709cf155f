import { samePacking } from './same.js';
import { isInDoubt, type Optimum } from './status.js';

/** What rounding the exact centres can cost. */
const DOUBT = 16 * Number.EPSILON;

/** The best distinct optima of one problem, best first. Of equals, the one that was given first stays. */
export function bestDistinct<Item extends Optimum>(all: readonly Item[], most: number): Item[] {
  // Among roundings of one radius, an optimum whose contacts are decided comes first.
  const rankOf = (optimum: Optimum): number => optimum.radius * (isInDoubt(optimum) ? 1 - DOUBT : 1);
  const best: Item[] = [];
  for (const optimum of all.toSorted((a, b) => rankOf(b) - rankOf(a))) {
    if (best.length < most && !best.some((kept) => samePacking(kept, optimum))) best.push(optimum);
  }
  return best;
}
