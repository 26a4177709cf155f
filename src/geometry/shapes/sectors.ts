import { fromExact, one } from '../../numeric/fixed.js';
import { numberOf } from '../../numeric/fraction.js';
import type { Point } from '../../numeric/point.js';
import { boundaryOf } from '../boundary.js';
import type { PreciseWall } from '../precise-wall.js';
import type { ShapeKind } from '../shape.js';
import { arcWall, segmentWall } from '../wall.js';
import { radiiOf, sizedByRadius } from './round.js';

/** The disc above the x axis, or the part of that right of the y axis. */
function sector(name: string, rank: number, quarters: 1 | 2): ShapeKind {
  const title = name[0].toUpperCase() + name.slice(1);
  return {
    ...sizedByRadius(name),
    rank,
    presets: [{ prefix: `${name}:r=`, name: title, size: 'Radius', example: '1' }],
    trace(shape) {
      const radius = numberOf(radiiOf(shape)[0]);
      const [start, end]: Point[] = [[radius, 0], quarters === 2 ? [-radius, 0] : [0, radius]];
      const rim = { ...arcWall([0, 0], radius, 0, (quarters * Math.PI) / 2), from: start, to: end };
      return boundaryOf([
        quarters === 2
          ? [segmentWall(end, start), rim]
          : [segmentWall([0, 0], start), rim, segmentWall(end, [0, 0])],
      ]);
    },
    tracePrecisely(shape, bits) {
      const walls: PreciseWall[] = [
        { kind: 'segment', nx: 0n, ny: -one(bits), offset: 0n },
        { kind: 'arc', center: [0n, 0n], radius: fromExact(radiiOf(shape)[0], bits), side: 1n },
        { kind: 'segment', nx: -one(bits), ny: 0n, offset: 0n },
      ];
      return { walls: walls.slice(0, 4 - quarters) };
    },
    sizeInWords: (shape, print) => `a ${name} of radius ${print(numberOf(radiiOf(shape)[0]))}`,
  };
}

export const semicircle = sector('semicircle', 8, 2);
export const quadrant = sector('quadrant', 9, 1);
