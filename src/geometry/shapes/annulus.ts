import { InputError } from '../../errors.js';
import { fromExact } from '../../numeric/fixed.js';
import { numberOf } from '../../numeric/fraction.js';
import { boundaryOf } from '../boundary.js';
import type { ShapeKind } from '../shape.js';
import { arcWall } from '../wall.js';
import { parseRadii, radiiOf } from './round.js';

export const annulus: ShapeKind = {
  name: 'annulus',
  rank: 10,
  usage: 'annulus:r=OUTER,INNER',
  presets: [{ prefix: 'annulus:r=', name: 'Annulus', size: 'Outer, inner radius', example: '3,1' }],
  parse(fields) {
    const shape = parseRadii('annulus', fields, '11,9');
    const [outer, inner] = shape.lengths.map(numberOf);
    if (outer > inner) return shape;
    throw new InputError(
      "the annulus's outer size must be over its inner one; give the outer first, as in annulus:r=11,9",
    );
  },
  spell: ({ lengths, variant, unit = '' }) => `:${variant}=${lengths.join()}${unit}`,
  trace(shape) {
    const [outer, inner] = radiiOf(shape).map(numberOf);
    return boundaryOf([
      [arcWall([0, 0], outer, -Math.PI, 2 * Math.PI)],
      [arcWall([0, 0], inner, Math.PI, -2 * Math.PI)],
    ]);
  },
  tracePrecisely: (shape, bits) => ({
    walls: radiiOf(shape).map((radius, k) => ({
      kind: 'arc',
      center: [0n, 0n],
      radius: fromExact(radius, bits),
      side: k ? -1n : 1n,
    })),
  }),
  sizeInWords: (shape, print) => `radii of ${radiiOf(shape).map(numberOf).map(print).join(' and ')}`,
  inWords: () => 'an annulus',
  centred: true,
};
