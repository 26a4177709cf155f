import type { Point } from '../numeric/point.js';
import { type Boundary, loopsOf } from './boundary.js';

/** A stretch of a loop, up to the start of the next. */
export interface OutlinePiece {
  readonly from: Point;
  /** `sweep` is in radians, anticlockwise. */
  readonly arc?: { readonly center: Point; readonly radius: number; readonly sweep: number };
}

/** What a drawing needs to be able to draw. */
export interface Pen<Drawn> {
  circle(center: Point, radius: number): Drawn;
  polygon(corners: Point[]): Drawn;
  /** A loop with arcs in it. */
  loop(pieces: OutlinePiece[]): Drawn;
}

/** Draws each loop of a boundary. */
export function drawOutline<Drawn>(boundary: Boundary, pen: Pen<Drawn>): Drawn[] {
  return loopsOf(boundary).map((loop) => {
    const [first] = loop;
    if (loop.length === 1 && first.kind === 'arc') return pen.circle(first.center, first.radius);
    if (loop.every(({ kind }) => kind === 'segment')) return pen.polygon(loop.map(({ from }) => from));
    return pen.loop(
      loop.map((wall) => ({
        from: wall.from,
        arc:
          wall.kind === 'arc'
            ? { center: wall.center, radius: wall.radius, sweep: 2 * wall.halfSweep }
            : undefined,
      })),
    );
  });
}
