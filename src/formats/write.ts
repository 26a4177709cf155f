import { InputError, quote } from '../errors.js';
import { hasObstacles, obstaclesInWords } from '../problem/surroundings.js';
import type { Result } from '../result/result.js';
import { startsWithNumber } from './numbers.js';
import { drawSvg } from './svg.js';

const FORMATS = ['json', 'csv', 'tsv', 'txt', 'pck', 'svg', 'dxf'] as const;
/** These need a result with a `crs`. */
export const MAP_FORMATS = ['geojson', 'kml'] as const;
const ALL_FORMATS = [...FORMATS, ...MAP_FORMATS];
export type Format = (typeof ALL_FORMATS)[number];

export interface WriteOptions {
  /** Named in a .pck or .txt file. */
  author?: string;
}

/** Containers that a .pck file implies by its name or by the walls that its circles touch. */
const UNIT_CONTAINERS = ['triangle', 'square', 'circle', 'right-triangle'];

export function formatOfPath(path: string): Format {
  const format = ALL_FORMATS.find((ending) => path.toLowerCase().endsWith(`.${ending}`));
  if (format) return format;
  const endings = ALL_FORMATS.map((ending) => `.${ending}`).join(', ');
  throw new InputError(`cannot tell the format of ${quote(path)}; end its name with one of ${endings}`);
}

/** A result as the text of a file. Numbers keep every digit, so a data file is as valid as the result. */
export async function serialize(result: Result, format: Format, options: WriteOptions = {}): Promise<string> {
  switch (format) {
    case 'json':
      return toJson(result);
    case 'csv':
    case 'tsv':
      return toTable(result, format === 'csv' ? ',' : '\t');
    case 'txt':
      return toTxt(result, options.author);
    case 'pck':
      return toPck(result, options.author);
    case 'svg':
      return drawSvg(result);
    case 'dxf':
      return (await import('./dxf.js')).drawDxf(result);
    case 'geojson':
      return (await import('./maps/geojson.js')).toGeoJson(result);
    case 'kml':
      return (await import('./maps/kml.js')).toKml(result);
    default:
      throw new InputError(`unknown format ${quote(format)}; use one of ${ALL_FORMATS.join(', ')}`);
  }
}

/** What a format cannot hold of a result, as a clause. */
export function lossIn(result: Result, format: Format): string | undefined {
  const holdsAll = ['json', 'svg', 'dxf'].includes(format) || !hasObstacles(result);
  return holdsAll ? undefined : `without the ${obstaclesInWords(result)}, which .json, .svg and .dxf keep`;
}

/** Indented JSON, with each list of numbers on one line. */
export function toJson(value: object): string {
  const print = (item: object, indent: string): string => {
    const inner = `${indent}  `;
    const child = (part: unknown): string =>
      typeof part === 'object' && part !== null ? print(part, inner) : JSON.stringify(part);
    if (Array.isArray(item)) {
      if (item.every((part) => typeof part === 'number')) return `[${item.map(child).join(', ')}]`;
      return `[\n${inner}${item.map(child).join(`,\n${inner}`)}\n${indent}]`;
    }
    const fields = Object.entries(item).filter(([, part]) => part !== undefined);
    const printed = fields.map(([key, part]) => `\n${inner}${JSON.stringify(key)}: ${child(part)}`);
    return `{${printed.join(',')}\n${indent}}`;
  };
  return `${print(value, '')}\n`;
}

/** The container has a column, filled in the first row, because many CSV readers know no comments. */
async function toTable(result: Result, delimiter: string): Promise<string> {
  const { default: papa } = await import('papaparse');
  const { places, radius } = rowsOf(result);
  const once = [['container', result.container], ...settingsOf(result)];
  const rows = places.map((place, i) => [
    ...place,
    ...radius,
    ...once.map(([, value]) => (i === 0 ? value : '')),
  ]);
  const table = [['x', 'y', ...radius.map(() => 'radius'), ...once.map(([name]) => name)], ...rows];
  return `${papa.unparse(table, { delimiter, newline: '\n', escapeFormulae: true })}\n`;
}

/** Points have no radius column. */
function rowsOf({ centers, radius, points }: Result): { places: Result['centers']; radius: number[] } {
  return points && points.length > 1 ? { places: points, radius: [] } : { places: centers, radius: [radius] };
}

function settingsOf({
  points,
  separation,
  gap,
  margin,
  origin,
}: Partial<Result>): [name: string, value: number | string][] {
  const settings = Object.entries({ separation: points && separation, gap, margin, origin });
  return settings.flatMap(([name, value]) => (value ? [[name, value]] : []));
}

function toTxt(result: Result, author?: string): string {
  const { places, radius } = rowsOf(result);
  const [indexWidth, width] = [String(result.n).length + 2, 25];
  const row = (index: number | string, ...cells: (number | string)[]): string =>
    [String(index).padEnd(indexWidth), ...cells.map((cell) => String(cell).padStart(width))].join(' ');
  return lines([
    `# container: ${result.container}`,
    `# n: ${result.n}`,
    ...settingsOf(result).map(([name, value]) => `# ${name}: ${value}`),
    ...(author ? [`# author: ${oneLine(author)}`] : []),
    row('#', 'x', 'y', ...radius.map(() => 'radius')),
    ...places.map((place, i) => row(i + 1, ...place, ...radius)),
  ]);
}

export function noCirclesForPck(): InputError {
  return new InputError('a .pck file holds circles, and these points stand for none; write .csv or .txt');
}

function toPck({ centers, radius, container, gap, margin, points, origin }: Result, author = ''): string {
  if (points && radius === 0) throw noCirclesForPck();
  const name = oneLine(author) || 'discpack';
  const settings = settingsOf({ gap, margin, origin });
  return lines([
    String(radius),
    // A name that starts with a number would read as a centre.
    startsWithNumber(name) ? `by ${name}` : name,
    ...centers.map(([x, y]) => `${x} ${y}`),
    ...(UNIT_CONTAINERS.includes(container) && settings.length === 0 ? [] : [`# container: ${container}`]),
    ...settings.map(([setting, value]) => `# ${setting}: ${value}`),
  ]);
}

function oneLine(text: string): string {
  return String(text)
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')
    .trim();
}

function lines(all: readonly string[]): string {
  return `${all.join('\n')}\n`;
}
