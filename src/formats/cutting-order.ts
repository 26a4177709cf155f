import Flatbush from 'flatbush';
import type { Point } from '../numeric/point.js';

/** The places that a long move may be redirected to. */
const NEIGHBOURS = 10;
/** Reversing no longer stretch of the path, in no more passes, keeps the time near linear. */
const [LONGEST_REVERSAL, MOST_PASSES] = [2000, 8];
/** A move within this share of the shortest one cannot usefully be shortened. */
const NEARLY_SHORTEST = 1.001;

/** The same places along a short path from the lower left: always on to the nearest, and then untangled by 2-opt. */
export function inCuttingOrder(places: readonly Point[]): Point[] {
  if (places.length === 0) return [];
  const index = new Flatbush(places.length);
  for (const [x, y] of places) index.add(x, y);
  index.finish();
  const path = nearestFirst(places, index);
  untangle(path, places, index);
  return Array.from(path, (i) => places[i]);
}

function nearestFirst(places: readonly Point[], index: Flatbush): Int32Array {
  const path = new Int32Array(places.length);
  const visited = new Uint8Array(places.length);
  const isLeft = (i: number): boolean => visited[i] === 0;
  let here: Point = [index.minX, index.minY];
  for (let k = 0; k < path.length; k++) {
    [path[k]] = index.neighbors(here[0], here[1], 1, Infinity, isLeft);
    visited[path[k]] = 1;
    here = places[path[k]];
  }
  return path;
}

function untangle(path: Int32Array, places: readonly Point[], index: Flatbush): void {
  const position = new Int32Array(path.length);
  for (let k = 0; k < path.length; k++) position[path[k]] = k;
  /** Between two positions on the path. Going past its end costs nothing. */
  const apart = (j: number, k: number): number => {
    if (Math.max(j, k) >= path.length) return 0;
    const [from, to] = [places[path[j]], places[path[k]]];
    return Math.sqrt((from[0] - to[0]) ** 2 + (from[1] - to[1]) ** 2);
  };
  /** Swaps the moves that leave positions j and k for two shorter ones, if there are such. */
  const swapMoves = (j: number, k: number): boolean => {
    const [first, last] = [Math.min(j, k), Math.max(j, k)];
    if (first < 0 || last - first < 2 || last - first > LONGEST_REVERSAL) return false;
    const before = apart(first, first + 1) + apart(last, last + 1);
    if (!(apart(first, last) + apart(first + 1, last + 1) < before * (1 - 1e-9))) return false;
    path.subarray(first + 1, last + 1).reverse();
    for (let moved = first + 1; moved <= last; moved++) position[path[moved]] = moved;
    return true;
  };
  const positionsNear = (k: number, reach: number): number[] =>
    index.neighbors(...places[path[k]], NEIGHBOURS, reach).map((i) => position[i]);

  let shortest = Infinity;
  for (let k = 1; k < path.length; k++) shortest = Math.min(shortest, apart(k - 1, k));
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    changed = false;
    for (let k = 0; k + 1 < path.length; k++) {
      const move = apart(k, k + 1);
      if (move <= NEARLY_SHORTEST * shortest) continue;
      const swapped =
        positionsNear(k, move).some((near) => swapMoves(k, near)) ||
        positionsNear(k + 1, move).some((near) => swapMoves(k, near - 1));
      changed ||= swapped;
    }
  }
}
