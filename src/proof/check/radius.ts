// Lemma 1: from the separation of points to the radius of circles.
import type { Chart } from './chart.js';
import { divideUp, rootDown, rootUp } from './integers.js';

/** A container's edge, as a fraction. */
export type EdgeLength = readonly [numerator: bigint, denominator: bigint];

/**
 * The radius in units of 10^−places, rounded `up` or down, where the squared separation is `squared` / scale².
 * It is edge · t / (2 + ct), and grows with t.
 */
export function radiusOf(
  chart: Chart,
  edge: EdgeLength,
  squared: bigint,
  scale: bigint,
  places: number,
  up: boolean,
): bigint {
  const fine = 10n ** BigInt(places + 10);
  const t = (up ? rootUp : rootDown)(squared * fine * fine);
  const c = (up ? rootDown : rootUp)(chart.edgeInInradiiSquared * fine * fine);
  const [top, bottom] = [
    edge[0] * t * fine * 10n ** BigInt(places),
    edge[1] * (2n * scale * fine * fine + c * t),
  ];
  return up ? divideUp(top, bottom) : top / bottom;
}

export function decimalText(units: bigint, places: number): string {
  const digits = String(units).padStart(places + 1, '0');
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}
