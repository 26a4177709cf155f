import { type Edge, lengthOf, segmentsThrough } from '../curves/edge.js';
import { controlsOf, type Piece } from '../curves/piece.js';
import { cross, distance, minus, spanOfPoints } from '../curves/vectors.js';
import type { Point } from '../numeric/point.js';
import { pairClosest, walkChains } from './ends.js';
import { type Locate, shortNumber } from './stroke.js';

/** Ends this near, as a share of the open lines' size, seem meant to meet. */
const NEAR = 0.02;
/** Lines whose gaps are under this share of their length seem meant as a loop. */
const NEARLY_CLOSED = 0.05;

const MAX_SAMPLES = 32;

export type OpenEnds = readonly [Point, Point];

/** Open chains that follow one another, and the gaps that keep them from being a loop. */
interface Run {
  readonly outline: Edge[];
  readonly gaps: OpenEnds[];
  /** Of what is drawn. */
  readonly length: number;
}

/**
 * The widest gap of an outline that was meant to be closed, if the open chains hold one: they nearly close, or
 * they go round `inner`, points all along the largest closed loop. With no such loop, any bend will do.
 */
export function findGap(
  open: readonly (readonly Piece[])[],
  inner: readonly Point[] | undefined,
): OpenEnds | undefined {
  const samples = (inner ?? []).filter((_, k, { length }) => k % Math.ceil(length / MAX_SAMPLES) === 0);
  const broken = runsOf(open).find(({ outline, gaps, length }) => {
    const missing = gaps.reduce((sum, gap) => sum + distance(...gap), 0);
    if (missing <= NEARLY_CLOSED * length) return true;
    return inner
      ? samples.every((point) => encloses(outline, point))
      : missing < (1 - NEARLY_CLOSED) * length;
  });
  return broken?.gaps.toSorted((a, b) => distance(...b) - distance(...a))[0];
}

export function describeGap([from, to]: OpenEnds, locate: Locate, unit?: string): string {
  const width = `${shortNumber(distance(from, to), 3)}${unit ? ` ${unit}` : ''}`;
  return `there is a gap of ${width} from ${locate(from)} to ${locate(to)}`;
}

/** By the even-odd rule, along a ray to the right. */
function encloses(segments: readonly Edge[], point: Point): boolean {
  const crossed = segments.filter(({ from, to }) => {
    const isLeft = cross(minus(to, from), minus(point, from)) > 0;
    return from[1] > point[1] !== to[1] > point[1] && isLeft === to[1] > from[1];
  });
  return crossed.length % 2 === 1;
}

/** Longest first. */
function runsOf(open: readonly (readonly Piece[])[]): Run[] {
  const paths = open.map((chain) => chain.flatMap(controlsOf));
  const ends = paths.flatMap((path) => [path[0], path[path.length - 1]]);
  const partners = pairClosest(ends, NEAR * spanOfPoints(paths.flat()));
  const runs = walkChains(
    paths.map((_, k) => k),
    partners,
  ).map((entries): Run => {
    const parts = entries.map((end) => (end & 1 ? paths[end >> 1].toReversed() : paths[end >> 1]));
    return {
      outline: segmentsThrough([...parts.flat(), parts[0][0]]),
      gaps: entries.map((end, k) => [ends[end ^ 1], ends[entries[(k + 1) % entries.length]]]),
      length: lengthOf(parts.flatMap(segmentsThrough)),
    };
  });
  return runs.sort((a, b) => b.length - a.length);
}
