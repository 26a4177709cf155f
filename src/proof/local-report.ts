import type { Theorem } from './check/certificate.js';
import { closureOf } from './check/closure.js';
import { divideUp, largest, rootDown } from './check/integers.js';
import type { Local } from './check/local.js';
import { decimalText, radiusOf } from './check/radius.js';
import { ratioOf } from './prove/points.js';

/** Lengths are in the container's units. Those that may be too small for a number are text, rounded up. */
export interface LocalProof {
  /** The radius of the local optimum lies between these decimals. */
  lower: string;
  upper: string;
  /** Its centres are within this of the certificate's, loose circles aside. */
  error: string;
  /** No packing with its centres this near is better, wherever its loose circles are. */
  neighbourhood: number;
  /** The circles that bear no load. */
  loose: number[];
  /** How many contacts bear one. */
  contacts: number;
  /** None of them has a wider gap. It is "0" where they are proved to close exactly. */
  widestGap: string;
  /** Whether it is proved that nothing else need touch. */
  noOtherContacts: boolean;
}

export function localProofOf({ instance, edge }: Theorem, local: Local): LocalProof {
  const { chart, n, scale } = instance;
  const { least, most, core } = local;
  const { onlyThese, widestGap } = closureOf(instance, local);
  const [top, bottom] = [edge[0], edge[1] * scale];
  const powerAbove = (length: bigint): string =>
    `1e${String(length * top).length - String(bottom).length + 1}`;
  const places = Math.max(1, String(bottom).length - String(top).length);
  // The centres have the container less a border of one radius, and a wall's clearance is at least √3/2 of its norm.
  const room = 1 / (1 + Math.sqrt(Number(chart.edgeInInradiiSquared) * ratioOf(least, scale * scale)) / 2);
  const reach = 0.8 * room * ratioOf(local.reach, scale) * (Number(edge[0]) / Number(edge[1]));
  return {
    lower: decimalText(radiusOf(chart, edge, least, scale, places, false), places),
    upper: decimalText(radiusOf(chart, edge, most, scale, places, true), places),
    error: powerAbove(4n * largest([1n, local.error, divideUp(most - least, rootDown(least))])),
    neighbourhood: Number(reach.toExponential(15).replace(/\.\d+/, '')),
    loose: [...Array(n).keys()].filter((i) => !core.includes(i)),
    contacts: local.contacts.length,
    widestGap: widestGap === 0n ? '0' : powerAbove(widestGap),
    noOtherContacts: onlyThese,
  };
}
