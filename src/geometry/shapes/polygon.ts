import { fromExact, mul, pi, sinCos } from '../../numeric/fixed.js';
import { numberOf } from '../../numeric/fraction.js';
import type { Point } from '../../numeric/point.js';
import { boundaryOf, MAX_CONVEX_WALLS } from '../boundary.js';
import { type PrecisePoint, precisePolygon } from '../precise-wall.js';
import { parseLengths, type ShapeKind, unlessOne } from '../shape.js';
import { polygonWalls } from '../wall.js';

/** A regular polygon that stands on wall 0. The variant is its number of sides. */
export const polygon: ShapeKind = {
  name: 'polygon',
  rank: 6,
  usage: 'polygon:K[:CIRCUMRADIUS]',
  presets: [{ prefix: 'polygon:', name: 'Regular k-gon', size: 'k, or k:radius', example: '6' }],
  parse(fields, malformed) {
    const sides = /^\d+$/.test(fields[0] ?? '') ? Number(fields[0]) : 0;
    if (fields.length > 2 || sides < 3 || sides > MAX_CONVEX_WALLS) {
      throw malformed(`polygon:K or polygon:K:CIRCUMRADIUS, with a whole K from 3 to ${MAX_CONVEX_WALLS}`);
    }
    return { ...parseLengths([fields[1] ?? '1'], "the polygon's circumradius"), variant: String(sides) };
  },
  spell: (shape) => `:${shape.variant}${unlessOne(':', shape)}`,
  trace({ lengths, variant }) {
    const [circumradius, sides] = [numberOf(lengths[0]), Number(variant)];
    const vertices = Array.from({ length: sides }, (_, k): Point => {
      const fromBelow = ((2 * k - 1) * Math.PI) / sides;
      return [circumradius * Math.sin(fromBelow), -circumradius * Math.cos(fromBelow)];
    });
    return boundaryOf([polygonWalls(vertices)]);
  },
  tracePrecisely({ lengths, variant }, bits) {
    const [circumradius, sides, halfTurn] = [fromExact(lengths[0], bits), Number(variant), pi(bits)];
    const vertices = Array.from({ length: sides }, (_, k): PrecisePoint => {
      const { sin, cos } = sinCos((BigInt(2 * k - 1) * halfTurn) / BigInt(sides), bits);
      return [mul(circumradius, sin, bits), -mul(circumradius, cos, bits)];
    });
    return precisePolygon(vertices, bits);
  },
  sizeInWords: ({ lengths }, print) => `a circumradius of ${print(numberOf(lengths[0]))}`,
  inWords: ({ variant }) => `a regular ${variant}-gon`,
  centred: true,
  isTangential: () => true,
  isQuadratic: ({ variant }) => variant === '3',
};
