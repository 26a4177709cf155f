import type { Point } from '../numeric/point.js';
import {
  type Box,
  boxOf,
  cross,
  distance,
  dot,
  leftOf,
  minus,
  norm,
  plus,
  times,
  turned,
} from './vectors.js';

/** A segment or a circular arc of less than a half turn. */
export interface Edge {
  readonly from: Point;
  readonly to: Point;
  /** The tangent of a quarter of the angle turned. An anticlockwise arc's is positive, and it lies right of its chord. */
  readonly bulge: number;
}

/** Leaves a quarter turn whole, whatever its rounding, and cuts a circle in four. */
export const MAX_TURN = (100 * Math.PI) / 180;

export const segment = (from: Point, to: Point): Edge => ({ from, to, bulge: 0 });

export function segmentsThrough(points: readonly Point[]): Edge[] {
  return points.slice(1).map((to, k) => segment(points[k], to));
}

/** The arc that turns by `turn` radians, anticlockwise if positive, in parts that are well conditioned. */
export function arcBetween(from: Point, to: Point, turn: number): Edge[] {
  return arcThrough(turn, (share) =>
    share === 0 ? from : share === 1 ? to : alongArc(from, to, turn, share),
  );
}

/** An arc of the unit circle. */
export function unitArc(start: number, turn: number): Edge[] {
  return arcThrough(turn, (share) => turned([1, 0], start + share * turn));
}

function arcThrough(turn: number, pointAtShare: (share: number) => Point): Edge[] {
  const count = Math.max(1, Math.ceil(Math.abs(turn) / MAX_TURN));
  return Array.from({ length: count }, (_, k) => ({
    from: pointAtShare(k / count),
    to: pointAtShare((k + 1) / count),
    bulge: Math.tan(turn / count / 4),
  }));
}

function alongArc(from: Point, to: Point, turn: number, share: number): Point {
  const scale = turn === 0 ? share : Math.sin((share * turn) / 2) / Math.sin(turn / 2);
  return plus(from, times(turned(minus(to, from), ((share - 1) * turn) / 2), scale));
}

export const turnOf = ({ bulge }: Edge): number => 4 * Math.atan(bulge);

export function pointOn(edge: Edge, share: number): Point {
  return alongArc(edge.from, edge.to, turnOf(edge), share);
}

export function curvatureOf({ from, to, bulge }: Edge): number {
  return (4 * bulge) / (1 + bulge * bulge) / distance(from, to);
}

/** The farthest that the edge strays from its chord. */
export function sagittaOf({ from, to, bulge }: Edge): number {
  return (Math.abs(bulge) * distance(from, to)) / 2;
}

/** The unit tangent, at a share of the way along. */
export function headingOn(edge: Edge, share: number): Point {
  const chord = minus(edge.to, edge.from);
  return times(turned(chord, (share - 0.5) * turnOf(edge)), 1 / norm(chord));
}

/** Where the tangents at the two ends meet. */
export function apexOf(edge: Edge): Point {
  const half = times(minus(edge.to, edge.from), 0.5);
  return minus(plus(edge.from, half), times(leftOf(half), Math.tan(turnOf(edge) / 2)));
}

/** The part of the edge between two of its points. */
export function partOf(edge: Edge, from: Point, to: Point): Edge {
  return { from, to, bulge: Math.tan(Math.asin((curvatureOf(edge) * distance(from, to)) / 2) / 2) };
}

/** How far a point is to the left of the edge's whole line or circle. It needs no centre, so flat arcs lose no digits. */
export function offsetFrom(edge: Edge, point: Point): number {
  const [curvature, relative] = [curvatureOf(edge), minus(point, edge.from)];
  const power = 2 * cross(headingOn(edge, 0), relative) - curvature * dot(relative, relative);
  return power / (1 + Math.sqrt(Math.max(0, 1 - curvature * power)));
}

function isBeside(edge: Edge, point: Point): boolean {
  return (
    dot(minus(point, edge.from), headingOn(edge, 0)) >= 0 &&
    dot(minus(point, edge.to), headingOn(edge, 1)) <= 0
  );
}

export function distanceTo(edge: Edge, point: Point): number {
  return isBeside(edge, point)
    ? Math.abs(offsetFrom(edge, point))
    : Math.min(distance(point, edge.from), distance(point, edge.to));
}

/** The unit tangent where the edge's whole line or circle comes nearest to a point. */
export function headingAt(edge: Edge, point: Point): Point {
  const heading = plus(headingOn(edge, 0), times(leftOf(minus(point, edge.from)), curvatureOf(edge)));
  return times(heading, 1 / norm(heading));
}

export function nearestOn(edge: Edge, point: Point): Point {
  if (isBeside(edge, point))
    return minus(point, times(leftOf(headingAt(edge, point)), offsetFrom(edge, point)));
  return distance(point, edge.from) < distance(point, edge.to) ? edge.from : edge.to;
}

export function farthestAlong(edge: Edge, direction: Point): Point {
  const across = leftOf(direction);
  return extremesOf(edge, [across, times(across, -1)]).reduce((a, b) =>
    dot(minus(b, a), direction) > 0 ? b : a,
  );
}

const AXES: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** The ends, and the points at which an arc runs along an axis. */
function extremesOf(edge: Edge, axes: readonly Point[]): Point[] {
  if (edge.bulge === 0) return [edge.from, edge.to];
  const heading = headingOn(edge, 0);
  const shares = axes.map((axis) => Math.atan2(cross(heading, axis), dot(heading, axis)) / turnOf(edge));
  const between = shares.filter((share) => share > 0 && share < 1).map((share) => pointOn(edge, share));
  return [edge.from, edge.to, ...between];
}

export const boxOfEdges = (edges: readonly Edge[]): Box =>
  boxOf(edges.flatMap((edge) => extremesOf(edge, AXES)));

export function lengthOf(edges: readonly Edge[]): number {
  return edges.reduce(
    (sum, edge) => sum + (edge.bulge === 0 ? distance(edge.from, edge.to) : turnOf(edge) / curvatureOf(edge)),
    0,
  );
}

/** Positive for a loop that runs anticlockwise. */
export function loopArea(loop: readonly Edge[]): number {
  return loop.reduce((sum, edge) => {
    const origin = loop[0].from;
    const turn = turnOf(edge);
    // The difference has no digits left in a flat arc, where its series takes over.
    const excess = Math.abs(turn) < 1e-3 ? turn ** 3 / 6 : turn - Math.sin(turn);
    const cap = excess === 0 ? 0 : excess / curvatureOf(edge) ** 2;
    return sum + (cross(minus(edge.from, origin), minus(edge.to, origin)) + cap) / 2;
  }, 0);
}
