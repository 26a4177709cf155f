import type { Point } from '../numeric/point.js';
import { segment } from './edge.js';
import { curveOf, type Piece } from './piece.js';
import { distance, minus, plus, times } from './vectors.js';

/** A rational B-spline, with `degree + 1` more knots than control points. */
export interface Spline {
  readonly degree: number;
  readonly controls: readonly Point[];
  readonly weights: readonly number[];
  readonly knots: readonly number[];
}

/** One Bézier curve for each span between knots, which need not be clamped. */
export function* spansOf(spline: Spline): Generator<Piece> {
  const { degree, controls, knots } = spline;
  for (let span = degree; span < controls.length; span++) {
    if (knots[span] === knots[span + 1]) continue;
    const blossoms = Array.from({ length: degree + 1 }, (_, k) => blossom(spline, span, k));
    const points = blossoms.map(({ point }) => point);
    yield degree === 1
      ? segment(points[0], points[1])
      : curveOf(
          points,
          blossoms.map(({ weight }) => weight),
        );
  }
}

/** De Boor's triangle, run at the span's end for `count` of its levels and at its start for the others. */
function blossom(spline: Spline, span: number, count: number): { point: Point; weight: number } {
  const { degree, controls, weights, knots } = spline;
  const first = span - degree;
  const origin = controls[first];
  const rows = controls.slice(first, span + 1).map((point, k) => {
    const weight = weights[first + k];
    return [...minus(point, origin).map((value) => value * weight), weight];
  });
  for (let level = 1; level <= degree; level++) {
    const at = knots[level <= count ? span + 1 : span];
    for (let k = degree; k >= level; k--) {
      const share = (at - knots[first + k]) / (knots[span + k - level + 1] - knots[first + k]);
      for (let axis = 0; axis < 3; axis++)
        rows[k][axis] = (1 - share) * rows[k - 1][axis] + share * rows[k][axis];
    }
  }
  const [x, y, weight] = rows[degree];
  return { point: plus(origin, [x / weight, y / weight]), weight };
}

/** Each sweep at least halves the error of the slopes. */
const SWEEPS = 60;

/**
 * The smooth cubic through some points, with its parameter along their chords. An open one is straight at an end
 * that is given no unit tangent. A closed one does not repeat its first point.
 */
export function splineThrough(
  points: readonly Point[],
  closed: boolean,
  tangents: readonly (Point | undefined)[],
): Piece[] {
  const spans = (closed ? points : points.slice(0, -1)).map((from, k) => {
    const to = points[(k + 1) % points.length];
    return { from, to, length: distance(from, to), heading: times(minus(to, from), 1 / distance(from, to)) };
  });
  const slopes = points.map((): Point => [0, 0]);
  const slopeAt = (k: number): Point => slopes[(k + points.length) % points.length];
  const relaxed = (k: number): Point => {
    const [before, after] = [closed ? spans.at(k - 1) : spans[k - 1], spans[k]];
    const pull = (heading: Point, beyond: number): Point =>
      times(minus(times(heading, 3), slopeAt(beyond)), 0.5);
    if (!before) return tangents[0] ?? pull(after.heading, k + 1);
    if (!after) return tangents[1] ?? pull(before.heading, k - 1);
    const share = after.length / (before.length + after.length);
    return plus(times(pull(before.heading, k - 1), share), times(pull(after.heading, k + 1), 1 - share));
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) for (const k of points.keys()) slopes[k] = relaxed(k);
  return spans.map(({ from, to, length }, k) =>
    curveOf([
      from,
      plus(from, times(slopeAt(k), length / 3)),
      minus(to, times(slopeAt(k + 1), length / 3)),
      to,
    ]),
  );
}
