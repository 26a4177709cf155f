import { rowBase } from '../geometry/chords.js';
import { toNumber } from '../numeric/fixed.js';
import { centersInRows, type RowLayout, type RowPlan, type RowSpace } from './row-layout.js';

/** Longer lists of figures are left to the data. */
const MOST_LISTED = 24;
const DIGITS = 7;

/** Straight rows, for someone who will mark them out. */
export interface RowDescription {
  /** From one centre to the next along a row. */
  pitch: number;
  /** The direction of the rows, in degrees from the x axis. */
  angle: number;
  /** Each unbroken row's first centre, and how many it holds. */
  runs: { start: [x: number, y: number]; count: number }[];
  words: string;
}

export function describeRows(space: RowSpace, plan: RowPlan, layout: RowLayout): RowDescription {
  const { bits, container } = space;
  const rows = layout.rows.filter(({ count }) => count > 0);
  const [upX, upY] = rowBase(space.wallAt(plan.wall), bits).up.map((value) => toNumber(value, bits));
  const angle = short((Math.atan2(-upX, upY) * 180) / Math.PI) + 0;
  const starts = centersInRows(space, plan, {
    ...layout,
    count: rows.length,
    rows: rows.map((row) => ({ ...row, count: 1 })),
  });
  const runs = rows.map(({ count }, k): RowDescription['runs'][0] => ({
    start: [starts[2 * k], starts[2 * k + 1]],
    count,
  }));
  const pitch = toNumber(layout.pitch, bits);

  const lines = rows.filter(({ height }, k) => height !== rows[k - 1]?.height);
  const held = new Map<bigint, number>();
  for (const { height, count } of rows) held.set(height, (held.get(height) ?? 0) + count);
  const counts = [...held.values()];
  const rises = lines.slice(1).map(({ height }, k) => short(toNumber(height - lines[k].height, bits)));
  const offsets = lines.map(({ first }) => {
    const share = toNumber(first - lines[0].first, bits) / pitch;
    return short(pitch * (Number((share - Math.floor(share)).toFixed(9)) % 1));
  });
  const unit = container.shape.unit ? ` ${container.shape.unit}` : '';
  const direction =
    angle % 180 === 0 ? 'along x' : Math.abs(angle) === 90 ? 'along y' : `at ${angle}° to the x axis`;
  const words = [
    `${lines.length} ${lines.length === 1 ? 'row' : 'rows'} ${direction}, holding ${inTurn(counts)}`,
    `pitch ${short(pitch)}${unit} along a row`,
    ...(rises.length > 0 ? [`from row to row ${inTurn(rises, unit)}`] : []),
    offsets.some(Boolean) ? `offset from the first row by ${inTurn(offsets, unit)}` : 'no offset',
    ...(rows.length > lines.length ? ['some rows are broken by the walls'] : []),
    `first centre at (${runs[0].start.map(short).join(', ')})`,
  ].join('; ');
  return { pitch, angle, runs, words };
}

function short(value: number): number {
  return Number(value.toPrecision(DIGITS));
}

function inTurn(values: readonly number[], unit = ''): string {
  const repeats = (period: number): boolean => values.every((value, k) => value === values[k % period]);
  if (repeats(1)) return `${values[0]}${unit}${values.length > 1 ? ' each' : ''}`;
  if (repeats(2) && values.length > 2) return `${values[0]} and ${values[1]}${unit} in turn`;
  if (values.length <= MOST_LISTED) return `${values.join(', ')}${unit}`;
  const sorted = values.toSorted((a, b) => a - b);
  return `${sorted[0]} to ${sorted.at(-1)}${unit}`;
}
