// What a problem may have besides its container: keep-outs, circles that are there already, and another origin.
import { InputError, quote, shown } from '../errors.js';
import type { Container } from '../geometry/container.js';
import {
  type ExactPoint,
  type KeepOut,
  movedKeepOut,
  nearestPoint,
  parseKeepOut,
  spellKeepOut,
} from '../geometry/keep-out.js';
import { lowerLeftOf } from '../geometry/precise-ends.js';
import { exactProduct, exactSum, numberOf } from '../numeric/fraction.js';
import type { Point } from '../numeric/point.js';
import { type LengthUnit, MAX_LENGTH } from '../units/length.js';
import { counted } from '../words.js';

/** A point has a radius of 0. */
export type Disc = [x: number, y: number, radius: number];

/** As users write them, and as results hold them. */
export interface WrittenSurroundings {
  /** Areas, lines and points to keep the margin from, such as `'circle:d=20 at=50,0 clearance=5'` or `'line:0,0;9,9'`. */
  avoid?: readonly string[];
  /** Circles or points that are there already. New ones keep the gap, or the spacing, from them. */
  fixed?: readonly Readonly<Disc>[];
  /** Puts (0, 0) at the lower left of the container's bounds, for all coordinates but the container's own. */
  origin?: 'corner';
}

/** Each is absent where there is none. */
export interface Surroundings extends Omit<WrittenSurroundings, 'avoid'> {
  readonly avoid?: readonly KeepOut[];
}

export interface Framed {
  readonly container: Container;
  readonly origin?: 'corner';
}

export function parseSurroundings(
  { avoid = [], fixed = [], origin }: WrittenSurroundings,
  unit?: LengthUnit,
): Surroundings {
  if (!Array.isArray(avoid))
    throw new InputError("avoid must be a list of spellings, as in ['circle:d=5 at=10,0']");
  if (!Array.isArray(fixed)) throw new InputError('fixed must be a list of circles, as in [[10, 0, 5]]');
  for (const [k, disc] of fixed.entries()) {
    const isNumber = (value: unknown): boolean => typeof value === 'number' && Math.abs(value) <= MAX_LENGTH;
    if (!(Array.isArray(disc) && disc.length === 3 && disc.every(isNumber) && disc[2] >= 0))
      throw new InputError(
        `fixed circle ${k} is ${shown(disc)}; write it as [x, y, radius], with a radius of 0 for a point`,
      );
  }
  if (origin !== undefined && origin !== 'corner')
    throw new InputError(
      `unknown origin ${quote(origin)}; use corner, or leave it out for the container's own`,
    );
  return {
    ...(avoid.length > 0 && { avoid: avoid.map((text) => parseKeepOut(text, unit)) }),
    ...(fixed.length > 0 && { fixed }),
    ...(origin && { origin }),
  };
}

export function writtenSurroundings({ avoid, fixed, origin }: Surroundings): {
  avoid?: string[];
  fixed?: Disc[];
  origin?: 'corner';
} {
  return {
    ...(origin && { origin }),
    ...(avoid && { avoid: avoid.map(spellKeepOut) }),
    ...(fixed && { fixed: fixed.map((disc): Disc => [...disc]) }),
  };
}

type Either = Surroundings | WrittenSurroundings;

export const hasObstacles = ({ avoid, fixed }: Either): boolean => Boolean(avoid?.length || fixed?.length);
export const hasSurroundings = (stated: Either): boolean =>
  hasObstacles(stated) || stated.origin !== undefined;

export function withoutSurroundings<Stated extends Either>({
  avoid,
  fixed,
  origin,
  ...bare
}: Stated): Omit<Stated, keyof Either> {
  return bare;
}

/** What to add to a problem's coordinates to get the container's own. */
export function toOwnFrame({ container, origin }: Framed): ExactPoint {
  return origin ? lowerLeftOf(container) : ['0', '0'];
}

export function fromOwnFrame(framed: Framed): ExactPoint {
  const [x, y] = toOwnFrame(framed);
  return [exactProduct(x, '-1'), exactProduct(y, '-1')];
}

export const containerShift = (framed: Framed): Point => nearestPoint(fromOwnFrame(framed));

/** The sums are of the printed decimals, so that round coordinates stay round. */
export function shifted(centers: ArrayLike<number>, shift: ExactPoint): Float64Array {
  return Float64Array.from(centers, (value, k) =>
    shift[k % 2] === '0' ? value : numberOf(exactSum(String(value), shift[k % 2])),
  );
}

export function shiftedObstacles({ avoid, fixed }: Surroundings, shift: ExactPoint): Surroundings {
  return {
    ...(avoid && { avoid: avoid.map((keepOut) => movedKeepOut(keepOut, shift)) }),
    ...(fixed && { fixed: fixed.map(([x, y, radius]) => [...shifted([x, y], shift), radius] as Disc) }),
  };
}

/** Such as "2 keep-outs and 3 fixed points". Empty where there are none. */
export function obstaclesInWords({ avoid = [], fixed = [] }: Either): string {
  const circles = fixed.filter(([, , radius]) => radius > 0).length;
  const counts = { 'keep-out': avoid.length, 'fixed circle': circles, 'fixed point': fixed.length - circles };
  return Object.entries(counts)
    .flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []))
    .join(' and ');
}
