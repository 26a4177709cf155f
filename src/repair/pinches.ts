import { distanceTo, type Edge, lengthOf, loopArea, partOf, pointOn, segment } from '../curves/edge.js';
import { distance } from '../curves/vectors.js';

/**
 * A container's loops may not touch. Where a boundary passes through a point twice, this cuts the tip off each
 * wedge of the region there, until `width` is clear. It only takes away.
 */
export function openPinches(loops: readonly (readonly Edge[])[], width: number): Edge[][] {
  const visits = new Map<string, number>();
  for (const { from } of loops.flat()) visits.set(String(from), (visits.get(String(from)) ?? 0) + 1);
  return loops.map((loop) => {
    const edges = [...loop];
    const cuts = loop.map(({ to }, k) => {
      const next = (k + 1) % loop.length;
      const cut = visits.get(String(to)) === 1 ? undefined : cutAcross(edges[k], edges[next], width);
      if (!cut) return [];
      edges[k] = partOf(edges[k], edges[k].from, cut.from);
      edges[next] = partOf(edges[next], cut.to, edges[next].to);
      return [cut];
    });
    return edges.flatMap((edge, k) => [edge, ...cuts[k]]);
  });
}

/** Undefined for a wedge of a half turn or more, which has no tip. */
function cutAcross(before: Edge, after: Edge, width: number): Edge | undefined {
  const [tip, lengths] = [before.to, [lengthOf([before]), lengthOf([after])]];
  for (let back = width; back < 0.9 * Math.min(...lengths); back *= 2) {
    const cut = segment(pointOn(before, 1 - back / lengths[0]), pointOn(after, back / lengths[1]));
    if (distance(cut.from, cut.to) < width || distanceTo(cut, tip) < width) continue;
    const lost = [partOf(before, cut.from, tip), partOf(after, tip, cut.to), segment(cut.to, cut.from)];
    return loopArea(lost) > 0 ? cut : undefined;
  }
  return undefined;
}
