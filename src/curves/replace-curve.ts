import type { Point } from '../numeric/point.js';
import { split } from './bernstein.js';
import { apexOf, curvatureOf, type Edge, MAX_TURN, sagittaOf, segment, segmentsThrough } from './edge.js';
import { lensAround } from './lens.js';
import { type Curve, controlsOf, curveOf, type Piece, withEnds } from './piece.js';
import { distance, minus, plus, spanOfPoints } from './vectors.js';

const MAX_BULGE = Math.tan(MAX_TURN / 4);
/** In tolerances: what is only rounding, and the radius of an arc too flat to compute with. */
const [NOISE, MAX_RADIUS] = [1e-7, 1e8];
/** Ends the search on a curve whose parameter is too lopsided for f64. */
const MIN_SHARE = 1e-12;

/**
 * Arcs and segments from end to end of the curve that lie on it or to its left, within `tolerance` of it.
 * Only a hook or cusp smaller than the tolerance is cut across.
 */
export function* replaceFromLeft(curve: Curve, tolerance: number): Generator<Edge> {
  let rest = curve;
  let share = 1;
  for (;;) {
    const [head, tail] = share < 1 ? splitCurve(rest, share) : [rest];
    const { edges, error } = fitFromLeft(head, tolerance);
    // The error grows as the cube of the length.
    const growth = Math.min(4, Math.max(0.25, 0.97 * Math.cbrt(tolerance / error)));
    if (error > tolerance && share > MIN_SHARE) {
      share = evenShare(share * growth);
      continue;
    }
    yield* edges;
    if (!tail) return;
    rest = tail;
    share = evenShare((share * growth) / (1 - share));
  }
}

/** Equal steps leave no sliver for the end. */
const evenShare = (share: number): number => 1 / Math.ceil(1 / share);

function fitFromLeft(curve: Curve, tolerance: number): { edges: Edge[]; error: number } {
  const { from, to } = curve;
  const chord = [segment(from, to)];
  const noise = NOISE * tolerance;
  const lens = lensAround(curve, noise);
  if (!lens || Math.max(-lens.least, lens.most) > MAX_BULGE) {
    return { edges: chord, error: spanOfPoints(controlsOf(curve)) <= tolerance ? tolerance : Infinity };
  }
  const errorAt = (bulge: number): number => (Math.max(0, lens.most - bulge) * distance(from, to)) / 2;
  const arc = { from, to, bulge: lens.least };
  if (sagittaOf(arc) <= noise) return { edges: chord, error: errorAt(0) };
  if (Math.abs(curvatureOf(arc)) * tolerance * MAX_RADIUS > 1)
    return { edges: [arc], error: errorAt(arc.bulge) };
  if (arc.bulge > 0) return { edges: chord, error: errorAt(0) };
  return { edges: segmentsThrough([from, apexOf(arc), to]), error: errorAt(2 * arc.bulge) };
}

/** The part of a curve between two points that lie on it, or very nearly. */
export function partOfCurve(curve: Curve, from: Point, to: Point): Piece {
  const rest = distance(from, curve.from) === 0 ? curve : splitCurve(curve, shareAt(curve, from))[1];
  const part = distance(to, curve.to) === 0 ? rest : splitCurve(rest, shareAt(rest, to))[0];
  return withEnds(part, from, to);
}

/** The parameter of the curve's nearest point, by ever finer samples. */
function shareAt(curve: Curve, point: Point): number {
  let [best, least] = [0.5, Infinity];
  for (let [step, count] = [1 / 128, 64]; step > MIN_SHARE; [step, count] = [step / 4, 4]) {
    const around = best;
    for (let k = -count; k <= count; k++) {
      const share = Math.min(1, Math.max(0, around + k * step));
      const away = distance(splitCurve(curve, share)[0].to, point);
      if (away < least) [best, least] = [share, away];
    }
  }
  return best;
}

function splitCurve(curve: Curve, t: number): Curve[] {
  const { from, to, weights } = curve;
  // Measured from the start, a curve far from the origin keeps its digits.
  const controls = controlsOf(curve).map((point) => minus(point, from));
  const [xs, ys] = [0, 1].map((axis) =>
    split(
      controls.map((point, k) => point[axis] * weights[k]),
      t,
    ),
  );
  const [head, tail] = split(weights, t).map((parts, side) =>
    curveOf(
      parts.map((weight, k) => plus(from, [xs[side][k] / weight, ys[side][k] / weight])),
      parts,
    ),
  );
  return [head, { ...tail, to }];
}
