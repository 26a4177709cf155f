import { examine, type Solution } from '../../contacts/describe.js';
import { bitsFor, preciseConfigurationOf } from '../../contacts/precise-configuration.js';
import { configurationOf } from '../../polish/configuration.js';
import type { Packing } from '../../problem/packing.js';
import { GRID } from '../check/chart.js';
import { checkPoints, type Instance, type Points } from '../check/packing.js';
import { pointsAsText, pointsOf, scaleFor } from './points.js';
import { chartNamed } from './setting.js';

const DIGITS = 60;

export function instanceOf({ container, n }: { container: string; n: number }): Instance {
  return { chart: chartNamed(container), n, scale: scaleFor(DIGITS) };
}

/** A packing as exact points, at its local optimum if it is next to one. */
export function witnessOf(instance: Instance, packing: Packing): Points & { solution?: Solution } {
  const { solution } = examine(packing, DIGITS);
  const precise = solution?.precise ?? preciseConfigurationOf(configurationOf(packing), bitsFor(DIGITS));
  return {
    ...checkPoints(instance, pointsAsText(pointsOf(instance.chart, precise, instance.scale))),
    solution,
  };
}

/** The highest threshold that a squared separation reaches. */
export function thresholdOf({ scale }: Instance, squared: bigint): number {
  return Number((squared * BigInt(GRID) ** 2n) / (scale * scale));
}
