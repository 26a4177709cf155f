// From the numbers in a file to a container's: what one of them is, and what had to be assumed.

import { type Affine, compose, IDENTITY, inverseMap, mapPiece, mapPoint, scaling } from '../curves/affine.js';
import { boxOfPieces } from '../curves/piece.js';
import { InputError, quote } from '../errors.js';
import { numberOf } from '../numeric/fraction.js';
import type { Point } from '../numeric/point.js';
import { checkRange } from '../repair/limits.js';
import { locateInPlane, type Stroke } from '../repair/stroke.js';
import {
  type Length,
  type LengthUnit,
  MAX_LENGTH,
  MILLIMETRES,
  MIN_LENGTH,
  measureOf,
} from '../units/length.js';
import { takenAs } from './guess.js';
import type { Coordinates, Siting } from './sketch.js';

/** Numbers that differ by under this share of their size, within the range of degrees, look like a place on Earth. */
const LOCAL_SPREAD = 0.02;

/** `wanted` is the unit of the lengths that will be used with the outline, if they have one. */
export async function sitingOf(
  strokes: readonly Stroke[],
  coordinates: Coordinates,
  drawingUnit: Length | undefined,
  wanted: LengthUnit | undefined,
): Promise<Siting> {
  const { unit, fromFile = IDENTITY, map, pixel, hint, assumed, conversion } = coordinates;
  const isInDegrees = /^(?:deg(?:rees?)?|°)$/i.test(String(drawingUnit).trim());
  if (isInDegrees || (map && drawingUnit === undefined)) {
    const { projected } = await import('./maps/project.js');
    if (map)
      return {
        ...projected(strokes, isInDegrees ? undefined : map.system),
        ...(!isInDegrees && { assumed }),
      };
    const drawn = scaled(strokes, inverseMap(fromFile));
    const [left, bottom, right, top] = boxOfPieces(drawn.flatMap(({ pieces }) => pieces));
    const [firstIsEast, secondIsEast] = [Math.max(-left, right) > 90, Math.max(-bottom, top) > 90];
    if (firstIsEast || secondIsEast || !coordinates.hasNoAxes)
      return projected(drawn, undefined, !firstIsEast && secondIsEast);
    return {
      ...projected(drawn, undefined, true),
      assumed:
        'Either column could be the latitude, and with no header that says so, the first was taken for it',
    };
  }

  const flat = (
    scale: number,
    known: Pick<Siting, 'unit' | 'assumed'>,
    notes: readonly string[] = [],
  ): Siting => {
    const forth = compose(scaling(scale), fromFile);
    const toFile = (point: Point): Point => mapPoint(inverseMap(forth), point);
    return {
      ...known,
      strokes: scale === 1 ? strokes : scaled(strokes, scaling(scale)),
      notes,
      place: (point) => mapPoint(forth, point),
      toFile,
      locate: (point) => locateInPlane(toFile(point)),
    };
  };
  if (drawingUnit !== undefined) {
    const one = parseDrawingUnit(drawingUnit);
    return flat(one.size / Math.hypot(fromFile[0], fromFile[1]), { unit: one.unit });
  }
  if (unit) return flat(1, { unit, assumed }, conversion ? [conversion] : []);

  const hints = hint
    ? [hint]
    : looksLikeDegrees(strokes)
      ? ['its numbers look like degrees (--drawing-unit deg)']
      : [];
  if (!wanted) {
    const remarks = pixel
      ? [
          `Its lengths are user units. Read ${pixel.reading}, one is ${Number(pixel.millimetres.toPrecision(6))} mm; --drawing-unit sets that.`,
        ]
      : hints.map((text) => `The file gives no unit, but ${text}.`);
    return flat(1, {}, remarks);
  }
  if (pixel) {
    return flat(pixel.millimetres / Number(MILLIMETRES[wanted]), {
      unit: wanted,
      assumed: `The file gives no true size, so it was read ${pixel.reading}`,
    });
  }
  return flat(1, { unit: wanted, assumed: [takenAs(wanted), ...hints].join(', though ') });
}

function parseDrawingUnit(given: Length): { unit: LengthUnit; size: number } {
  const text = String(given).trim();
  const measure = measureOf(text) ?? measureOf(`1 ${text}`);
  const size = measure ? numberOf(measure.value) : 0;
  if (measure?.unit && size >= MIN_LENGTH && size <= MAX_LENGTH) return { unit: measure.unit, size };
  throw new InputError(
    `the drawing unit ${quote(text)} is not known; give a unit such as mm, in, px or pt, a length such as 0.5mm, or deg`,
  );
}

function scaled(strokes: readonly Stroke[], map: Affine): Stroke[] {
  return strokes.map((stroke) => {
    const pieces = stroke.pieces.map((piece) => mapPiece(map, piece));
    checkRange(pieces);
    return { ...stroke, pieces };
  });
}

function looksLikeDegrees(strokes: readonly Stroke[]): boolean {
  const box = boxOfPieces(strokes.flatMap(({ pieces }) => pieces));
  const [near, far] = [0, 1].map((axis) => Math.max(-box[axis], box[axis + 2])).sort((a, b) => a - b);
  return near <= 90 && far <= 180 && Math.max(box[2] - box[0], box[3] - box[1]) < LOCAL_SPREAD * far;
}
