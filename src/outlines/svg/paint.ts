// What a shape's fill and stroke say about whether it is an edge.

import { boxOfPieces, isSegment } from '../../curves/piece.js';
import { boxHolds } from '../../curves/vectors.js';
import { clusterPoints } from '../../repair/ends.js';
import type { Stroke } from '../../repair/stroke.js';
import type { Sketch } from '../sketch.js';
import type { Size } from './lengths.js';

const BLANK = /^(?:none|transparent|white|#fff|#ffffff|rgb\((?:(?:255|100%),? ?){3}\))$/;
const PALE =
  /^(?:#[d-f]{3}|#(?:[d-f][\da-f]){3}|rgb\((?:2\d\d,? ?){3}\)|\w+white|white\w+|light\w+|ivory|beige|snow|linen)$/;
/** As a share of the drawing: ends this close meet. */
const MEETING = 1e-4;

/** An element as it lies on the page. `fill` is empty where it is the default, black. */
export interface Painted {
  readonly strokes: readonly Stroke[];
  readonly fill: string;
  readonly isStroked: boolean;
}

export function drawPainted(shapes: readonly Painted[], page: Size | undefined, sketch: Sketch): void {
  const backdrops = new Set(
    shapes.filter(
      ({ strokes, isStroked }) => page && !isStroked && strokes.length === 1 && coversPage(strokes[0], page),
    ),
  );
  const others = shapes.filter((shape) => !backdrops.has(shape));
  const isJoined = joinedStrokes(shapes.flatMap(({ strokes }) => strokes));
  for (const shape of shapes) {
    const { strokes, fill, isStroked } = shape;
    const role = backdrops.has(shape) && isBackground(fill, others) ? 'page background' : undefined;
    // A fill closes an open path. Under a stroke, or a fill that nobody chose, it may still be just a line.
    const isArea = !isStroked && fill !== '' && fill !== 'none';
    const mayBeArea = fill !== 'none' && (!isStroked || strokes.some(({ closed }) => closed));
    for (const stroke of strokes) {
      sketch.draw(
        { ...stroke, closed: stroke.closed || isArea || (mayBeArea && !isJoined.has(stroke)) },
        undefined,
        role,
      );
    }
  }
}

/** A page is often cut to fit a plate, which then shows by its colour round its holes. */
function isBackground(fill: string, others: readonly Painted[]): boolean {
  if (BLANK.test(fill)) return true;
  const boxes = others.map(({ strokes }) => boxOfPieces(strokes.flatMap(({ pieces }) => pieces)));
  const widest = boxes.reduce((a, b) => (boxHolds(b, a) ? b : a), boxes[0]);
  const isOnePart = boxes.every((box) => boxHolds(widest, box));
  const areHoles = others.every((shape) => shape.fill !== 'none' && BLANK.test(shape.fill));
  const isDrawnOn =
    others.some(({ isStroked }) => isStroked) || others.flatMap(({ strokes }) => strokes).length > 1;
  return fill !== '' && !areHoles && (PALE.test(fill) || (isOnePart && isDrawnOn));
}

/** The open strokes that have an end at another's. */
function joinedStrokes(strokes: readonly Stroke[]): Set<Stroke> {
  const open = strokes.filter(({ closed }) => !closed);
  const [left, bottom, right, top] = boxOfPieces(open.flatMap(({ pieces }) => pieces));
  const ends = open.flatMap(({ pieces }) => [pieces[0].from, pieces[pieces.length - 1].to]);
  const leaders = clusterPoints(ends, MEETING * Math.hypot(right - left, top - bottom));
  return new Set(
    leaders.flatMap((leader, end) => (leader >> 1 === end >> 1 ? [] : [open[end >> 1], open[leader >> 1]])),
  );
}

/** Whether the stroke is a box whose corners are those of the page, or lie beyond them. */
function coversPage({ pieces }: Stroke, { width, height }: Size): boolean {
  const sideOf = (value: number, size: number): number =>
    value <= 1e-4 * size ? 0 : value >= 0.9999 * size ? 1 : NaN;
  const corners = pieces
    .flatMap(({ from, to }) => [from, to])
    .map(([x, y]) => 2 * sideOf(x, width) + sideOf(-y, height));
  return pieces.every(isSegment) && !corners.includes(NaN) && new Set(corners).size === 4;
}
