import { clearance, turnsFreely, wallCount, wallsNear } from '../geometry/boundary.js';
import { type Container, shapeKindOf } from '../geometry/container.js';
import { parseContainer } from '../geometry/parse-container.js';

/** A container is inferred only if its size is a number that a person would choose: this few digits. */
const SIZE_DIGITS = 3;
/** How closely, relatively, the size must be that number: looser for a file with few digits, within bounds. */
const [TIGHTEST, LOOSEST] = [1e-9, 1e-5];
/** A size of one digit, or one that the file states, is no accident even this far off. */
const NO_ACCIDENT = 1e-6;
const SIZED_BY_SIDE = ['square', 'triangle', 'right-triangle', 'l-shape'];
/** Fewer circles than this, of unstated radius, touch the walls of some container or other by chance. */
const MIN_UNSIZED_CIRCLES = 5;
const SHAPES = ['square', 'circle', 'triangle', 'right-triangle'];

export interface Evidence {
  readonly coordinates: Float64Array;
  /** 0 for points. */
  readonly radius: number;
  /** Whether the file says what the radius is. */
  readonly stated: boolean;
  readonly rounding: number;
  /** The container's side, if the file gives it. */
  readonly side?: string;
}

/** The one container, in its standard frame or from its corner, and of a round size, whose walls the circles touch. */
export function inferContainer(evidence: Evidence): Container | undefined {
  const { coordinates, radius, stated, rounding } = evidence;
  if (!stated && coordinates.length < 2 * MIN_UNSIZED_CIRCLES) return undefined;
  const extent = (measure: (x: number, y: number) => number): number => {
    let most = -Infinity;
    for (let k = 0; k < coordinates.length; k += 2)
      most = Math.max(most, measure(coordinates[k], coordinates[k + 1]));
    return most + radius;
  };
  const toleranceAt = (size: number): number => {
    const least = Number(size.toPrecision(1)) === size ? NO_ACCIDENT : TIGHTEST;
    return Math.min(LOOSEST * size, Math.max(least * size, 16 * rounding));
  };
  const side = Number(evidence.side);
  const sided = (side > 1e-12 && side < 1e12 ? SIZED_BY_SIDE : [])
    .map((name) => parseContainer(`${name}:${evidence.side}`))
    .find((container) => holdsTightly(container, evidence, NO_ACCIDENT * side));
  if (sided) return sided;
  const [right, top] = [extent((x) => x), extent((_, y) => y)];
  const [width, height] = [2 * right, 2 * top];
  const candidates: [string, ...number[]][] = [
    ['square:', width],
    ['circle:d=', 2 * extent(Math.hypot)],
    ['triangle:', (2 / Math.sqrt(3)) * extent((x, y) => (Math.sqrt(3) * x + y) / 2)],
    ['right-triangle:', Math.SQRT2 * extent((x, y) => (x + y) / Math.SQRT2)],
    ['rectangle:', width, height],
    ['square:', right],
    ['rectangle:', right, top],
    ['l-shape:', right],
  ];
  const matches = candidates.flatMap(([prefix, ...sizes]) => {
    const round = sizes.map((size) => Number(size.toPrecision(SIZE_DIGITS)));
    const usable = round.every(
      (size, k) => size > 1e-12 && size < 1e12 && Math.abs(size - sizes[k]) <= toleranceAt(size),
    );
    if (!usable || round[0] === round[1] || Math.max(...round) > 1e6 * Math.min(...round)) return [];
    const container = parseContainer(`${prefix}${round.join('x')}`.replace(/^circle:d=2$/, 'circle'));
    const fromCorner = sizes[0] === right && shapeKindOf(container).rectangleSides;
    const centred = fromCorner
      ? coordinates.map((value, k) => value - (round[k % 2] ?? round[0]) / 2)
      : coordinates;
    return holdsTightly(container, { ...evidence, coordinates: centred }, toleranceAt(round[0]))
      ? [container]
      : [];
  });
  // Whatever fills an L also fills the square round it.
  const [first, ...others] = matches.some(({ convex }) => !convex)
    ? matches.filter(({ convex }) => !convex)
    : matches;
  return others.length === 0 ? first : matches.find(({ spelling }) => SHAPES.includes(spelling));
}

function holdsTightly(container: Container, { coordinates, radius }: Evidence, tolerance: number): boolean {
  const touched: number[] = [];
  for (let k = 0; k < coordinates.length; k += 2) {
    if (clearance(container, coordinates[k], coordinates[k + 1]) < radius - tolerance) return false;
    touched.push(...wallsNear(container, coordinates[k], coordinates[k + 1], radius + tolerance));
  }
  if (turnsFreely(container)) return touched.length >= Math.min(3, coordinates.length / 2);
  // Of an L, one inner wall or its corner may go untouched, and so may the end of an arm.
  return new Set(touched).size >= wallCount(container) - (container.convex ? 0 : 2);
}
