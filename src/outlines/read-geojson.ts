import { InputError, quote } from '../errors.js';
import { parseJsonKeepingDigits } from '../formats/parse-json.js';
import type { Point } from '../numeric/point.js';
import { MAX_DRAWN_PIECES, tooManyPieces } from '../repair/limits.js';
import { MAX_ELEMENTS, tooManyElements } from './limits.js';
import { drawProjected, type Track } from './project.js';
import type { Coordinates, Sketch } from './sketch.js';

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
  const tracks: Track[] = [];
  let positions = 0;

  const addTracks = (value: unknown, where: string, depth: number, closed: boolean): void => {
    const items = listAt(value, where);
    sketch.countElement();
    if (depth > 0) {
      for (const [k, item] of items.entries()) addTracks(item, `${where}[${k}]`, depth - 1, closed);
      return;
    }
    positions += items.length;
    if (positions > MAX_DRAWN_PIECES) throw tooManyPieces(MAX_DRAWN_PIECES);
    tracks.push({ points: items.map((item, k) => positionAt(item, `${where}[${k}]`)), closed });
  };
  const visit = (value: unknown, prefix: string): void => {
    sketch.countElement();
    const type = member(value, 'type');
    const name = typeof type === 'string' ? type : '';
    const [linear, collection] = [LINEAR.get(name), COLLECTIONS.get(name)];
    if (linear) addTracks(member(value, 'coordinates'), `${prefix}coordinates`, linear.depth, linear.closed);
    else if (collection) {
      const items = listAt(member(value, collection), prefix + collection);
      for (const [k, item] of items.entries()) visit(item, `${prefix}${collection}[${k}].`);
    } else if (name === 'Feature') {
      const geometry = member(value, 'geometry');
      if (geometry) visit(geometry, `${prefix}geometry.`);
    } else if (name === 'Point' || name === 'MultiPoint') sketch.leaveOut('point');
    else {
      throw new InputError(
        `${prefix}type is ${name ? quote(name) : 'missing'}, so this is not GeoJSON; give a Polygon, a Feature or a FeatureCollection`,
      );
    }
  };
  visit(root, '');

  // Files from before RFC 7946 may name another coordinate system.
  const system = ['crs', 'properties', 'name'].reduce(member, root);
  return drawProjected(tracks, sketch, typeof system === 'string' ? system : undefined);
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
    typeof item === 'string' && item.trim() ? Number(item) : NaN,
  );
  if (Number.isFinite(x) && Number.isFinite(y)) return [x, y];
  throw new InputError(`${where} is not a position; write it as [longitude, latitude]`);
}
