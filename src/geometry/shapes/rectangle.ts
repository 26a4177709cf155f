import { fromExact, least } from '../../numeric/fixed.js';
import { numberOf } from '../../numeric/fraction.js';
import { boundaryOf } from '../boundary.js';
import { cornersOfBox } from '../polygon.js';
import { precisePolygon } from '../precise-wall.js';
import { parseLengths, type ShapeKind } from '../shape.js';
import { polygonWalls } from '../wall.js';

export const rectangle: ShapeKind = {
  name: 'rectangle',
  rank: 4,
  usage: 'rectangle:WxH',
  presets: [{ prefix: 'rectangle:', name: 'Rectangle', size: 'Width x height', example: '3x2' }],
  parse(fields, malformed) {
    const sides = fields.length === 1 ? fields[0].split(/(?<!p)x|×/) : [];
    if (sides.length !== 2) throw malformed('rectangle:WxH, such as rectangle:3x2');
    return parseLengths(sides, "each of the rectangle's sides");
  },
  spell: ({ lengths, unit = '' }) => `:${lengths.join('x')}${unit}`,
  trace({ lengths }) {
    const [x, y] = lengths.map((side) => numberOf(side) / 2);
    return boundaryOf([polygonWalls(cornersOfBox(-x, -y, x, y))]);
  },
  tracePrecisely({ lengths }, bits) {
    const [x, y] = lengths.map((side) => fromExact(side, bits) / 2n);
    return { ...precisePolygon(cornersOfBox(-x, -y, x, y), bits), inradius: least(x, y) };
  },
  sizeInWords: ({ lengths }, print) => lengths.map((side) => print(numberOf(side))).join(' x '),
  centred: true,
  sizeOf: ({ lengths: [width, height] }) => (numberOf(width) < numberOf(height) ? width : height),
  rectangleSides: ({ lengths }) => lengths,
  rowWalls: () => [0, 1],
};
