import { InputError, quote } from '../../errors.js';
import type { Point } from '../../numeric/point.js';
import { MAX_DRAWN_PIECES, tooManyPieces } from '../../repair/limits.js';

/** A value, and the code that gives its meaning. */
export interface Group {
  readonly code: number;
  readonly value: string;
}

/** The groups from one code 0 to the next: an entity, a table entry, or the start or end of a section. */
export class DxfRecord {
  readonly groups: Group[] = [];
  /** A POLYLINE's VERTEX records. */
  readonly vertices: DxfRecord[] = [];
  private readonly firsts: string[] = [];

  constructor(
    readonly type: string,
    readonly line: number,
  ) {}

  add(code: number, value: string): void {
    if (this.groups.push({ code, value }) > MAX_GROUPS) throw tooManyPieces(MAX_DRAWN_PIECES);
    this.firsts[code] ??= value;
  }

  /** Older files spell letters outside their code page as \U+XXXX. */
  name(code: number): string {
    const value = (this.firsts[code] ?? '').slice(0, MAX_NAME_LENGTH);
    return value.replace(/\\U\+([\da-f]{4})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  }

  /** Without a fallback, the group must be there. */
  number(code: number, fallback?: number): number {
    const value = this.firsts[code];
    if (value !== undefined) return numberIn({ code, value });
    if (fallback !== undefined) return fallback;
    throw new InputError(`the ${this.type} lacks group ${code}; export the drawing again`);
  }

  numbers(code: number): number[] {
    return this.groups.filter((group) => group.code === code).map(numberIn);
  }

  point(code: number, fallback?: number): Point {
    return [this.number(code, fallback), this.number(code + 10, fallback)];
  }
}

/** AutoCAD's own limit. */
const MAX_NAME_LENGTH = 255;
/** A vertex takes at most six. */
const MAX_GROUPS = 6 * MAX_DRAWN_PIECES;
/** No code above this bears on a shape. */
const LAST_CODE = 290;
const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;

export function numberIn({ code, value }: Group): number {
  // Some exporters write their country's decimal comma.
  const number = value.length < 400 && NUMBER.test(value) ? Number(value.replace(',', '.')) : NaN;
  if (Number.isFinite(number)) return number;
  throw new InputError(`group ${code} is ${quote(value)}, which is not a number; export the drawing again`);
}

/**
 * A DXF is pairs of lines: a code, then its value. The libraries lose what a true shape needs: `dxf-parser` a
 * circle's extrusion and a spline's weights, `dxf` the flags of vertices, and both the line of a fault.
 */
export function* recordsOf(text: string): Generator<DxfRecord> {
  let [at, line] = [0, 0];
  const nextLine = (): string => {
    const [start, end] = [at, text.indexOf('\n', at)];
    at = end < 0 ? text.length : end + 1;
    line++;
    return text.slice(start, at).trim();
  };
  let record: DxfRecord | undefined;
  while (at < text.length && record?.type !== 'EOF') {
    const code = nextLine();
    if (code === '') continue;
    if (!/^-?\d{1,4}$/.test(code)) {
      throw new InputError(`line ${line}: ${quote(code)} is not a DXF group code; export the drawing again`);
    }
    const value = nextLine();
    if (Number(code) === 0) {
      if (record) yield record;
      record = new DxfRecord(value.toUpperCase(), line);
    } else if (Number(code) > 0 && Number(code) <= LAST_CODE) record?.add(Number(code), value);
  }
  if (record) yield record;
}
