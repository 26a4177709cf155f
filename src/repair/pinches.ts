import {
  distanceTo,
  type Edge,
  headingOn,
  lengthOf,
  loopArea,
  partOf,
  pointOn,
  segment,
} from '../curves/edge.js';
import { reversed } from '../curves/piece.js';
import { distance, dot } from '../curves/vectors.js';
import { clusterPoints } from './ends.js';
import { addTo } from './links.js';

/** The cosine of a turn that is within 1e-4 radians of going straight back. */
const HORN = -1 + 5e-9;

/**
 * A container's loops may not touch. Where a boundary passes through a point twice, this cuts the tip off each
 * wedge of the region there, until `width` is clear. So it does to the horns of loops for which `cutsHorns`, whose
 * sides rounding would make cross.
 */
export function openPinches(
  loops: readonly (readonly Edge[])[],
  width: number,
  cutsHorns: (loop: number) => boolean,
): Edge[][] {
  const spokes = new Map<string, Edge[]>();
  for (const edge of loops.flat()) {
    addTo(spokes, String(edge.from), edge);
    addTo(spokes, String(edge.to), reversed(edge));
  }
  const setbacks = new Map(
    [...spokes].flatMap(([tip, edges]) => (edges.length > 2 ? [[tip, setbackOf(edges, width)]] : [])),
  );
  return loops.map((loop, number) => {
    const edges = [...loop];
    const cuts = loop.map(({ to }, k) => {
      const next = (k + 1) % loop.length;
      const [before, after] = [edges[k], edges[next]];
      const isHorn = cutsHorns(number) && dot(headingOn(before, 1), headingOn(after, 0)) < HORN;
      const setback = setbacks.get(String(to)) ?? (isHorn && width);
      const cut = setback && cutAcross(before, after, setback, width, isHorn);
      if (!cut) return [];
      edges[k] = partOf(edges[k], edges[k].from, cut.from);
      edges[next] = partOf(edges[next], cut.to, edges[next].to);
      return [cut];
    });
    return edges.flatMap((edge, k) => [edge, ...cuts[k]]);
  });
}

/** How far from the point that they all leave the edges are `width` apart. */
function setbackOf(spokes: readonly Edge[], width: number): number {
  const lengths = spokes.map((edge) => lengthOf([edge]));
  const isApartAt = (back: number): boolean => {
    const points = spokes.flatMap((edge, k) => (back < lengths[k] ? [pointOn(edge, back / lengths[k])] : []));
    return clusterPoints(points, width).every((leader, k) => leader === k);
  };
  let back = width;
  while (!isApartAt(back)) back *= 2;
  return back;
}

/** Undefined for a wedge of a half turn or more, which has no tip. */
function cutAcross(
  before: Edge,
  after: Edge,
  setback: number,
  width: number,
  isHorn: boolean,
): Edge | undefined {
  const [tip, lengths] = [before.to, [lengthOf([before]), lengthOf([after])]];
  const most = 0.9 * Math.min(...lengths);
  for (let back = Math.min(setback, most); back > 0 && back <= most; back *= 2) {
    const cut = segment(pointOn(before, 1 - back / lengths[0]), pointOn(after, back / lengths[1]));
    if (distance(cut.from, cut.to) < width || distanceTo(cut, tip) < width) continue;
    const lost = [partOf(before, cut.from, tip), partOf(after, tip, cut.to), segment(cut.to, cut.from)];
    return isHorn || loopArea(lost) > 0 ? cut : undefined;
  }
  return undefined;
}
