// Which centre has the least room at a keep-out, and at a fixed circle, decided exactly.
import { nearestToKeepOut } from '../geometry/keep-out-distance.js';
import type { ExactCenters } from '../geometry/nearest-wall.js';
import { hypot } from '../numeric/fixed.js';
import { inUnitsOf } from '../numeric/fraction.js';
import type { Problem } from '../problem/problem.js';

const ESTIMATE_ERROR = 1e-12;

export interface Tightest {
  readonly circle: number;
  /** Its place in the problem's `avoid` or `fixed`. */
  readonly index: number;
  /** From the centre, less the clearance or the gap, rounded down. */
  readonly room: bigint;
}

const tighter = (best: Tightest | undefined, next: Tightest): Tightest =>
  best && best.room <= next.room ? best : next;

export function tightestKeepOut(
  { avoid = [], margin }: Problem,
  centers: ExactCenters,
): Tightest | undefined {
  return avoid
    .map((keepOut, index) => {
      const { circle, distance } = nearestToKeepOut(keepOut, centers);
      return { circle, index, room: distance - inUnitsOf(keepOut.clearance ?? margin, centers.unit) };
    })
    .reduce(tighter, undefined);
}

export function tightestFixed(
  { fixed = [], gap }: Problem,
  { unit, coordinates, approximate }: ExactCenters,
): Tightest | undefined {
  let [tightest, atMost]: [Tightest | undefined, number] = [undefined, Infinity];
  for (const [index, disc] of fixed.entries()) {
    const [x, y, radius] = disc;
    const size = Math.abs(x) + Math.abs(y) + radius;
    for (let k = 0; k < coordinates.length; k += 2) {
      const apart = Math.sqrt((approximate[k] - x) ** 2 + (approximate[k + 1] - y) ** 2);
      const error = ESTIMATE_ERROR * (size + apart);
      if (apart - radius - error > atMost) continue;
      atMost = Math.min(atMost, apart - radius + error);
      const [exactX, exactY, exactRadius] = disc.map((value) => inUnitsOf(String(value), unit));
      const room =
        hypot(coordinates[k] - exactX, coordinates[k + 1] - exactY) - exactRadius - inUnitsOf(gap, unit);
      tightest = tighter(tightest, { circle: k / 2, index, room });
    }
  }
  return tightest;
}
