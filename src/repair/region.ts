import { type Edge, lengthOf, loopArea } from '../curves/edge.js';
import { backwards, controlsOf, isCurve, type Piece } from '../curves/piece.js';
import { replaceFromLeft } from '../curves/replace-curve.js';
import { distance, spanOfPoints } from '../curves/vectors.js';
import { InputError } from '../errors.js';
import { checkSimple, trimHorns } from './crossing.js';
import { gridStep, type SnappedEdge, snapLoop, TOUCHING_STEPS } from './grid.js';
import { MAX_PIECES, tooManyPieces } from './limits.js';
import { findHoles } from './nesting.js';
import { openPinches } from './pinches.js';
import type { Locate } from './stroke.js';

/** A replaced curve moves by at most this share of the outline's size, and takes at most this share of its area. */
const [TOLERANCE, AREA_LOSS] = [1e-5, 5e-4];
/** However thin the outline is, the tolerance stays above this share of its size. */
const MIN_TOLERANCE = 1e-8;
/** Loops that touch are parted by this many times the distance at which they count as touching. */
const PINCH_SLACKS = 1000;

interface Traced {
  readonly hasRegionOnLeft: boolean;
  readonly isAsDrawn: boolean;
}

export interface Enclosed {
  /** Simple and apart, each with the region on its left. */
  readonly loops: readonly (readonly SnappedEdge[])[];
  readonly holes: number;
  readonly area: number;
  /** How many curves were replaced, and how closely. */
  readonly curves: number;
  readonly tolerance: number;
}

/**
 * What closed loops enclose by the even-odd rule, bounded by segments and arcs alone. Loops may touch only if
 * they were `traced` round the faces of an arrangement.
 */
export function enclosedBy(
  drawn: readonly (readonly Piece[])[],
  locate: Locate,
  traced?: readonly Traced[],
): Enclosed {
  const pieces = drawn.flat();
  if (pieces.length > MAX_PIECES) throw tooManyPieces(MAX_PIECES);
  const controls = pieces.flatMap(controlsOf);
  const [size, step] = [spanOfPoints(controls), gridStep(controls)];

  // Which side of a curve is inside is not known until a first, either-sided replacement is nested.
  const rough = replaceCurves(drawn, TOLERANCE * size);
  const areas = rough.map(loopArea);
  const isHole =
    traced?.map(({ hasRegionOnLeft }, k) => areas[k] < 0 === hasRegionOnLeft) ?? findHoles(rough);
  const area = areas.reduce((sum, own, k) => sum + (isHole[k] ? -1 : 1) * Math.abs(own), 0);
  const thinness = (AREA_LOSS * area) / lengthOf(rough.flat());
  const tolerance = Math.min(TOLERANCE * size, thinness > MIN_TOLERANCE * size ? thinness : TOLERANCE * size);

  const oriented = drawn.map((loop, k) => (areas[k] < 0 === isHole[k] ? loop : backwards(loop)));
  const slack = TOUCHING_STEPS * step;
  const replaced = replaceCurves(oriented, tolerance);
  const apart = traced ? openPinches(replaced, PINCH_SLACKS * slack, (k) => !traced[k].isAsDrawn) : replaced;
  const loops = apart.map((loop) => snapLoop(trimHorns(loop, 2 * tolerance, slack), step));
  checkSimple(loops, slack, locate);
  const flat = loops.findIndex((loop) => Math.abs(loopArea(loop)) <= step * lengthOf(loop));
  if (flat >= 0)
    throw new InputError(`the loop at ${locate(drawn[flat][0].from)} encloses nothing; remove it`);
  return {
    loops,
    holes: isHole.filter(Boolean).length,
    area: loops.reduce((sum, loop) => sum + loopArea(loop), 0),
    curves: pieces.filter(isCurve).length,
    tolerance,
  };
}

function replaceCurves(loops: readonly (readonly Piece[])[], tolerance: number): Edge[][] {
  let count = 0;
  return loops.map((loop) => {
    const edges: Edge[] = [];
    for (const piece of loop) {
      for (const edge of isCurve(piece) ? replaceFromLeft(piece, tolerance) : [piece]) {
        if (++count > MAX_PIECES) throw tooManyPieces(MAX_PIECES);
        if (distance(edge.from, edge.to) > 0) edges.push(edge);
      }
    }
    return edges;
  });
}
