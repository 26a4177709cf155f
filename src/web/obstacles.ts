// Where a problem's container, keep-outs and fixed circles lie, in the coordinates of its circles.
import { distanceTo, type Edge, nearestOn, pointOn } from '../curves/edge.js';
import { distance, minus } from '../curves/vectors.js';
import { type Bounds, boundsOf, clearance } from '../geometry/boundary.js';
import type { Container } from '../geometry/container.js';
import { nearestPoint, traceKeepOut } from '../geometry/keep-out.js';
import { numberOf } from '../numeric/fraction.js';
import type { Point } from '../numeric/point.js';
import type { Packing } from '../problem/packing.js';
import { isOfPoints } from '../problem/problem.js';
import { containerShift, type Framed } from '../problem/surroundings.js';

const CHORDS_PER_ARC = 24;
/** A corner is found in high precision, which is too slow for every frame of a drag. */
const cornerShifts = new WeakMap<Container, Point>();

/** What to add to the container's own coordinates. */
export function shiftOf(frame: Framed): Point {
  if (!frame.origin) return [0, 0];
  const shift = cornerShifts.get(frame.container) ?? containerShift(frame);
  cornerShifts.set(frame.container, shift);
  return shift;
}

export function boundsInFrame(frame: Framed): Bounds {
  const [{ minX, minY, maxX, maxY }, [x, y]] = [boundsOf(frame.container), shiftOf(frame)];
  return { minX: minX + x, minY: minY + y, maxX: maxX + x, maxY: maxY + y };
}

/** Near enough to draw. */
export function cornersAlong(path: readonly Edge[]): Point[] {
  const after = (edge: Edge): Point[] =>
    edge.bulge === 0
      ? [edge.to]
      : Array.from({ length: CHORDS_PER_ARC }, (_, k) => pointOn(edge, (k + 1) / CHORDS_PER_ARC));
  return [path[0].from, ...path.flatMap(after)];
}

interface Obstacle {
  /** How much nearer a centre may come. Negative where it is too near. */
  roomAt(center: Point): number;
  footOf(center: Point): Point;
}

export function obstaclesOf({ problem, radius }: Packing): Obstacle[] {
  const ofPoints = isOfPoints(problem);
  const keepOuts = (problem.avoid ?? []).map((keepOut): Obstacle => {
    const { paths, points } = traceKeepOut(keepOut);
    const [edges, shift] = [paths.flat(), nearestPoint(keepOut.shift)];
    const standoff = (ofPoints ? 0 : radius) + numberOf(keepOut.clearance ?? problem.margin);
    const away = (at: Point): number =>
      keepOut.area
        ? -clearance(keepOut.area, ...minus(at, shift))
        : Math.min(
            edges.reduce((least, edge) => Math.min(least, distanceTo(edge, at)), Infinity),
            points.reduce((least, point) => Math.min(least, distance(point, at)), Infinity),
          );
    return {
      roomAt: (at) => away(at) - standoff,
      footOf: (at) =>
        [...points, ...edges.map((edge) => nearestOn(edge, at))].reduce((a, b) =>
          distance(a, at) <= distance(b, at) ? a : b,
        ),
    };
  });
  const reach = ofPoints ? 2 * radius : radius + numberOf(problem.gap);
  const discs = (problem.fixed ?? []).map(
    ([x, y, size]): Obstacle => ({
      roomAt: (at) => distance(at, [x, y]) - size - reach,
      footOf(at) {
        const angle = Math.atan2(at[1] - y, at[0] - x);
        return [x + size * Math.cos(angle), y + size * Math.sin(angle)];
      },
    }),
  );
  return [...keepOuts, ...discs];
}
