import { type Chart, chartSymmetries, GRID, type Vector } from './chart.js';
import { sum } from './integers.js';
import { type Region, regionOf } from './region.js';

export interface Tiling {
  /** They cover the container, row by row from the bottom left. */
  readonly tiles: readonly Region[];
  /** For each symmetry, the tile that each tile goes to. */
  readonly images: readonly (readonly number[])[];
}

export function tilingOf(chart: Chart, rows: number): Tiling {
  const outlines: number[][] = [];
  for (let v = 0; v < rows; v++) for (let u = 0; u < rows; u++) outlines.push(...chart.tilesAt(u, v, rows));
  const [us, vs] = [0, 1].map((axis) => outlines.map((outline) => outline.filter((_, k) => k % 2 === axis)));
  const tiles = outlines.map((_, tile) =>
    regionOf(
      chart,
      chart.sides.map(
        ([a, b]) => (GRID / rows) * Math.max(...us[tile].map((u, k) => a * u + b * vs[tile][k])),
      ),
    ),
  );
  // A tile is known by the sum of its corners.
  const middles = outlines.map((_, tile): Vector => [sum(us[tile].map(BigInt)), sum(vs[tile].map(BigInt))]);
  const names = middles.map(String);
  const edge = BigInt(rows * us[0].length);
  const images = chartSymmetries(chart).map((map) =>
    middles.map((middle) => names.indexOf(String(map(middle, edge)))),
  );
  return { tiles, images };
}
