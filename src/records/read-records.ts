import { InputError, quote } from '../errors.js';
import { isNumeric } from '../formats/numbers.js';
import { type Columns, readTable, type Table } from '../formats/table.js';
import { decodeText, type FileContents } from '../formats/text.js';
import { type Container, unitContainer } from '../geometry/container.js';
import { numberOf } from '../numeric/fraction.js';
import { densityOf, hasSeparation, radiusForSeparation } from '../problem/packing.js';
import { ANY_COUNT, type Problem, withKind } from '../problem/problem.js';

/** The best known radius for each n, in the units of the container that it was read for. */
export type Records = ReadonlyMap<number, number>;

/** Of several columns, the first of these counts. A ratio or a side is the container's, for circles of radius 1. */
const MEASURES = ['radius', 'separation', 'ratio', 'side', 'density'] as const;
type Name = 'n' | (typeof MEASURES)[number];

const COLUMNS: Columns<Name> = {
  patterns: {
    n: /^(?:n|count|circles|numberofcircles)$/,
    radius: /^(?:r|(?:best)?radius)$/,
    separation: /^(?:t|(?:best)?separation|distance)$/,
    ratio: /^(?:best|size|radius)?ratio$/,
    side: /^(?:s|l|(?:best)?side(?:length|s)?|containerradius)$/,
    density: /^(?:best)?(?:density|packingfraction|coverage)$/,
  },
  suffice: (found) => found.n !== undefined && MEASURES.some((measure) => found[measure] !== undefined),
};

/** No best packing is sparser than this, short of a sliver of a container. */
const MIN_DENSITY = 0.25;
/** One impossible row is a slip, which the comparison will show. This many are the wrong table. */
const WRONG_TABLE_ROWS = 3;

/**
 * Reads a table of n with one of the measures. It is taken to be for the shape at size 1, as published
 * tables are, unless only the container's own units make sense of it. Of several rows for one n, the best counts.
 */
export function readRecords(contents: FileContents, problem: Problem): Records {
  const own = problem.container;
  const table = readTable(decodeText(contents), COLUMNS);
  const columns = table.columns ?? unnamedColumns(table);
  const measure = MEASURES.find((each) => columns[each] !== undefined) ?? 'radius';
  if (
    measure === 'separation' &&
    !own.tangential &&
    !hasSeparation(withKind(problem, { count: ANY_COUNT }))
  ) {
    throw new InputError(
      `${quote(own.spelling)} has no separation; give the records in a column named radius`,
    );
  }
  const entries = table.rows.map((row) => {
    const n = Number(table.number(row, columns.n ?? 0, 'n'));
    const value = Number(table.number(row, columns[measure] ?? 1, `the ${measure}`));
    if (!Number.isInteger(n) || n < 1 || !(value > 0)) {
      throw new InputError(
        `line ${row.line}: n must be a whole number and the ${measure} positive; correct the row`,
      );
    }
    return { line: row.line, n, value };
  });

  // Each measure has a second reading: the container's own units, circles of diameter 1, or per cent.
  const radiusOf = (n: number, value: number, second: boolean): number => {
    const frame = second ? own : unit;
    if (measure === 'density') return Math.sqrt((value / (second ? 100 : 1)) * (own.area / (Math.PI * n)));
    if (measure === 'ratio' || measure === 'side') return sizeOf(own) / value / (second ? 2 : 1);
    return (
      (measure === 'radius' ? value : radiusForSeparation(frame, value)) * (own.inradius / frame.inradius)
    );
  };
  const unit = unitContainer(own);
  const [published, direct] = [false, true].map((second) =>
    entries.map(({ line, n, value }) => {
      const radius = radiusOf(n, value, second);
      return { line, n, radius, density: densityOf(own, n, radius) };
    }),
  );
  const plausible = (reading: typeof direct): number =>
    reading.filter(({ density }) => density >= MIN_DENSITY && density <= 1).length;
  const chosen = plausible(direct) > 2 * plausible(published) ? direct : published;
  const impossible = chosen.filter(({ density }) => density > 1 + 1e-9);
  if (impossible.length >= WRONG_TABLE_ROWS) {
    const [{ line, n }] = impossible;
    throw new InputError(
      `line ${line}: ${n} circles that large have more area than ${quote(own.spelling)}; use the table for this container`,
    );
  }
  const records = new Map<number, number>();
  for (const { n, radius } of chosen) records.set(n, Math.max(radius, records.get(n) ?? 0));
  return records;
}

/** A circle's radius, or else the first length in the spelling. */
function sizeOf(container: Container): number {
  const { kind, lengths, variant } = container.shape;
  if (kind === 'vertices' || kind === 'path') return 1;
  return numberOf(lengths[0]) / (variant === 'd' ? 2 : 1);
}

/** Packomania's radius.txt: n and radius. */
function unnamedColumns({ rows, remarks }: Table<Name>): Partial<Record<Name, number>> {
  const unclear = rows.find(({ cells }) => cells.slice(2).some(isNumeric));
  const heading = remarks.find(
    ({ line, text }) => line === rows[0].line - 1 && /^n[\s,;|]+\p{L}+$/iu.test(text),
  );
  const line = (heading ?? unclear)?.line;
  if (line === undefined) return { n: 0, radius: 1 };
  throw new InputError(
    `line ${line}: it is unclear which column is which; head them n and one of ${MEASURES.join(', ')}`,
  );
}
