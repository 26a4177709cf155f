import { boxOfEdges } from '../curves/edge.js';
import { spellLoops } from '../repair/grid.js';
import { interpretAt, interpretLoops } from '../repair/interpret.js';
import { type OutlineOptions, type OutlineSource, readDrawing } from './drawing.js';
import { guessOf, type Sized } from './guess.js';
import { describeReading, doubtOfSize } from './notes.js';
import { takeByDefault, takeForPointing } from './taking.js';

export interface Outline extends Sized {
  /** `path:DATA` or `path:DATA:UNIT`. */
  container: string;
  /** Sentences on what was read and what was left out. */
  notes: string[];
  /** Every layer of the file that has a shape on it, taken or not. */
  layers: string[];
  /** For a map, the PROJ string of the container's coordinates. */
  crs?: string;
}

/**
 * Reads a drawing or a map as a container.
 *
 * @example const { container, notes } = await readOutline(bytes, { name: 'plate.dxf', layers: ['cut'] });
 */
export async function readOutline(source: OutlineSource, given?: OutlineOptions): Promise<Outline> {
  const options = given ?? {};
  const drawing = await readDrawing(source, options);
  const { place, locate, unit, crs, assumed } = drawing.siting;
  const inside = (options.inside ?? []).map((point) => place(point));
  const taken =
    inside.length > 0 ? takeForPointing(drawing) : takeByDefault(drawing, !options.layers?.length);
  const meant =
    inside.length > 0 ? interpretAt(taken.linework, inside, locate) : interpretLoops(taken.linework, locate);

  const [left, bottom, right, top] = boxOfEdges(meant.region.loops.flat());
  const size = [right - left, top - bottom] as const;
  const guess = assumed && unit && guessOf(assumed, size, unit);
  return {
    container: `path:${spellLoops(meant.region.loops)}${unit ? `:${unit}` : ''}`,
    notes: [
      ...describeReading(drawing, taken, meant, size),
      ...(guess ? [guess.note] : doubtOfSize(size, unit, options)),
    ],
    layers: [...drawing.sketch.layers],
    size,
    ...(unit && { unit }),
    ...(guess && { guess }),
    ...(crs && { crs }),
  };
}
