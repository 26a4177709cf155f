import { checkpoint } from './checkpoint.js';
import { adjacencyOf, dissectionOrder, type Graph } from './dissection.js';
import { NONE, type Row } from './rows.js';
import { type BlockMatrix, SparseFactors } from './sparse-factors.js';

/** A weighted sum of rows' outer products, and its sparse factors. The growth comes last, as the x of one more node. */
export class Stiffness {
  /** Where each node stands in the elimination order. */
  private readonly place: Int32Array;
  private readonly matrix: BlockMatrix;
  private readonly factors: SparseFactors;
  private readonly ordered: Float64Array;

  /** `z` holds the nodes and then the growth. Only nodes joined by one of `rows` can be coupled later. */
  constructor(z: Float64Array, rows: readonly Row[]) {
    const nodes = z.length >> 1;
    const { place, pattern } = eliminationOf(z, rows);
    this.place = place;
    const below = new Float64Array(4 * pattern.neighbours.length);
    this.matrix = { pattern, below, diagonal: new Float64Array(4 * nodes + 4) };
    this.factors = new SparseFactors(this.matrix);
    this.ordered = new Float64Array(2 * nodes + 2);
  }

  /** Starts again from `damping` times the identity. */
  reset(damping: number): void {
    const { below, diagonal } = this.matrix;
    below.fill(0);
    for (let at = 0; at < diagonal.length; at += 4) {
      diagonal[at] = diagonal[at + 3] = damping;
      diagonal[at + 2] = 0;
    }
  }

  /** Adds a spring along the row. */
  add({ i, j, ux, uy, demand }: Row, weight: number): void {
    this.addOuter(i, j, ux, uy, weight * demand, weight);
    this.matrix.diagonal[4 * this.place.length] += weight * demand * demand;
  }

  /** Adds a spring at right angles to the row, which is how a force on a curved gap acts. */
  addAcross({ i, j, ux, uy }: Row, weight: number): void {
    this.addOuter(i, j, -uy, ux, 0, weight);
  }

  private addOuter(i: number, j: number, ux: number, uy: number, coupling: number, weight: number): void {
    const { place } = this;
    const { pattern, below, diagonal } = this.matrix;
    const xx = weight * ux * ux;
    const xy = weight * ux * uy;
    const yy = weight * uy * uy;
    for (let end = 0; end < (j === NONE ? 1 : 2); end++) {
      const column = place[end ? j : i];
      diagonal[4 * column] += xx;
      diagonal[4 * column + 2] += xy;
      diagonal[4 * column + 3] += yy;
      const withGrowth = 4 * pattern.starts[column];
      below[withGrowth] += (end ? coupling : -coupling) * ux;
      below[withGrowth + 1] += (end ? coupling : -coupling) * uy;
    }
    if (j === NONE) return;
    const line = Math.max(place[i], place[j]);
    const column = Math.min(place[i], place[j]);
    let at = pattern.starts[column] + 1;
    while (at < pattern.starts[column + 1] && pattern.neighbours[at] !== line) at++;
    below[4 * at] -= xx;
    below[4 * at + 1] -= xy;
    below[4 * at + 2] -= xy;
    below[4 * at + 3] -= yy;
  }

  /** Unless the matrix may be `indefinite`, a negative pivot is rounding error. */
  factor(indefinite = false): void {
    checkpoint();
    this.factors.factor(indefinite);
  }

  /** The displacement under `load`, once factored. */
  solve(load: Float64Array): Float64Array {
    const { place, ordered } = this;
    const last = 2 * place.length;
    for (let k = 0; k < last; k++) ordered[2 * place[k >> 1] + (k & 1)] = load[k];
    ordered[last] = load[last];
    ordered[last + 1] = 0;
    this.factors.solve(ordered);
    const displacement = new Float64Array(last + 1);
    for (let k = 0; k < last; k++) displacement[k] = ordered[2 * place[k >> 1] + (k & 1)];
    displacement[last] = ordered[last];
    return displacement;
  }
}

/** Where each node stands in a fill-reducing order, and the matrix's blocks in that order. */
export function eliminationOf(
  z: Float64Array,
  rows: readonly Pick<Row, 'i' | 'j'>[],
): { place: Int32Array; pattern: Graph } {
  const ends: number[] = [];
  for (const { i, j } of rows) if (j !== NONE) ends.push(i, j);
  const graph = adjacencyOf(z.length >> 1, ends);
  const order = dissectionOrder(z, graph);
  const place = new Int32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) place[order[rank]] = rank;
  return { place, pattern: patternOf(graph, order, place) };
}

/** Each column lists the growth first, and then the later nodes that it is joined to. */
function patternOf({ starts, neighbours }: Graph, order: readonly number[], place: Int32Array): Graph {
  const pattern = {
    starts: new Int32Array(order.length + 2),
    neighbours: new Int32Array(order.length + neighbours.length / 2),
  };
  let stored = 0;
  order.forEach((node, column) => {
    pattern.neighbours[stored++] = order.length;
    for (let at = starts[node]; at < starts[node + 1]; at++)
      if (place[neighbours[at]] > column) pattern.neighbours[stored++] = place[neighbours[at]];
    pattern.starts[column + 1] = stored;
  });
  pattern.starts[order.length + 1] = stored;
  return pattern;
}
