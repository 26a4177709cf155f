import { InputError, quote } from '../errors.js';
import { SHAPE_KINDS } from '../geometry/container.js';
import { RESULT_FORMAT } from '../result/result.js';
import { isNumeric, readNumber } from './numbers.js';
import { parseJsonKeepingDigits } from './parse-json.js';
import { CIRCLE_COLUMNS, radiusClaim } from './read-table.js';
import { type Claim, checkCount, commonRadius, type Statement } from './statement.js';
import { columnNamed } from './table.js';

type Fields = Record<string, unknown>;

interface PointList {
  readonly path: string;
  readonly items: readonly unknown[];
  /** The object that holds the list, whose other fields may describe it. */
  readonly parent: Fields;
}

/** Among several lists of points, one with a name like this is the packing. */
const LIKELY_NAME = /(?:^|\.)(?:cent(?:er|re)s|circles|points|coordinates|coords)$/i;

/** And one with a name like this is its container. */
const OUTLINE_NAME = /(?:vertices|corners|polygon|outline|boundary)$/i;
const SIDE_NAME = /^side(?:[\s_-]?(?:length|[a-z]))?$/i;

/** Reads a discpack result, or any JSON with an array of points. `n` chooses among several. */
export function readCircleJson(text: string, n?: number): Statement {
  const root = parseJsonKeepingDigits(text);
  const top = isFields(root) ? root : {};
  const own = top.format === RESULT_FORMAT;
  if (!own && typeof top.format === 'string' && top.format.startsWith('discpack/'))
    throw new InputError(
      `the file's format is ${quote(top.format)}, and this version reads ${RESULT_FORMAT}; upgrade discpack`,
    );
  if (own && Array.isArray(top.points) && top.points.length > 1) return ownPoints(top, top.points);
  const lists = own ? [ownCenters(top)] : findPointLists(root, '', {});
  const chosen = choose(lists, n);
  const { path, items, parent } = chosen;

  const label = path === '' ? 'item ' : quote(path);
  const radii: Claim[] = [];
  const digits = items.flatMap((item, k) => {
    const where = `${label}[${k}]`;
    const point = digitsOf(item, where);
    radii.push(...radiusFields(pointFields(item) as Fields, where));
    return point;
  });
  let container: string | undefined;
  for (const holder of new Set([top, parent])) {
    const fields = namedFields(holder);
    for (const [key, value] of Object.entries(holder)) {
      if (/^(?:n|count)$/i.test(key.trim()) && isNumberText(value)) {
        checkCount({ value, where: `the field ${quote(key)}` }, items.length);
      }
    }
    // In other people's files, d is as often a distance or a side as a diameter.
    radii.push(...radiusFields({ radius: fields.radius, diameter: holder.diameter }, 'the top level'));
    if (typeof fields.container === 'string') container = fields.container;
  }
  if (own && radii.length === 0) throw new InputError('the result has no radius; write the file again');
  const inferred = own || path === '' ? [] : [`the coordinates are those in ${quote(path)}`];
  const statement = { digits, radius: commonRadius(radii), container, inferred };
  if (own) return { ...statement, dialect: 'discpack', crs: crsIn(top), ...spacesIn(top) };
  const outline = lists.find(
    (list) => list !== chosen && [parent, top].includes(list.parent) && OUTLINE_NAME.test(list.path),
  );
  if (outline && !SHAPE_KINDS.some(({ name }) => container?.split(':')[0] === name)) {
    statement.container = `vertices:${outline.items.map((item, k) => digitsOf(item, `${quote(outline.path)}[${k}]`)).join(';')}`;
    inferred.push(`the container's corners are those in ${quote(outline.path)}`);
  }
  const [, side] =
    Object.entries(parent).find(([key, value]) => SIDE_NAME.test(key) && isNumberText(value)) ?? [];
  return {
    ...statement,
    dialect: 'json',
    side: side === undefined ? undefined : numberIn(side, 'the field', 'side'),
  };
}

function digitsOf(item: unknown, where: string): [x: string, y: string] {
  const fields = pointFields(item);
  if (!fields) throw new InputError(`${where} is not a point; write each point as [x, y]`);
  if (fields.z !== undefined && Number(fields.z) !== 0) {
    throw new InputError(`${where}: z is not 0; discpack packs circles in the plane`);
  }
  return [numberIn(fields.x, where, 'x'), numberIn(fields.y, where, 'y')];
}

function spacesIn({ gap, margin }: Fields): Pick<Statement, 'gap' | 'margin'> {
  const read = (value: unknown, what: string): string | undefined =>
    value === undefined ? undefined : numberIn(value, 'the result', what);
  return { gap: read(gap, 'gap'), margin: read(margin, 'margin') };
}

function crsIn({ crs }: Fields): string | undefined {
  if (crs === undefined || typeof crs === 'string') return crs;
  throw new InputError("the result's crs is not text; give a PROJ string, or remove it");
}

function ownPoints(result: Fields, points: readonly unknown[]): Statement {
  if (isNumberText(result.n)) checkCount({ value: result.n, where: 'the field "n"' }, points.length);
  return {
    dialect: 'discpack',
    digits: points.flatMap((item, k) => digitsOf(item, `"points"[${k}]`)),
    separation: numberIn(result.separation, 'the result', 'separation'),
    container: typeof result.container === 'string' ? result.container : undefined,
    crs: crsIn(result),
    ...spacesIn(result),
    inferred: [],
  };
}

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isNumberText(value: unknown): value is string {
  return typeof value === 'string' && isNumeric(value);
}

function numberIn(value: unknown, where: string, what: string): string {
  return readNumber(
    typeof value === 'string' ? value : (JSON.stringify(value) ?? ''),
    () => `${where}: ${what}`,
  );
}

function radiusFields(fields: Fields, where: string): Claim[] {
  return ['radius', 'diameter'].flatMap((measure) =>
    [fields[measure] ?? []]
      .flat()
      .map((value) => radiusClaim(measure, numberIn(value, where, measure), where)),
  );
}

function namedFields(item: Fields): Fields {
  const fields: Fields = {};
  for (const [key, value] of Object.entries(item)) {
    const name = columnNamed(key, CIRCLE_COLUMNS);
    if (name) fields[name] ??= value;
  }
  return fields;
}

/** `[x, y]`, `[x, y, radius]`, or an object with x and y. */
function pointFields(item: unknown): Fields | undefined {
  if (Array.isArray(item)) {
    return item.length === 2 || item.length === 3 ? { x: item[0], y: item[1], radius: item[2] } : undefined;
  }
  const fields = isFields(item) ? namedFields(item) : {};
  return 'x' in fields && 'y' in fields ? fields : undefined;
}

function ownCenters(result: Fields): PointList {
  if (Array.isArray(result.centers) && result.centers.length > 0) {
    return { path: 'centers', items: result.centers, parent: result };
  }
  throw new InputError('the result holds no circles; give a file with at least one centre');
}

/** One good point marks a list, so that its damaged points are refused and not passed over. */
function findPointLists(value: unknown, path: string, parent: Fields, found: PointList[] = []): PointList[] {
  const isPoint = (item: unknown): boolean => {
    const fields = pointFields(item);
    return isNumberText(fields?.x) && isNumberText(fields?.y);
  };
  if (Array.isArray(value) && value.some(isPoint)) found.push({ path, items: value, parent });
  else if (Array.isArray(value)) {
    for (const [k, item] of value.entries()) {
      if (typeof item === 'object') findPointLists(item, `${path}[${k}]`, parent, found);
    }
  } else if (isFields(value)) {
    for (const [key, item] of Object.entries(value))
      findPointLists(item, path ? `${path}.${key}` : key, value, found);
  }
  return found;
}

function choose(lists: readonly PointList[], n?: number): PointList {
  const narrowed = (from: readonly PointList[], keep: (list: PointList) => boolean): readonly PointList[] =>
    from.some(keep) ? from.filter(keep) : from;
  const packings = narrowed(
    narrowed(lists, ({ path }) => !OUTLINE_NAME.test(path)),
    ({ path }) => LIKELY_NAME.test(path),
  );
  const likely = narrowed(packings, ({ items }) => items.length === n);
  if (likely.length === 1) return likely[0];
  const counts = [...new Set(likely.map(({ items }) => items.length))].sort((a, b) => a - b);
  if (counts.length > 1) {
    const lacking = n === undefined ? '' : `, and none of ${n}`;
    throw new InputError(
      `the JSON holds ${likely.length} arrays of ${counts[0]} to ${counts.at(-1)} points${lacking}; choose one with --n`,
    );
  }
  if (lists.length === 0)
    throw new InputError('the JSON holds no array of points; write them as [[x, y], …]');
  throw new InputError(
    `the JSON holds several arrays of points, such as ${quote(lists[0].path)} and ${quote(lists[1].path)}; keep one, or name it "centers"`,
  );
}
