import { distanceTo, type Edge, partOf, pointOn } from '../curves/edge.js';
import { meetingPoints } from '../curves/meeting.js';
import { distance } from '../curves/vectors.js';
import { InputError } from '../errors.js';
import type { Point } from '../numeric/point.js';
import type { Locate } from './stroke.js';
import { sweepLine } from './sweep.js';

/** In slacks. Where neighbours are tangent, rounding moves their crossing this far from their joint. */
const AT_JOINT = 100;

/** Refuses loops that cross, or come within `slack` of, themselves or each other. */
export function checkSimple(loops: readonly (readonly Edge[])[], slack: number, locate: Locate): void {
  const edges = loops.flatMap((loop, owner) =>
    loop.map((edge, k) => ({ edge, owner, next: loop[(k + 1) % loop.length] })),
  );
  const adjacent = (one: number, other: number): void => {
    if (one === other) return;
    const [a, b] = [edges[one], edges[other]];
    const joints = [...(a.next === b.edge ? [a.edge.to] : []), ...(b.next === a.edge ? [b.edge.to] : [])];
    const point = awayFrom(joints, meetingPoints(a.edge, b.edge, slack), slack);
    if (!point) return;
    throw new InputError(
      a.owner === b.owner
        ? `the outline crosses or touches itself at ${locate(point)}; untangle it there`
        : `two loops cross or touch at ${locate(point)}; merge them, or move them apart`,
    );
  };
  sweepLine(loops.flat(), { adjacent });
}

/**
 * Where two sides end in a horn, tangent to each other, arcs on their inner sides must cross just short of the
 * tip. This cuts off such tips, if they are no thicker than `thickness`.
 */
export function trimHorns(loop: readonly Edge[], thickness: number, slack: number): Edge[] {
  const edges = [...loop];
  for (let k = 0; k < edges.length; k++) {
    const next = (k + 1) % edges.length;
    const [before, after] = [edges[k], edges[next]];
    if (before.bulge === 0 && after.bulge === 0) continue;
    const point = awayFrom([before.from, before.to, after.to], meetingPoints(before, after, slack), slack);
    if (!point || distanceTo(after, pointOn(partOf(before, point, before.to), 0.5)) > thickness) continue;
    edges[k] = partOf(before, before.from, point);
    edges[next] = partOf(after, point, after.to);
  }
  return edges;
}

function awayFrom(joints: readonly Point[], points: readonly Point[], slack: number): Point | undefined {
  return points.find((point) => joints.every((joint) => distance(point, joint) > AT_JOINT * slack));
}
