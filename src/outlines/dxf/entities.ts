import { type Affine, compose, IDENTITY, mapPiece, scaling, translation } from '../../curves/affine.js';
import { arcBetween, segment, unitArc } from '../../curves/edge.js';
import type { Piece } from '../../curves/piece.js';
import { spansOf, splineThrough } from '../../curves/spline.js';
import { distance, leftOf, norm, times } from '../../curves/vectors.js';
import { InputError } from '../../errors.js';
import type { Point } from '../../numeric/point.js';
import { MAX_DRAWN_PIECES, MAX_PIECES, tooManyPieces } from '../../repair/limits.js';
import type { Stroke } from '../../repair/stroke.js';
import { type DxfRecord, numberIn } from './records.js';

const FULL_TURN = 2 * Math.PI;
/** Files give a full turn to as few as six digits. */
const TURN_SLACK = 1e-5;
/** Above the 11 that AutoCAD allows. */
const MAX_DEGREE = 15;
/** Flags of a polyline, and of a vertex that only steers a fitted spline. */
const [CLOSED, IN_SPACE, MESH, SPLINE_FRAME] = [1, 8, 16 | 64, 16];

interface Vertex {
  x: number;
  y: number;
  bulge: number;
}

const SHAPES = new Map<string, (entity: DxfRecord) => Stroke[]>([
  ['LINE', (entity) => open([segment(entity.point(10), entity.point(11))])],
  ['CIRCLE', (entity) => circularArc(entity, 0, FULL_TURN)],
  ['ARC', (entity) => circularArc(entity, radians(entity.number(50)), radians(entity.number(51)))],
  ['ELLIPSE', ellipse],
  ['LWPOLYLINE', (entity) => polyline(entity, lightVertices(entity), planeOf(entity))],
  ['POLYLINE', heavyPolyline],
  ['SPLINE', spline],
]);

/** How to draw an entity, if it is a line or a curve. */
export function shapeOf(entity: DxfRecord): ((entity: DxfRecord) => Stroke[]) | undefined {
  return entity.type === 'POLYLINE' && entity.number(70, 0) & MESH ? undefined : SHAPES.get(entity.type);
}

/** Flat entities are given in the plane of their extrusion. Seen from below, its x runs the other way. */
export function planeOf(entity: DxfRecord): Affine {
  return scaling(facing(entity), 1);
}

function facing(entity: DxfRecord): number {
  const [x, y, z] = [entity.number(210, 0), entity.number(220, 0), entity.number(230, 1)];
  if (Math.hypot(x, y) > 1e-6 * Math.abs(z)) {
    throw new InputError(`the ${entity.type} is tilted out of the XY plane; flatten the drawing`);
  }
  return z < 0 ? -1 : 1;
}

const radians = (degrees: number): number => (degrees * Math.PI) / 180;
const open = (pieces: readonly Piece[]): Stroke[] => [{ pieces, closed: false }];

/** Anticlockwise from start to end. */
function mappedArc(frame: Affine, start: number, end: number): Stroke[] {
  if (start === end) return [];
  const turn = (((end - start) % FULL_TURN) + FULL_TURN) % FULL_TURN;
  const isFull = Math.abs(Math.abs(end - start) - FULL_TURN) < TURN_SLACK;
  return open(unitArc(start, isFull ? FULL_TURN : turn).map((arc) => mapPiece(frame, arc)));
}

function circularArc(entity: DxfRecord, start: number, end: number): Stroke[] {
  const frame = compose(planeOf(entity), translation(entity.point(10)), scaling(Math.abs(entity.number(40))));
  return mappedArc(frame, start, end);
}

/** Its centre and major axis are in world coordinates: the extrusion only sets which way it runs. */
function ellipse(entity: DxfRecord): Stroke[] {
  const major = entity.point(11);
  const minor = times(leftOf(major), facing(entity) * entity.number(40));
  const [start, end] = [entity.number(41, 0), entity.number(42, FULL_TURN)];
  return mappedArc([...major, ...minor, ...entity.point(10)], start, end === start ? start + FULL_TURN : end);
}

function lightVertices(entity: DxfRecord): Vertex[] {
  const vertices: Vertex[] = [];
  for (const group of entity.groups) {
    const last = vertices.at(-1);
    if (group.code === 10) vertices.push({ x: numberIn(group), y: NaN, bulge: 0 });
    else if (last && group.code === 20) last.y = numberIn(group);
    else if (last && group.code === 42) last.bulge = numberIn(group);
  }
  if (vertices.some(({ y }) => Number.isNaN(y))) {
    throw new InputError('a vertex of the LWPOLYLINE has no y; export the drawing again');
  }
  return vertices;
}

function heavyPolyline(entity: DxfRecord): Stroke[] {
  const vertices = entity.vertices
    .filter((vertex) => !(vertex.number(70, 0) & SPLINE_FRAME))
    .map((vertex) => ({ x: vertex.number(10), y: vertex.number(20), bulge: vertex.number(42, 0) }));
  return polyline(entity, vertices, entity.number(70, 0) & IN_SPACE ? IDENTITY : planeOf(entity));
}

function polyline(entity: DxfRecord, vertices: readonly Vertex[], plane: Affine): Stroke[] {
  if (vertices.length > MAX_DRAWN_PIECES) throw tooManyPieces(MAX_DRAWN_PIECES);
  const closed = (entity.number(70, 0) & CLOSED) !== 0;
  const closesByArc = closed && vertices.at(-1)?.bulge !== 0;
  const points = vertices.map(({ x, y }): Point => [x, y]);
  const pieces = (closesByArc ? points : points.slice(0, -1)).flatMap((from, k) => {
    const to = points[(k + 1) % points.length];
    return distance(from, to) === 0 ? [] : arcBetween(from, to, 4 * Math.atan(vertices[k].bulge));
  });
  return [{ pieces: pieces.map((piece) => mapPiece(plane, piece)), closed }];
}

/** Each span is a stroke of its own, because a repeated knot may break the curve. */
function spline(entity: DxfRecord): Stroke[] {
  const [xs, ys, knots, given] = [10, 20, 40, 41].map((code) => entity.numbers(code));
  if (xs.length === 0) return fittedSpline(entity);
  if (new Set(knots).size > MAX_PIECES) throw tooManyPieces(MAX_PIECES);
  const degree = entity.number(71, 3);
  if (!Number.isInteger(degree) || degree < 1 || degree > MAX_DEGREE) {
    throw new InputError(`the SPLINE has degree ${degree}; keep it from 1 to ${MAX_DEGREE}`);
  }
  const weights = given.length > 0 ? given : xs.map(() => 1);
  const isSound =
    xs.length > degree &&
    ys.length === xs.length &&
    weights.length === xs.length &&
    weights.every((weight) => weight > 1e-9 && weight < 1e9) &&
    knots.length === xs.length + degree + 1 &&
    knots.every((knot, k) => k === 0 || knot >= knots[k - 1]);
  if (!isSound) {
    throw new InputError(
      "the SPLINE's knots or weights do not suit its control points; export the drawing again",
    );
  }
  const controls = xs.map((x, k): Point => [x, ys[k]]);
  return [...spansOf({ degree, controls, weights, knots })].flatMap((span) => open([span]));
}

export const hasOnlyFitPoints = (entity: DxfRecord): boolean =>
  entity.type === 'SPLINE' && entity.name(10) === '';

function fittedSpline(entity: DxfRecord): Stroke[] {
  const [xs, ys] = [11, 21].map((code) => entity.numbers(code));
  if (xs.length > MAX_PIECES) throw tooManyPieces(MAX_PIECES);
  const points = xs
    .map((x, k): Point => [x, ys[k]])
    .filter((point, k, all) => k === 0 || distance(point, all[k - 1]) > 0);
  if (ys.length !== xs.length || points.length < 2) {
    throw new InputError(
      'the SPLINE has no control points, and too few fit points; export the drawing again',
    );
  }
  const closed = (entity.number(70, 0) & CLOSED) !== 0;
  if (closed && distance(points[0], points[points.length - 1]) === 0) points.pop();
  const tangents = [12, 13]
    .map((code) => entity.point(code, 0))
    .map((tangent) => (norm(tangent) > 0 ? times(tangent, 1 / norm(tangent)) : undefined));
  return [{ pieces: splineThrough(points, closed, tangents), closed }];
}
