import type { Point } from '../numeric/point.js';
import { arcAsCurve, controlsOf, curveOf, isCurve, type Piece } from './piece.js';

/** Takes (x, y) to (ax + cy + e, bx + dy + f), as SVG's `matrix` does. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Affine = [1, 0, 0, 1, 0, 0];

export const translation = ([x, y]: Point): Affine => [1, 0, 0, 1, x, y];
export const scaling = (x: number, y: number = x): Affine => [x, 0, 0, y, 0, 0];

export function rotation(degrees: number): Affine {
  const angle = ((degrees % 360) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)].map((value) =>
    degrees % 90 === 0 ? Math.round(value) : value,
  );
  return [cos, sin, -sin, cos, 0, 0];
}

/** The last acts first. */
export function compose(...maps: readonly Affine[]): Affine {
  return maps.reduce(([a, b, c, d, e, f], [g, h, i, j, k, l]) => [
    a * g + c * h,
    b * g + d * h,
    a * i + c * j,
    b * i + d * j,
    a * k + c * l + e,
    b * k + d * l + f,
  ]);
}

export function mapPoint([a, b, c, d, e, f]: Affine, [x, y]: Point): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** An arc stays an arc unless the map stretches it into an ellipse. */
export function mapPiece(map: Affine, piece: Piece): Piece {
  if (isCurve(piece)) {
    return curveOf(
      controlsOf(piece).map((point) => mapPoint(map, point)),
      piece.weights,
    );
  }
  const [a, b, c, d] = map;
  const sense = a * d - b * c < 0 ? -1 : 1;
  const isStretched = Math.hypot(a - sense * d, b + sense * c) > 1e-13 * Math.hypot(a, b);
  if (isStretched && piece.bulge !== 0) return mapPiece(map, arcAsCurve(piece));
  return { from: mapPoint(map, piece.from), to: mapPoint(map, piece.to), bulge: sense * piece.bulge };
}

export function inverseMap([a, b, c, d, e, f]: Affine): Affine {
  const area = a * d - b * c;
  return compose([d / area, -b / area, -c / area, a / area, 0, 0], translation([-e, -f]));
}
