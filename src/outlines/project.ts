import proj4 from 'proj4';
import { segmentsThrough } from '../curves/edge.js';
import { boxOf, norm } from '../curves/vectors.js';
import { InputError, quote } from '../errors.js';
import type { Point } from '../numeric/point.js';
import { shortNumber } from '../repair/stroke.js';
import type { Coordinates, Sketch } from './sketch.js';

/** In metres from the centre. At this distance the projection stretches lengths by 0.3%. */
const MAX_REACH = 500_000;
/** Survey data is far coarser than this tenth of a millimetre. */
const DECIMALS = 4;
/** WGS 84, and the datums of America, Europe and Australia, which give a shape the same size. */
const IN_DEGREES = /(?:CRS:?84|\b(?:4326|4269|4258|4283))$/i;

export interface Track {
  /** Longitude and latitude in degrees, unless a system is named. */
  readonly points: readonly Point[];
  readonly closed: boolean;
}

/** Draws tracks in metres east and north of their centre, by a conformal projection: circles stay round. */
export function drawProjected(tracks: readonly Track[], sketch: Sketch, system?: string): Coordinates {
  const toDegrees = converterFrom(system);
  const paths = tracks.map(({ points }) => points.map(toDegrees));
  const all = paths.flat();
  if (all.length === 0) return {};
  const stray = all.find(
    ([longitude, latitude]) => !(Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90),
  );
  if (stray) {
    throw new InputError(
      `(${stray.join(', ')}) is not a longitude and a latitude; export in WGS 84 (EPSG:4326), or as a CSV of x and y`,
    );
  }

  const [longitude, latitude] = centreOf(all);
  const definition = `+proj=tmerc +lat_0=${latitude} +lon_0=${longitude} +datum=WGS84 +units=m`;
  const projection = proj4('EPSG:4326', definition);
  const project = ([east, north]: Point): Point => {
    const [x, y] = projection.forward([wrapped(east), north]);
    if (!(norm([x, y]) <= MAX_REACH)) {
      throw new InputError(
        `the outline reaches over ${MAX_REACH / 1000} km from its centre, too far to be flat; take a smaller region`,
      );
    }
    return [Number(x.toFixed(DECIMALS)), Number(y.toFixed(DECIMALS))];
  };
  paths.forEach((path, k) => {
    const points = path.map(project);
    sketch.draw({
      pieces: segmentsThrough(tracks[k].closed ? [...points, ...points.slice(0, 1)] : points),
      closed: false,
    });
  });
  return {
    unit: 'm',
    notes: [`Longitude and latitude were projected to metres with ${definition}`],
    locate: ([x, y]) => {
      const [east, north] = projection
        .inverse([x, y])
        .map((degrees) => shortNumber(Number(degrees.toFixed(7)), 10));
      return `longitude ${east}, latitude ${north}`;
    },
  };
}

function converterFrom(system: string | undefined): (point: Point) => Point {
  if (system === undefined || IN_DEGREES.test(system)) return (point) => point;
  const code = `EPSG:${/EPSG\b.{0,20}?(\d{4,6})$/i.exec(system)?.[1]}`;
  if (!proj4.defs(code)) {
    throw new InputError(`the coordinate system ${quote(system)} is not known; export in WGS 84 (EPSG:4326)`);
  }
  const converter = proj4(code, 'EPSG:4326');
  return ([x, y]) => converter.forward<[number, number]>([x, y]);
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
