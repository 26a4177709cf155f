import type { Described } from '../contacts/contacts.js';
import { describeInPlace } from '../contacts/describe-in-place.js';
import { polishFully } from '../contacts/optimum.js';
import { fromPairs, packingAt, toPairs } from '../problem/packing.js';
import { termsOf } from '../problem/terms.js';
import type { Result } from '../result/result.js';
import { resultOf } from '../result/result-of.js';
import { comparableRadius, packingOfResult, scoreOf } from '../result/stored.js';
import type { Store } from './store.js';

/** Wherever a smaller n has a smaller radius than a larger one, gives it the larger's packing less some circles. */
export async function keepRadiiFalling(store: Store): Promise<void> {
  let larger: { n: number; radius: number } | null = null;
  for (const [n, radius] of [...(await store.radii())].reverse()) {
    const source: Result | null =
      larger && n >= termsOf(store.problem).fewest && radius < larger.radius
        ? await store.read(larger.n)
        : null;
    const thinned: Result | null = source && withFewerCircles(source, n);
    if (thinned) await store.offer(n, thinned);
    larger = { n, radius: thinned ? comparableRadius(thinned) : radius };
  }
}

/** A packing of n circles whose radius is at least that of `source`, to the last bit. */
function withFewerCircles(source: Result, n: number): Result {
  const larger = packingOfResult(source);
  const packing = { ...packingAt(larger.problem, leastTouched(larger, n)), radius: larger.radius };
  const polished = polishFully(packing);
  const note = `Made by removing circles from the packing of ${source.n}, whose search "run" describes.`;
  const result = resultOf(polished, [note]);
  // Where the circles that remain are still jammed, the polish may lose a rounding error.
  const kept = scoreOf(result) >= larger.radius ? result : resultOf(describeInPlace(packing), [note]);
  return { ...kept, run: source.run };
}

/** The n centres with the fewest contacts: taking the others away frees the most. */
function leastTouched({ contacts, centers }: Described, n: number): Float64Array {
  const places = toPairs(centers);
  const touches = places.map(() => 0);
  for (const circle of contacts.pairs.flat()) touches[circle]++;
  const order = [...places.keys()].sort((a, b) => touches[a] - touches[b]);
  return fromPairs(order.slice(0, n).map((circle) => places[circle]));
}
