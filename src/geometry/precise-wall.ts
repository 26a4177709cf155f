// Walls in fixed point. Twin: wall.ts.
import { div, hypot, mul } from '../numeric/fixed.js';

export type PrecisePoint = readonly [x: bigint, y: bigint];

interface PreciseSegment {
  readonly kind: 'segment';
  readonly nx: bigint;
  readonly ny: bigint;
  readonly offset: bigint;
}

interface PreciseArc {
  readonly kind: 'arc';
  readonly center: PrecisePoint;
  readonly radius: bigint;
  readonly side: 1n | -1n;
}

export type PreciseWall = (PreciseSegment | PreciseArc) & {
  /** Absent where it holds along its whole line or circle. */
  readonly ends?: readonly [from: PrecisePoint, to: PrecisePoint];
};

export interface PreciseBoundary {
  /** Numbered as in f64. */
  readonly walls: readonly PreciseWall[];
  readonly inradius?: bigint;
}

/** The container lies to the left. */
export function preciseSegment(from: PrecisePoint, to: PrecisePoint, bits: number): PreciseSegment {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const length = hypot(dx, dy);
  const [nx, ny] = [div(dy, length, bits), div(-dx, length, bits)];
  return { kind: 'segment', nx, ny, offset: mul(nx, from[0], bits) + mul(ny, from[1], bits) };
}

/** Its `inradius` holds only if a circle touches every side. */
export function precisePolygon(vertices: readonly PrecisePoint[], bits: number): PreciseBoundary {
  const sides = vertices.map((from, k) => [from, vertices[(k + 1) % vertices.length]]);
  const perimeter = sides.reduce((sum, [[x, y], [toX, toY]]) => sum + hypot(toX - x, toY - y), 0n);
  const twiceArea = sides.reduce((sum, [[x, y], [toX, toY]]) => sum + x * toY - y * toX, 0n);
  const winding = twiceArea > 0n ? 1n : -1n;
  const walls = sides.map(([from, to]) =>
    winding > 0n ? preciseSegment(from, to, bits) : preciseSegment(to, from, bits),
  );
  return { walls, inradius: (winding * twiceArea) / perimeter };
}
