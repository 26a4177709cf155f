import { unitNamed } from '../../units/length.js';
import { type Corner, type Loop, tracedAlong } from '../loops.js';
import { loopsOfPath, pathOfLoops } from '../path-data.js';
import type { Dimensions, ShapeKind } from '../shape.js';

/** The variant has a word for each loop, and in it a letter for each piece: L for a line, or an arc's two flags as a digit. */
export const path: ShapeKind = {
  ...tracedAlong(loopsOf),
  name: 'path',
  rank: 13,
  usage: 'path:DATA',
  presets: [
    {
      prefix: 'path:',
      name: 'Outline',
      size: 'SVG path, y up',
      example: 'M0,0 L4,0 A2.5,2.5 0 0,1 4,3 L2,2 L0,3 Z',
    },
  ],
  parse(fields, malformed) {
    const unit = unitNamed(fields[1] ?? '');
    if (fields.length !== (unit ? 2 : 1))
      throw malformed("'path:M0,0 L2,0 L0,1 Z', perhaps with :mm after it");
    const loops = loopsOfPath(fields[0]);
    const letter = ({ arc }: Corner): string =>
      arc ? String(2 * Number(arc.large) + Number(arc.anticlockwise)) : 'L';
    return {
      lengths: loops.flat().flatMap(({ x, y, arc }) => (arc ? [x, y, arc.radius] : [x, y])),
      variant: loops.map((loop) => loop.map(letter).join('')).join(' '),
      ...(unit && { unit }),
    };
  },
  spell: (shape) => `:${pathOfLoops(loopsOf(shape))}${shape.unit ? `:${shape.unit}` : ''}`,
  sizeInWords: (_, print, scale) => `the outline ${print(scale)} times as large`,
  inWords: ({ variant = '' }) => `an outline of ${variant.replaceAll(' ', '').length} pieces`,
  sizeOf: (_, inradius) => `1e${Math.round(Math.log10(2 * inradius))}`,
};

function loopsOf({ lengths, variant = '' }: Dimensions): Loop[] {
  let at = 0;
  return variant.split(' ').map((word) =>
    [...word].map((letter): Corner => {
      const corner = { x: lengths[at++], y: lengths[at++] };
      if (letter === 'L') return corner;
      return {
        ...corner,
        arc: { radius: lengths[at++], large: Number(letter) > 1, anticlockwise: Number(letter) % 2 > 0 },
      };
    }),
  );
}
