import { controlsOf } from '../curves/piece.js';
import { spanOfPoints } from '../curves/vectors.js';
import { InputError, quote } from '../errors.js';
import type { FileContents } from '../formats/text.js';
import { type Closed, closeStrokes } from '../repair/close.js';
import { findGap, openOutlineError } from '../repair/gaps.js';
import { spellLoops } from '../repair/grid.js';
import { enclosedBy } from '../repair/region.js';
import { type Locate, locateInPlane } from '../repair/stroke.js';
import { textOfFormat } from './contents.js';
import { formatOfName, type OutlineFormat } from './names.js';
import { describeReading } from './notes.js';
import { type Coordinates, listNames, Sketch } from './sketch.js';

export interface OutlineOptions {
  /** The file's name, whose ending gives its format. */
  name: string;
  /** Takes only these DXF or SVG layers. By default, all that are not hidden. */
  layers?: readonly string[];
}

export interface Outline {
  /** `path:DATA` or `path:DATA:UNIT`. */
  container: string;
  /** Sentences on what was read and what was left out. */
  notes: string[];
  /** Every layer of the file that has a shape on it, taken or not. */
  layers: string[];
}

type Reader = (text: string, sketch: Sketch) => Coordinates | Promise<Coordinates>;

const READERS: Record<OutlineFormat, () => Promise<Reader>> = {
  dxf: async () => (await import('./dxf/read-dxf.js')).readDxf,
  svg: async () => (await import('./svg/read-svg.js')).readSvg,
  geojson: async () => (await import('./read-geojson.js')).readGeoJson,
  csv: async () => (await import('./read-csv.js')).readCsv,
};

/**
 * Reads a DXF, SVG, GeoJSON or CSV file as a container.
 *
 * @example const { container, notes } = await readOutline(bytes, { name: 'plate.dxf', layers: ['cut'] });
 */
export async function readOutline(contents: FileContents, options: OutlineOptions): Promise<Outline> {
  const format = formatOfName(options.name);
  if (!format) {
    throw new InputError(
      `${quote(options.name)} is not an outline file; give a .dxf, .svg, .geojson or .csv`,
    );
  }
  const text = textOfFormat(contents, format);
  const sketch = new Sketch(options.layers);
  const read = await READERS[format]();
  const frame = await read(text, sketch);
  sketch.checkLayers();

  const locate = frame.locate ?? locateInPlane;
  const closed = closeStrokes(sketch.strokes, locate);
  checkClosed(closed, sketch, locate);
  const region = enclosedBy(closed.loops, locate);
  return {
    container: `path:${spellLoops(region.loops)}${frame.unit ? `:${frame.unit}` : ''}`,
    notes: describeReading(sketch, frame, closed, region),
    layers: [...sketch.layers],
  };
}

/** Stray lines may be left out, but not a broken outline: its holes would be taken for parts. */
function checkClosed({ loops, open }: Closed, sketch: Sketch, locate: Locate): void {
  const [largest] = loops
    .map((loop) => ({ point: loop[0].from, size: spanOfPoints(loop.flatMap(controlsOf)) }))
    .sort((a, b) => b.size - a.size);
  const gap = findGap(open, largest?.point);
  if (gap) throw openOutlineError(gap, locate);
  if (largest) return;
  const unread = sketch.leftOut.size > 0 ? ` (left out: ${[...sketch.leftOut.keys()].join(', ')})` : '';
  const layers = sketch.layers.size > 0 ? `, or choose among the layers ${listNames(sketch.layers)}` : '';
  throw new InputError(`no closed loop was found${unread}; draw one of lines and curves${layers}`);
}
