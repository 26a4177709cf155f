// Where walls end, in fixed point, and from that the corner of a container's bounds.
import { formatDecimal, powerOfTen } from '../numeric/decimal.js';
import { abs, fromNumber, least, toNumber } from '../numeric/fixed.js';
import { type Exact, exactSum } from '../numeric/fraction.js';
import type { Point } from '../numeric/point.js';
import { boundsOf, largestCoordinate } from './boundary.js';
import type { Container } from './container.js';
import { preciseBoundary, preciseWalls, wallExcess, wallExcessGradient } from './precise-boundary.js';
import type { PrecisePoint } from './precise-wall.js';

/** An irrational corner is known to this many digits of the container's size. */
const CORNER_DIGITS = 80;
/** As a share of the container's size, more than f64 is out by. */
const NEAR = 1e-12;

const knownCorners = new WeakMap<Container['walls'], readonly [Exact, Exact]>();

export function preciseEnds(container: Container, wall: number, bits: number): readonly PrecisePoint[] {
  const { from, to } = container.walls[wall];
  return (
    preciseWalls(container, bits)(wall).ends ?? [from, to].map((end) => meetingAt(container, wall, end, bits))
  );
}

/** Newton's method on a wall and the one that it meets. Where they run on smoothly, the f64 point serves. */
function meetingAt(container: Container, wall: number, near: Point, bits: number): PrecisePoint {
  const slack = NEAR * largestCoordinate(container);
  const isThere = ([x, y]: Point): boolean => Math.hypot(x - near[0], y - near[1]) <= slack;
  const other = container.walls.findIndex(({ from, to }, k) => k !== wall && [from, to].some(isThere));
  const boundary = preciseBoundary(container, bits);
  let [x, y] = near.map((value) => fromNumber(value, bits));
  for (let known = 16; other >= 0 && known < 2 * bits; known *= 2) {
    const circle = { x, y, radius: 0n };
    const [a, b] = [wall, other].map((each) => wallExcessGradient(boundary, each, circle, bits));
    const [first, second] = [wall, other].map((each) => wallExcess(boundary, each, circle, bits));
    const determinant = a.x * b.y - a.y * b.x;
    if (abs(determinant) << 24n <= (abs(a.x) + abs(a.y)) * (abs(b.x) + abs(b.y))) break;
    x -= (first * b.y - second * a.y) / determinant;
    y -= (second * a.x - first * b.x) / determinant;
  }
  return [x, y];
}

/** The lower left of a container's bounds. It is exact if it is a decimal, and otherwise rounded up. */
export function lowerLeftOf(container: Container): readonly [x: Exact, y: Exact] {
  const known = knownCorners.get(container.walls);
  if (known) return known;
  const size = largestCoordinate(container);
  const places = CORNER_DIGITS - Math.floor(Math.log10(size));
  const bits = 4 * places + 128;
  const { minX, minY } = boundsOf(container);
  const [x, y] = [minX, minY].map((bound, axis) => {
    const isLowest = (value: number): boolean => Math.abs(value - bound) <= NEAR * size;
    const [onArcs, atEnds]: bigint[][] = [[], []];
    for (const [k, wall] of container.walls.entries()) {
      const precise =
        wall.kind === 'arc' && isLowest(wall.center[axis] - wall.radius) && preciseWalls(container, bits)(k);
      if (precise && precise.kind === 'arc') onArcs.push(precise.center[axis] - precise.radius);
      else if (isLowest(wall.from[axis]) || isLowest(wall.to[axis]))
        atEnds.push(...preciseEnds(container, k, bits).map((end) => end[axis]));
    }
    const lowest = [...onArcs, ...atEnds]
      .filter((value) => isLowest(toNumber(value, bits)))
      .reduce((a, b) => least(a, b));
    const noise = 1n << 96n;
    const mantissa = -((-(lowest - noise) * powerOfTen(places)) >> BigInt(bits));
    return exactSum(formatDecimal({ mantissa, exponent: -places }), '0');
  });
  knownCorners.set(container.walls, [x, y]);
  return [x, y];
}
