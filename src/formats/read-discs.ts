// Circles of any radii, or points, from a result or a table.
import { InputError } from '../errors.js';
import { type Disc, obstaclesInWords, type WrittenSurroundings } from '../problem/surroundings.js';
import { type LengthUnit, unitNamed } from '../units/length.js';
import { parseJsonKeepingDigits } from './parse-json.js';
import { CIRCLE_COLUMNS } from './read-table.js';
import { interpret } from './reading.js';
import { type Columns, readTable } from './table.js';
import { decodeText, type FileContents } from './text.js';

interface Listed extends Pick<WrittenSurroundings, 'origin'> {
  readonly discs: Disc[];
  /** Where the file states one, the coordinates are in its frame and unit. */
  readonly container?: string;
  readonly crs?: string;
  readonly unit?: LengthUnit;
  /** They are longitude and latitude. */
  readonly inDegrees?: boolean;
  readonly notes: string[];
}

const { x, y, radius, diameter, container } = CIRCLE_COLUMNS.patterns;
const COLUMNS: Columns<'x' | 'y' | 'radius' | 'diameter' | 'container' | 'longitude' | 'latitude'> = {
  patterns: {
    x,
    y,
    radius,
    diameter,
    container,
    longitude: /^(?:lon|lng|long|longitude)$/,
    latitude: /^lat(?:itude)?$/,
  },
  suffice: (found) => ('x' in found && 'y' in found) || ('longitude' in found && 'latitude' in found),
};

export function readDiscs(contents: FileContents): Listed {
  const text = decodeText(contents);
  const isJson = /^\s*[[{]/.test(text);
  const root = (isJson ? parseJsonKeepingDigits(text) : {}) as Record<string, unknown>;
  const isOfTriples = Array.isArray(root) && root.length > 0 && root.every((row) => row?.length === 3);
  const listed = isOfTriples
    ? { discs: root.map((row: unknown[]) => row.map(Number) as Disc) }
    : (!isJson && ofTable(text)) || ofPacking(text);
  return {
    ...listed,
    ...(typeof root.crs === 'string' && { crs: root.crs }),
    notes: [
      `Keeping ${obstaclesInWords({ fixed: listed.discs })}.`,
      ...(root.avoid
        ? ['Its keep-outs are not taken over; give them to --avoid if they are still there.']
        : []),
    ],
  };
}

function ofPacking(text: string): Omit<Listed, 'notes'> {
  const { digits, radius: size = '0', container: own, surroundings } = interpret(text, {}).statement;
  const discs = Array.from(
    { length: digits.length / 2 },
    (_, i) => [digits[2 * i], digits[2 * i + 1], size].map(Number) as Disc,
  );
  const earlier = (surroundings?.fixed ?? []).map((disc): Disc => [...disc]);
  return { discs: [...earlier, ...discs], container: own, origin: surroundings?.origin };
}

/** Undefined for what states its container or has no columns to go by, which is read as a packing. */
function ofTable(text: string): Omit<Listed, 'notes'> | undefined {
  if (/^\s*#\s*(?:container|radius|diameter)\b/im.test(text) || /^\s*[\d.e+-]+\s*\n/.test(text))
    return undefined;
  const table = readTable(text, COLUMNS);
  const isOfTriples =
    table.rows.every(({ cells }) => cells.length === 3) &&
    !table.rows.every(({ cells }, k) => Number(cells[0]) === Number(table.rows[0].cells[0]) + k);
  const columns = table.columns ?? (isOfTriples ? { x: 0, y: 1, radius: 2 } : undefined);
  if (!columns || 'container' in columns) return undefined;
  const inDegrees = !('x' in columns && 'y' in columns);
  const discs = table.rows.map((row): Disc => {
    const read = (name: keyof typeof COLUMNS.patterns): number =>
      Number(table.number(row, table.columns?.[name] ?? columns[name as 'x'] ?? -1, name));
    const size = 'radius' in columns ? read('radius') : 'diameter' in columns ? read('diameter') / 2 : 0;
    if (size < 0) throw new InputError(`line ${row.line}: the size is negative; correct it`);
    return inDegrees ? [read('longitude'), read('latitude'), size] : [read('x'), read('y'), size];
  });
  const units = new Set(
    table.remarks.flatMap((remark) =>
      [...remark.text.matchAll(/[([_ ](mm|cm|m|in|ft)(?=[)\],;\t]|$)/g)].map(([, name]) => unitNamed(name)),
    ),
  );
  if (units.size > 1) throw new InputError(`the columns are in ${[...units].join(' and ')}; use one unit`);
  return { discs, inDegrees, unit: [...units][0] };
}
