import { minus, plus } from '../curves/vectors.js';
import { footOnWall, largestCoordinate, wallDistance, wallsNear } from '../geometry/boundary.js';
import { forEachClosePair } from '../geometry/close-pairs.js';
import type { Result } from '../library/exports.js';
import type { Point } from '../numeric/point.js';
import type { Packing } from '../problem/packing.js';
import { withoutGap } from '../problem/problem.js';
import type { Framed } from '../problem/surroundings.js';
import { obstaclesOf, shiftOf } from './obstacles.js';

/** The space between a circle and another circle or a wall. */
export interface Clearance {
  kind: keyof Result['contacts'];
  circle: number;
  other: number;
  /** The nearest point of a keep-out or a fixed circle, where that is the wall. */
  foot?: Point;
  /** In diameters, beyond the gap or margin that is to be kept; negative for an overlap. */
  width: number;
}

/** Overlaps shallower than this many diameters are f64 rounding. */
const ROUNDING = 1e-13;

export function centerOf({ centers }: Packing, circle: number): Point {
  return [centers[2 * circle], centers[2 * circle + 1]];
}

/** Every gap narrower than `width` diameters. */
export function gapsUnder(packing: Packing, width: number): Clearance[] {
  const { problem, centers, radius } = packing;
  const { container } = problem;
  const gaps: Clearance[] = [];
  const { halfGap, share, margin } = withoutGap(problem);
  const diameter = 2 * (radius + halfGap);
  const standoff = (share * diameter) / 2 + margin;
  forEachClosePair(centers, diameter * (1 + width), (circle, other, distance) => {
    gaps.push({ kind: 'pairs', circle, other, width: distance / diameter - 1 });
  });
  for (let circle = 0; 2 * circle < centers.length; circle++) {
    const own = minus(centerOf(packing, circle), shiftOf(problem));
    for (const other of wallsNear(container, ...own, standoff + diameter * Math.max(0, width))) {
      const free = (wallDistance(container, other, ...own) - standoff) / diameter;
      if (free < width) gaps.push({ kind: 'walls', circle, other, width: free });
    }
  }
  return gaps;
}

export function overlapsOf(packing: Packing): Clearance[] {
  const { problem, radius } = packing;
  const extent = largestCoordinate(problem.container);
  const least = -Math.max(ROUNDING, (4 * Number.EPSILON * extent) / radius);
  const diameter = 2 * (radius + withoutGap(problem).halfGap);
  const overlaps = gapsUnder(packing, least);
  obstaclesOf(packing).forEach(({ roomAt, footOf }, other) => {
    for (let circle = 0; 2 * circle < packing.centers.length; circle++) {
      const center = centerOf(packing, circle);
      const width = roomAt(center) / diameter;
      if (width < least) overlaps.push({ kind: 'walls', circle, other, width, foot: footOf(center) });
    }
  });
  return overlaps;
}

export function footInFrame(frame: Framed, wall: number, from: Point): Point {
  const shift = shiftOf(frame);
  return plus(footOnWall(frame.container, wall, minus(from, shift)), shift);
}

/** The two points that face each other across a gap. */
export function endsOf(packing: Packing, { kind, circle, other, foot }: Clearance): [Point, Point] {
  const onRim = ([x, y]: Point, angle: number): Point => [
    x + packing.radius * Math.cos(angle),
    y + packing.radius * Math.sin(angle),
  ];
  const from = centerOf(packing, circle);
  const to =
    kind === 'pairs' ? centerOf(packing, other) : (foot ?? footInFrame(packing.problem, other, from));
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  return [onRim(from, angle), kind === 'pairs' ? onRim(to, angle + Math.PI) : to];
}

export function middleOf(packing: Packing, gap: Clearance): Point {
  const [[ax, ay], [bx, by]] = endsOf(packing, gap);
  return [(ax + bx) / 2, (ay + by) / 2];
}
