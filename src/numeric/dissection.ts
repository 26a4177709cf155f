// Geometric nested dissection (A. George, 1973): an order in which a planar matrix factors in O(n^1.5).

/** Node k's neighbours are `neighbours[starts[k]]` up to `neighbours[starts[k + 1]]`. */
export interface Graph {
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

/** A part this small costs more to cut than the cut saves. */
const LEAF = 12;
/** A part this large tries cuts in several directions. One along a lattice's rows is the thinnest. */
const [WORTH_TRYING, DIRECTIONS] = [256, 6];

/** `ends` holds the two nodes of each edge. */
export function adjacencyOf(nodes: number, ends: readonly number[]): Graph {
  const starts = new Int32Array(nodes + 1);
  for (const node of ends) starts[node]++;
  for (let node = 0; node < nodes; node++) starts[node + 1] += starts[node];
  const neighbours = new Int32Array(ends.length);
  for (let k = 0; k < ends.length; k++) neighbours[--starts[ends[k]]] = ends[k ^ 1];
  return { starts, neighbours };
}

/** The nodes at `points` (x0, y0, x1, …): each half, and then those that part the halves. */
export function dissectionOrder(points: Float64Array, { starts, neighbours }: Graph): number[] {
  const order: number[] = [];
  const all = Array.from({ length: starts.length - 1 }, (_, node) => node);
  if (all.length <= LEAF) return all;
  /** The last cut that put each node in its upper half. */
  const upperIn = new Int32Array(all.length);
  let cuts = 0;

  const cut = (part: number[], angle: number): [lower: number[], upper: number[], separator: number[]] => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const heights = part.map((node) => cos * points[2 * node] + sin * points[2 * node + 1]);
    const median = new Float64Array(heights).sort()[part.length >> 1];
    const upper = part.filter((_, k) => heights[k] >= median);
    const [lower, separator]: number[][] = [[], []];
    cuts++;
    for (const node of upper) upperIn[node] = cuts;
    for (const node of part) {
      if (upperIn[node] === cuts) continue;
      let at = starts[node];
      while (at < starts[node + 1] && upperIn[neighbours[at]] !== cuts) at++;
      (at < starts[node + 1] ? separator : lower).push(node);
    }
    return [lower, upper, separator];
  };

  const dissect = (part: number[]): void => {
    if (part.length <= LEAF) return void order.push(...part);
    const angles =
      part.length < WORTH_TRYING
        ? [spreadOf(points, part, 0) >= spreadOf(points, part, 1) ? 0 : Math.PI / 2]
        : Array.from({ length: DIRECTIONS }, (_, k) => (k * Math.PI) / DIRECTIONS);
    const [best] = angles
      .map((angle) => cut(part, angle))
      .filter(([, upper]) => upper.length < part.length)
      .sort((a, b) => a[2].length - b[2].length);
    // Coincident nodes cannot be parted.
    if (best) for (const half of best.slice(0, 2)) dissect(half);
    for (const node of best?.[2] ?? part) order.push(node);
  };
  dissect(all);
  return order;
}

function spreadOf(points: Float64Array, part: readonly number[], axis: number): number {
  let [low, high] = [Infinity, -Infinity];
  for (const node of part) {
    low = Math.min(low, points[2 * node + axis]);
    high = Math.max(high, points[2 * node + axis]);
  }
  return high - low;
}
