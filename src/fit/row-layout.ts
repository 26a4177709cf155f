// Rows are laid in fixed point, because f64 cannot tell an exact fit from a near miss.

import { chordFinder, rowBase } from '../geometry/chords.js';
import type { Container } from '../geometry/container.js';
import type { PreciseWall } from '../geometry/precise-wall.js';
import type { Room } from '../geometry/room.js';
import { abs, fromNumber, integerSqrt, least, mul, toNumber } from '../numeric/fixed.js';

/** Circles that miss by under 2^−this of their spacing, about 38 digits, fit exactly. */
export const EXACT_BITS = 128n;
/** What is left of a zero after that allowance, and its square root at the rim of a circle. */
const RESIDUE_BITS = 56n;

/** Where centres may go: `spacing` apart, and `inset` from every wall. */
export interface RowSpace {
  readonly container: Container;
  readonly room: Room;
  readonly wallAt: (wall: number) => PreciseWall;
  readonly bits: number;
  readonly spacing: bigint;
  readonly inset: bigint;
  /** How much the inset grows with the radius. */
  readonly share: bigint;
  /** Added to the distance between staggered rows. */
  readonly extraRise?: bigint;
}

export interface RowPlan {
  /** Rows run along this wall, starting at it. Along an arc they are level. */
  readonly wall: number;
  /** The lowest height across the rows that the container reaches, and how far it goes on from there. */
  readonly low: number;
  readonly depth: number;
  /** Square rows make one grid. Otherwise each starts at its own wall. */
  readonly aligned?: boolean;
  /** Hexagonal, with every other row shifted by half a pitch; otherwise square. */
  readonly staggered: boolean;
  /** Rows are moved by this fraction of their distance, from the wall or else from the centre. */
  readonly lift?: readonly [numerator: number, denominator: number];
  /** In a rectangle: spread a row over this many half pitches, so that rows nest deeper. */
  readonly halfPitches?: number;
  /** In a rectangle: give up this many rows, and spend the spare height on stacking full rows squarely. */
  readonly rowsGivenUp?: number;
}

interface Row {
  readonly height: bigint;
  readonly first: bigint;
  readonly count: number;
}

export interface RowLayout {
  readonly count: number;
  readonly rows: readonly Row[];
  readonly pitch: bigint;
}

interface Chord {
  readonly height: bigint;
  readonly from: bigint;
  readonly to: bigint;
  readonly shift: bigint;
}

export function layRows(space: RowSpace, plan: RowPlan): RowLayout {
  const { spacing } = space;
  const pitch = plan.halfPitches
    ? (2n * roomBetween(space, plan.wall + 1)) / BigInt(plan.halfPitches)
    : spacing;
  // With one half pitch a row holds a single circle, so the pitch may be the shorter.
  if (pitch < (plan.halfPitches === 1 ? spacing >> RESIDUE_BITS : spacing))
    return { count: 0, rows: [], pitch };
  const { up } = rowBase(space.wallAt(plan.wall), space.bits);
  const chordAt = chordFinder(
    space.room,
    space.wallAt,
    up,
    space.inset - (spacing >> EXACT_BITS),
    space.bits,
  );
  const chords: Chord[] = [];
  for (const { height, shifted } of rowHeights(space, plan, pitch)) {
    for (const [from, to] of chordAt(height))
      chords.push({ height, from, to, shift: shifted ? pitch / 2n : 0n });
  }
  const phase = plan.staggered || plan.aligned ? bestPhase(chords, pitch) : undefined;
  let last: Row | undefined;
  const rows = chords.map(({ height, from, to, shift }): Row => {
    // A hole may be narrower than the pitch.
    const start = last?.height === height ? most(from, last.first + BigInt(last.count) * pitch) : from;
    const first = phase === undefined ? start : start + modulo(phase + shift - start, pitch);
    const row = { height, first, count: first > to ? 0 : Number((to - first) / pitch) + 1 };
    if (row.count > 0) last = row;
    return row;
  });
  return { count: rows.reduce((total, { count }) => total + count, 0), rows, pitch };
}

export function centersInRows(
  space: RowSpace,
  plan: RowPlan,
  { count, rows, pitch }: RowLayout,
): Float64Array {
  const { bits } = space;
  const [upX, upY] = rowBase(space.wallAt(plan.wall), bits).up;
  const residue = space.spacing >> RESIDUE_BITS;
  const [stepX, stepY] = [mul(pitch, upY, bits), mul(pitch, -upX, bits)];
  const centers = new Float64Array(2 * count);
  let k = 0;
  for (const row of rows) {
    let x = mul(row.first, upY, bits) + mul(row.height, upX, bits);
    let y = mul(row.height, upY, bits) - mul(row.first, upX, bits);
    for (let placed = 0; placed < row.count; placed++, x += stepX, y += stepY) {
      for (const value of [x, y]) centers[k++] = abs(value) < residue ? 0 : toNumber(value, bits);
    }
  }
  return centers;
}

/** The room for centres between a rectangle's wall and the one opposite. */
function roomBetween(space: RowSpace, wall: number): bigint {
  return -2n * ((rowBase(space.wallAt(wall % 4), space.bits).floor ?? 0n) + space.inset);
}

function* rowHeights(
  space: RowSpace,
  plan: RowPlan,
  pitch: bigint,
): Generator<{ height: bigint; shifted: boolean }> {
  const { spacing, inset, bits, extraRise = 0n } = space;
  const nested = 4n * spacing * spacing - pitch * pitch;
  // Every second row is straight above, so rows come no closer than half the spacing.
  const nestedRise = nested > spacing * spacing ? integerSqrt(nested) / 2n : spacing / 2n;
  const rise = plan.staggered ? nestedRise + extraRise : spacing;
  const { up, floor } = rowBase(space.wallAt(plan.wall), bits);
  const bottom = fromNumber(plan.low - 1e-6 * plan.depth, bits) + inset;
  const top = fromNumber(plan.low + (1 + 1e-6) * plan.depth, bits) - inset;
  const [numerator, denominator] = plan.lift ?? [0, 1];
  const lift = (rise * BigInt(numerator)) / BigInt(denominator);
  const [centerX, centerY] = space.container.center.map((value) => fromNumber(value, bits));
  const anchor =
    lift + (floor === null ? mul(centerX, up[0], bits) + mul(centerY, up[1], bits) : floor + inset);
  let height = floor !== null && space.container.convex ? anchor : bottom + modulo(anchor - bottom, rise);

  let stacked = 0n;
  if (plan.rowsGivenUp !== undefined && rise < spacing) {
    const room = roomBetween(space, plan.wall) + (spacing >> EXACT_BITS);
    const steps = room / rise - BigInt(plan.rowsGivenUp);
    stacked = least(steps, (room - steps * rise) / (spacing - rise));
  }
  for (let shifted = false; height <= top; stacked--) {
    yield { height, shifted };
    height += stacked > 0n ? spacing : rise;
    if (plan.staggered && stacked <= 0n) shifted = !shifted;
  }
}

/** Each row holds one circle more over an arc of the phases. The best phase lies on the most arcs. */
function bestPhase(chords: readonly Chord[], pitch: bigint): bigint {
  const order = (a: bigint, b: bigint): number => Number(a > b) - Number(a < b);
  const starts = chords.map(({ from, shift }) => modulo(from - shift, pitch)).sort(order);
  const ends = chords.map(({ to, shift }) => modulo(to - shift, pitch)).sort(order);
  let [best, most, ended] = [0n, -Infinity, 0];
  starts.forEach((phase, started) => {
    while (ended < ends.length && ends[ended] < phase) ended++;
    if (started - ended > most) [best, most] = [phase, started - ended];
  });
  return best;
}

function most(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

function modulo(value: bigint, divisor: bigint): bigint {
  const remainder = value % divisor;
  return remainder < 0n ? remainder + divisor : remainder;
}
