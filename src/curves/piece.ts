import type { Point } from '../numeric/point.js';
import { apexOf, type Edge, headingOn, turnOf } from './edge.js';
import { type Box, boxOf, distance, minus, plus, times } from './vectors.js';

/** A rational Bézier curve. Ellipses, spans of splines and SVG's curves are all of this kind. */
export interface Curve {
  readonly from: Point;
  /** The control points between the ends. */
  readonly handles: readonly Point[];
  readonly to: Point;
  /** Positive, one for each control point, ends included. */
  readonly weights: readonly number[];
}

export type Piece = Edge | Curve;

export const isCurve = (piece: Piece): piece is Curve => 'handles' in piece;
export const isSegment = (piece: Piece): boolean => !isCurve(piece) && piece.bulge === 0;

export function curveOf(
  controls: readonly Point[],
  weights: readonly number[] = controls.map(() => 1),
): Curve {
  return { from: controls[0], handles: controls.slice(1, -1), to: controls[controls.length - 1], weights };
}

export function arcAsCurve(arc: Edge): Curve {
  return curveOf([arc.from, apexOf(arc), arc.to], [1, Math.cos(turnOf(arc) / 2), 1]);
}

/** Points whose convex hull holds the piece. */
export function controlsOf(piece: Piece): Point[] {
  if (isCurve(piece)) return [piece.from, ...piece.handles, piece.to];
  return piece.bulge === 0 ? [piece.from, piece.to] : [piece.from, apexOf(piece), piece.to];
}

export function reversed<Kind extends Piece>(piece: Kind): Kind;
export function reversed(piece: Piece): Piece {
  if (isCurve(piece)) return curveOf(controlsOf(piece).reverse(), piece.weights.toReversed());
  return { from: piece.to, to: piece.from, bulge: -piece.bulge };
}

export function backwards<Kind extends Piece>(pieces: readonly Kind[]): Kind[] {
  return pieces.map((piece) => reversed(piece)).reverse();
}

/** The unit tangent at the start. */
export function headingOf(piece: Piece): Point {
  if (!isCurve(piece)) return headingOn(piece, 0);
  const next = piece.handles.find((handle) => distance(handle, piece.from) > 0) ?? piece.to;
  return times(minus(next, piece.from), 1 / distance(next, piece.from));
}

/** Moves the ends a little. A handle goes with its end, so that the curve grows no hook there. */
export function withEnds(piece: Piece, from: Point, to: Point): Piece {
  if (!isCurve(piece) || piece.handles.length < 2) return { ...piece, from, to };
  const handles = [...piece.handles];
  const last = handles.length - 1;
  handles[0] = plus(from, minus(handles[0], piece.from));
  handles[last] = plus(to, minus(handles[last], piece.to));
  return { ...piece, from, handles, to };
}

/** A box that holds the pieces, and is tight but for curves and slanted arcs. */
export const boxOfPieces = (pieces: readonly Piece[]): Box => boxOf(pieces.flatMap(controlsOf));
