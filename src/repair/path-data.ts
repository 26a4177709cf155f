import svgpath from 'svgpath';
import { compose, mapPiece, mapPoint, rotation, scaling, translation } from '../curves/affine.js';
import { arcBetween, segment } from '../curves/edge.js';
import { curveOf, type Piece } from '../curves/piece.js';
import { minus, norm } from '../curves/vectors.js';
import { InputError, quote } from '../errors.js';
import type { Point } from '../numeric/point.js';
import { MAX_DRAWN_PIECES, tooManyPieces } from './limits.js';
import type { Stroke } from './stroke.js';

/** A cubic curve has six. */
const MAX_NUMBERS = 6 * MAX_DRAWN_PIECES;
/** A chord this close to the diameter is one; the square root would blow its rounding up. */
const DIAMETER_SLACK = 1e-13;

/** One stroke for each subpath of SVG path data. */
export function strokesOfPathData(data: string): Stroke[] {
  checkLength(data);
  const path = svgpath(data);
  if (path.err) {
    const cause = path.err.replace(/^SvgPath: | \(at pos \d+\)$/g, '').replace(/[^ -~]/g, '?');
    const at = Number(/at pos (\d+)/.exec(path.err)?.[1] ?? 0);
    const near = quote(data.slice(Math.max(0, at - 15), at + 15));
    throw new InputError(`the path data is malformed near ${near} (${cause}); correct it`);
  }
  const strokes: Stroke[] = [];
  let pieces: Piece[] = [];
  const finish = (closed: boolean): void => {
    if (pieces.length > 0) strokes.push({ pieces, closed });
    pieces = [];
  };
  path
    .abs()
    .unshort()
    .iterate(([command, ...values], _index, x, y) => {
      const from: Point = [x, y];
      const point = (k: number): Point => [values[k], values[k + 1]] as Point;
      if (command === 'M' || command === 'Z') finish(command === 'Z');
      else if (command === 'L') pieces.push(segment(from, point(0)));
      else if (command === 'H') pieces.push(segment(from, [point(0)[0], y]));
      else if (command === 'V') pieces.push(segment(from, [x, point(0)[0]]));
      else if (command === 'Q') pieces.push(curveOf([from, point(0), point(2)]));
      else if (command === 'C') pieces.push(curveOf([from, point(0), point(2), point(4)]));
      else if (command === 'A') pieces.push(...ellipticalArc(from, values));
      else throw new InputError(`the path data has the command ${command}, which SVG lacks; correct it`);
    });
  finish(false);
  return strokes;
}

/** Refuses too much data before the parser holds it all. */
function checkLength(data: string): void {
  const token = /\d+(?:\.\d*)?|\.\d+|z/gi;
  for (let count = 0; token.test(data); ) if (++count > MAX_NUMBERS) throw tooManyPieces(MAX_DRAWN_PIECES);
}

function ellipticalArc(
  from: Point,
  [width, height, degrees, large, sweep, x, y]: readonly number[],
): Piece[] {
  const to: Point = [x, y];
  const [rx, ry] = [Math.abs(width), Math.abs(height)];
  if (rx === 0 || ry === 0) return [segment(from, to)];
  // In the frame in which the ellipse is a unit circle.
  const chord = mapPoint(compose(scaling(1 / rx, 1 / ry), rotation(-degrees)), minus(to, from));
  const sine = norm(chord) / 2;
  if (sine === 0) return [];
  const smaller = sine < 1 - DIAMETER_SLACK ? 2 * Math.asin(sine) : Math.PI;
  const turn = (sweep ? 1 : -1) * (large ? 2 * Math.PI - smaller : smaller);
  if (rx === ry) return arcBetween(from, to, turn);
  const frame = compose(translation(from), rotation(degrees), scaling(rx, ry));
  const pieces = arcBetween([0, 0], chord, turn).map((arc) => mapPiece(frame, arc));
  return pieces.with(-1, { ...pieces[pieces.length - 1], to });
}
