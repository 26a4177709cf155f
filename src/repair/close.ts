import { segment } from '../curves/edge.js';
import { controlsOf, headingOf, isSegment, type Piece, reversed, withEnds } from '../curves/piece.js';
import { distance, dot, spanOfPoints } from '../curves/vectors.js';
import type { Point } from '../numeric/point.js';
import { chainPieces, type Slack, withoutRepeats } from './chain.js';
import type { Stroke } from './stroke.js';

/** As shares of the drawing's size. */
const [SAME_POINT, WIDEST_GAP] = [1e-8, 1e-4];
/** The cosine of a turn by 120°. */
const TURNING_BACK = -0.5;

export interface Closed {
  /** Each piece starts exactly where the one before it ends. */
  readonly loops: Stroke[];
  readonly open: Stroke[];
  /** A point at which more than two lines of loops meet. */
  readonly branch: Point | undefined;
  readonly slack: Slack;
  /** How many lines or loops were drawn over others just like them. */
  readonly repeats: number;
  /** The widest gap that was closed, or 0 if none was more than rounding. */
  readonly gap: number;
}

/** Sorts strokes into closed loops and open chains. */
export function closeStrokes(strokes: readonly Stroke[]): Closed {
  const size = spanOfPoints(strokes.flatMap(({ pieces }) => pieces.flatMap(controlsOf)));
  const slack = { same: SAME_POINT * size, gap: WIDEST_GAP * size };
  const whole: Stroke[] = [];
  const loose: Stroke[] = [];
  for (const stroke of strokes) {
    const pieces = stroke.pieces.filter((piece) => spanOfPoints(controlsOf(piece)) > slack.same);
    if (pieces.length === 0) continue;
    const loop = stroke.closed ? [...pieces, ...closingLine(pieces, slack)] : pieces;
    const hasRoom = loop.length > 2 || !loop.every(isSegment);
    const isLoop = stroke.closed || distance(pieces[0].from, pieces[pieces.length - 1].to) <= slack.same;
    if (isLoop && hasRoom) whole.push({ ...stroke, pieces: loop });
    else for (const piece of pieces) loose.push({ ...stroke, pieces: [piece], closed: false });
  }

  const distinct = withoutRepeats(loose, slack.same);
  const chained = chainPieces(
    distinct.flatMap(({ pieces }) => pieces),
    slack,
  );
  const drawn = [...whole, ...chained.loops.map(({ first, pieces }) => ({ ...distinct[first], pieces }))];
  const loops = withoutRepeats(drawn, slack.same);
  const gap = loops
    .flatMap(({ pieces: loop }) => loop.map(({ to }, k) => distance(to, loop[(k + 1) % loop.length].from)))
    .reduce((most, width) => Math.max(most, width), 0);
  return {
    loops: loops.map((loop) => ({ ...loop, pieces: weld(loop.pieces), closed: true })),
    open: chained.open.map(({ first, pieces }) => ({ ...distinct[first], pieces })),
    branch: chained.branch,
    slack,
    repeats: loose.length - distinct.length + drawn.length - loops.length,
    gap: gap > slack.same ? gap : 0,
  };
}

/** Rounded relative steps often overshoot the start a little. A line back would then cross the loop. */
function closingLine(pieces: readonly Piece[], slack: Slack): Piece[] {
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  const gap = distance(last.to, first.from);
  if (gap <= slack.same) return [];
  const line = segment(last.to, first.from);
  const heading = headingOf(line);
  const sharpest = Math.min(dot(heading, headingOf(first)), -dot(heading, headingOf(reversed(last))));
  return gap <= slack.gap && sharpest < TURNING_BACK ? [] : [line];
}

function weld(loop: readonly Piece[]): Piece[] {
  const joints = loop.map((piece, k) => jointOf(piece, loop[(k + 1) % loop.length]));
  return loop.map((piece, k) => withEnds(piece, joints[(k || loop.length) - 1], joints[k]));
}

/** A curve gives way to a segment, and a segment along an axis stays along it. */
function jointOf(before: Piece, after: Piece): Point {
  const along = (axis: number): number => {
    const firmness = (piece: Piece): number =>
      isSegment(piece) ? 1 + Number(piece.from[axis] === piece.to[axis]) : 0;
    return (firmness(before) > firmness(after) ? before.to : after.from)[axis];
  };
  return [along(0), along(1)];
}
