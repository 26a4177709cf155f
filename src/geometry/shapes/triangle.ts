import { fromExact, mul, one, sqrt } from '../../numeric/fixed.js';
import { numberOf } from '../../numeric/fraction.js';
import type { Point } from '../../numeric/point.js';
import { boundaryOf } from '../boundary.js';
import { type PrecisePoint, precisePolygon } from '../precise-wall.js';
import { type ShapeKind, sizedBySide } from '../shape.js';
import { polygonWalls } from '../wall.js';

/** A triangle on the x axis from the origin. `apex` and `preciseApex` place its third corner, given the length of that base. */
export function tracedToApex(
  apex: (base: number) => Point,
  preciseApex: (base: bigint, bits: number) => PrecisePoint,
): Pick<ShapeKind, 'trace' | 'tracePrecisely' | 'isTangential'> {
  return {
    trace({ lengths }) {
      const base = numberOf(lengths[0]);
      return boundaryOf([polygonWalls([[0, 0], [base, 0], apex(base)])]);
    },
    tracePrecisely({ lengths }, bits) {
      const base = fromExact(lengths[0], bits);
      return precisePolygon([[0n, 0n], [base, 0n], preciseApex(base, bits)], bits);
    },
    isTangential: () => true,
  };
}

export const triangle: ShapeKind = {
  ...sizedBySide('triangle'),
  ...tracedToApex(
    (side) => [side / 2, side * (Math.sqrt(3) / 2)],
    (side, bits) => [side / 2n, mul(side, sqrt(3n * one(bits), bits), bits) / 2n],
  ),
  rank: 1,
  usage: 'triangle[:SIDE]',
  presets: [{ prefix: 'triangle:', name: 'Triangle', size: 'Side', example: '1' }],
};
