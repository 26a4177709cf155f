// Loops in degrees, as the polygons of RFC 7946.

import { loopArea, segmentsThrough } from '../../curves/edge.js';
import { boxOf, minus, plus } from '../../curves/vectors.js';
import { InputError } from '../../errors.js';
import type { Point } from '../../numeric/point.js';
import { Arrangement } from '../../repair/arrangement.js';
import { regionOfFaces } from '../../repair/boundary.js';
import { coversOf, holds } from '../../repair/cover.js';
import { findHoles } from '../../repair/nesting.js';
import { locateInPlane } from '../../repair/stroke.js';

/** A rim that runs anticlockwise, then its holes, which run clockwise. Each ends where it began. */
export type MapPolygon = Point[][];

/** About a tenth of a micrometre, so that even a spacing of a centimetre stays true. */
const DECIMALS = 12;

export const tidyPosition = ([east, north]: Point): Point => [
  Number(east.toFixed(DECIMALS)),
  Number(north.toFixed(DECIMALS)),
];

/** The same meridian, within half a turn of `near`. */
export const nearLongitude = (east: number, near: number): number =>
  east - 360 * Math.round((east - near) / 360);

/** What simple loops enclose by the even-odd rule, cut in two at the antimeridian. */
export function polygonsOnMap(loops: readonly Point[][]): MapPolygon[] {
  const [[[anchor]]] = loops;
  const rings = loops.map((loop) =>
    [...loop, loop[0]].map(([east, north]): Point => [nearLongitude(east, anchor), north]),
  );
  if (rings.some((ring) => ring.some(([east], k) => k > 0 && Math.abs(east - ring[k - 1][0]) > 180)))
    throw new InputError('the outline goes round a pole, which degrees cannot show; write .csv or .dxf');
  const [west, south, east, north] = boxOf(rings.flat());
  if (west >= -180 && east <= 180) return nested(rings);

  const origin: Point = [east > 180 ? 180 : -180, south];
  const [reach, height] = [2 * (east - west), north - south];
  const westOfCut: Point[] = [
    [0, -height],
    [0, 2 * height],
    [-reach, 2 * height],
    [-reach, -height],
    [0, -height],
  ];
  const paths = [...rings.map((ring) => ring.map((position) => minus(position, origin))), westOfCut];
  const arrangement = new Arrangement(paths.map(segmentsThrough));
  const covers = coversOf(arrangement, paths.length);
  return [true, false].flatMap((isWest) => {
    const isTaken = (face: number): boolean =>
      holds(covers[face], rings.length) === isWest && ((covers[face]?.count ?? 0) - Number(isWest)) % 2 === 1;
    if (!covers.some((_, face) => isTaken(face))) return [];
    const side = isWest ? 1 : -1;
    const placed = ([x, y]: Point): Point => plus([-side * Math.abs(x), y], [side * 180, south]);
    const { loops: parts } = regionOfFaces(arrangement, isTaken, locateInPlane);
    return nested(parts.map((part) => [...part, part[0]].map(({ from }) => placed(from))));
  });
}

function nested(rings: readonly Point[][]): MapPolygon[] {
  // Measured from a corner, since a field is tiny beside its longitude.
  const loops = rings.map((ring) => segmentsThrough(ring.map((position) => minus(position, rings[0][0]))));
  const isHole = findHoles(loops);
  const wound = loops.map((loop, k) => {
    const [area, ring] = [loopArea(loop), rings[k].map(tidyPosition)];
    return { ring: area < 0 === isHole[k] ? ring : ring.reverse(), area: Math.abs(area), isHole: isHole[k] };
  });
  const polygons = wound
    .filter((each) => !each.isHole)
    .sort((a, b) => a.area - b.area)
    .map(({ ring }) => [ring]);
  for (const { ring } of wound.filter((each) => each.isHole))
    (polygons.find(([rim]) => encircles(rim, ring[0])) ?? polygons[polygons.length - 1]).push(ring);
  return polygons.reverse();
}

function encircles(ring: readonly Point[], [x, y]: Point): boolean {
  const crossed = ring.slice(1).filter(([toX, toY], k) => {
    const [fromX, fromY] = ring[k];
    return fromY > y !== toY > y && x < fromX + ((toX - fromX) * (y - fromY)) / (toY - fromY);
  });
  return crossed.length % 2 === 1;
}
