// What a file says, in whichever dialect, before it is put in a container.
import { InputError } from '../errors.js';
import { closestPair } from '../numeric/closest-pair.js';
import { fromNumber, toNumber } from '../numeric/fixed.js';
import { MOST_CIRCLES } from '../thresholds.js';
import type { Evidence } from './infer-container.js';
import { readPackomaniaName } from './packomania.js';
import { roundingOf } from './precision.js';
import { readCircleJson } from './read-json.js';
import { readReport, readSections } from './read-sections.js';
import { readCircleTable } from './read-table.js';
import type { Statement } from './statement.js';
import { decodeText, type FileContents } from './text.js';

export interface ReadOptions {
  /** A `--container` spelling. Needed only where the file does not settle it. */
  container?: string;
  /** The file holds points of the separation problem, not centres. */
  points?: boolean;
  /** The file's name, which for Packomania's files tells the container. */
  name?: string;
  /** Chooses among several packings in one file. */
  n?: number;
}

export interface Reading {
  readonly statement: Statement;
  readonly points: boolean;
  readonly named?: string;
  readonly leastDistance: number;
  readonly evidence: Evidence;
}

/** Without `n`, a file of several packings gives the one of `likelyN`. */
export function interpret(
  contents: FileContents,
  { name = '', n, likelyN, ...options }: ReadOptions & { likelyN?: number },
): Reading {
  const text = decodeText(contents);
  const fileName = name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  if (/^\s*(?:<|0\s+SECTION\b)/.test(text)) {
    throw new InputError(
      'SVG, DXF and other drawings are not read as packings; give the packing as JSON, CSV, txt or .pck, and an outline as --container',
    );
  }
  const isJson = /^\s*[[{]\s*(?:["[\]{}\d/'-]|$)/.test(text) && !/^\s*\[\d+\]\s*\(/.test(text);
  const statement =
    isJson || /\.json$/i.test(fileName)
      ? readCircleJson(text, n ?? likelyN)
      : (readSections(text) ?? readReport(text) ?? readCircleTable(text, fileName));
  const count = statement.digits.length / 2;
  if (n !== undefined && n !== count)
    throw new InputError(`the file holds one packing, of ${count}; leave out --n ${n}`);
  const points = options.points || statement.separation !== undefined;
  if (points && !statement.separation && ['discpack', 'pck', 'pbts', 'pac'].includes(statement.dialect)) {
    throw new InputError(`a ${statement.dialect} file holds centres, not points; leave out --points`);
  }
  if (count > MOST_CIRCLES.read) {
    throw new InputError(`the file has over ${MOST_CIRCLES.read} circles; check that it is the right file`);
  }
  const coordinates = Float64Array.from(statement.digits, Number);
  const leastDistance = leastDistanceOf(coordinates);
  const radius = points ? 0 : Number(statement.radius ?? leastDistance / 2);
  const stated = points || statement.radius !== undefined;
  const evidence = {
    coordinates,
    radius,
    stated,
    rounding: roundingOf(statement.digits),
    side: statement.side,
  };
  return { statement, points, named: readPackomaniaName(fileName)?.container, leastDistance, evidence };
}

/** By way of integers, because a grid would take quadratic time over points that crowd together. */
export function leastDistanceOf(coordinates: Float64Array): number {
  if (coordinates.length < 4) return Infinity;
  const largest = coordinates.reduce((most, value) => Math.max(most, Math.abs(value)), Number.MIN_VALUE);
  const bits = 100 - Math.ceil(Math.log2(largest));
  return toNumber(closestPair(Array.from(coordinates, (value) => fromNumber(value, bits))).distance, bits);
}
