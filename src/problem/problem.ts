import type { Container } from '../geometry/container.js';
import { type Exact, numberOf } from '../numeric/fraction.js';
import type { Surroundings } from './surroundings.js';

/** The count of a kind where a goal chooses it, as `fit` and a sweep do. */
export const ANY_COUNT = Infinity;

/** Circles of one size. Points are a kind too, whose radius is half their separation. */
export interface Kind {
  readonly count: number;
  /** Absent where it is to be as large as it can. */
  readonly radius?: Exact;
  /** The share of its radius that a centre keeps from the walls: 1 for circles, and 0 for points. */
  readonly share: Exact;
}

/**
 * What is to be packed, and where. Centres keep two radii and the gap from each other, and their share of a
 * radius and the margin from the walls. Every length is in the container's unit. A goal takes the
 * surroundings away before it searches.
 */
export interface Problem extends Surroundings {
  readonly container: Container;
  readonly kinds: readonly [Kind];
  readonly gap: Exact;
  readonly margin: Exact;
}

/** Equal circles that may touch each other and the walls, as in published tables. */
export function plainProblem(container: Container, count = ANY_COUNT): Problem {
  return { container, kinds: [{ count, share: '1' }], gap: '0', margin: '0' };
}

export function isPlain({ kinds: [kind], gap, margin }: Problem): boolean {
  return gap === '0' && margin === '0' && kind.share === '1';
}

export function isOfPoints({ kinds: [kind] }: Problem): boolean {
  return kind.share === '0';
}

export function countOf({ kinds }: Problem): number {
  return kinds.reduce((total, { count }) => total + count, 0);
}

export function withKind(problem: Problem, changes: Partial<Kind>): Problem {
  return { ...problem, kinds: [{ ...problem.kinds[0], ...changes }] };
}

export const asCircles = (problem: Problem): Problem => withKind(problem, { share: '1' });
export const asPoints = (problem: Problem): Problem => withKind(problem, { share: '0' });

/** Equal for equal problems. */
export function keyOfProblem({ container, kinds, gap, margin }: Problem): string {
  const ofKinds = kinds.flatMap(({ count, radius, share }) => [count, radius, share]);
  return [container.spelling, gap, margin, ...ofKinds].join(' ');
}

/** The same clearances for circles grown by half the gap, which may then touch each other. */
export function withoutGap(problem: Problem): { halfGap: number; share: number; margin: number } {
  const [halfGap, share] = [numberOf(problem.gap) / 2, numberOf(problem.kinds[0].share)];
  return { halfGap, share, margin: numberOf(problem.margin) - share * halfGap };
}
