import type { Point } from '../numeric/point.js';
import { type Boundary, boundsOf, clearance } from './boundary.js';

/** A boundary's clearance at the middle of each cell of a grid, row after row. */
export class Raster {
  readonly left: number;
  readonly bottom: number;
  readonly spacing: number;
  readonly columns: number;
  readonly rows: number;
  /** Exact up to the depth `exactTo`, either way. Beyond it, it is at least that far. */
  readonly clearances: Float64Array;

  /** The spacing is `wanted`, unless that takes over `mostCells`. The grid reaches `padding` beyond the boundary. */
  constructor(
    boundary: Boundary,
    { wanted, mostCells, padding, exactTo }: Record<'wanted' | 'mostCells' | 'padding' | 'exactTo', number>,
  ) {
    const { minX, minY, maxX, maxY } = boundsOf(boundary);
    const [width, height] = [maxX - minX + 2 * padding, maxY - minY + 2 * padding];
    this.spacing = Math.max(wanted, Math.sqrt((width * height) / mostCells), (width + height) / mostCells);
    [this.columns, this.rows] = [width, height].map((side) => 2 * Math.ceil(side / this.spacing / 2) + 1);
    this.left = (minX + maxX - this.columns * this.spacing) / 2;
    this.bottom = (minY + maxY - this.rows * this.spacing) / 2;
    this.clearances = new Float64Array(this.columns * this.rows);
    let last = 0;
    for (let cell = 0; cell < this.clearances.length; cell++) {
      const far = cell % this.columns > 0 && Math.abs(last) > exactTo + this.spacing;
      last = far ? last - Math.sign(last) * this.spacing : clearance(boundary, ...this.middleOf(cell));
      this.clearances[cell] = last;
    }
  }

  middleOf(cell: number): Point {
    const [column, row] = [cell % this.columns, Math.floor(cell / this.columns)];
    return [this.left + (column + 0.5) * this.spacing, this.bottom + (row + 0.5) * this.spacing];
  }

  cellsWith(least: number): number[] {
    return [...this.clearances.keys()].filter((cell) => this.clearances[cell] >= least);
  }

  /** For each cell, the place in `sources` of about the nearest of those cells. */
  nearestOf(sources: readonly number[]): Int32Array {
    const { columns, clearances } = this;
    const nearest = new Int32Array(clearances.length).fill(-1);
    const squares = new Float64Array(clearances.length).fill(Infinity);
    for (const [place, cell] of sources.entries()) [nearest[cell], squares[cell]] = [place, 0];
    const learn = (cell: number, neighbour: number): void => {
      const place = nearest[neighbour] ?? -1;
      if (place < 0) return;
      const squared = this.squaredCells(cell, sources[place]);
      if (squared < squares[cell]) [nearest[cell], squares[cell]] = [place, squared];
    };
    for (const way of [1, -1, 1]) {
      for (let k = 0; k < clearances.length; k++) {
        const cell = way > 0 ? k : clearances.length - 1 - k;
        for (const step of [1, columns - 1, columns, columns + 1]) learn(cell, cell - way * step);
      }
    }
    return nearest;
  }

  /** The squared distance between two cells, in cells. */
  squaredCells(a: number, b: number): number {
    const { columns } = this;
    return ((a % columns) - (b % columns)) ** 2 + (Math.floor(a / columns) - Math.floor(b / columns)) ** 2;
  }
}
