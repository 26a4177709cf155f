import Flatbush from 'flatbush';
import { distance } from '../curves/vectors.js';
import type { Point } from '../numeric/point.js';

// Link k of a chain has the ends 2k and 2k + 1, so `end ^ 1` is the other end of its link.

/** A link's end is offered to this many of its nearest. */
const CANDIDATES = 4;

function indexPoints(points: readonly Point[]): Flatbush {
  const index = new Flatbush(points.length);
  for (const [x, y] of points) index.add(x, y, x, y);
  index.finish();
  return index;
}

/** For each point, the first of those that lie within `slack` of it. */
export function clusterPoints(points: readonly Point[], slack: number): number[] {
  const leaders = points.map(() => -1);
  if (points.length === 0) return leaders;
  const index = indexPoints(points);
  points.forEach(([x, y], k) => {
    if (leaders[k] >= 0) return;
    for (const near of index.search(x - slack, y - slack, x + slack, y + slack)) {
      if (leaders[near] < 0) leaders[near] = k;
    }
  });
  return leaders;
}

/** Pairs off the points that are within `limit` of each other, closest first. */
export function pairClosest(
  points: readonly Point[],
  limit: number,
  mayPair: (a: number, b: number) => boolean = () => true,
): Map<number, number> {
  const partners = new Map<number, number>();
  if (points.length === 0) return partners;
  const index = indexPoints(points);
  const offers = points.flatMap((point, a) =>
    index
      .neighbors(...point, CANDIDATES, limit, (b) => a !== b && mayPair(a, b))
      .map((b) => ({ a, b, gap: distance(point, points[b]) })),
  );
  for (const { a, b } of offers.sort((one, other) => one.gap - other.gap)) {
    if (!partners.has(a) && !partners.has(b)) partners.set(a, b).set(b, a);
  }
  return partners;
}

/** Follows links from end to partnered end. Each chain lists the ends by which it enters its links. */
export function walkChains(links: readonly number[], partners: ReadonlyMap<number, number>): number[][] {
  const walked = new Set<number>();
  const looseEnds = links.flatMap((link) => [2 * link, 2 * link + 1]).filter((end) => !partners.has(end));
  const chains: number[][] = [];
  for (const start of [...looseEnds, ...links.map((link) => 2 * link)]) {
    const chain: number[] = [];
    let end: number | undefined = start;
    for (; end !== undefined && !walked.has(end >> 1); end = partners.get(end ^ 1)) {
      walked.add(end >> 1);
      chain.push(end);
    }
    if (chain.length > 0) chains.push(chain);
  }
  return chains;
}
