import { InputError } from '../errors.js';
import { exactProduct, numberOf } from '../numeric/fraction.js';
import { inUnit, type Length, type Measure, parseLength, unitInPlay } from '../units/length.js';
import { type Container, inUnitOf } from './container.js';

/** Each length is a number, or text such as `8 3/4` or `51 mm`. */
export interface SizeOptions {
  diameter?: Length;
  /** The least space between two circles. Default: 0. */
  gap?: Length;
  /** The least space between a circle, or a point, and a wall. Default: 0. */
  margin?: Length;
  /** Spread points in the container itself, walls included. */
  points?: boolean;
  /** With `points`, what `diameter` is for circles. */
  spacing?: Length;
}

/** All in the container's unit, as exact text. */
export interface Sizes {
  readonly container: Container;
  /** From `diameter` or `radius`. */
  readonly diameter?: string;
  readonly spacing?: string;
  readonly target?: string;
  readonly gap: string;
  readonly margin: string;
}

const NAMES = ['diameter', 'radius', 'spacing', 'target', 'gap', 'margin'] as const;

/** A container with no unit takes the one that the lengths have. */
export function readSizes(
  given: Container,
  options: SizeOptions & { radius?: Length; target?: Length },
): Sizes {
  const measures = NAMES.flatMap((name): [string, Measure][] => {
    const length = options[name];
    return length === undefined
      ? []
      : [[`the ${name}`, parseLength(length, `the ${name}`, name === 'gap' || name === 'margin')]];
  });
  const unit = unitInPlay([['the container', { value: '1', unit: given.shape.unit }], ...measures]);
  const exact = (name: (typeof NAMES)[number]): string | undefined => {
    const [, measure] = measures.find(([what]) => what === `the ${name}`) ?? [];
    return measure && inUnit(measure, unit);
  };
  const [diameter, radius, spacing, target, gap = '0', margin = '0'] = NAMES.map(exact);
  if (diameter && radius)
    throw new InputError('the size of the circles is given twice; give either --diameter or --radius');
  if (spacing && !options.points)
    throw new InputError('a spacing is for points; add --points, or give --diameter');
  if (spacing && (diameter ?? radius))
    throw new InputError('points have a spacing and no diameter; give --spacing alone');
  if (options.points && numberOf(gap) > 0)
    throw new InputError('points have no gap; give their least distance as --spacing');
  return {
    container: inUnitOf(given, unit),
    diameter: diameter ?? (radius && exactProduct(radius, '2')),
    spacing,
    target,
    gap,
    margin,
  };
}
