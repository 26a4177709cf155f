// From loops of exact corners and arcs to a boundary, for every shape that is given that way.

import { arcBetween, type Edge, segment } from '../curves/edge.js';
import { InputError } from '../errors.js';
import { fromExact, hypot, integerSqrt, toNumber } from '../numeric/fixed.js';
import { numberOf } from '../numeric/fraction.js';
import type { Point } from '../numeric/point.js';
import { checkSimple } from '../repair/crossing.js';
import { gridStep, TOUCHING_STEPS } from '../repair/grid.js';
import { MAX_PIECES, tooManyPieces } from '../repair/limits.js';
import { findHoles } from '../repair/nesting.js';
import { locateInPlane } from '../repair/stroke.js';
import { areaWithin, type Boundary, boundaryOf, isConvex, longestSides } from './boundary.js';
import {
  type PreciseBoundary,
  type PrecisePoint,
  type PreciseWall,
  precisePolygon,
  preciseSegment,
} from './precise-wall.js';
import type { Dimensions, ShapeKind } from './shape.js';
import { arcWall, isCorner, reversedWall, segmentWall, type Wall } from './wall.js';

const ROW_WALLS = 64;

/** A corner, in exact text, and how the loop goes on from it: straight, or along an arc as in SVG with y up. */
export interface Corner {
  readonly x: string;
  readonly y: string;
  readonly arc?: { readonly radius: string; readonly large: boolean; readonly anticlockwise: boolean };
}

export type Loop = readonly Corner[];

/** Loops within loops are holes, whichever way each runs. Wall k of a loop goes on from its corner k. */
export function tracedAlong(
  loopsOf: (shape: Dimensions) => readonly Loop[],
): Pick<ShapeKind, 'trace' | 'tracePrecisely' | 'wallTracer' | 'isQuadratic' | 'rowWalls'> {
  return {
    trace: (shape) => trace(loopsOf(shape)),
    tracePrecisely: (shape, bits, traced) => tracePrecisely(loopsOf(shape), bits, traced),
    wallTracer: (shape, bits, traced) => wallTracer(loopsOf(shape), bits, traced),
    isQuadratic: (_, wall) => wall.kind === 'segment' || isCorner(wall),
    rowWalls: (boundary) => longestSides(boundary, ROW_WALLS),
  };
}

function trace(loops: readonly Loop[]): Boundary {
  const pieces = loops.reduce((total, loop) => total + loop.length, 0);
  if (pieces > MAX_PIECES) throw tooManyPieces(MAX_PIECES);
  const drawn = loops.map((loop) => loop.map((corner, k) => wallFrom(corner, loop[(k + 1) % loop.length])));
  const clockwise = drawn.map((loop) => areaWithin(loop) < 0);
  if (drawn.length === 1 && drawn[0].every(({ kind }) => kind === 'segment')) {
    const polygon = drawn[0].map(({ from, to }) => segmentWall(from, to, clockwise[0] ? -1 : 1));
    if (isConvex(polygon)) return boundaryOf([polygon]);
  }
  const edges = drawn.map((loop) => loop.flatMap(edgesOf));
  checkSimple(edges, (TOUCHING_STEPS / 2) * gridStep(edges.flat().map(({ from }) => from)), locateInPlane);
  const backwards = findHoles(edges).map((hole, k) => hole !== clockwise[k]);
  return boundaryOf(
    drawn.map((loop, k) => (backwards[k] ? loop.map(reversedWall) : loop)),
    (numbers, k) => (backwards[k] ? numbers.reverse() : numbers),
  );
}

function edgesOf(wall: Wall): Edge[] {
  return wall.kind === 'segment'
    ? [segment(wall.from, wall.to)]
    : arcBetween(wall.from, wall.to, 2 * wall.halfSweep);
}

function wallFrom(corner: Corner, next: Corner): Wall {
  const [from, to] = [corner, next].map(({ x, y }): Point => [numberOf(x), numberOf(y)]);
  const chord = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (!(chord > 0))
    throw new InputError(`the outline has a piece of no length at (${from.join(', ')}); remove it`);
  if (!corner.arc) return segmentWall(from, to);
  // Near a half turn, f64 would lose half the digits of the centre.
  const bits = 160 - Math.floor(Math.log2(chord));
  const circle = circleThrough(pointOf(corner, bits), pointOf(next, bits), corner.arc, bits);
  const center: Point = [toNumber(circle.center[0], bits), toNumber(circle.center[1], bits)];
  const [radius, rise] = [toNumber(circle.radius, bits), toNumber(circle.rise, bits)];
  const sweep =
    2 * Math.atan2(chord / 2, corner.arc.large ? -rise : rise) * (corner.arc.anticlockwise ? 1 : -1);
  return {
    ...arcWall(center, radius, Math.atan2(from[1] - center[1], from[0] - center[0]), sweep),
    from,
    to,
  };
}

function pointOf({ x, y }: Corner, bits: number): PrecisePoint {
  return [fromExact(x, bits), fromExact(y, bits)];
}

/** As in SVG, a radius that is too short grows to make a half turn. `rise` is from the chord to the centre. */
function circleThrough(
  from: PrecisePoint,
  to: PrecisePoint,
  { radius: stated, large, anticlockwise }: NonNullable<Corner['arc']>,
  bits: number,
): { center: PrecisePoint; radius: bigint; rise: bigint } {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const [chord, radius] = [hypot(dx, dy), fromExact(stated, bits)];
  const squared = 4n * radius * radius - dx * dx - dy * dy;
  // The rounding of an exact half turn must not pass for a rise.
  const rise = squared > 64n * radius ? integerSqrt(squared) / 2n : 0n;
  const left = large === anticlockwise ? -rise : rise;
  return {
    center: [(from[0] + to[0]) / 2n - (left * dy) / chord, (from[1] + to[1]) / 2n + (left * dx) / chord],
    radius: rise > 0n ? radius : chord / 2n,
    rise,
  };
}

function tracePrecisely(loops: readonly Loop[], bits: number, traced: Boundary): PreciseBoundary {
  if (traced.convex && loops[0].every(({ arc }) => !arc))
    return precisePolygon(
      loops[0].map((corner) => pointOf(corner, bits)),
      bits,
    );
  return { walls: [...traced.walls.keys()].map(wallTracer(loops, bits, traced)) };
}

function wallTracer(loops: readonly Loop[], bits: number, traced: Boundary): (wall: number) => PreciseWall {
  const pieces = loops.flatMap((loop) => loop.map((corner, k) => [corner, loop[(k + 1) % loop.length]]));
  const keyOf = ({ x, y }: Corner): string => `${numberOf(x)},${numberOf(y)}`;
  let corners: Map<string, Corner> | undefined;
  return (number) => {
    const wall = traced.walls[number];
    if (number >= pieces.length) {
      corners ??= new Map(pieces.map(([corner]) => [keyOf(corner), corner]));
      return {
        kind: 'arc',
        center: pointOf(corners.get(String(wall.from)) as Corner, bits),
        radius: 0n,
        side: -1n,
      };
    }
    const [corner, next] = pieces[number];
    const drawn = [pointOf(corner, bits), pointOf(next, bits)] as const;
    const ends = String(wall.from) === keyOf(corner) ? drawn : ([drawn[1], drawn[0]] as const);
    if (!corner.arc || wall.kind === 'segment') return { ...preciseSegment(...ends, bits), ends };
    const { center, radius } = circleThrough(...drawn, corner.arc, bits);
    return { kind: 'arc', center, radius, side: wall.side > 0 ? 1n : -1n, ends };
  };
}
