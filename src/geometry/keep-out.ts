// Areas, lines and points to keep away from, and their spellings.
import { mapPiece, translation } from '../curves/affine.js';
import { arcBetween, type Edge, segment } from '../curves/edge.js';
import { plus } from '../curves/vectors.js';
import { InputError, quote } from '../errors.js';
import { type Exact, exactSum, numberOf } from '../numeric/fraction.js';
import type { Point } from '../numeric/point.js';
import {
  inOneUnit,
  inUnit,
  type LengthUnit,
  MAX_LENGTH,
  type Measure,
  measureOf,
  parseLength,
  unitNamed,
} from '../units/length.js';
import { type Container, inUnitOf, SHAPE_KINDS } from './container.js';
import { drawOutline } from './outline.js';
import { parseContainer } from './parse-container.js';

export type ExactPoint = readonly [x: Exact, y: Exact];

/** A line leaves it along an arc of this bulge, as in a DXF polyline: 0 for straight on. */
interface Mark {
  readonly at: ExactPoint;
  readonly bulge: Exact;
}

export interface KeepOut {
  readonly kind: 'area' | 'line' | 'point';
  readonly area?: Container;
  /** The corners of a line, or the points. */
  readonly marks: readonly Mark[];
  /** How far it is moved from where its shape puts it. */
  readonly shift: ExactPoint;
  /** Takes the place of the margin. */
  readonly clearance?: Exact;
  readonly unit?: LengthUnit;
}

const USAGE = "a container's spelling, 'line:X,Y;X,Y' or 'point:X,Y', then if wanted at=X,Y and clearance=C";

/** Parts a keep-out's shape, or the name of its file, from the settings after it. */
export function splitSettings(text: string): { shape: string; at?: string; clearance?: string } {
  const [shape, ...rest] = text.split(/\s(at|clearance)\s*=/i);
  const settings: Record<string, string> = {};
  for (let k = 0; k < rest.length; k += 2) {
    const name = rest[k].toLowerCase();
    if (name in settings) throw new InputError(`the keep-out ${quote(text)} has ${name}= twice; keep one`);
    settings[name] = rest[k + 1].trim();
  }
  return { shape: shape.trim(), ...settings };
}

/** Its lengths are brought into `wanted`, or else into the first unit that it names. Bare ones are in that already. */
export function parseKeepOut(text: string, wanted?: LengthUnit): KeepOut {
  const malformed = (): InputError =>
    new InputError(`the keep-out ${quote(text)} is malformed; write ${USAGE}`);
  if (typeof text !== 'string') throw malformed();
  const numbersIn = (list: string, most: number): Measure[] => {
    const numbers = list.split(',').map((part) => measureOf(part));
    const areSound = numbers.every((each) => each && Math.abs(numberOf(each.value)) <= MAX_LENGTH);
    if (!areSound || numbers.length < 2 || numbers.length > most) throw malformed();
    return numbers as Measure[];
  };
  const { shape, at = '0,0', clearance } = splitSettings(text);
  const [name, list = '', stated, ...others] = shape.split(':').map((field) => field.trim().toLowerCase());
  const kind = name === 'line' || name === 'point' ? name : 'area';
  if (kind === 'area' && !SHAPE_KINDS.some((each) => each.name === name)) throw malformed();
  if (kind !== 'area' && (others.length > 0 || (stated !== undefined && !unitNamed(stated))))
    throw malformed();
  const area = kind === 'area' ? parseContainer(shape) : undefined;
  const rows = area
    ? []
    : list
        .replace(/;$/, '')
        .split(';')
        .map((row) => numbersIn(row, kind === 'line' ? 3 : 2));
  if (kind === 'line' && rows.length < 2) throw malformed();
  if (rows.some(([, , bulge]) => bulge && !(Math.abs(numberOf(bulge.value)) < 1)))
    throw new InputError(`the keep-out ${quote(text)} has a bulge of 1 or more; split that arc in two`);
  const own =
    area?.shape ??
    inOneUnit(
      rows.flatMap((row) => row.slice(0, 2)),
      unitNamed(stated ?? ''),
    );
  const moved = inOneUnit(numbersIn(at, 2));
  const kept = clearance === undefined ? undefined : parseLength(clearance, 'the clearance', true);
  const unit = wanted ?? own.unit ?? moved.unit ?? kept?.unit;
  const pointIn = (from: { lengths: readonly string[]; unit?: LengthUnit }, k: number): ExactPoint => [
    exactSum(inUnit({ value: from.lengths[2 * k], unit: from.unit }, unit), '0'),
    exactSum(inUnit({ value: from.lengths[2 * k + 1], unit: from.unit }, unit), '0'),
  ];
  return {
    kind,
    ...(area && { area: inUnitOf(area, unit) }),
    marks: rows.map((row, k) => ({ at: pointIn(own, k), bulge: row[2]?.value ?? '0' })),
    shift: pointIn(moved, 0),
    ...(kept && { clearance: inUnit(kept, unit) }),
    ...(unit && { unit }),
  };
}

export function spellKeepOut({ kind, area, marks, shift, clearance, unit }: KeepOut): string {
  const list = marks.map(({ at, bulge }) => (numberOf(bulge) ? [...at, bulge] : at).join()).join(';');
  return [
    area?.spelling ?? `${kind}:${list}${unit ? `:${unit}` : ''}`,
    ...(shift.some(numberOf) ? [`at=${shift.join()}${unit ?? ''}`] : []),
    ...(clearance === undefined ? [] : [`clearance=${clearance}${unit ?? ''}`]),
  ].join(' ');
}

export function movedKeepOut(keepOut: KeepOut, [x, y]: ExactPoint): KeepOut {
  return { ...keepOut, shift: [exactSum(keepOut.shift[0], x), exactSum(keepOut.shift[1], y)] };
}

export const nearestPoint = ([x, y]: ExactPoint): Point => [numberOf(x), numberOf(y)];

export function circleEdges([x, y]: Point, radius: number): Edge[] {
  const quarters: Point[] = [
    [x + radius, y],
    [x, y + radius],
    [x - radius, y],
    [x, y - radius],
  ];
  return quarters.flatMap((from, k) => arcBetween(from, quarters[(k + 1) % 4], Math.PI / 2));
}

/** The loops of a container, moved by `shift`. */
export function edgeLoopsOf(container: Container, shift: Point): Edge[][] {
  const loops = drawOutline<Edge[]>(container, {
    circle: circleEdges,
    polygon: (corners) => corners.map((from, k) => segment(from, corners[(k + 1) % corners.length])),
    loop: (pieces) =>
      pieces.flatMap(({ from, arc }, k) =>
        arcBetween(from, pieces[(k + 1) % pieces.length].from, arc?.sweep ?? 0),
      ),
  });
  return loops.map((loop) => loop.map((edge) => mapPiece(translation(shift), edge) as Edge));
}

/** A keep-out in f64, where it lies. The paths of an area are loops. */
export function traceKeepOut({ kind, area, marks, shift }: KeepOut): { paths: Edge[][]; points: Point[] } {
  if (area) return { paths: edgeLoopsOf(area, nearestPoint(shift)), points: [] };
  const points = marks.map(({ at }) => plus(nearestPoint(at), nearestPoint(shift)));
  if (kind === 'point') return { paths: [], points };
  const edges = points.slice(1).map((to, k) => ({ from: points[k], to, bulge: numberOf(marks[k].bulge) }));
  const long = edges.filter(({ from, to }) => String(from) !== String(to));
  return long.length > 0 ? { paths: [long], points: [] } : { paths: [], points };
}
