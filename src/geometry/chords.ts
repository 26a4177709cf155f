// Straight rows across a boundary, in fixed point. Heights are measured from the origin.
import { abs, div, integerSqrt, least, mul, one, toNumber } from '../numeric/fixed.js';
import { clearance, largestCoordinate } from './boundary.js';
import type { PrecisePoint, PreciseWall } from './precise-wall.js';
import type { Room } from './room.js';
import { extentOf } from './wall.js';

/** A wall this near to parallel, in bits, is parallel. */
const PARALLEL_BITS = 128n;

/** f64 decides which stretches are inside, to this share of the container's size. Their ends are exact. */
const ROUNDING = 1e-14;

export type Chord = readonly [from: bigint, to: bigint];

export interface RowBase {
  /** The direction across the rows, away from their wall. Along an arc rows are level. */
  readonly up: PrecisePoint;
  /** The wall's height, if it is straight, so that a row can lie flush along it. */
  readonly floor: bigint | null;
}

/** The ends of a stretch of a row. Null is no limit. */
type Span = readonly [from: bigint | null, to: bigint | null];

export function rowBase(wall: PreciseWall, bits: number): RowBase {
  return wall.kind === 'segment'
    ? { up: [-wall.nx, -wall.ny], floor: -wall.offset }
    : { up: [0n, one(bits)], floor: null };
}

/** Gives the stretches of a row that are at least `inset` from every wall, in order. `room` has about that inset. */
export function chordFinder(
  room: Room,
  wallAt: (wall: number) => PreciseWall,
  up: PrecisePoint,
  inset: bigint,
  bits: number,
): (height: bigint) => Chord[] {
  if (!room.boundary.convex) return chordsAmongWalls(room, wallAt, up, inset, bits);
  const spans = room.boundary.walls.map((_, wall) => spanFinder(wallAt(wall), up, inset, bits));
  return (height) => {
    let from: bigint | undefined;
    let to: bigint | undefined;
    for (const spanAt of spans) {
      const span = spanAt(height);
      if (!span) return [];
      if (span[0] !== null && (from === undefined || span[0] > from)) from = span[0];
      if (span[1] !== null) to = least(span[1], to ?? span[1]);
    }
    return from !== undefined && to !== undefined && from <= to ? [[from, to]] : [];
  };
}

/** A chord can only end where the row crosses the rim: f64 says where, and that wall's line or circle says exactly. */
function chordsAmongWalls(
  { boundary, rim, slack }: Room,
  wallAt: (wall: number) => PreciseWall,
  up: PrecisePoint,
  inset: bigint,
  bits: number,
): (height: bigint) => Chord[] {
  const [upX, upY, room] = [...up, inset].map((value) => toNumber(value, bits));
  const rounding = ROUNDING * largestCoordinate(boundary);
  // Rows come from the bottom up, so the parts that a row crosses are found in one sweep.
  const waiting = rim
    .map((part) => ({
      part,
      low: -extentOf(part, -upX, -upY) - slack,
      high: extentOf(part, upX, upY) + slack,
    }))
    .sort((a, b) => b.low - a.low);
  let crossed: typeof waiting = [];
  const spans: ReturnType<typeof spanFinder>[] = [];
  return (height) => {
    const level = toNumber(height, bits);
    while ((waiting.at(-1)?.low ?? Infinity) <= level) crossed.push(waiting.pop() as (typeof waiting)[0]);
    crossed = crossed.filter(({ high }) => high >= level);
    const ends = [...new Set(crossed.map(({ part }) => part.source))].flatMap((wall) => {
      spans[wall] ??= spanFinder(wallAt(wall), up, inset, bits);
      return spans[wall](height)?.filter((end) => end !== null) ?? [];
    });
    ends.sort((a, b) => Number(a > b) - Number(a < b));
    const chords: Chord[] = [];
    for (let k = 1; k < ends.length; k++) {
      const along = toNumber(ends[k - 1] + ends[k], bits + 1);
      if (clearance(boundary, along * upY + level * upX, level * upY - along * upX) < room - rounding)
        continue;
      const goesOn = chords.at(-1)?.[1] === ends[k - 1];
      const [from] = goesOn ? (chords.pop() as Chord) : [ends[k - 1]];
      chords.push([from, ends[k]]);
    }
    return chords;
  };
}

function spanFinder(
  wall: PreciseWall,
  [upX, upY]: PrecisePoint,
  inset: bigint,
  bits: number,
): (height: bigint) => Span | undefined {
  const [x, y] = wall.kind === 'arc' ? wall.center : [wall.nx, wall.ny];
  const [along, up] = [mul(x, upY, bits) - mul(y, upX, bits), mul(x, upX, bits) + mul(y, upY, bits)];
  if (wall.kind === 'arc') {
    const reach = wall.radius - wall.side * inset;
    return (height) => {
      if (abs(height - up) > reach) return undefined;
      const half = integerSqrt(reach * reach - (height - up) ** 2n);
      return [along - half, along + half];
    };
  }
  const parallel = abs(along) < one(bits) >> PARALLEL_BITS;
  const divisor = parallel ? one(bits) : along;
  const [end, slope] = [div(wall.offset - inset, divisor, bits), div(up, divisor, bits)];
  return (height) => {
    const at = end - mul(slope, height, bits);
    if (parallel) return at < 0n ? undefined : [null, null];
    return along > 0n ? [null, at] : [at, null];
  };
}
