import { type Edge, nearestOn, segment } from '../curves/edge.js';
import { meetingPoints } from '../curves/meeting.js';
import { backwards, headingOf, isCurve, type Piece, reversed } from '../curves/piece.js';
import { distance, dot, minus } from '../curves/vectors.js';
import type { Point } from '../numeric/point.js';
import { edgesAlong } from './arrangement.js';
import type { Closed } from './close.js';
import { pairClosest } from './ends.js';
import { indexEdges } from './links.js';
import type { Stroke } from './stroke.js';

interface Mended {
  /** The open chains, with each end that missed a line by a hair carried on to it. */
  readonly open: Stroke[];
  /** New lines, across the gaps. */
  readonly bridges: Stroke[];
  readonly widest: number;
}

/** Brings the free ends of open chains to each other, or else to the line ahead, if that is within `limit`. Curves are followed to `tolerance`. */
export function mendEnds({ loops, open, slack }: Closed, limit: number, tolerance: number): Mended {
  if (open.length === 0) return { open, bridges: [], widest: 0 };
  const edges = edgesAlong(
    [...open, ...loops].map(({ pieces }) => pieces),
    tolerance,
  );
  const index = indexEdges(edges);
  // Each chain's two last pieces, pointing inwards from their ends.
  const tips = open.flatMap(({ pieces }) => [pieces[0], reversed(pieces[pieces.length - 1])]);

  const nearest = (end: number, reach: number, isAheadOnly: boolean): Point | undefined => {
    const [{ from }, inwards, chain] = [tips[end], headingOf(tips[end]), end >> 1];
    const own = end & 1 ? open[chain].pieces.length - 1 : 0;
    let best: Point | undefined;
    for (const k of index.search(from[0] - reach, from[1] - reach, from[0] + reach, from[1] + reach)) {
      const [{ path, piece }] = edges[k].sources;
      if (path === chain && piece === own) continue;
      const point = nearestOn(edges[k], from);
      // What lies back along its own chain is no landing, nor is a line that it has crossed a gap.
      const back = dot(minus(point, from), inwards);
      if (isAheadOnly ? back > 0 : path === chain && back > distance(point, from) / 2) continue;
      if (distance(point, from) <= (best ? distance(best, from) : reach)) best = point;
    }
    return best;
  };

  const landings = tips.map((_, end) => nearest(end, slack.gap, false));
  const free = [...tips.keys()].filter((end) => limit > 0 && !landings[end]);
  const partners = pairClosest(
    free.map((end) => tips[end].from),
    limit,
    (a, b) => !overshoot(tips[free[a]], tips[free[b]], slack.same),
  );
  const bridges = free.flatMap((end, k): Stroke[] => {
    const partner = partners.get(k);
    const to = partner === undefined ? nearest(end, limit, true) : k < partner && tips[free[partner]].from;
    return to ? [{ ...open[end >> 1], pieces: [segment(tips[end].from, to)] }] : [];
  });
  const stubAt = (end: number): Piece[] => {
    const [{ from }, landing] = [tips[end], landings[end]];
    return landing && distance(from, landing) > slack.same / 4 ? [segment(from, landing)] : [];
  };
  const widths = [
    ...landings.map((point, end) => (point ? distance(point, tips[end].from) : 0)),
    ...bridges.map(({ pieces: [{ from, to }] }) => distance(from, to)),
  ];
  return {
    // Moving an end instead would take its line from under the ends that land on that.
    open: open.map((chain, k) => ({
      ...chain,
      pieces: [...backwards(stubAt(2 * k)), ...chain.pieces, ...stubAt(2 * k + 1)],
    })),
    bridges,
    widest: widths.reduce((most, width) => (width > Math.max(most, slack.same) ? width : most), 0),
  };
}

/** Two ends whose pieces already meet have no gap between them. */
function overshoot(a: Piece, b: Piece, slack: number): boolean {
  const isOnePiece = distance(a.from, b.to) === 0 && distance(a.to, b.from) === 0;
  if (isOnePiece) return !isCurve(a);
  const meet = (one: Edge, other: Edge): boolean =>
    meetingPoints(one, other, slack).some(
      (point) => distance(point, one.to) + distance(point, other.to) > slack,
    );
  return !isCurve(a) && !isCurve(b) && meet(a, b);
}
