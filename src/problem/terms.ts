import { isOfPoints, type Problem } from './problem.js';

/** The words and figures in which users speak of what is packed. */
export interface Terms {
  readonly noun: 'circle' | 'point';
  /** What a user asks for: two radii. */
  readonly size: 'diameter' | 'spacing';
  /** What packings are ranked by, and how many radii it is. */
  readonly measure: 'radius' | 'separation';
  readonly radii: 1 | 2;
  /** The fewest that have that measure. */
  readonly fewest: 1 | 2;
  /** What compares packings of different counts. */
  readonly figure: 'density' | 'separation';
}

const OF_CIRCLES: Terms = {
  noun: 'circle',
  size: 'diameter',
  measure: 'radius',
  radii: 1,
  fewest: 1,
  figure: 'density',
};
const OF_POINTS: Terms = {
  noun: 'point',
  size: 'spacing',
  measure: 'separation',
  radii: 2,
  fewest: 2,
  figure: 'separation',
};

export function termsOf(problem: Problem): Terms {
  return isOfPoints(problem) ? OF_POINTS : OF_CIRCLES;
}
