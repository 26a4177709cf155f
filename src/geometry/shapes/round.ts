// What the shapes that are sized by a radius or a diameter share. The variant says which: `r` or `d`.
import { InputError, quote } from '../../errors.js';
import { exactQuotient } from '../../numeric/fraction.js';
import { measureOf } from '../../units/length.js';
import { type Dimensions, parseLengths, type ShapeKind, unlessOne } from '../shape.js';

const UNIT_RADIUS: Dimensions = { lengths: ['1'], variant: 'r' };

export function radiiOf({ lengths, variant }: Dimensions): readonly string[] {
  return variant === 'd' ? lengths.map((length) => exactQuotient(length, '2')) : lengths;
}

/** Reads `r=…` or `d=…`. `example` shows the lengths that it takes. */
export function parseRadii(name: string, fields: readonly string[], example: string): Dimensions {
  const size = fields.join(':');
  const [, variant, list] = /^([rd])\s*=(.*)$/s.exec(size) ?? [];
  const count = example.split(',').length;
  const lengths = count > 1 ? list?.split(',') : [list];
  if (variant && lengths.length === count) return { ...parseLengths(lengths, `the ${name}'s size`), variant };
  const length = count === 1 && measureOf(size) ? size : example;
  throw new InputError(
    `the ${name}'s size ${quote(size)} does not say what it measures; write ${name}:r=${length} for a radius or ${name}:d=${length} for a diameter`,
  );
}

export function sizedByRadius(
  name: string,
): Pick<ShapeKind, 'name' | 'usage' | 'parse' | 'spell' | 'atUnitSize'> {
  return {
    name,
    usage: `${name}[:r=R|:d=D]`,
    parse: (fields) => (fields.length === 0 ? UNIT_RADIUS : parseRadii(name, fields, '10')),
    spell: (shape) =>
      shape.variant === 'r' ? unlessOne(':r=', shape) : `:d=${shape.lengths[0]}${shape.unit ?? ''}`,
    atUnitSize: () => UNIT_RADIUS,
  };
}
