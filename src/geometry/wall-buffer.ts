// A boundary as one buffer, and what a chain asks of it. Twins: assembly/walls.ts and shaders/walls.wgsl.

import type { Point } from '../numeric/point.js';
import { areaOf, type Boundary } from './boundary.js';
import { bulgeOf, type Wall, wallLength } from './wall.js';
import * as words from './wall-words.js';

/** A corner of this many radians sets a wall apart from the next, however short it is. */
export const SHARP_TURN = 0.6;

/** How a position stands to a wall. */
export interface Touch {
  /** The unit normal that points out of the container. */
  readonly outX: number;
  readonly outY: number;
  /** Negative inside. */
  readonly beyond: number;
  readonly stiffness: number;
}

/** A container's walls, in diameters. */
export interface KernelWalls {
  readonly wallBuffer: Float64Array;
  /** Null in a convex container, where every wall holds everywhere. */
  readonly wallGrid: Float32Array | null;
  /** How far a centre keeps from the walls, at size 1: a half for circles, and 0 for points. */
  readonly standoff: number;
}

/** A wall's words up to its side, with the wall moved in by `margin`. */
export function wallFields(wall: Wall, stiffness: number, margin: number): number[] {
  return wall.kind === 'segment'
    ? [wall.nx, wall.ny, wall.nx * wall.from[0] + wall.ny * wall.from[1] - margin, stiffness, 0, 0, 0]
    : [0, 0, wall.side * wall.radius - margin, stiffness, ...wall.center, wall.side];
}

/** For a convex `boundary`, measured in diameters from a point within. */
export function wallBuffer(boundary: Boundary, margin = 0): Float64Array {
  const buffer = new Float64Array(words.WALL_WORDS * boundary.walls.length);
  const area = areaOf(boundary);
  let areaSoFar = 0;
  boundary.walls.forEach((wall, k, walls) => {
    const { from, to } = wall;
    const fan = (from[0] * to[1] - from[1] * to[0]) / 2 + bulgeOf(wall);
    areaSoFar += Math.abs(fan) / area;
    const stiffness = stiffnessOf(wall, walls[(k + 1) % walls.length]);
    const ends = wall.kind === 'segment' ? [...from, ...to] : [wall.middle, wall.halfSweep];
    buffer.set([...wallFields(wall, stiffness, margin), areaSoFar, ...ends], k * words.WALL_WORDS);
  });
  return buffer;
}

/** A circle overlaps many short facets of a curve at once. At full stiffness they would throw it across the frame. */
function stiffnessOf(wall: Wall, next: Wall): number {
  if (wall.kind === 'arc' || next.kind === 'arc') return 1;
  const turn = Math.acos(Math.min(1, wall.nx * next.nx + wall.ny * next.ny));
  return Math.min(1, Math.max(wallLength(wall), turn / SHARP_TURN));
}

export function wallsIn(buffer: Float64Array): number {
  return buffer.length / words.WALL_WORDS;
}

/** The numbers of the walls that hold at a position. */
export function wallsAt({ wallBuffer: buffer, wallGrid: grid }: KernelWalls, x: number, y: number): number[] {
  const found: number[] = [];
  if (!grid) {
    for (let wall = 0; wall < wallsIn(buffer); wall++) found.push(wall);
    return found;
  }
  const cell = words.GRID_STARTS + cellAt(grid, x, y);
  for (let entry = grid[cell]; entry < grid[cell + 1]; entry++) {
    const wall = Math.floor(grid[entry]);
    if (isBetweenEnds(buffer, wall, x, y, 0)) found.push(wall);
  }
  return found;
}

/** Positions beyond the grid take its nearest cell. */
function cellAt(grid: Float32Array, x: number, y: number): number {
  const within = (value: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor(value * grid[words.GRID_FINENESS])));
  const columns = grid[words.GRID_COLUMNS];
  return (
    within(x - grid[words.GRID_LEFT], columns) +
    columns * within(y - grid[words.GRID_BOTTOM], grid[words.GRID_ROWS])
  );
}

export function isBetweenEnds(
  buffer: Float64Array,
  wall: number,
  x: number,
  y: number,
  slack: number,
): boolean {
  const at = wall * words.WALL_WORDS;
  const past = (end: number, direction: number): number =>
    (x - buffer[at + end]) * buffer[at + direction] + (y - buffer[at + end + 1]) * buffer[at + direction + 1];
  return (
    past(words.WALL_FROM_X, words.WALL_START_X) >= -slack && past(words.WALL_TO_X, words.WALL_END_X) <= slack
  );
}

/** How far a position is from the nearest wall that holds there: negative beyond it, and infinite far inside. */
export function roomAt(walls: KernelWalls, x: number, y: number): number {
  return wallsAt(walls, x, y).reduce(
    (room, wall) => Math.min(room, -touchOf(walls.wallBuffer, wall, x, y).beyond),
    Infinity,
  );
}

/** Any whole number picks a seat. */
export function seatAt(buffer: Float64Array, grid: Float32Array, pick: number): Point {
  const at = (grid[words.GRID_FIRST_SEAT] + (pick % grid[words.GRID_SEATS])) * words.WALL_WORDS;
  return [buffer[at + words.WALL_CENTER_X], buffer[at + words.WALL_CENTER_Y]];
}

/** A position outside the walls, brought in: straight towards the origin of a convex container, or else to a seat. */
export function broughtIn(walls: KernelWalls, x: number, y: number): Point {
  const { wallBuffer: buffer, wallGrid: grid } = walls;
  if (!grid) {
    const outwards = Math.max(1, sizeToHold(buffer, x, y, 0));
    return [x / outwards, y / outwards];
  }
  const seat = wallsAt(walls, x, y).find((wall) => wall >= grid[words.GRID_FIRST_SEAT]);
  return seat === undefined ? [x, y] : seatAt(buffer, grid, seat - grid[words.GRID_FIRST_SEAT]);
}

export function touchOf(buffer: Float64Array, wall: number, x: number, y: number): Touch {
  const at = wall * words.WALL_WORDS;
  const side = buffer[at + words.WALL_SIDE];
  const awayX = x - buffer[at + words.WALL_CENTER_X];
  const awayY = y - buffer[at + words.WALL_CENTER_Y];
  const scale = side && side / Math.sqrt(awayX * awayX + awayY * awayY + 1e-12);
  const outX = buffer[at + words.WALL_NORMAL_X] + scale * awayX;
  const outY = buffer[at + words.WALL_NORMAL_Y] + scale * awayY;
  const beyond = outX * awayX + outY * awayY - buffer[at + words.WALL_OFFSET];
  return { outX, outY, beyond, stiffness: buffer[at + words.WALL_STIFFNESS] };
}

/** A point on the boundary. With both shares uniform in [0, 1), each sliver of area about the origin is as likely. */
export function pointOnBoundary(buffer: Float64Array, area: number, along: number): Point {
  let at = 0;
  while (at + words.WALL_WORDS < buffer.length && buffer[at + words.WALL_AREA_SO_FAR] <= area)
    at += words.WALL_WORDS;
  const field = (word: number): number => buffer[at + word];
  if (field(words.WALL_SIDE) === 0) {
    const mix = (from: number, to: number): number => field(from) * (1 - along) + field(to) * along;
    return [mix(words.WALL_FROM_X, words.WALL_TO_X), mix(words.WALL_FROM_Y, words.WALL_TO_Y)];
  }
  const angle = field(words.WALL_FROM_X) + (2 * along - 1) * field(words.WALL_FROM_Y);
  const radius = Math.abs(field(words.WALL_OFFSET));
  return [
    field(words.WALL_CENTER_X) + radius * Math.cos(angle),
    field(words.WALL_CENTER_Y) + radius * Math.sin(angle),
  ];
}

/** The least factor by which a convex boundary must grow, about the origin, to hold a circle of `radius` at (x, y). */
export function sizeToHold(buffer: Float64Array, x: number, y: number, radius: number): number {
  let size = 0;
  for (let at = 0; at < buffer.length; at += words.WALL_WORDS) {
    const offset = buffer[at + words.WALL_OFFSET];
    if (!buffer[at + words.WALL_SIDE]) {
      const outwards = buffer[at + words.WALL_NORMAL_X] * x + buffer[at + words.WALL_NORMAL_Y] * y;
      size = Math.max(size, (outwards + radius) / offset);
      continue;
    }
    // The larger root of |position − size · center| = size · offset − radius.
    const [centerX, centerY] = [buffer[at + words.WALL_CENTER_X], buffer[at + words.WALL_CENTER_Y]];
    const a = offset * offset - centerX * centerX - centerY * centerY;
    const b = offset * radius - x * centerX - y * centerY;
    size = Math.max(size, (b + Math.sqrt(Math.max(0, b * b + a * (x * x + y * y - radius * radius)))) / a);
  }
  return size;
}
