// What the rest of the program may ask of a container's walls, in fixed point. Twin: boundary.ts.
import { fromNumber, hypot, mul, one } from '../numeric/fixed.js';
import { type Container, shapeKindOf } from './container.js';
import type { PreciseBoundary, PrecisePoint, PreciseWall } from './precise-wall.js';

/** Extra bits that cover the shortest edge and the largest coordinate that a container may have. */
const GUARD = 256;

/** An outline of thousands of walls is slow to trace, and a search asks for the same one many times. */
const MAX_KNOWN = 8;
const known = new Map<string, PreciseContainer>();
const knownTracers = new WeakMap<Container['walls'], Map<number, (wall: number) => PreciseWall>>();

/** Its inradius is precise for a rectangle and wherever `container.tangential`; otherwise as good as an f64. */
export type PreciseContainer = Required<PreciseBoundary>;

export interface PreciseCircle {
  readonly x: bigint;
  readonly y: bigint;
  readonly radius: bigint;
}

function round(value: bigint): bigint {
  return (value + one(GUARD - 1)) >> BigInt(GUARD);
}

/** The walls of `preciseBoundary`, each traced only once it is asked for. */
export function preciseWalls(container: Container, bits: number): (wall: number) => PreciseWall {
  const tracers = knownTracers.get(container.walls) ?? new Map();
  if (tracers.size === MAX_KNOWN) tracers.clear();
  if (!tracers.has(bits)) knownTracers.set(container.walls, tracers.set(bits, lazyWalls(container, bits)));
  return tracers.get(bits);
}

function lazyWalls(container: Container, bits: number): (wall: number) => PreciseWall {
  const tracer =
    !container.convex && shapeKindOf(container).wallTracer?.(container.shape, bits + GUARD, container);
  const walls = tracer ? [] : [...preciseBoundary(container, bits).walls];
  return (wall) => {
    if (tracer)
      walls[wall] ??= converted(
        { walls: [tracer(wall)], inradius: 0n },
        [0n, 0n],
        bits + GUARD,
        round,
        round,
      ).walls[0];
    return walls[wall];
  };
}

/** The container from the digits of its spelling, with `bits` fraction bits, each value within one unit. */
export function preciseBoundary(container: Container, bits: number): PreciseContainer {
  const key = `${bits} ${container.spelling}`;
  const earlier = known.get(key);
  if (earlier) return earlier;
  const kind = shapeKindOf(container);
  const { walls, inradius } = kind.tracePrecisely(container.shape, bits + GUARD, container);
  const exact = container.tangential || kind.rectangleSides ? inradius : undefined;
  const traced = { walls, inradius: exact ?? fromNumber(container.inradius, bits + GUARD) };
  const precise = converted(traced, [0n, 0n], bits + GUARD, round, round);
  if (known.size === MAX_KNOWN) known.clear();
  known.set(key, precise);
  return precise;
}

/** The same boundary with `dropped` fewer fraction bits, measured from `origin` in lengths of 2^`unitBits`. */
export function preciseRebased(
  boundary: PreciseContainer,
  origin: PrecisePoint,
  bits: number,
  dropped: number,
  unitBits: number,
): PreciseContainer {
  const [ratio, length] = [dropped, dropped + unitBits].map(
    (shift) => (value: bigint) => value >> BigInt(shift),
  );
  return converted(boundary, origin, bits, ratio, length);
}

function converted(
  { walls, inradius }: PreciseContainer,
  [x, y]: PrecisePoint,
  bits: number,
  ratio: (value: bigint) => bigint,
  length: (value: bigint) => bigint,
): PreciseContainer {
  const place = (point: PrecisePoint): PrecisePoint => [length(point[0] - x), length(point[1] - y)];
  const convert = (wall: PreciseWall): PreciseWall => {
    const ends = wall.ends && ([place(wall.ends[0]), place(wall.ends[1])] as const);
    if (wall.kind === 'arc')
      return { ...wall, ends, center: place(wall.center), radius: length(wall.radius) };
    const offset = length(wall.offset - mul(wall.nx, x, bits) - mul(wall.ny, y, bits));
    return { ...wall, ends, nx: ratio(wall.nx), ny: ratio(wall.ny), offset };
  };
  return { walls: walls.map(convert), inradius: length(inradius) };
}

/**
 * A polynomial that vanishes with a circle's gap to a wall, with twice the fraction bits. For a small gap it
 * is the gap, times the wall's `rollingRadius` if it has one.
 */
export function wallExcess(
  { walls }: PreciseBoundary,
  index: number,
  { x, y, radius }: PreciseCircle,
  bits: number,
): bigint {
  const wall = walls[index];
  if (wall.kind === 'segment') return ((wall.offset - radius) << BigInt(bits)) - wall.nx * x - wall.ny * y;
  const [dx, dy] = [x - wall.center[0], y - wall.center[1]];
  return (wall.side * ((wall.radius - wall.side * radius) ** 2n - dx * dx - dy * dy)) >> 1n;
}

export function wallExcessGradient(
  { walls }: PreciseBoundary,
  index: number,
  { x, y, radius }: PreciseCircle,
  bits: number,
): PreciseCircle {
  const wall = walls[index];
  if (wall.kind === 'segment') return { x: -wall.nx, y: -wall.ny, radius: -one(bits) };
  const { center, side } = wall;
  return { x: side * (center[0] - x), y: side * (center[1] - y), radius: side * radius - wall.radius };
}

export function preciseWallGap(
  boundary: PreciseBoundary,
  index: number,
  circle: PreciseCircle,
  bits: number,
): bigint {
  const wall = boundary.walls[index];
  if (wall.kind === 'segment') return wallExcess(boundary, index, circle, bits) >> BigInt(bits);
  return (
    wall.side * (wall.radius - hypot(circle.x - wall.center[0], circle.y - wall.center[1])) - circle.radius
  );
}
