// Replays the tree of cases. It is done only when every case that a step opened has been closed.

import { GRID, MAX_ROWS, type Vector } from './chart.js';
import { demand, integer, list, whole } from './fields.js';
import { checkForces, type Force } from './forces.js';
import { checkLocal, isWithinReach, type Local } from './local.js';
import type { Instance } from './packing.js';
import { above, below, cornersOfRegion, type Region, tooClose } from './region.js';
import { type Tiling, tilingOf } from './tiling.js';

/** For each tile, where its point is if it has one (null: it has none), and whether it surely has one. */
export interface Case {
  readonly regions: readonly (Region | null)[];
  readonly occupied: readonly boolean[];
}

export function isOutcounted({ regions, occupied }: Case, n: number): boolean {
  const lost = occupied.some((surely, tile) => surely && !regions[tile]);
  return lost || occupied.filter(Boolean).length > n || regions.filter(Boolean).length < n;
}

/** Lemma 6: whether a symmetry takes every choice of tiles in this case to one that comes earlier in `order`. */
export function leadsEarlier(
  { regions, occupied }: Case,
  order: readonly number[],
  image: readonly number[],
): boolean {
  for (const tile of order) {
    const [empty, imageOccupied] = [!regions[tile], occupied[image[tile]]];
    if (empty && imageOccupied) return true;
    if (!empty && !imageOccupied && image[tile] !== tile) break;
  }
  return false;
}

export class Cases {
  /** Between them, these hold every packing that reaches the threshold, up to symmetry. */
  readonly locals: Local[] = [];
  /** A squared separation, with an edge of GRID. */
  readonly threshold: number;
  private readonly tiling: Tiling;
  private readonly order: number[];
  /** The last is the case at hand. */
  private readonly open: Case[];

  constructor(
    private readonly instance: Instance,
    { rows, threshold, order }: Record<string, unknown>,
  ) {
    this.threshold = whole(threshold, 1, 3 * GRID * GRID, 'the threshold');
    this.tiling = tilingOf(instance.chart, whole(rows, 1, MAX_ROWS, 'the rows'));
    const { tiles } = this.tiling;
    demand(
      tiles.every((tile) => tooClose(instance.chart, tile, tile, this.threshold)),
      'a tile can hold two points',
    );
    this.order = list(order, 'the order', tiles.length).map((tile) => this.tile(tile));
    this.open = [{ regions: [...tiles], occupied: tiles.map(() => false) }];
  }

  get remaining(): number {
    return this.open.length;
  }

  step(name: unknown, values: unknown[]): void {
    const now = this.open.pop();
    demand(now, 'no case is left for this step');
    if (name === 'cut') this.open.push(this.cut(now, values));
    else if (name === 'tile') this.open.push(...this.decide(now, values).reverse());
    else if (name === 'split') this.open.push(...this.split(now, values).reverse());
    else if (name === 'count') this.count(now, values);
    else if (name === 'symmetry') this.symmetry(now, values);
    else if (name === 'forces') this.forces(now, values);
    else if (name === 'optimum') this.optimum(now, values);
    else demand(false, 'there is no such step');
  }

  private tile(value: unknown): number {
    return whole(value, 0, this.tiling.tiles.length - 1, 'a tile');
  }

  private side(value: unknown): number {
    return whole(value, 0, this.instance.chart.sides.length - 1, 'a side');
  }

  /** The region of a tile, which must be occupied if `surely`. */
  private region({ regions, occupied }: Case, tile: number, surely: boolean): Region {
    const region = regions[tile];
    demand(region && (occupied[tile] || !surely), `tile ${tile} is not known to be occupied`);
    return region;
  }

  /** Lemma 4: drops parts of regions that are too close to all of an occupied one. */
  private cut({ regions, occupied }: Case, values: unknown[]): Case {
    const { chart } = this.instance;
    const now = { regions: [...regions], occupied };
    for (let k = 0; k < values.length; k += 4) {
      const [tile, by, side] = [this.tile(values[k]), this.tile(values[k + 1]), this.side(values[k + 2])];
      const region = this.region(now, tile, false);
      const bound = region.bounds[side] - whole(values[k + 3], 1, 8 * GRID, 'a depth');
      const dropped = above(chart, region, side, bound);
      const sound =
        tile !== by && (!dropped || tooClose(chart, dropped, this.region(now, by, true), this.threshold));
      demand(sound, `cut ${k / 4 + 1} takes too much from tile ${tile}`);
      now.regions[tile] = below(chart, region, side, bound);
    }
    return now;
  }

  private decide({ regions, occupied }: Case, values: unknown[]): Case[] {
    const tile = this.tile(list(values, 'the step', 1)[0]);
    return [
      { regions, occupied: occupied.with(tile, true) },
      { regions: regions.with(tile, null), occupied },
    ];
  }

  private split(now: Case, values: unknown[]): Case[] {
    list(values, 'the step', 3);
    const [tile, side] = [this.tile(values[0]), this.side(values[1])];
    const [region, bound] = [this.region(now, tile, false), whole(values[2], -4 * GRID, 4 * GRID, 'a bound')];
    return [above, below].map((part) => ({
      regions: now.regions.with(tile, part(this.instance.chart, region, side, bound)),
      occupied: now.occupied,
    }));
  }

  private count(now: Case, values: unknown[]): void {
    list(values, 'the step', 0);
    demand(isOutcounted(now, this.instance.n), `the tiles can still hold ${this.instance.n} points`);
  }

  private symmetry(now: Case, values: unknown[]): void {
    const { images } = this.tiling;
    const image = images[whole(list(values, 'the step', 1)[0], 0, images.length - 1, 'a symmetry')];
    demand(leadsEarlier(now, this.order, image), 'the symmetry does not lead to an earlier case');
  }

  private forces(now: Case, values: unknown[]): void {
    const [forces, corners]: [Force[], Map<number, Vector[]>] = [[], new Map()];
    for (let k = 0; k < values.length; k += 4) {
      const [on, from] = [this.tile(values[k]), this.tile(values[k + 1])];
      demand(on !== from, `tile ${on} cannot push itself`);
      for (const tile of [on, from])
        if (!corners.has(tile)) corners.set(tile, cornersOfRegion(this.region(now, tile, true)));
      forces.push({ on, from, push: [integer(values[k + 2], 'a force'), integer(values[k + 3], 'a force')] });
    }
    checkForces(this.instance.chart, corners, forces, BigInt(this.threshold));
  }

  /** Closes a case that lies within the reach of a local certificate. */
  private optimum(now: Case, values: unknown[]): void {
    const [given, certificate] = list(values, 'the step', 2);
    const local = checkLocal(this.instance, certificate);
    const tiles = list(given, 'the tiles', local.core.length).map((tile) => this.tile(tile));
    demand(new Set(tiles).size === tiles.length, 'two points share a tile');
    tiles.forEach((tile, k) => {
      const corners = cornersOfRegion(this.region(now, tile, true));
      demand(isWithinReach(this.instance, local, local.core[k], corners), `tile ${tile} is not within reach`);
    });
    this.locals.push(local);
  }
}
