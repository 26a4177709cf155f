import { numberOf } from '../../numeric/fraction.js';
import { type ShapeKind, sizedBySide } from '../shape.js';
import { tracedToApex } from './triangle.js';

export const rightTriangle: ShapeKind = {
  ...sizedBySide('right-triangle'),
  ...tracedToApex(
    (leg) => [0, leg],
    (leg) => [0n, leg],
  ),
  rank: 5,
  usage: 'right-triangle[:LEG]',
  presets: [{ prefix: 'right-triangle:', name: 'Right triangle', size: 'Leg', example: '1' }],
  sizeInWords: ({ lengths: [leg] }, print) => `legs of ${print(numberOf(leg))}`,
  rowWalls: () => [0, 1],
};
