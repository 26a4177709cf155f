import proj4, { type Converter } from 'proj4';
import { InputError, quote } from '../../errors.js';
import type { Point } from '../../numeric/point.js';

/** WGS 84, NAD83, ETRS89, GDA94 and GDA2020, which give a shape the same size and lie within two metres of each other. */
const IN_DEGREES = /(?:CRS:?8[34]h?|\b(?:4326|4979|4269|4152|4617|6318|4258|4937|4283|7844))$/i;

/** Runs of EPSG codes for UTM zones on those datums. proj4 itself knows the zones of WGS 84. */
const UTM_CODES: readonly (readonly [first: number, last: number, firstZone: number, south?: '+south'])[] = [
  [25828, 25838, 28],
  [3040, 3049, 28],
  [3067, 3067, 35],
  [3006, 3006, 33],
  [26901, 26923, 1],
  [6330, 6348, 1],
  [28348, 28358, 48, '+south'],
  [7846, 7859, 46, '+south'],
];

/** From a system's coordinates to longitude and latitude. It is named by its EPSG code, or spelled out as WKT. */
export function toDegreesFrom(system: string | undefined): Converter | undefined {
  if (system === undefined || IN_DEGREES.test(system)) return undefined;
  const code = Number(/EPSG\b.{0,20}?(\d{4,6})$/i.exec(system)?.[1]);
  const [first, , zone, south = ''] = UTM_CODES.find(([least, most]) => code >= least && code <= most) ?? [];
  const utm = first && zone && `+proj=utm +zone=${zone + code - first} ${south} +ellps=GRS80 +units=m`;
  try {
    const converter = proj4(utm || (system.includes('[') ? system : `EPSG:${code}`), 'EPSG:4326');
    converter.forward([0, 0] satisfies Point);
    return converter;
  } catch {
    throw new InputError(
      `the coordinate system ${quote(system)} is not known; export in WGS 84 (EPSG:4326), or take the map as flat with --drawing-unit m`,
    );
  }
}
