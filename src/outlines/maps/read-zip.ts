import { unzipSync } from 'fflate';
import { DiscpackError, InputError, quote } from '../../errors.js';
import { decodeText, MAX_FILE_BYTES, tooLarge } from '../../formats/text.js';
import { MAX_ELEMENTS, tooManyElements } from '../limits.js';
import type { Coordinates, Sketch } from '../sketch.js';
import { drawGeoJson } from './read-geojson.js';

const MAX_MEMBERS = 10_000;
const WANTED = /\.(?:kml|shp|dbf|prj|cpg)$/i;
/** What macOS adds to an archive. */
const SHADOW = /(?:^|\/)(?:__MACOSX\/|\._)/;
const [SHAPE_HEADER, SHAPE_MARK] = [100, 9994];

/** A KMZ, or shapefiles, each of which is a layer. */
export async function readZip(bytes: Uint8Array, sketch: Sketch): Promise<Coordinates> {
  const members = unpack(bytes);
  const named = (ending: string): string[] =>
    [...members.keys()].filter((name) => name.toLowerCase().endsWith(ending));
  const beside = (name: string, ending: string): Uint8Array | undefined =>
    members.get(
      named(ending).find((other) => other.slice(0, -4).toLowerCase() === name.slice(0, -4).toLowerCase()) ??
        '',
    );

  if (named('.shp').length === 0) {
    if (named('.kml').length === 0) {
      throw new InputError('the archive holds no .shp or .kml file; unpack it, and give the outline itself');
    }
    const { readKml } = await import('./read-kml.js');
    for (const name of named('.kml')) readKml(decodeText(members.get(name) ?? ''), sketch);
    return { map: {} };
  }

  const { parseDbf, parseShp } = await import('shpjs');
  const systems = new Set<string | undefined>();
  for (const name of named('.shp')) {
    const [shapes = new Uint8Array(), table, page, system] = ['.shp', '.dbf', '.cpg', '.prj'].map((ending) =>
      beside(name, ending),
    );
    const features = unlessDamaged(quote(name), () => {
      checkShapes(shapes);
      // The library trusts the table's count of rows.
      if (table && viewOf(table).getUint32(4, true) > Math.min(table.length, MAX_ELEMENTS))
        throw tooManyElements();
      const rows = table ? parseDbf(table, page) : [];
      return parseShp(shapes).map((geometry, k) => ({ type: 'Feature', geometry, properties: rows[k] }));
    });
    const before = sketch.strokes.length;
    drawGeoJson({ type: 'FeatureCollection', features }, sketch, [name.slice(name.lastIndexOf('/') + 1, -4)]);
    if (sketch.strokes.length > before) systems.add(system && decodeText(system).trim());
  }
  if (systems.size > 1) {
    throw new InputError('the shapefiles are in different coordinate systems; take one of them with --layer');
  }
  const [system] = systems;
  return system
    ? { map: { system } }
    : { map: {}, assumed: 'The shapefile has no .prj, so its numbers were taken as degrees' };
}

/** Sizes are checked before anything is inflated, and nothing is inflated past its stated size. */
function unpack(bytes: Uint8Array): Map<string, Uint8Array> {
  let [count, total] = [0, 0];
  const files = unlessDamaged('the archive', () =>
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        if (++count > MAX_MEMBERS)
          throw new InputError(`the archive has over ${MAX_MEMBERS} files; zip the outline alone`);
        if (!WANTED.test(name) || SHADOW.test(name)) return false;
        total += originalSize;
        if (total > MAX_FILE_BYTES) throw tooLarge('the unpacked archive');
        return true;
      },
    }),
  );
  return new Map(Object.entries(files));
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The library stops in silence at a record that is cut short. */
function checkShapes(shapes: Uint8Array): void {
  const view = viewOf(shapes);
  let [at, count] = [SHAPE_HEADER, 0];
  while (at < shapes.length) {
    if (++count > MAX_ELEMENTS) throw tooManyElements();
    at += 8 + 2 * view.getUint32(at + 4);
  }
  if (view.getInt32(0) !== SHAPE_MARK || at !== shapes.length || at < 2 * view.getUint32(24)) {
    throw new RangeError('the records do not fill the file');
  }
}

function unlessDamaged<Value>(what: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof DiscpackError) throw error;
    throw new InputError(`${what} is damaged or cut short; copy or export all of it again`);
  }
}
