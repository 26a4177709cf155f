import proj4 from 'proj4';
import { distanceTo, segment, segmentsThrough } from '../../curves/edge.js';
import { isSegment } from '../../curves/piece.js';
import { boxOf, distance, norm } from '../../curves/vectors.js';
import { InputError } from '../../errors.js';
import type { Point } from '../../numeric/point.js';
import { addTo, indexEdges } from '../../repair/links.js';
import { locateInPlane, type Stroke, shortNumber } from '../../repair/stroke.js';
import type { Siting } from '../sketch.js';
import { toDegreesFrom } from './systems.js';

/** In metres from the centre. At this distance the projection stretches lengths by 0.3%. */
const MAX_REACH = 500_000;
const EARTH_RADIUS = 6_357_000;
/** A larger stretch is worth a note. */
const TRUE_ENOUGH = 1e-4;
/** Survey data is far coarser than this tenth of a millimetre. */
const DECIMALS = 4;
/** A corner this near to a neighbour's side is on it, in degrees and in metres: what six decimals of a degree round off. */
const [ON_SIDE_DEGREES, ON_SIDE_METRES] = [1e-6, 0.02];

/**
 * Places a map in metres east and north of its centre, by a conformal projection: circles stay round.
 * Its points are longitude and latitude, unless a system is named.
 */
export function projected(
  strokes: readonly Stroke[],
  system: string | undefined,
  isLatitudeFirst = false,
): Siting {
  if (!strokes.every(({ pieces }) => pieces.every(isSegment))) {
    throw new InputError(
      'the drawing has arcs or curves, which cannot be in degrees; give a length as --drawing-unit',
    );
  }
  const converter = toDegreesFrom(system);
  const ordered = ([x, y]: Point): Point => (isLatitudeFirst ? [y, x] : [x, y]);
  const toDegrees = (point: Point): Point =>
    converter?.forward<[number, number]>([...point]) ?? ordered(point);
  const all = strokes.flatMap(cornersOf).map(toDegrees);
  const stray = all.find(([east, north]) => !(Math.abs(east) <= 360 && Math.abs(north) <= 90));
  if (stray) {
    throw new InputError(
      `(${stray.join(', ')}) is not a longitude and a latitude; export in WGS 84 (EPSG:4326), or take the map as flat with --drawing-unit m`,
    );
  }

  const [longitude, latitude] = all.length > 0 ? centreOf(all) : [0, 0];
  const crs = `+proj=tmerc +lat_0=${latitude} +lon_0=${longitude} +datum=WGS84 +units=m`;
  const projection = proj4('EPSG:4326', crs);
  let widest = 0;
  const place = (point: Point): Point => {
    const [east, north] = toDegrees(point);
    const [x, y] = Math.abs(north) <= 90 ? projection.forward([wrapped(east), north]) : [NaN, NaN];
    return [Number(x.toFixed(DECIMALS)), Number(y.toFixed(DECIMALS))];
  };
  const placeCorner = (corner: Point): Point => {
    const point = place(corner);
    widest = Math.max(widest, Math.abs(point[0]));
    if (norm(point) <= MAX_REACH) return point;
    throw new InputError(
      `taken as ${converter ? 'a map' : 'degrees'}, the outline reaches over ${MAX_REACH / 1000} km from its centre, too far to be flat; take a smaller region, or say what its numbers are with --drawing-unit, such as m`,
    );
  };
  const toFile = (point: Point): Point => {
    const degrees = projection.inverse<[number, number]>([...point]);
    return converter?.inverse(degrees) ?? ordered(degrees);
  };
  const corners = withSharedCorners(strokes, converter ? ON_SIDE_METRES : ON_SIDE_DEGREES, !converter);
  const placed = strokes.map((stroke, k) => ({
    ...stroke,
    pieces: segmentsThrough(corners[k].map(placeCorner)),
  }));
  const stretch = (widest / EARTH_RADIUS) ** 2 / 2;
  return {
    strokes: placed,
    unit: 'm',
    crs,
    notes: [
      `${converter ? "The map's coordinates" : 'Longitude and latitude'} were projected to metres with ${crs}`,
      ...(stretch > TRUE_ENOUGH
        ? [
            `The region is so wide that, at its east and west ends, lengths on the ground are up to ${shortNumber(100 * stretch, 2)}% shorter.`,
          ]
        : []),
    ],
    place,
    toFile,
    locate: (point) => {
      if (!point.every(Number.isFinite)) return 'the point, which is off the map,';
      if (converter) return locateInPlane(toFile(point));
      const [east, north] = ordered(toFile(point)).map((degrees) =>
        shortNumber(Number(degrees.toFixed(7)), 10),
      );
      return `longitude ${east}, latitude ${north}`;
    },
  };
}

const cornersOf = ({ pieces }: Stroke): Point[] => [pieces[0].from, ...pieces.map(({ to }) => to)];

/**
 * Each stroke's corners, with those of other strokes that lie on its sides. Projecting bends a side, which would
 * otherwise leave a crack along a neighbour that shares only a part of it.
 */
function withSharedCorners(strokes: readonly Stroke[], slack: number, isInDegrees: boolean): Point[][] {
  const paths = strokes.map(cornersOf);
  if (paths.length < 2) return paths;
  const wrappedPoint = ([x, y]: Point, near: number): Point => [
    isInDegrees ? near + wrapped(x - near) : x,
    y,
  ];
  const [[[anchor]]] = paths;
  const sides = paths.flatMap((path, owner) =>
    path
      .slice(1)
      .map((to, k) => ({ ...segment(wrappedPoint(path[k], anchor), wrappedPoint(to, anchor)), owner })),
  );
  const index = indexEdges(sides);
  const added = new Map<number, Point[]>();
  for (const [owner, path] of paths.entries()) {
    for (const corner of path) {
      const [x, y] = wrappedPoint(corner, anchor);
      for (const k of index.search(x - slack, y - slack, x + slack, y + slack)) {
        const side = sides[k];
        const isWithin = [side.from, side.to].every((end) => distance(end, [x, y]) > slack);
        if (side.owner !== owner && isWithin && distanceTo(side, [x, y]) <= slack) addTo(added, k, corner);
      }
    }
  }
  let side = -1;
  return paths.map(([first, ...rest]) => [
    first,
    ...rest.flatMap((to) => {
      const { from } = sides[++side];
      const along = (corner: Point): number => distance(from, wrappedPoint(corner, anchor));
      return [...(added.get(side) ?? []).sort((a, b) => along(a) - along(b)), to];
    }),
  ]);
}

const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** Longitudes are measured from the first, so that a region may span the 180th meridian. */
function centreOf(points: readonly Point[]): number[] {
  const [[first]] = points;
  const [west, south, east, north] = boxOf(points.map(([x, y]) => [wrapped(x - first), y]));
  return [wrapped(first + (west + east) / 2), (south + north) / 2].map((degrees) =>
    Number(degrees.toFixed(5)),
  );
}
