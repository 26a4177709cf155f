import { checkpoint } from './checkpoint.js';
import type { Graph } from './dissection.js';
import { integerSqrt } from './fixed.js';
import { NONE, type Row } from './rows.js';
import { filledIn } from './sparse-factors.js';
import { eliminationOf } from './stiffness.js';

/** A row's gradient in fixed point: (x, y) for node i, the opposite for node j, and the growth's. */
export interface PreciseRow extends Pick<Row, 'i' | 'j'> {
  readonly x: bigint;
  readonly y: bigint;
  readonly growth: bigint;
}

/** Adds `weight` times a row to `total`. */
export function addPreciseRow({ i, j, x, y, growth }: PreciseRow, weight: bigint, total: bigint[]): void {
  total[total.length - 1] += weight * growth;
  total[2 * i] += weight * x;
  total[2 * i + 1] += weight * y;
  if (j === NONE) return;
  total[2 * j] -= weight * x;
  total[2 * j + 1] -= weight * y;
}

/**
 * A `Stiffness` in fixed point, with Cholesky factors, for springs whose strengths differ by more than f64 can hold.
 * Rows and displacements have some number of fraction bits, and the damping and loads have twice as many.
 */
export class PreciseStiffness {
  private readonly place: Int32Array;
  private readonly filled: Graph;
  /** For each line, the columns that have a block in it, and those blocks. */
  private readonly earlier: [column: number, block: number][][];
  private readonly below: bigint[];
  private readonly diagonal: bigint[];

  constructor(z: Float64Array, rows: readonly Pick<Row, 'i' | 'j'>[]) {
    const { place, pattern } = eliminationOf(z, rows);
    this.place = place;
    this.filled = filledIn(pattern);
    const { starts, neighbours } = this.filled;
    this.earlier = Array.from({ length: place.length + 1 }, () => []);
    for (let column = 0; column < place.length; column++)
      for (let at = starts[column]; at < starts[column + 1]; at++)
        this.earlier[neighbours[at] >> 2].push([column, at]);
    this.below = new Array<bigint>(4 * neighbours.length).fill(0n);
    this.diagonal = new Array<bigint>(4 * this.earlier.length).fill(0n);
  }

  /** Factors `damping` times the identity plus each row's outer product. */
  factor(rows: readonly PreciseRow[], damping: bigint): void {
    const { below, diagonal } = this;
    const { starts, neighbours: lines } = this.filled;
    checkpoint();
    below.fill(0n);
    for (let k = 0; k < diagonal.length; k++) diagonal[k] = k % 4 === 0 || k % 4 === 3 ? damping : 0n;
    for (const row of rows) this.add(row);
    const work = diagonal.slice();
    const rootOf = (pivot: bigint): bigint => integerSqrt(pivot > damping ? pivot : damping);
    this.earlier.forEach((sources, column) => {
      const own = 4 * column;
      for (let k = 0; k < 4; k++) work[own + k] = diagonal[own + k];
      for (let at = starts[column]; at < starts[column + 1]; at++)
        for (let k = 0; k < 4; k++) work[lines[at] + k] = below[4 * at + k];
      for (const [source, from] of sources) {
        const [a, b, c, d] = below.slice(4 * from, 4 * from + 4);
        for (let at = from; at < starts[source + 1]; at++) {
          const line = lines[at];
          work[line] -= below[4 * at] * a + below[4 * at + 1] * b;
          work[line + 1] -= below[4 * at] * c + below[4 * at + 1] * d;
          work[line + 2] -= below[4 * at + 2] * a + below[4 * at + 3] * b;
          work[line + 3] -= below[4 * at + 2] * c + below[4 * at + 3] * d;
        }
      }
      const first = rootOf(work[own]);
      const between = work[own + 2] / first;
      const second = rootOf(work[own + 3] - between * between);
      diagonal.splice(own, 4, first, 0n, between, second);
      for (let k = 4 * starts[column]; k < 4 * starts[column + 1]; k += 2) {
        const line = lines[k >> 2] + (k & 2);
        below[k] = work[line] / first;
        below[k + 1] = (work[line + 1] - between * below[k]) / second;
      }
    });
  }

  /** The displacement under `load`, once factored. */
  solve(load: readonly bigint[], bits: number): bigint[] {
    const { place, below, diagonal } = this;
    const { starts, neighbours: lines } = this.filled;
    const slotOf = (k: number): number => (k < 2 * place.length ? 2 * place[k >> 1] + (k & 1) : k);
    const vector = new Array<bigint>(load.length + 1).fill(0n);
    for (const [k, value] of load.entries()) vector[slotOf(k)] = value;
    for (let column = 0; column <= place.length; column++) {
      const x = vector[2 * column] / diagonal[4 * column];
      const y = (vector[2 * column + 1] - diagonal[4 * column + 2] * x) / diagonal[4 * column + 3];
      [vector[2 * column], vector[2 * column + 1]] = [x, y];
      for (let k = 4 * starts[column]; k < 4 * starts[column + 1]; k += 2)
        vector[(lines[k >> 2] + (k & 2)) >> 1] -= below[k] * x + below[k + 1] * y;
    }
    for (let column = place.length; column >= 0; column--) {
      let [x, y] = [vector[2 * column] << BigInt(bits), vector[2 * column + 1] << BigInt(bits)];
      for (let k = 4 * starts[column]; k < 4 * starts[column + 1]; k += 2) {
        const later = vector[(lines[k >> 2] + (k & 2)) >> 1];
        x -= below[k] * later;
        y -= below[k + 1] * later;
      }
      vector[2 * column + 1] = y / diagonal[4 * column + 3];
      vector[2 * column] = (x - diagonal[4 * column + 2] * vector[2 * column + 1]) / diagonal[4 * column];
    }
    return load.map((_, k) => vector[slotOf(k)]);
  }

  private add({ i, j, x, y, growth }: PreciseRow): void {
    const { place, below, diagonal } = this;
    const { starts, neighbours: lines } = this.filled;
    const outer = [x * x, x * y, x * y, y * y];
    diagonal[4 * place.length] += growth * growth;
    for (const node of j === NONE ? [i] : [i, j]) {
      const coupling = node === i ? growth : -growth;
      for (let k = 0; k < 4; k++) diagonal[4 * place[node] + k] += outer[k];
      const withGrowth = 4 * (starts[place[node] + 1] - 1);
      below[withGrowth] += coupling * x;
      below[withGrowth + 1] += coupling * y;
    }
    if (j === NONE) return;
    const at = lines.indexOf(4 * Math.max(place[i], place[j]), starts[Math.min(place[i], place[j])]);
    for (let k = 0; k < 4; k++) below[4 * at + k] -= outer[k];
  }
}
