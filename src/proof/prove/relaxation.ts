// A linear program that every packing in the regions satisfies. Its dual solutions are forces, for lemma 5.
import { type Basis, type Inequality, maximise } from '../../numeric/dual-simplex.js';
import type { Region } from '../check/region.js';
import { type Link, linkOf } from './links.js';
import { lengthSquared, middleOfRegion, type Setting } from './setting.js';

/** In grid units. */
const TOLERANCE = 1e-6;
/** A slight pull on every point, so that no step of the simplex method has length 0. */
const PULL = 1e-10;

export interface LinearBounds {
  /** How far beyond the separation the links let the points part. Negative if the case is impossible. */
  readonly growth: number;
  /** For each tile with a point, where that is. */
  readonly places: ReadonlyMap<number, readonly [u: number, v: number]>;
  /** The force on each link. */
  readonly loads: Float64Array;
}

export class Relaxation {
  readonly links: Link[] = [];
  private readonly tiles: number[];
  private readonly middles: [u: number, v: number][];
  /** The links, then every side of every region, then the growth from above and below. */
  private readonly inequalities: Inequality[] = [];
  /** The unknowns are each point's offset from the middle of its region, and last the growth. */
  private readonly last: number;

  /** Every region that is not null holds a point. */
  constructor(
    private readonly setting: Setting,
    regions: readonly (Region | null)[],
  ) {
    const { chart, skew, separation, spacings } = setting;
    this.tiles = [...regions.keys()].filter((tile) => regions[tile]);
    this.last = 2 * this.tiles.length;
    const own = this.tiles.map((tile) => regions[tile] as Region);
    const middles = own.map(middleOfRegion);
    this.middles = middles;
    const radii = own.map(({ corners }, p) => {
      let most = 0;
      for (let k = 0; k < corners.length; k += 2)
        most = Math.max(
          most,
          lengthSquared(skew, corners[k] - middles[p][0], corners[k + 1] - middles[p][1]),
        );
      return Math.sqrt(most);
    });
    for (let p = 0; p < own.length; p++) {
      for (let q = 0; q < p; q++) {
        const [du, dv] = [middles[p][0] - middles[q][0], middles[p][1] - middles[q][1]];
        if (lengthSquared(skew, du, dv) > (separation + radii[p] + radii[q]) ** 2) continue;
        const link = linkOf(setting, regions, this.tiles[p], this.tiles[q], du, dv);
        if (!link) continue;
        const [a, b] = [link.u + (skew * link.v) / 2, link.v + (skew * link.u) / 2];
        this.links.push(link);
        this.inequalities.push({
          unknowns: [2 * p, 2 * p + 1, 2 * q, 2 * q + 1, this.last],
          rates: [-a, -b, a, b, 1],
          limit: a * du + b * dv - link.apart,
        });
      }
    }
    own.forEach(({ bounds }, p) => {
      const unknowns = [2 * p, 2 * p + 1];
      chart.sides.forEach(([a, b], k) => {
        const limit = spacings[k] * (bounds[k] - a * middles[p][0] - b * middles[p][1]);
        this.inequalities.push({ unknowns, rates: [spacings[k] * a, spacings[k] * b], limit });
      });
    });
    this.inequalities.push(
      { unknowns: [this.last], rates: [1], limit: separation },
      { unknowns: [this.last], rates: [-1], limit: 0 },
    );
  }

  /** Parts the points as far as the links allow. */
  spread(): LinearBounds {
    return this.solved(this.basis(-1, 0));
  }

  /** Takes one point as far towards a side as the links allow. */
  push(tile: number, side: number): LinearBounds {
    return this.solved(this.basis(this.tiles.indexOf(tile), side));
  }

  /** Each point starts in a corner of its region. With no `pushed` point, the growth is the objective. */
  private basis(pushed: number, side: number): Basis {
    const { chart, spacings } = this.setting;
    const [size, count] = [this.last + 1, chart.sides.length];
    const [rows, weights, inverse] = [
      new Int32Array(size),
      new Float64Array(size),
      new Float64Array(size * size),
    ];
    for (let p = 0; p < this.tiles.length; p++) {
      const first = p === pushed ? side : (5 * p) % count;
      const second = (first + 1) % count;
      rows[2 * p] = this.links.length + p * count + first;
      rows[2 * p + 1] = this.links.length + p * count + second;
      weights[2 * p] = p === pushed ? 1 : PULL * (1 + p / 7);
      weights[2 * p + 1] = PULL * (1 + p / 11);
      const at = 2 * p * (size + 1);
      inverse[at] = chart.sides[second][1] / spacings[first];
      inverse[at + 1] = -chart.sides[second][0] / spacings[first];
      inverse[at + size] = -chart.sides[first][1] / spacings[second];
      inverse[at + size + 1] = chart.sides[first][0] / spacings[second];
    }
    rows[this.last] = this.inequalities.length - (pushed < 0 ? 2 : 1);
    weights[this.last] = 1;
    inverse[size * size - 1] = pushed < 0 ? 1 : -1;
    return { rows, weights, inverse };
  }

  private solved(basis: Basis): LinearBounds {
    const x = maximise(this.inequalities, basis, TOLERANCE);
    const { rows, weights } = basis;
    const loads = new Float64Array(this.links.length);
    rows.forEach((row, r) => {
      if (row < loads.length) loads[row] = weights[r];
    });
    const places = new Map(
      this.tiles.map((tile, p) => [
        tile,
        [this.middles[p][0] + x[2 * p], this.middles[p][1] + x[2 * p + 1]] as const,
      ]),
    );
    return { growth: x[this.last], places, loads };
  }
}
