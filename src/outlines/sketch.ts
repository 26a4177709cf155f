import { type Affine, IDENTITY, mapPiece } from '../curves/affine.js';
import { InputError, quote } from '../errors.js';
import type { Point } from '../numeric/point.js';
import { checkRange, MAX_DRAWN_PIECES, tooManyPieces } from '../repair/limits.js';
import type { Locate, Stroke } from '../repair/stroke.js';
import type { LengthUnit } from '../units/length.js';
import { MAX_ELEMENTS, tooManyElements } from './limits.js';

/** What a reader tells of the coordinates in which it drew. */
export interface Coordinates {
  readonly unit?: LengthUnit;
  /** From the file's own numbers to those drawn, where they differ. */
  readonly fromFile?: Affine;
  /** A sentence on how the file's unit became `unit`. */
  readonly conversion?: string;
  /** Where the size rests on a guess, a sentence on it, with no full stop. */
  readonly assumed?: string;
  /** With no unit: the likely size of one, and how that is arrived at. */
  readonly pixel?: { readonly millimetres: number; readonly reading: string };
  /** With no unit: a clause on what points to one. */
  readonly hint?: string;
  /** The numbers are longitude and latitude, or in the system named. */
  readonly map?: { readonly system?: string };
  /** Nothing says which number of a pair is which. */
  readonly hasNoAxes?: boolean;
  readonly notes?: readonly string[];
}

/** How the strokes of a file lie in the container. */
export interface Siting {
  /** In the container's coordinates. */
  readonly strokes: readonly Stroke[];
  readonly unit?: LengthUnit;
  readonly crs?: string;
  /** Where the size is a guess, a sentence on what was assumed, with no full stop. */
  readonly assumed?: string;
  readonly notes: readonly string[];
  /** From the file's own terms to the container's, and back. */
  readonly place: (point: Point) => Point;
  readonly toFile: (point: Point) => Point;
  readonly locate: Locate;
}

/** What a reader finds in a file: the strokes on the layers that are wanted, and a tally of all else. */
export class Sketch {
  readonly strokes: Stroke[] = [];
  /** For each stroke that is likely no edge, a noun for what it is. */
  readonly roles: (string | undefined)[] = [];
  /** Names the first shape that has an area but could not be read. */
  unreadable: string | undefined;
  /** Every layer with something drawn on it. */
  readonly layers = new Set<string>();
  readonly layersLeftOut = new Set<string>();
  /** Counts, by a noun in the singular. */
  readonly leftOut = new Map<string, number>();
  private readonly wanted: ReadonlySet<string>;
  private pieces = 0;
  private elements = 0;

  constructor(private readonly asked: readonly string[] = []) {
    this.wanted = new Set(asked.map(plainName));
  }

  isAskedFor(layer: string): boolean {
    return this.wanted.has(plainName(layer));
  }

  /** Whether to read a shape that lies within these layers, the innermost last. */
  takes(layers: readonly string[], isHidden: boolean): boolean {
    for (const layer of layers) this.layers.add(layer);
    if (this.wanted.size > 0 && !layers.some((layer) => this.isAskedFor(layer))) {
      if (layers.length > 0) this.layersLeftOut.add(layers[layers.length - 1]);
      else this.leaveOut('layerless shape');
      return false;
    }
    if (isHidden) this.leaveOut('hidden shape');
    return !isHidden;
  }

  draw(stroke: Stroke, map: Affine = IDENTITY, role?: string): void {
    const { pieces } = stroke;
    this.pieces += pieces.length;
    if (this.pieces > MAX_DRAWN_PIECES) throw tooManyPieces(MAX_DRAWN_PIECES);
    const mapped = pieces.map((piece) => mapPiece(map, piece));
    checkRange(mapped);
    if (mapped.length === 0) return;
    this.strokes.push({ ...stroke, pieces: mapped });
    this.roles.push(role);
  }

  leaveOut(noun: string, count = 1): void {
    this.leftOut.set(noun, (this.leftOut.get(noun) ?? 0) + count);
  }

  /** Called for every element and every copy of one, it stops a file that multiplies itself. Gives its number. */
  countElement(): number {
    if (++this.elements > MAX_ELEMENTS) throw tooManyElements();
    return this.elements;
  }

  checkLayers(): void {
    const known = new Set([...this.layers].map(plainName));
    const unknown = this.asked.find((layer) => !known.has(plainName(layer)));
    if (unknown === undefined) return;
    const fix =
      known.size > 0 ? `choose among ${listNames(this.layers)}` : 'the file has none, so name no layer';
    throw new InputError(`nothing is drawn on a layer ${quote(unknown)}; ${fix}`);
  }
}

const MAX_LISTED = 30;

export function listNames(names: ReadonlySet<string>): string {
  const listed = [...names].slice(0, MAX_LISTED).map(quote).join(', ');
  return names.size > MAX_LISTED ? `${listed} and ${names.size - MAX_LISTED} more` : listed;
}

function plainName(layer: string): string {
  return layer.trim().normalize().toLowerCase();
}

/** Runs a step of reading, and puts the line of the file before any complaint. */
export function atLine<Result>(line: number | undefined, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`line ${line}: ${error.message}`) : error;
  }
}
