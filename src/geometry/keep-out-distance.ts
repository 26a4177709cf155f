// How near centres come to a keep-out, decided exactly.
import { distanceTo } from '../curves/edge.js';
import { distance, minus } from '../curves/vectors.js';
import { abs, bitLength, div, fromExact, hypot, least, mul, one } from '../numeric/fixed.js';
import { leastMultiple, numberOf, parseFraction } from '../numeric/fraction.js';
import type { Point } from '../numeric/point.js';
import { largestCoordinate } from './boundary.js';
import type { Container } from './container.js';
import { type KeepOut, nearestPoint } from './keep-out.js';
import { denominatorOf, type ExactCenters } from './nearest-wall.js';
import { preciseWalls } from './precise-boundary.js';
import { preciseEnds } from './precise-ends.js';
import type { PrecisePoint } from './precise-wall.js';
import { isCorner } from './wall.js';
import { indexOf } from './wall-index.js';

/** Far more than f64 can be out by, as a share of the largest coordinate. */
const ESTIMATE_ERROR = 1e-9;
/** A distance needs two square roots at most, so it is whole or misses by far more than this many of its inputs' bits. */
const BITS_PER_BIT = 12;
const GUARD_BITS = 128;

/** A segment, or an arc that turns by `sweep`. */
interface Stretch {
  readonly ends: readonly PrecisePoint[];
  readonly arc?: { readonly center: PrecisePoint; readonly sweep: number };
}

/** The centre that is nearest to a keep-out, and its distance rounded down: negative within an area. */
export function nearestToKeepOut(
  keepOut: KeepOut,
  { unit, coordinates, approximate }: ExactCenters,
): { circle: number; distance: bigint } {
  const { area, marks, kind, shift } = keepOut;
  const corners = marks.map(({ at }) => nearestPoint(at));
  const moved = nearestPoint(shift);
  const places = Array.from({ length: coordinates.length / 2 }, (_, i) =>
    minus([approximate[2 * i], approximate[2 * i + 1]], moved),
  );
  const nextOf = (k: number): number => (kind === 'line' ? Math.min(k + 1, marks.length - 1) : k);
  const toPiece = (k: number, place: Point): number => {
    const [from, to] = [corners[k], corners[nextOf(k)]];
    return distance(from, to) > 0
      ? distanceTo({ from, to, bulge: numberOf(marks[k].bulge) }, place)
      : distance(from, place);
  };
  const estimates = places.map((place) =>
    area
      ? -indexOf(area).clearance(...place)
      : corners.reduce((so, _, k) => Math.min(so, toPiece(k, place)), Infinity),
  );
  const nearest = estimates.reduce((a, b) => Math.min(a, b));
  const size = [...corners, moved]
    .flat()
    .reduce(
      (so, value) => Math.max(so, Math.abs(value)),
      Math.abs(nearest) + (area ? largestCoordinate(area) : 0),
    );
  const error = ESTIMATE_ERROR * size;
  const common = [...shift, ...marks.flatMap(({ at, bulge }) => [...at, bulge])].reduce(
    (so, length) => leastMultiple(so, parseFraction(length).denominator),
    leastMultiple(unit, area ? denominatorOf(area) : 1n),
  );
  const bits =
    GUARD_BITS * Math.ceil((BITS_PER_BIT * bitLength(common * BigInt(Math.ceil(size + 1)))) / GUARD_BITS + 2);

  const precisely = (circle: number): bigint => {
    const [x, y] = [0, 1].map(
      (axis) => (coordinates[2 * circle + axis] << BigInt(bits)) / unit - fromExact(shift[axis], bits),
    );
    const [place, estimate] = [places[circle], estimates[circle]];
    if (area) return outsideArea(area, [x, y], { place, estimate, error }, bits);
    return [...marks.keys()]
      .filter((k) => toPiece(k, place) <= estimate + error)
      .map((k) => toStretch(stretchOf(marks[k], marks[nextOf(k)], bits), [x, y]))
      .reduce((a, b) => least(a, b));
  };
  return [...places.keys()]
    .filter((circle) => estimates[circle] <= nearest + error)
    .map((circle) => ({ circle, distance: ((precisely(circle) + one(bits / 4)) * unit) >> BigInt(bits) }))
    .reduce((best, next) => (next.distance < best.distance ? next : best));
}

function stretchOf(start: KeepOut['marks'][number], end: KeepOut['marks'][number], bits: number): Stretch {
  const ends = [start, end].map(({ at }): PrecisePoint => [fromExact(at[0], bits), fromExact(at[1], bits)]);
  const [[x, y], [toX, toY]] = ends;
  const bulge = fromExact(start.bulge, bits);
  if (bulge === 0n || (x === toX && y === toY)) return { ends };
  const rise = div(one(bits) - mul(bulge, bulge, bits), 4n * bulge, bits);
  const center = [
    (x + toX) / 2n - mul(toY - y, rise, bits),
    (y + toY) / 2n + mul(toX - x, rise, bits),
  ] as const;
  return { ends, arc: { center, sweep: 4 * Math.atan(numberOf(start.bulge)) } };
}

function outsideArea(
  area: Container,
  point: PrecisePoint,
  { place, estimate, error }: { place: Point; estimate: number; error: number },
  bits: number,
): bigint {
  const index = indexOf(area);
  const reach = Math.abs(estimate) + error;
  const walls = index
    .around(...place, reach)
    .filter((k) => !isCorner(area.walls[k]) && Math.abs(index.distanceTo(k, ...place)) <= reach)
    .map((k) => {
      const [traced, wall] = [area.walls[k], preciseWalls(area, bits)(k)];
      const ends = preciseEnds(area, k, bits);
      if (wall.kind === 'segment') {
        const inwards = wall.offset - mul(wall.nx, point[0], bits) - mul(wall.ny, point[1], bits);
        return { inwards, apart: toStretch({ ends }, point) };
      }
      const inwards = wall.side * (wall.radius - hypot(point[0] - wall.center[0], point[1] - wall.center[1]));
      const arc = { center: wall.center, sweep: traced.kind === 'arc' ? 2 * traced.halfSweep : 0 };
      const isWhole = Math.abs(arc.sweep) >= 2 * Math.PI;
      return { inwards, apart: isWhole ? abs(inwards) : toStretch({ ends, arc }, point) };
    });
  const apart = walls.map((wall) => wall.apart).reduce((a, b) => least(a, b));
  // At a corner, the two walls together tell the side.
  const inwards = walls.reduce(
    (sum, wall) => (wall.apart <= apart + one(bits / 4) ? sum + wall.inwards : sum),
    0n,
  );
  return (Math.abs(estimate) > error ? estimate < 0 : inwards > 0n) ? -apart : apart;
}

function toStretch({ ends, arc }: Stretch, [x, y]: PrecisePoint): bigint {
  const [[fromX, fromY], [toX, toY]] = ends;
  if (arc) {
    const [[ax, ay], [bx, by], [px, py]] = [...ends, [x, y]].map(([u, v]) => [
      u - arc.center[0],
      v - arc.center[1],
    ]);
    const way = arc.sweep > 0 ? 1n : -1n;
    const [after, before] = [way * (ax * py - ay * px) >= 0n, way * (px * by - py * bx) >= 0n];
    if (Math.abs(arc.sweep) > Math.PI ? after || before : after && before)
      return abs(hypot(px, py) - hypot(ax, ay));
  } else {
    const [dx, dy] = [toX - fromX, toY - fromY];
    if (dx * (x - fromX) + dy * (y - fromY) > 0n && dx * (x - toX) + dy * (y - toY) < 0n)
      return abs(dx * (y - fromY) - dy * (x - fromX)) / hypot(dx, dy);
  }
  return least(hypot(x - fromX, y - fromY), hypot(x - toX, y - toY));
}
