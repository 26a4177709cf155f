// Lemma 5: forces that push pairs of points apart further than their regions allow.

import { along, type Chart, difference, squared, type Vector } from './chart.js';
import { demand } from './fields.js';
import { largest, rootDown, smallest, sum } from './integers.js';

/** `push` acts on the point of tile `on`, and its opposite on that of tile `from`. */
export interface Force {
  readonly on: number;
  readonly from: number;
  readonly push: Vector;
}

/** Demands that no points in the hulls of these corners keep a squared distance of `threshold`. */
export function checkForces(
  chart: Chart,
  corners: ReadonlyMap<number, Vector[]>,
  forces: readonly Force[],
  threshold: bigint,
): void {
  const net = new Map<number, Vector>();
  const values = (tile: number, form: (point: Vector) => bigint): bigint[] =>
    (corners.get(tile) as Vector[]).map(form);
  let needed = 0n;
  for (const { on, from, push } of forces) {
    const forwards = (point: Vector): bigint => along(chart, push, point);
    const [first, second] = [on, from].map((tile) => values(tile, ([u, v]) => push[0] * v - push[1] * u));
    const sideways = largest([largest(first) - smallest(second), largest(second) - smallest(first)]);
    const room = 4n * squared(chart, push) * threshold - (4n - chart.skew) * sideways * sideways;
    demand(room >= 0n, `tiles ${on} and ${from} can pass each other sideways`);
    const apart = rootDown(room);
    const closest = smallest(values(on, forwards)) - largest(values(from, forwards));
    demand(closest > -apart, `the force between tiles ${on} and ${from} may pull`);
    needed += apart;
    net.set(on, difference(net.get(on) ?? [0n, 0n], [-push[0], -push[1]]));
    net.set(from, difference(net.get(from) ?? [0n, 0n], push));
  }
  const allowed = sum(
    [...net].map(([tile, force]) => largest(values(tile, (point) => along(chart, force, point)))),
  );
  demand(allowed < needed, 'the regions have room for these forces');
}
