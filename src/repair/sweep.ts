import { type Edge, headingOn, offsetFrom, pointOn, turnOf } from '../curves/edge.js';
import { reversed } from '../curves/piece.js';
import { cross, minus, turned } from '../curves/vectors.js';
import type { Point } from '../numeric/point.js';

/** In radians. Drawings have many sides and tangents along the axes, and next to none along this slant. */
const SLANT = 1;
/** An arc is not cut this close to its end, as a share of it. */
const SLIVER = 1e-9;

/** A part of an edge that runs from left to right. */
interface Strand extends Edge {
  readonly index: number;
}

interface SweepListener {
  /** The line reaches an edge, and crosses this many others below it. */
  readonly reached?: (index: number, below: number) => void;
  /** Two edges are next to each other on the line. If any edges meet, some such pair does. */
  readonly adjacent?: (a: number, b: number) => void;
}

/** Sweeps a line across the edges, as Shamos and Hoey do, with O(n log n) comparisons. */
export function sweepLine(edges: readonly Edge[], { reached, adjacent }: SweepListener): void {
  const strands = edges.flatMap((edge, index) => strandsOf(edge, edges[0].from, index));
  const events = strands.flatMap((strand) => [
    { strand, at: strand.from, leaves: 0 },
    { strand, at: strand.to, leaves: 1 },
  ]);
  events.sort((a, b) => compare(a.at, b.at) || a.leaves - b.leaves);

  const line: Strand[] = [];
  const meet = (upper: number): void => {
    if (upper > 0 && upper < line.length) adjacent?.(line[upper - 1].index, line[upper].index);
  };
  for (const { strand, leaves } of events) {
    if (leaves) {
      const place = line.indexOf(strand);
      line.splice(place, 1);
      meet(place);
    } else {
      const place = placeOn(line, strand);
      line.splice(place, 0, strand);
      reached?.(strand.index, place);
      meet(place);
      meet(place + 1);
    }
  }
}

const compare = (a: Point, b: Point): number => a[0] - b[0] || a[1] - b[1];

function strandsOf({ from, to, bulge }: Edge, origin: Point, index: number): Strand[] {
  const edge = { from: turned(minus(from, origin), SLANT), to: turned(minus(to, origin), SLANT), bulge };
  const [[x, y], turn] = [headingOn(edge, 0), turnOf(edge)];
  // The share of the way at which the edge runs straight up or down.
  const toUpright = Math.atan(x / y);
  const share = (toUpright * turn < 0 ? toUpright + Math.sign(turn) * Math.PI : toUpright) / turn;
  const parts = share > SLIVER && share < 1 - SLIVER ? cutAt(edge, share) : [edge];
  return parts.map((part) => ({ ...(compare(part.from, part.to) > 0 ? reversed(part) : part), index }));
}

function cutAt(edge: Edge, share: number): Edge[] {
  const [cut, turn] = [pointOn(edge, share), turnOf(edge)];
  return [
    { from: edge.from, to: cut, bulge: Math.tan((share * turn) / 4) },
    { from: cut, to: edge.to, bulge: Math.tan(((1 - share) * turn) / 4) },
  ];
}

function placeOn(line: readonly Strand[], strand: Strand): number {
  let [low, high] = [0, line.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (startsAbove(strand, line[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

function startsAbove(strand: Strand, other: Strand): boolean {
  if (compare(strand.from, other.to) === 0) return true;
  if (compare(strand.from, other.from) !== 0) return isAbove(strand.from, other);
  // From one point they may set out tangent, so they are compared farther on.
  return strand.to[0] < other.to[0]
    ? isAbove(pointOn(strand, 0.5), other)
    : !isAbove(pointOn(other, 0.5), strand);
}

function isAbove(point: Point, strand: Strand): boolean {
  const overChord = cross(minus(strand.to, strand.from), minus(point, strand.from)) > 0;
  const isOnArcSide = overChord ? strand.bulge < 0 : strand.bulge > 0;
  return isOnArcSide ? offsetFrom(strand, point) > 0 : overChord;
}
