import { clearances, difference, squared } from './chart.js';
import { divideUp, largest, rootDown } from './integers.js';
import { type Local, pairName, wallName } from './local.js';
import type { Instance } from './packing.js';

export interface Closure {
  /** Whether nothing else touches, with the loose points where they are given. */
  readonly onlyThese: boolean;
  /** No contact listed has a wider gap. */
  readonly widestGap: bigint;
}

/** Lemma 8: what holds for the contacts of the best packing within reach. */
export function closureOf(
  { chart, scale }: Instance,
  { points, least, most, error, core, contacts }: Local,
): Closure {
  const names = new Set(contacts.map(({ name }) => name));
  const onlyThese = points.every(
    (point, i) =>
      clearances(chart, point, scale).every(
        (clearance, wall) => names.has(wallName(i, wall)) || clearance > error,
      ) &&
      points
        .slice(0, i)
        .every(
          (other, j) =>
            names.has(pairName(i, j)) || squared(chart, difference(point, other)) - 8n * scale * error > most,
        ),
  );
  const slack = largest(contacts.map((contact) => contact.slack)) + 8n * error * (scale + error);
  const closed = onlyThese && contacts.length === 2 * core.length + 1;
  return { onlyThese, widestGap: closed ? 0n : divideUp(2n * slack, rootDown(least)) };
}
