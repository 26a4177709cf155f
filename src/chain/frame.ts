import { type Boundary, rebased } from '../geometry/boundary.js';
import { broughtIn, type KernelWalls, wallBuffer } from '../geometry/wall-buffer.js';
import { griddedWalls } from '../geometry/wall-grid.js';
import type { Point } from '../numeric/point.js';
import { heldInside, type Packing, packingAt } from '../problem/packing.js';
import { countOf, keyOfProblem, type Problem, withoutGap } from '../problem/problem.js';
import { likelySpacing } from '../problem/spacing.js';

/**
 * The container as chains see it: centred, and scaled so that n circles of diameter 1, gap included, about
 * fill it. Positions stay in this frame while a chain varies `size`, the factor by which the frame is
 * magnified under the circles. So the size is near 1 for every container, and smaller is better.
 */
export interface Frame extends KernelWalls {
  readonly problem: Problem;
  /** The circles that a chain moves: fewer than the problem's in the frame of a patch. */
  readonly n: number;
  /** The user's length of one frame unit. */
  readonly unit: number;
  /** Within the margin. */
  readonly inradius: number;
  readonly boundary: Boundary;
}

/** All of a frame that the kernels read. */
export type KernelFrame = KernelWalls & Pick<Frame, 'n'>;

/** Positions x0, y0, x1, y1, … in the frame, then the size. */
export type State = Float32Array | Float64Array;

export function stateWords(n: number): number {
  return 2 * n + 1;
}

/** A grid is slow to build, and a search polishes thousands of candidates in one frame. A sweep has a few under way. */
const MAX_KNOWN = 16;
const known = new Map<string, Frame>();

export function frameOf(problem: Problem): Frame {
  const key = keyOfProblem(problem);
  const frame = known.get(key) ?? buildFrame(problem);
  if (known.size === MAX_KNOWN && !known.has(key)) known.clear();
  known.set(key, frame);
  return frame;
}

/** The same frame, for tours that search n of its circles. */
export function patchFrameOf(frame: Frame, n: number): Frame {
  return { ...frame, n };
}

function buildFrame(problem: Problem): Frame {
  const { container } = problem;
  const { center, incenter } = container;
  const { share, margin } = withoutGap(problem);
  const unit = likelySpacing(problem);
  const boundary = rebased(container, center, unit);
  const deepest: Point = [(incenter[0] - center[0]) / unit, (incenter[1] - center[1]) / unit];
  const walls = container.convex
    ? { wallBuffer: wallBuffer(boundary, margin / unit), wallGrid: null, standoff: share / 2 }
    : griddedWalls(boundary, share / 2, margin / unit, deepest);
  return {
    problem,
    n: countOf(problem),
    unit,
    inradius: (container.inradius - margin) / unit,
    boundary,
    ...walls,
  };
}

export function radiusAtSize({ problem, unit }: Frame, size: number): number {
  return unit / (2 * size) - withoutGap(problem).halfGap;
}

export function sizeAtRadius({ problem, unit }: Frame, radius: number): number {
  return unit / (2 * (radius + withoutGap(problem).halfGap));
}

export function centersOf({ problem, unit, n }: Frame, state: State): Float64Array {
  return Float64Array.from(
    state.subarray(0, 2 * n),
    (value, k) => problem.container.center[k % 2] + value * unit,
  );
}

/** A state's centres, with the largest radius that they allow. */
export function packingOf(frame: Frame, state: State): Packing {
  return packingAt(frame.problem, heldInside(frame.problem, centersOf(frame, state)));
}

export function stateOf({ problem, unit }: Frame, centers: ArrayLike<number>, size: number): Float64Array {
  const state = new Float64Array(centers.length + 1).fill(size);
  for (let k = 0; k < centers.length; k++) state[k] = (centers[k] - problem.container.center[k % 2]) / unit;
  return state;
}

/** Moves every position that lies outside the frame into it. */
export function pullInside(frame: Frame, state: State): void {
  for (let k = 0; k + 1 < state.length; k += 2) state.set(broughtIn(frame, state[k], state[k + 1]), k);
}
