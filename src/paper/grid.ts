import { boundsOf } from '../geometry/boundary.js';
import type { Container } from '../geometry/container.js';
import { numberOf } from '../numeric/fraction.js';
import type { Packing } from '../problem/packing.js';
import { packingOfSpread } from './spread.js';

/** Cells along a side of the finest grid. One more doubling would overflow the shader's 32-bit products. */
export const CELLS = 1 << 14;

/** Matches the constants of the same names in shaders/grid.wgsl. */
const TRIANGLE = 0;
const SQUARE = 1;
const CIRCLE = 2;

/**
 * A grid over a container. Its sites have whole coordinates from 0 to CELLS, so squared distances are whole
 * numbers too, and every CPU and GPU computes exactly the same chain.
 */
export interface Grid {
  readonly container: Container;
  readonly outline: number;
  /** Twice the cosine between the axes: 1 for the equilateral triangle, else 0. */
  readonly skew: number;
  /** The length of CELLS cells, in the user's units. */
  readonly side: number;
}

export function gridOver(container: Container): Grid {
  const { kind, lengths } = container.shape;
  if (kind === 'circle') return { container, outline: CIRCLE, skew: 0, side: 2 * container.inradius };
  const outline = kind === 'square' ? SQUARE : TRIANGLE;
  return { container, outline, skew: kind === 'triangle' ? 1 : 0, side: numberOf(lengths[0]) };
}

export function squaredLength(skew: number, x: number, y: number): number {
  return (Math.imul(x, x + Math.imul(skew, y)) + Math.imul(y, y)) | 0;
}

export function isInside(outline: number, x: number, y: number): boolean {
  if (x < 0 || y < 0 || x > CELLS || y > CELLS) return false;
  if (outline === TRIANGLE) return x + y <= CELLS;
  return outline === SQUARE || squaredLength(0, x - CELLS / 2, y - CELLS / 2) <= (CELLS * CELLS) / 4;
}

/** The site nearest to the mirror image of site c in the line through sites a and b, if they differ. */
export function reflected(
  skew: number,
  [ax, ay]: Int32Array,
  [bx, by]: Int32Array,
  [cx, cy]: Int32Array,
  spacing: number,
): [x: number, y: number] {
  const [ux, uy, wx, wy] = [bx - ax, by - ay, cx - ax, cy - ay];
  const base = squaredLength(skew, ux, uy);
  if (base === 0) return [cx, cy];
  const twiceDot = base + squaredLength(skew, wx, wy) - squaredLength(skew, ux - wx, uy - wy);
  const snap = (value: number): number => (Math.floor(value) + (spacing >> 1)) & -spacing;
  return [snap(ax - wx + (twiceDot * ux) / base), snap(ay - wy + (twiceDot * uy) / base)];
}

export function packingOfSites(grid: Grid, sites: Int32Array, leastSquared: number): Packing {
  const { container, skew, side } = grid;
  const { minX: left, minY: bottom } = boundsOf(container);
  const cell = side / CELLS;
  const points = new Float64Array(sites.length);
  for (let k = 0; k < sites.length; k += 2) {
    points[k] = left + cell * (sites[k] + (skew / 2) * sites[k + 1]);
    points[k + 1] = bottom + cell * Math.sqrt(1 - skew / 4) * sites[k + 1];
  }
  return packingOfSpread(container, points, cell * Math.sqrt(leastSquared));
}
