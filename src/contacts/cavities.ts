import { DisjointSets } from '../numeric/disjoint-sets.js';
import type { Point } from '../numeric/point.js';
import { NONE } from '../numeric/rows.js';
import { type Configuration, standoffOf } from '../polish/configuration.js';
import { constraintsWithin } from '../polish/constraints.js';
import { tightGap } from './contacts.js';
import { pointOf } from './isometry.js';

/** Whether a circle could travel from one centre to another. */
export type CavityTest = (from: Point, to: Point) => boolean;

/**
 * The cavities among the `fixed` circles. A gap too narrow to pass is a fence, and two places are in
 * different cavities exactly when the line between them crosses some closed fence an odd number of times.
 */
export function cavitiesAmong(configuration: Configuration, fixed: readonly number[]): CavityTest {
  const { n, z } = configuration;
  const isFixed = new Set(fixed);
  const fences = constraintsWithin(configuration, 2 * z[2 * n] - tightGap(configuration))
    .filter(({ i, j }) => isFixed.has(i) && (j === NONE || isFixed.has(j)))
    .map(({ i, j, ux, uy, gap }) => {
      const start = pointOf(z, i);
      const toWall = gap + standoffOf(configuration);
      const end: Point = j === NONE ? [start[0] - ux * toWall, start[1] - uy * toWall] : pointOf(z, j);
      return { first: i, second: j === NONE ? n : j, start, end };
    });
  return (from, to) => {
    // Each post appears twice, once for each parity of crossings. All the walls are post n.
    const posts = new DisjointSets(2 * n + 2);
    return fences.every(({ first, second, start, end }) => {
      const crossed =
        isLeft(from, to, start) !== isLeft(from, to, end) &&
        isLeft(start, end, from) !== isLeft(start, end, to);
      posts.join(2 * first, 2 * second + Number(crossed));
      posts.join(2 * first + 1, 2 * second + Number(!crossed));
      return posts.find(2 * first) !== posts.find(2 * first + 1);
    });
  };
}

function isLeft(from: Point, to: Point, point: Point): boolean {
  return (to[0] - from[0]) * (point[1] - from[1]) > (to[1] - from[1]) * (point[0] - from[0]);
}

/** Of `circles`, the one nearest to `place` that is in the same cavity. */
export function nearestInCavity(
  z: Float64Array,
  circles: Iterable<number>,
  place: Point,
  connected: CavityTest,
): number | undefined {
  const distance = (i: number): number => Math.hypot(z[2 * i] - place[0], z[2 * i + 1] - place[1]);
  return [...circles].sort((a, b) => distance(a) - distance(b)).find((i) => connected(pointOf(z, i), place));
}
