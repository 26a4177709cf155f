import type { InputError } from '../errors.js';
import { numberOf } from '../numeric/fraction.js';
import { inOneUnit, type LengthUnit, parseLength } from '../units/length.js';
import type { Boundary } from './boundary.js';
import type { PreciseBoundary, PreciseWall } from './precise-wall.js';
import type { Wall } from './wall.js';

/** The numbers in a spelling. */
export interface Dimensions {
  /** All that scale with the container. They stay text, a decimal or p/q, so that exact arithmetic sees their digits. */
  readonly lengths: readonly string[];
  readonly unit?: LengthUnit;
  /** Whatever else it takes, such as a number of sides. */
  readonly variant?: string;
}

/** A container as its user defined it. */
export interface Shape extends Dimensions {
  readonly kind: string;
}

/** An entry in the app's list of containers: its spellings begin with `prefix`. */
interface Preset {
  readonly prefix: string;
  readonly name: string;
  /** What the rest of the spelling says. */
  readonly size: string;
  readonly example: string;
}

/** All that is particular to one built-in container. Each file in shapes/ defines one. */
export interface ShapeKind {
  readonly name: string;
  /** Its place in lists. */
  readonly rank: number;
  readonly usage: string;
  readonly presets: readonly Preset[];
  /** `fields` follow the name, between colons. `malformed` makes an error that shows how to write it. */
  parse(fields: readonly string[], malformed: (usage: string) => InputError): Dimensions;
  /** The spelling, less the name, and ending in the unit. */
  spell(shape: Dimensions): string;
  trace(shape: Dimensions): Boundary;
  /** `traced` is what `trace` gave. */
  tracePrecisely(shape: Dimensions, bits: number, traced: Boundary): PreciseBoundary;
  /** The same one wall at a time, for a shape that can have thousands. */
  wallTracer?(shape: Dimensions, bits: number, traced: Boundary): (wall: number) => PreciseWall;
  /** Such as "a side of 4". It is `scale` times as large as the user's. */
  sizeInWords(shape: Dimensions, print: (length: number) => string, scale: number): string;

  /** Default: "a", and its name. */
  inWords?(shape: Dimensions): string;
  /** Whether its symmetries fix the origin, as does its largest inscribed circle if it is convex. */
  readonly centred?: boolean;
  /** Whether that circle touches every wall by construction, whatever rounding says. */
  isTangential?(shape: Dimensions): boolean;
  /** False if a wall needs more than one square root, so that a distance to it cannot be rounded exactly. */
  isQuadratic?(shape: Dimensions, wall: Wall): boolean;
  /** The one length that stands for its size. Default: the first. */
  sizeOf?(shape: Dimensions, inradius: number): string;
  /** Its dimensions in published tables. Default: one length becomes 1, and several stay as they are. */
  atUnitSize?(shape: Dimensions): Dimensions;
  /** The width and height, if it is a rectangle along the axes about the origin. */
  rectangleSides?(shape: Dimensions): readonly string[];
  /** The walls that rows can run along, without those that symmetry repeats. Default: wall 0. */
  rowWalls?(boundary: Boundary): number[];
}

export function parseLengths(fields: readonly string[], what: string): Dimensions {
  return inOneUnit(fields.map((field) => parseLength(field, what)));
}

/** A spelling leaves out a bare length of 1. */
export function unlessOne(prefix: string, { lengths: [length], unit }: Dimensions): string {
  return length === '1' && !unit ? '' : prefix + length + (unit ?? '');
}

/** For a shape spelt NAME or NAME:SIDE. */
export function sizedBySide(name: string): Pick<ShapeKind, 'name' | 'parse' | 'spell' | 'sizeInWords'> {
  return {
    name,
    parse(fields, malformed) {
      if (fields.length > 1) throw malformed(`${name} or ${name}:10`);
      return parseLengths([fields[0] ?? '1'], `the ${name}'s side`);
    },
    spell: (shape) => unlessOne(':', shape),
    sizeInWords: ({ lengths: [side] }, print) => `a side of ${print(numberOf(side))}`,
  };
}
