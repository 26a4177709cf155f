import { integerSqrt } from './fixed.js';

export interface ClosestPair {
  readonly i: number;
  readonly j: number;
  /** Rounded down. */
  readonly distance: bigint;
}

interface Site {
  readonly index: number;
  readonly x: bigint;
  readonly y: bigint;
}

/** The closest two of at least two integer points (x0, y0, x1, …): O(n log n) however they cluster. */
export function closestPair(points: readonly bigint[]): ClosestPair {
  const sites = Array.from({ length: points.length / 2 }, (_, index): Site => {
    return { index, x: points[2 * index], y: points[2 * index + 1] };
  });
  const squaredDistance = (a: Site, b: Site): bigint => {
    const [dx, dy] = [a.x - b.x, a.y - b.y];
    return dx * dx + dy * dy;
  };
  let [first, second] = sites;
  let squared = squaredDistance(first, second);
  let reach = integerSqrt(squared);

  /** Searches sites that are in order of x, and returns them in order of y. */
  const search = (from: number, to: number): Site[] => {
    if (to - from === 1) return [sites[from]];
    const middle = (from + to) >> 1;
    // The sort finds the two runs, and merges them in linear time.
    const byY = search(from, middle).concat(search(middle, to));
    byY.sort((a, b) => Number(a.y > b.y) - Number(a.y < b.y));
    if (squared === 0n) return byY;
    const [left, right] = [sites[middle].x - reach, sites[middle].x + reach];
    const strip = byY.filter(({ x }) => x >= left && x <= right);
    strip.forEach((low, k) => {
      const top = low.y + reach;
      for (let above = k + 1; above < strip.length && strip[above].y <= top; above++) {
        const candidate = squaredDistance(low, strip[above]);
        if (candidate >= squared) continue;
        [first, second, squared, reach] = [low, strip[above], candidate, integerSqrt(candidate)];
      }
    });
    return byY;
  };

  sites.sort((a, b) => Number(a.x > b.x) - Number(a.x < b.x));
  search(0, sites.length);
  return { i: Math.min(first.index, second.index), j: Math.max(first.index, second.index), distance: reach };
}
