import { segmentsThrough } from '../../curves/edge.js';
import { InputError, quote } from '../../errors.js';
import { parseJsonKeepingDigits } from '../../formats/parse-json.js';
import type { Point } from '../../numeric/point.js';
import { MAX_DRAWN_PIECES, tooManyPieces } from '../../repair/limits.js';
import { MAX_ELEMENTS, tooManyElements } from '../limits.js';
import type { Coordinates, Sketch } from '../sketch.js';

/** How many lists lie round each list of positions. */
const LINEAR = new Map([
  ['LineString', { depth: 0, closed: false }],
  ['MultiLineString', { depth: 1, closed: false }],
  ['Polygon', { depth: 1, closed: true }],
  ['MultiPolygon', { depth: 2, closed: true }],
]);
const COLLECTIONS = new Map([
  ['FeatureCollection', 'features'],
  ['GeometryCollection', 'geometries'],
]);

export function readGeoJson(text: string, sketch: Sketch): Coordinates {
  if (text.split('[', MAX_ELEMENTS + 1).length > MAX_ELEMENTS) throw tooManyElements();
  const root = parseJsonKeepingDigits(text);
  drawGeoJson(root, sketch);
  // Files from before RFC 7946 may name another coordinate system.
  const [name, code] = ['name', 'code'].map((key) => ['crs', 'properties', key].reduce(member, root));
  return { map: { system: typeof name === 'string' ? name : code ? `EPSG:${code}` : undefined } };
}

/** A feature is on a layer of its name, within the `folders`. */
export function drawGeoJson(root: unknown, sketch: Sketch, folders: readonly string[] = []): void {
  const visit = (value: unknown, prefix: string, layers: readonly string[], within?: number): void => {
    const number = sketch.countElement();
    const type = member(value, 'type');
    const name = typeof type === 'string' ? type : '';
    const [linear, collection] = [LINEAR.get(name), COLLECTIONS.get(name)];
    const draw = (list: unknown, where: string, depth: number): void => {
      const items = listAt(list, where);
      sketch.countElement();
      if (depth > 0) {
        for (const [k, item] of items.entries()) draw(item, `${where}[${k}]`, depth - 1);
        return;
      }
      if (items.length > MAX_DRAWN_PIECES) throw tooManyPieces(MAX_DRAWN_PIECES);
      const points = items.map((item, k) => positionAt(item, `${where}[${k}]`));
      const pieces = segmentsThrough(linear?.closed ? [...points, ...points.slice(0, 1)] : points);
      sketch.draw({ pieces, closed: false, layer: layers.at(-1), feature: within ?? number });
    };
    if (linear) {
      if (sketch.takes(layers, false))
        draw(member(value, 'coordinates'), `${prefix}coordinates`, linear.depth);
    } else if (collection) {
      const items = listAt(member(value, collection), prefix + collection);
      for (const [k, item] of items.entries()) visit(item, `${prefix}${collection}[${k}].`, layers, within);
    } else if (name === 'Feature') {
      const geometry = member(value, 'geometry');
      if (geometry)
        visit(geometry, `${prefix}geometry.`, [...layers, ...nameIn(member(value, 'properties'))], number);
    } else if (name === 'Point') sketch.leaveOut('point');
    else if (name === 'MultiPoint') {
      sketch.leaveOut('point', listAt(member(value, 'coordinates'), `${prefix}coordinates`).length);
    } else {
      throw new InputError(
        `${prefix}type is ${name ? quote(name) : 'missing'}, so this is not GeoJSON; give a Polygon, a Feature or a FeatureCollection`,
      );
    }
  };
  visit(root, '', folders);
}

const NAMING = [/^name$/i, /^(?:title|label|nom|naam|nombre|nome)$/i, /name$/i, /^layer$/i];

function nameIn(properties: unknown): string[] {
  const named = Object.entries(properties ?? {}).filter(
    ([, value]) => typeof value === 'string' && value.trim(),
  );
  const [name] = NAMING.flatMap((pattern) => named.filter(([key]) => pattern.test(key)));
  return name ? [String(name[1]).trim().slice(0, 255)] : [];
}

function member(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined;
}

function listAt(value: unknown, where: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError(`${where} is not a list; check the brackets against the type`);
}

function positionAt(value: unknown, where: string): Point {
  const items: unknown[] = Array.isArray(value) ? value : [];
  const [x, y] = [items[0], items[1]].map((item) =>
    typeof item === 'number' || (typeof item === 'string' && item.trim()) ? Number(item) : NaN,
  );
  if (Number.isFinite(x) && Number.isFinite(y)) return [x, y];
  throw new InputError(`${where} is not a position; write it as [longitude, latitude]`);
}
