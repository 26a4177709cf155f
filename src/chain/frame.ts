import { type Boundary, rebased } from '../geometry/boundary.js';
import type { Container } from '../geometry/container.js';
import { allowedRadius, heldInside, type Packing } from '../geometry/packing.js';
import { parseContainer } from '../geometry/parse-container.js';
import { withoutGap } from '../geometry/rules.js';
import { likelySpacing } from '../geometry/spacing.js';
import { broughtIn, type KernelWalls, wallBuffer } from '../geometry/wall-buffer.js';
import { griddedWalls } from '../geometry/wall-grid.js';
import type { Point } from '../numeric/point.js';

/**
 * The container as chains see it: centred, and scaled so that n circles of diameter 1, gap included, about
 * fill it. Positions stay in this frame while a chain varies `size`, the factor by which the frame is
 * magnified under the circles. So the size is near 1 for every container, and smaller is better.
 */
export interface Frame extends KernelWalls {
  readonly container: Container;
  readonly n: number;
  /** In the frame of a patch, the circles of the whole packing, which set its scale. */
  readonly whole?: number;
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

export function frameOf(container: Container, n: number): Frame {
  const key = nameOf({ n, container }).join(' ');
  const frame = known.get(key) ?? buildFrame(container, n);
  if (known.size === MAX_KNOWN && !known.has(key)) known.clear();
  known.set(key, frame);
  return frame;
}

/** The same frame, for tours that search n of its circles. */
export function patchFrameOf(frame: Frame, n: number): Frame {
  return { ...frame, n, whole: frame.n };
}

/** A frame is slow to post, so a worker is sent this. */
export type FrameName = readonly [
  n: number,
  spelling: string,
  gap: string,
  margin: string,
  share: string,
  whole?: number,
];

export function nameOf({ n, container, whole }: Pick<Frame, 'n' | 'container' | 'whole'>): FrameName {
  const { gap, margin, share } = container.rules;
  const name = [n, container.spelling, gap, margin, share] as const;
  return whole ? [...name, whole] : name;
}

export function frameNamed(name: FrameName): Frame {
  const [n, spelling, gap, margin, share, whole] = name;
  if (whole) return patchFrameOf(frameNamed([whole, spelling, gap, margin, share]), n);
  return (
    known.get(name.join(' ')) ?? frameOf({ ...parseContainer(spelling), rules: { gap, margin, share } }, n)
  );
}

function buildFrame(container: Container, n: number): Frame {
  const { center, incenter } = container;
  const { share, margin } = withoutGap(container.rules);
  const unit = likelySpacing(container, n);
  const boundary = rebased(container, center, unit);
  const deepest: Point = [(incenter[0] - center[0]) / unit, (incenter[1] - center[1]) / unit];
  const walls = container.convex
    ? { wallBuffer: wallBuffer(boundary, margin / unit), wallGrid: null, standoff: share / 2 }
    : griddedWalls(boundary, share / 2, margin / unit, deepest);
  return { container, n, unit, inradius: (container.inradius - margin) / unit, boundary, ...walls };
}

export function radiusAtSize({ container, unit }: Frame, size: number): number {
  return unit / (2 * size) - withoutGap(container.rules).halfGap;
}

export function sizeAtRadius({ container, unit }: Frame, radius: number): number {
  return unit / (2 * (radius + withoutGap(container.rules).halfGap));
}

export function centersOf({ container, unit, n }: Frame, state: State): Float64Array {
  return Float64Array.from(state.subarray(0, 2 * n), (value, k) => container.center[k % 2] + value * unit);
}

/** A state's centres, with the largest radius that they allow. */
export function packingOf(frame: Frame, state: State): Packing {
  const centers = heldInside(frame.container, centersOf(frame, state));
  return { container: frame.container, centers, radius: allowedRadius(frame.container, centers) };
}

export function stateOf({ container, unit }: Frame, centers: ArrayLike<number>, size: number): Float64Array {
  const state = new Float64Array(centers.length + 1).fill(size);
  for (let k = 0; k < centers.length; k++) state[k] = (centers[k] - container.center[k % 2]) / unit;
  return state;
}

/** Moves every position that lies outside the frame into it. */
export function pullInside(frame: Frame, state: State): void {
  for (let k = 0; k + 1 < state.length; k += 2) state.set(broughtIn(frame, state[k], state[k + 1]), k);
}
