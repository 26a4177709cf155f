// From a result's own coordinates to longitude and latitude on WGS 84.

import proj4 from 'proj4';
import { distance, minus, plus, times, turned } from '../../curves/vectors.js';
import { InputError, quote } from '../../errors.js';
import { drawOutline, type OutlinePiece } from '../../geometry/outline.js';
import { parseContainer } from '../../geometry/parse-container.js';
import type { Point } from '../../numeric/point.js';
import { notOnMap } from '../../result/georeference.js';
import type { Result } from '../../result/result.js';
import { type MapPolygon, nearLongitude, polygonsOnMap, tidyPosition } from './polygons.js';

/** In metres. A map joins positions by lines that are straight in degrees, and those stray this far from a wall. */
const MAX_STRAY = 0.001;
/** Only a wall through a pole needs more. */
const MAX_HALVINGS = 16;
const RING_SIDES = 48;

export interface MapLayout {
  readonly outline: MapPolygon[];
  /** The points, or the centres of the circles, in the result's order. */
  readonly positions: Point[];
  /** Absent for points. */
  readonly radius?: number;
  /** What the result says of the whole. */
  readonly facts: Record<string, string | number>;
  /** The rim of one circle. */
  discAt(index: number): MapPolygon[];
}

export function mapLayoutOf(result: Result, format: string): MapLayout {
  const { crs, container, centers, points, radius, n, unit, gap, margin, separation, notes } = result;
  if (!crs) throw notOnMap(format);
  const toDegrees = unprojection(crs);
  const follow = (pieces: OutlinePiece[]): Point[] =>
    pieces.flatMap((piece, k) => positionsAlong(piece, pieces[(k + 1) % pieces.length].from, toDegrees));
  const rings = drawOutline(parseContainer(container), {
    circle: (center, size) =>
      follow([{ from: plus(center, [size, 0]), arc: { center, radius: size, sweep: 2 * Math.PI } }]),
    polygon: (corners) => follow(corners.map((from) => ({ from }))),
    loop: follow,
  });
  const facts = { n, unit, gap, margin, separation: points && separation, notes: notes?.join(' ') };
  return {
    outline: polygonsOnMap(rings),
    positions: (points ?? centers).map((place) => tidyPosition(toDegrees(place))),
    radius: points ? undefined : radius,
    facts: Object.fromEntries(
      Object.entries(facts).flatMap(([name, value]) => (value ? [[name, value]] : [])),
    ),
    discAt: (index) =>
      polygonsOnMap([
        Array.from({ length: RING_SIDES }, (_, k) =>
          toDegrees(plus(centers[index], turned([radius, 0], (2 * Math.PI * k) / RING_SIDES))),
        ),
      ]),
  };
}

function unprojection(crs: string): (point: Point) => Point {
  const unusable = (cause?: unknown): InputError =>
    new InputError(`the result's crs, ${quote(crs)}, does not put it on the map; search again from the map`, {
      cause,
    });
  try {
    const projection = proj4(crs, 'EPSG:4326');
    return ([x, y]) => {
      const [east, north] = projection.forward([x, y]);
      if (!(Number.isFinite(east) && Math.abs(north) <= 90)) throw unusable();
      return [nearLongitude(east, 0), north];
    };
  } catch (cause) {
    throw unusable(cause);
  }
}

/** From the start of a piece, up to its end but without it. */
function positionsAlong({ from, arc }: OutlinePiece, to: Point, toDegrees: (point: Point) => Point): Point[] {
  const at = (share: number): Point =>
    toDegrees(
      arc
        ? plus(arc.center, turned(minus(from, arc.center), share * arc.sweep))
        : plus(from, times(minus(to, from), share)),
    );
  const between = (start: number, halvings: number): Point[] => {
    const span = 2 ** -halvings;
    const [first, middle, last] = [0, 0.5, 1].map((share) => at(start + share * span));
    const inMetres = ([east, north]: Point): Point =>
      times([nearLongitude(east, first[0]) * Math.cos((middle[1] * Math.PI) / 180), north], 111_700);
    const stray = distance(inMetres(middle), times(plus(inMetres(first), inMetres(last)), 0.5));
    if (stray <= MAX_STRAY || halvings === MAX_HALVINGS) return [first];
    return [...between(start, halvings + 1), ...between(start + span / 2, halvings + 1)];
  };
  return between(0, 0);
}
