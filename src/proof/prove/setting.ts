import { readContainer } from '../check/certificate.js';
import { type Chart, GRID, MAX_ROWS } from '../check/chart.js';
import { opposite, type Region, tooClose } from '../check/region.js';
import { type Tiling, tilingOf } from '../check/tiling.js';

/** With less `excess`, cuts start so slowly that another row of tiles is cheaper. */
const LEAST_EXCESS = 1e-3;

/** What a tree of cases is to show. Plain data, so it can be posted to a worker. */
export interface Goal {
  readonly container: string;
  readonly n: number;
  /** A squared separation, with an edge of GRID. */
  readonly threshold: number;
  /** Whether the best packings reach the threshold, and are to be pinned. */
  readonly reached: boolean;
}

export interface Setting extends Goal, Tiling {
  readonly chart: Chart;
  readonly skew: number;
  readonly separation: number;
  readonly rows: number;
  /** By what share the separation exceeds a tile's diameter. The first cuts are about that deep. */
  readonly excess: number;
  /** The order in which tiles are decided. */
  readonly order: readonly number[];
  /** For each tile, those within a separation of it. */
  readonly neighbours: readonly (readonly number[])[];
  /** For each side, the length of a step of 1 in its bound. */
  readonly spacings: readonly number[];
}

export function chartNamed(container: string): Chart {
  return (readContainer(container) as { chart: Chart }).chart;
}

/** The least threshold at which a tile of so many rows holds one point at most. */
export function thresholdForRows(chart: Chart, rows: number): number {
  return Number(2n - chart.skew) * (GRID / rows) ** 2 + 1;
}

export function settingOf(goal: Goal): Setting {
  const chart = chartNamed(goal.container);
  const skew = Number(chart.skew);
  const excessWith = (rows: number): number => Math.sqrt(goal.threshold / thresholdForRows(chart, rows)) - 1;
  let rows = 1;
  // Fewer tiles than points need no cuts.
  while (rows < MAX_ROWS && excessWith(rows) < (rows * rows < goal.n ? 0 : LEAST_EXCESS)) rows++;
  const tiling = tilingOf(chart, rows);
  const { tiles } = tiling;
  const reach = (Math.sqrt(goal.threshold) + (2 * GRID) / rows) ** 2 + 1;
  return {
    ...goal,
    ...tiling,
    chart,
    skew,
    separation: Math.sqrt(goal.threshold),
    rows,
    excess: excessWith(rows),
    order: orderOf(skew, tiling),
    neighbours: tiles.map((tile) =>
      [...tiles.keys()].filter((k) => tiles[k] !== tile && tooClose(chart, tile, tiles[k], reach)),
    ),
    spacings: chart.sides.map(([a, b]) => Math.sqrt((1 - skew / 4) / lengthSquared(-skew, a, b))),
  };
}

/** From the middle outwards. Inner tiles have most neighbours, and a symmetry keeps each ring in place. */
function orderOf(skew: number, { tiles }: Tiling): number[] {
  const middle = GRID / (2 + skew);
  const rings = tiles.map(({ corners }) => {
    const count = 4 - skew;
    const [u, v] = [0, 1].map(
      (axis) =>
        corners.slice(0, 2 * count).reduce((sum, value, k) => (k % 2 === axis ? sum + value : sum), 0) /
        count,
    );
    return Math.round(lengthSquared(skew, u - middle, v - middle) / GRID);
  });
  return [...tiles.keys()].sort((a, b) => rings[a] - rings[b]);
}

export function lengthSquared(skew: number, u: number, v: number): number {
  return u * u + skew * u * v + v * v;
}

export function middleOfRegion({ corners }: Region): [u: number, v: number] {
  let [u, v] = [0, 0];
  for (let k = 0; k < corners.length; k += 2) {
    u += corners[k];
    v += corners[k + 1];
  }
  return [(2 * u) / corners.length, (2 * v) / corners.length];
}

export function widthOf(chart: Chart, { bounds }: Region, side: number): number {
  return bounds[side] + bounds[opposite(chart, side)];
}
