import { segmentsThrough } from '../curves/edge.js';
import { distance } from '../curves/vectors.js';
import { InputError } from '../errors.js';
import { isNumeric } from '../formats/numbers.js';
import { type Columns, readTable, type Table } from '../formats/table.js';
import type { Point } from '../numeric/point.js';
import { MAX_DRAWN_PIECES, tooManyPieces } from '../repair/limits.js';
import type { LengthUnit } from '../units/length.js';
import type { Coordinates, Sketch } from './sketch.js';

type Name = 'x' | 'y' | 'longitude' | 'latitude' | 'loop';
type Places = Partial<Record<Name, number>>;

const VERTEX_COLUMNS: Columns<Name> = {
  patterns: {
    x: /^(?:(?:point|pos|coord)?x(?:coord(?:inate)?)?|east(?:ing)?)(?:ft)?$/,
    y: /^(?:(?:point|pos|coord)?y(?:coord(?:inate)?)?|north(?:ing)?)(?:ft)?$/,
    longitude: /^(?:lon|lng|long|longitude)$/,
    latitude: /^(?:lat|latitude)$/,
    loop: /^(?:loop|ring|part|polygon)(?:id)?$/,
  },
  suffice: (found) => ('x' in found && 'y' in found) || ('longitude' in found && 'latitude' in found),
};

/** As in `x (mm)` or `easting_m`. */
const HEADING_UNIT = /\b(?:[xy]|easting|northing)[ _/[(]{1,3}(mm|cm|m|in|ft)(?:ch(?:es)?)?\b/gi;

/** One vertex to a row. A loop ends where it returns to its first vertex, or where the loop column changes. */
export function readCsv(text: string, sketch: Sketch): Coordinates {
  const table = readTable(text, VERTEX_COLUMNS);
  if (table.rows.length > MAX_DRAWN_PIECES) throw tooManyPieces(MAX_DRAWN_PIECES);
  const columns = table.columns ?? guessColumns(table);
  const isPlanar = 'x' in columns && 'y' in columns;
  const names = isPlanar ? (['x', 'y'] as const) : (['longitude', 'latitude'] as const);

  const loops: Point[][] = [];
  let open: { label?: string; points: Point[] } | undefined;
  for (const row of table.rows) {
    const [x, y] = names.map((name) => Number(table.number(row, columns[name] ?? -1, name)));
    const label = row.cells[columns.loop ?? -1];
    if (!open || (label && label !== open.label)) {
      open = { label, points: [] };
      loops.push(open.points);
    }
    open.points.push([x, y]);
    if (open.points.length > 3 && distance(open.points[0], [x, y]) === 0) open = undefined;
  }

  for (const points of loops) sketch.draw({ pieces: segmentsThrough([...points, points[0]]), closed: false });
  return isPlanar ? { unit: unitOfHeadings(table), hasNoAxes: !table.columns } : { map: {} };
}

/** Without a header the columns of numbers are x and y, perhaps after an index or before a constant z. */
function guessColumns({ rows }: Table<Name>): Places {
  const numeric = new Set(
    rows.flatMap(({ cells }) => cells.flatMap((cell, k) => (isNumeric(cell) ? [k] : []))),
  );
  const [first, second, third, ...more] = [...numeric].sort((a, b) => a - b);
  if (second !== undefined && third === undefined) return { x: first, y: second };
  const start = Number(rows[0].cells[first]);
  const isIndexed = start <= 1 && rows.every(({ cells }, k) => Number(cells[first]) === start + k);
  const isLevel = rows.every(({ cells }) => cells[third] === rows[0].cells[third]);
  if (third !== undefined && more.length === 0 && isIndexed !== isLevel) {
    return isIndexed ? { x: second, y: third } : { x: first, y: second };
  }
  throw new InputError(
    `line ${rows[0].line}: it is not clear which columns are x and y; give two columns of numbers, or a header that names them`,
  );
}

function unitOfHeadings({ remarks }: Table<Name>): LengthUnit | undefined {
  const units = new Set(
    remarks.flatMap(({ text }) =>
      [...text.normalize('NFKC').matchAll(HEADING_UNIT)].map(([, unit]) => unit.toLowerCase() as LengthUnit),
    ),
  );
  if (units.size > 1) throw new InputError(`the columns are in ${[...units].join(' and ')}; use one unit`);
  return [...units][0];
}
