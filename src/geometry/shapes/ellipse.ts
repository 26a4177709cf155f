import { exactProduct, numberOf } from '../../numeric/fraction.js';
import { type Loop, tracedAlong } from '../loops.js';
import { loopsOfPath } from '../path-data.js';
import { type Dimensions, parseLengths, type ShapeKind } from '../shape.js';
import { rectangle } from './rectangle.js';

/** The aspect is rounded to this many digits, so that a scaled ellipse gets the same arcs. Shrinking makes up for it. */
const [ASPECT_DIGITS, SHRINKING] = [10, 1 - 1e-9];

/** Arcs that lie inside the ellipse. */
function loopsOf({ lengths }: Dimensions): Loop[] {
  const [width, height] = lengths.map(numberOf);
  const [x, y] = [0.5, Number((height / width).toPrecision(ASPECT_DIGITS)) / 2].map(
    (half) => half * SHRINKING,
  );
  const quarters = [`0,${y}`, `${-x},0`, `0,${-y}`, `${x},0`].map((end) => `A${x},${y} 0 0,1 ${end}`);
  const scaled = (length: string): string => exactProduct(length, lengths[0]);
  return loopsOfPath(`M${x},0 ${quarters.join(' ')} Z`).map((loop) =>
    loop.map(({ x, y, arc }) => ({
      x: scaled(x),
      y: scaled(y),
      arc: arc && { ...arc, radius: scaled(arc.radius) },
    })),
  );
}

export const ellipse: ShapeKind = {
  ...tracedAlong(loopsOf),
  name: 'ellipse',
  rank: 11,
  usage: 'ellipse:WxH',
  presets: [{ prefix: 'ellipse:', name: 'Ellipse', size: 'Width x height', example: '3x2' }],
  parse(fields, malformed) {
    const axes = fields.length === 1 ? fields[0].split(/(?<!p)x|×/) : [];
    if (axes.length !== 2) throw malformed('ellipse:WxH, such as ellipse:3x2');
    return parseLengths(axes, "each of the ellipse's axes");
  },
  spell: rectangle.spell,
  sizeInWords: rectangle.sizeInWords,
  inWords: () => 'an ellipse',
  centred: true,
};
