// The two containers, in coordinates (u, v) along the two edges that leave the bottom left corner.
import { largest, magnitude } from './integers.js';

export type Vector = readonly [u: bigint, v: bigint];

/** The length of an edge, in the units of tiles and regions. 1 to 16 divide it, and 3 · GRID² < 2^53. */
export const GRID = 50_450_400;
export const MAX_ROWS = 16;

export interface Chart {
  /** A squared length is u² + skew · uv + v². */
  readonly skew: bigint;
  /** The square of an edge over the inradius. */
  readonly edgeInInradiiSquared: bigint;
  /** [a, b, c] keeps au + bv + c · edge ≥ 0. They run anticlockwise from the bottom. */
  readonly walls: readonly (readonly [bigint, bigint, bigint])[];
  /** A region bounds au + bv for each [a, b]. They go once round, and neighbours have determinant 1. */
  readonly sides: readonly (readonly [number, number])[];
  /** The tiles that start at (u, v), among `rows` rows of edge 1, as their corners u, v, u, v, … */
  tilesAt(u: number, v: number, rows: number): number[][];
}

function withOpposites(as: number[], bs: number[]): Chart['sides'] {
  return [1, -1].flatMap((sign) => as.map((a, k) => [sign * a, sign * bs[k]] as const));
}

export const CHARTS: Readonly<Record<'triangle' | 'square', Chart>> = {
  triangle: {
    skew: 1n,
    edgeInInradiiSquared: 12n,
    walls: [
      [0n, 1n, 0n],
      [-1n, -1n, 1n],
      [1n, 0n, 0n],
    ],
    sides: withOpposites([1, 2, 1, 1, 0, -1], [0, 1, 1, 2, 1, 1]),
    tilesAt: (u, v, rows) => [
      ...(u + v < rows ? [[u, v, u + 1, v, u, v + 1]] : []),
      ...(u + v < rows - 1 ? [[u + 1, v, u + 1, v + 1, u, v + 1]] : []),
    ],
  },
  square: {
    skew: 0n,
    edgeInInradiiSquared: 4n,
    walls: [
      [0n, 1n, 0n],
      [-1n, 0n, 1n],
      [0n, -1n, 1n],
      [1n, 0n, 0n],
    ],
    sides: withOpposites([1, 2, 1, 1, 0, -1, -1, -2], [0, 1, 1, 2, 1, 2, 1, 1]),
    tilesAt: (u, v) => [[u, v, u + 1, v, u + 1, v + 1, u, v + 1]],
  },
};

export const difference = (p: Vector, q: Vector): Vector => [p[0] - q[0], p[1] - q[1]];

/** Twice the inner product. */
export const along = ({ skew }: Chart, p: Vector, q: Vector): bigint =>
  (2n * p[0] + skew * p[1]) * q[0] + (2n * p[1] + skew * p[0]) * q[1];

export const squared = (chart: Chart, p: Vector): bigint => along(chart, p, p) / 2n;

/** How far inside each wall a point is. */
export const clearances = ({ walls }: Chart, [u, v]: Vector, edge: bigint): bigint[] =>
  walls.map(([a, b, c]) => a * u + b * v + c * edge);

/** The size of a move: the most that it changes a clearance by. */
export const normOf = (chart: Chart, move: Vector): bigint =>
  largest(clearances(chart, move, 0n).map(magnitude));

/** Each symmetry takes the clearances from two walls that meet as the new u and v. */
export function chartSymmetries(chart: Chart): ((point: Vector, edge: bigint) => Vector)[] {
  const count = chart.walls.length;
  return chart.walls.flatMap((_, first) =>
    [1, count - 1].map((turn) => (point: Vector, edge: bigint): Vector => {
      const from = clearances(chart, point, edge);
      return [from[first], from[(first + turn) % count]];
    }),
  );
}
