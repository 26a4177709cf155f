import { controlsOf, type Piece, reversed, withEnds } from '../curves/piece.js';
import type { Point } from '../numeric/point.js';
import { clusterPoints, pairClosest, walkChains } from './ends.js';
import { addTo } from './links.js';
import type { Stroke } from './stroke.js';

export interface Slack {
  /** Points this close are one point. */
  readonly same: number;
  /** Ends this close are joined if neither meets anything else. */
  readonly gap: number;
}

interface Chain {
  readonly pieces: Piece[];
  /** The place of its first piece in the list. */
  readonly first: number;
}

interface Chains {
  readonly loops: Chain[];
  /** They end freely, or where lines branch. Their pieces meet exactly. */
  readonly open: Chain[];
  readonly branch: Point | undefined;
}

/** Follows pieces through the points at which just two end, so that a loop keeps its identity where it crosses another. */
export function chainPieces(pieces: readonly Piece[], slack: Slack): Chains {
  const points = pieces.flatMap(({ from, to }) => [from, to]);
  const nodes = joinEnds(points, slack);
  const links = pieces.map((_, k) => k);
  const hanging = hangingLinks(links, nodes);
  const inLoops = links.filter((link) => !hanging.has(link));

  const walks = [inLoops, [...hanging]].flatMap((some) => {
    const partners = new Map<number, number>();
    for (const [a, b, third] of endsByNode(some, nodes).values()) {
      if (b !== undefined && third === undefined) partners.set(a, b).set(b, a);
    }
    return walkChains(some, partners);
  });
  const isLoop = (walk: readonly number[]): boolean => nodes[walk[0]] === nodes[walk[walk.length - 1] ^ 1];
  const entered = (end: number): Piece => (end & 1 ? reversed(pieces[end >> 1]) : pieces[end >> 1]);
  const joined = (end: number): Piece => withEnds(entered(end), points[nodes[end]], points[nodes[end ^ 1]]);
  const branch = [...endsByNode(inLoops, nodes).values()].find((ends) => ends.length > 2);
  return {
    loops: walks.filter(isLoop).map((walk) => ({ pieces: walk.map(entered), first: walk[0] >> 1 })),
    open: walks
      .filter((walk) => !isLoop(walk))
      .map((walk) => ({ pieces: walk.map(joined), first: walk[0] >> 1 })),
    branch: branch && points[branch[0]],
  };
}

/** Keeps the first of the groups that are made of the same pieces, in any order and direction. */
export function withoutRepeats<Group extends Stroke>(groups: readonly Group[], slack: number): Group[] {
  const controls = groups.map((group) => group.pieces.map(controlsOf));
  const nodes = clusterPoints(controls.flat(2), slack);
  const seen = new Set<string>();
  let next = 0;
  return groups.filter((_, k) => {
    const names = controls[k].map((points) => {
      const own = points.map(() => nodes[next++]);
      return [own.join(), own.reverse().join()].sort()[0];
    });
    const key = names.sort().join(';');
    return !seen.has(key) && seen.add(key);
  });
}

/** The node of each end. Gaps are bridged only between loose ends, so that short pieces are not swallowed. */
function joinEnds(points: readonly Point[], slack: Slack): number[] {
  const nodes = clusterPoints(points, slack.same);
  const counts = points.map(() => 0);
  for (const node of nodes) counts[node]++;
  const loose = points.map((_, end) => end).filter((end) => counts[nodes[end]] === 1);
  const areOfTwoLinks = (a: number, b: number): boolean => loose[a] >> 1 !== loose[b] >> 1;
  for (const [a, b] of pairClosest(
    loose.map((end) => points[end]),
    slack.gap,
    areOfTwoLinks,
  )) {
    if (a < b) nodes[loose[b]] = nodes[loose[a]];
  }
  return nodes;
}

function endsByNode(links: readonly number[], nodes: readonly number[]): Map<number, number[]> {
  const found = new Map<number, number[]>();
  for (const end of links.flatMap((link) => [2 * link, 2 * link + 1])) {
    addTo(found, nodes[end], end);
  }
  return found;
}

/** The links that go when every link with a free end is taken away, again and again. */
function hangingLinks(links: readonly number[], nodes: readonly number[]): Set<number> {
  const remaining = new Map([...endsByNode(links, nodes)].map(([node, ends]) => [node, new Set(ends)]));
  const hanging = new Set<number>();
  const pending = [...remaining.values()];
  for (const ends of pending) {
    if (ends.size !== 1) continue;
    const [end] = ends;
    hanging.add(end >> 1);
    ends.clear();
    const far = remaining.get(nodes[end ^ 1]);
    if (far?.delete(end ^ 1)) pending.push(far);
  }
  return hanging;
}
