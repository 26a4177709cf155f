// Lemma 7: a positive stress and a left inverse of the rigidity matrix pin a packing in place.

import { along, clearances, difference, GRID, normOf, squared, type Vector } from './chart.js';
import { demand, integer, list, whole } from './fields.js';
import { divideUp, largest, magnitude, sum } from './integers.js';
import { checkPoints, type Instance, type Points } from './packing.js';

/** Scales the inverse, so that rounding its ratios to the stresses up loses nothing that matters. */
const FINE = 1n << 64n;

/**
 * If the `core` points of a packing are within `reach` of these, and its squared separation is at least
 * `least`, then that is at most `most`, and they are within `error`.
 */
export interface Local extends Points {
  readonly core: readonly number[];
  readonly reach: bigint;
  readonly error: bigint;
  readonly most: bigint;
  readonly contacts: readonly Contact[];
}

interface Contact {
  /** The same for a pair either way round. */
  readonly name: string;
  readonly members: readonly number[];
  /** What is left of the squared distance, or `scale` times the clearance. */
  readonly slack: bigint;
  /** The slack's derivatives by coordinates: 2i is the u of point i, and 2i + 1 its v. */
  readonly rates: readonly (readonly [coordinate: number, rate: bigint])[];
  readonly stress: bigint;
}

export const pairName = (i: number, j: number): string => `points ${Math.min(i, j)} and ${Math.max(i, j)}`;
export const wallName = (i: number, wall: number): string => `point ${i} and wall ${wall}`;

function contactsOf(
  { chart, n, scale }: Instance,
  { points, least }: Points,
  pairs: unknown,
  walls: unknown,
): Contact[] {
  const read = (entry: unknown, others: number): [number, number, bigint] => {
    const [point, other, stress] = list(entry, 'a contact', 3);
    return [
      whole(point, 0, n - 1, 'a point'),
      whole(other, 0, others - 1, 'what it touches'),
      integer(stress, 'a stress'),
    ];
  };
  const between = list(pairs, 'the pairs').map((entry): Contact => {
    const [i, j, stress] = read(entry, n);
    demand(i !== j, `point ${i} cannot touch itself`);
    const offset = difference(points[i], points[j]);
    const [byU, byV] = [along(chart, offset, [1n, 0n]), along(chart, offset, [0n, 1n])];
    const rates = [
      [2 * i, byU],
      [2 * i + 1, byV],
      [2 * j, -byU],
      [2 * j + 1, -byV],
    ] as const;
    return { name: pairName(i, j), members: [i, j], slack: squared(chart, offset) - least, rates, stress };
  });
  demand(between.length > 0, 'no two points touch');
  const against = list(walls, 'the walls').map((entry): Contact => {
    const [i, wall, stress] = read(entry, chart.walls.length);
    const rates = [
      [2 * i, scale * chart.walls[wall][0]],
      [2 * i + 1, scale * chart.walls[wall][1]],
    ] as const;
    return {
      name: wallName(i, wall),
      members: [i],
      slack: scale * clearances(chart, points[i], scale)[wall],
      rates,
      stress,
    };
  });
  return [...between, ...against];
}

export function checkLocal(instance: Instance, given: unknown): Local {
  const { chart, n, scale } = instance;
  const fields = (given ?? {}) as Record<string, unknown>;
  const packing = checkPoints(instance, fields.points);
  const contacts = contactsOf(instance, packing, fields.pairs, fields.walls);
  for (const { name, stress } of contacts) demand(stress > 0n, `the stress between ${name} is not positive`);
  const core = [...new Set(contacts.flatMap(({ members }) => members))].sort((i, j) => i - j);
  const combined = (weights: readonly bigint[]): bigint[] => {
    const total = new Array<bigint>(2 * n).fill(0n);
    contacts.forEach(({ rates }, c) => {
      for (const [coordinate, rate] of rates) total[coordinate] += weights[c] * rate;
    });
    return total;
  };
  const stresses = contacts.map(({ stress }) => stress);
  const [load, imbalance] = [sum(stresses), sum(combined(stresses).map(magnitude))];
  const unit = integer(fields.unit, 'the unit') * scale * FINE;
  demand(unit > 0n, 'the unit must be positive');
  const inverse = list(fields.inverse, 'the inverse', 2 * core.length).map((row) =>
    list(row, 'a row of the inverse', contacts.length).map((entry) => integer(entry, 'the inverse') * FINE),
  );
  const leverages = core.flatMap((i, k) =>
    chart.walls.map(([a, b]) => {
      const row = contacts.map((_, c) => a * inverse[2 * k][c] + b * inverse[2 * k + 1][c]);
      const defect = combined(row);
      defect[2 * i] -= a * unit;
      defect[2 * i + 1] -= b * unit;
      const ratio = largest(row.map((entry, c) => divideUp(magnitude(entry), stresses[c])));
      demand(
        4n * (sum(defect.map(magnitude)) + ratio * imbalance) <= unit,
        `the stresses and the inverse do not hold point ${i}`,
      );
      return ratio * load + sum(row.map(magnitude));
    }),
  );
  const [leverage, slack] = [largest(leverages), largest(contacts.map((contact) => contact.slack))];
  const [reach, error] = [unit / (16n * leverage), divideUp(4n * leverage * slack, unit)];
  demand(2n * error < reach, 'the contacts are too far from closed');
  const pairLoad = sum(contacts.map(({ members, stress }) => (members.length === 2 ? stress : 0n)));
  const most = packing.least + divideUp(imbalance * error + load * (slack + 8n * error * error), pairLoad);
  return { ...packing, core, reach, error, most, contacts };
}

/** Whether these corners, with an edge of GRID, are all within reach of point i. */
export function isWithinReach(
  { chart, scale }: Instance,
  { points, reach }: Local,
  i: number,
  corners: readonly Vector[],
): boolean {
  const grid = BigInt(GRID);
  const moves = corners.map(
    ([u, v]): Vector => [u * scale - points[i][0] * grid, v * scale - points[i][1] * grid],
  );
  return moves.every((move) => normOf(chart, move) <= reach * grid);
}
