// A file's lines, at their size in the container, before any region is chosen.

import { InputError, quote } from '../errors.js';
import type { FileContents } from '../formats/text.js';
import { numberOf } from '../numeric/fraction.js';
import { inUnit, type Length, measureOf, parseLength } from '../units/length.js';
import { bytesOfArchive, formatOfContents, textOfFormat } from './contents.js';
import { formatOfName, OUTLINE_ENDINGS, type OutlineFormat } from './names.js';
import { sitingOf } from './siting.js';
import { type Coordinates, type Siting, Sketch } from './sketch.js';

/** A file's bytes or text, or GeoJSON that is already parsed. */
export type OutlineSource = FileContents | { readonly type: string };

export interface OutlineOptions {
  /** The file's name, whose ending gives its format. Without it, the contents do. */
  name?: string;
  /** Takes only these layers, or a map's features of these names. By default, all that are shown. */
  layers?: readonly string[];
  /** What one unit of the file is: a unit such as `in`, `px` or `pt`, a length such as `0.5mm`, or `deg`. */
  drawingUnit?: Length;
  /**
   * The lengths that will be used with the outline, such as the diameter. If they have a unit and the file has
   * none, the outline is given its likely true size in that unit, as a guess.
   */
  lengths?: readonly (Length | undefined)[];
  /** Takes the faces that hold these points, which are in the file's own terms. */
  inside?: readonly (readonly [x: number, y: number])[];
  /** Joins ends that are up to this far apart. */
  closeGaps?: Length;
}

export interface Drawing {
  readonly sketch: Sketch;
  readonly siting: Siting;
  readonly notes: readonly string[];
  /** In the container's unit, or 0. */
  readonly closeGaps: number;
}

type Reader = (text: string, sketch: Sketch) => Coordinates;

const READERS: Record<Exclude<OutlineFormat, 'zip'>, () => Promise<Reader>> = {
  dxf: async () => (await import('./dxf/read-dxf.js')).readDxf,
  svg: async () => (await import('./svg/read-svg.js')).readSvg,
  geojson: async () => (await import('./maps/read-geojson.js')).readGeoJson,
  kml: async () => (await import('./maps/read-kml.js')).readKml,
  csv: async () => (await import('./read-csv.js')).readCsv,
};

export async function readDrawing(source: OutlineSource, options: OutlineOptions): Promise<Drawing> {
  checkOptions(options);
  const { name, layers, drawingUnit, lengths = [] } = options;
  const contents = contentsOf(source);
  const format = name === undefined ? formatOfContents(contents) : formatOfName(name);
  if (!format) throw new InputError(`${quote(name)} is not an outline file; give a ${OUTLINE_ENDINGS}`);
  const sketch = new Sketch(layers);
  const coordinates =
    format === 'zip'
      ? await (await import('./maps/read-zip.js')).readZip(bytesOfArchive(contents), sketch)
      : (await READERS[format]())(textOfFormat(contents, format), sketch);
  sketch.checkLayers();

  const [wanted] = lengths.flatMap((length) => measureOf(String(length))?.unit ?? []);
  const siting = await sitingOf(sketch.strokes, coordinates, drawingUnit, wanted);
  const gaps = parseLength(options.closeGaps ?? 0, 'the widest gap to close', true);
  if (gaps.unit && !siting.unit) {
    throw new InputError(
      'the widest gap to close has a unit, and the file has none; give a bare number, or --drawing-unit',
    );
  }
  return { sketch, siting, notes: coordinates.notes ?? [], closeGaps: numberOf(inUnit(gaps, siting.unit)) };
}

function contentsOf(source: OutlineSource): FileContents {
  if (typeof source === 'string' || source instanceof ArrayBuffer || ArrayBuffer.isView(source))
    return source;
  try {
    if (/^(?:Feature|Geometry|Multi|Polygon|Line|Point)/.test(source.type)) return JSON.stringify(source);
  } catch {
    // It is nothing, or it holds itself.
  }
  throw new InputError(
    "an outline must be a file's text or bytes, or a GeoJSON object; read the file and pass what it holds",
  );
}

function checkOptions({ name = '', layers = [], lengths = [], inside = [] }: OutlineOptions): void {
  const isListOf = (list: unknown, test: (item: unknown) => boolean): boolean =>
    Array.isArray(list) && list.every(test);
  const isPoint = (point: unknown): boolean =>
    Array.isArray(point) && point.length === 2 && point.every(Number.isFinite);
  const fault = [
    typeof name !== 'string' && "name is not text; write it like 'plate.dxf'",
    !isListOf(layers, (layer) => typeof layer === 'string') &&
      "layers is not a list of names; write it like ['cut']",
    !Array.isArray(lengths) && "lengths is not a list; write it like ['8mm']",
    !isListOf(inside, isPoint) && 'inside is not a list of points; write it like [[10, 20]]',
  ].find(Boolean);
  if (fault) throw new InputError(fault);
}
