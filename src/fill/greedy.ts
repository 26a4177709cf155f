// The greedy fill: each circle goes to the lowest place that is left, until there is none.
import FlatQueue from 'flatqueue';
import { cross, dot } from '../curves/vectors.js';
import type { Pockets } from '../geometry/pockets.js';
import { type RimPart, restingPlaces } from '../geometry/room.js';
import { crossingsOfCircles } from '../geometry/wall-parts.js';
import type { Point } from '../numeric/point.js';
import { PointGrid } from '../numeric/point-grid.js';
import { heldInside } from '../problem/packing.js';
import { asPoints, type Problem } from '../problem/problem.js';

/** In allowances of the room: how far apart a place is from touching other circles, and how far it may be from round. */
const [APART, ROUND_WITHIN] = [8, 64];
/** A round coordinate has at most this many digits below the first of the spacing. */
const ROUND_DIGITS = 6;
/** Of two places at one height, the left one comes first. */
const TILT = 1e-7;

export interface Filling {
  readonly problem: Problem;
  readonly pockets: Pockets;
  /** Of the pocket to fill. */
  readonly rim: readonly RimPart[];
  /**
   * What may touch exactly, which f64 cannot prove: circles at `round` coordinates, or those in a `channel` that is
   * just one circle wide. Otherwise all keep a hair apart.
   */
  readonly touching?: 'round' | 'channel';
  /** Told of each place in such a channel. */
  onChannel?(place: Point): void;
}

/**
 * `given`, and after them as many more as can be added. The lowest point of any vacancy is where two circles, or
 * a circle and the rim, cross, or else a resting place of the rim. So when none of those is free, there is none.
 */
export function fillGreedily(
  filling: Filling,
  given: ArrayLike<number> = [],
  up: Point = [0, 1],
): Float64Array {
  const { room, spacing } = filling.pockets;
  const kept = spacing + APART * room.allowance;
  const nearlyFree = (spacing - 2 * ROUND_WITHIN * room.allowance) ** 2;
  const placed = new PointGrid(2 * kept);
  const places = new FlatQueue<Point>();
  const mayBeFree = ([x, y]: Point, near: readonly number[]): boolean => {
    for (let k = 0; k < near.length; k += 2)
      if ((near[k] - x) ** 2 + (near[k + 1] - y) ** 2 < nearlyFree) return false;
    return true;
  };
  const offer = (place: Point): void => places.push(place, dot(place, up) + TILT * cross(place, up));
  const offerAround = (center: Point, near: readonly number[]): void => {
    for (const place of room.crossings(center, kept)) if (mayBeFree(place, near)) offer(place);
    for (let k = 0; k < near.length; k += 2) {
      for (const place of crossingsOfCircles(center, kept, [near[k], near[k + 1]], kept))
        if (mayBeFree(place, near)) offer(place);
    }
  };

  for (let k = 0; k < given.length; k += 2) placed.add(given[k], given[k + 1]);
  for (let k = 0; k < given.length; k += 2)
    offerAround([given[k], given[k + 1]], placed.near(given[k], given[k + 1]));
  restingPlaces(filling.rim, up).forEach(offer);
  for (let place = places.pop(); place; place = places.pop()) {
    const near = placed.near(...place);
    const center = mayBeFree(place, near) && centerAt(filling, place, near);
    if (!center) continue;
    placed.add(...center);
    offerAround(center, near);
  }
  return Float64Array.from(placed.coordinates);
}

/** A valid centre at a place, but for rounding. */
function centerAt(
  { problem, pockets: { room, spacing }, touching, onChannel }: Filling,
  place: Point,
  near: readonly number[],
): Point | undefined {
  const { allowance, rounding } = room;
  const spare = room.spareAt(place);
  if (spare < -ROUND_WITHIN * allowance) return undefined;
  const rounded = roundingFor(spacing);
  const areRound = (...values: number[]): boolean =>
    touching === 'round' && values.every((value) => value === rounded(value));
  const keepsApart = ([x, y]: Point): boolean => {
    for (let k = 0; k < near.length; k += 2) {
      const [dx, dy] = [Math.abs(near[k] - x), Math.abs(near[k + 1] - y)];
      const apart = Math.sqrt(dx * dx + dy * dy);
      if (apart >= spacing + allowance / 4) continue;
      const [roundX, roundY] = [areRound(x, near[k]), areRound(y, near[k + 1])];
      if ((roundX && roundY ? apart : roundX ? dx : roundY ? dy : 0) < spacing - rounding) return false;
    }
    return true;
  };
  const isInside = ([x, y]: Point): boolean =>
    spare > 4 * ROUND_WITHIN * allowance ||
    room.spareAt([x, y]) >= (areRound(x) || areRound(y) ? -rounding : allowance / 4);
  const isValid = (point: Point): boolean => keepsApart(point) && isInside(point);
  const snapped = ([x, y]: Point): Point => {
    const snap = (value: number): number =>
      Math.abs(rounded(value) - value) < ROUND_WITHIN * allowance ? rounded(value) : value;
    return [snap(x), snap(y)];
  };
  if (isValid(snapped(place))) return snapped(place);
  const asPoint = { ...asPoints(problem), margin: String(room.inset) };
  const [x, y] = heldInside(asPoint, Float64Array.from(place), allowance);
  const held = [snapped([x, y]), [x, y] as const].find(isValid);
  if (held || spare < -2 * allowance || isInside([x, y]) || !keepsApart(place)) return held;
  const onRim = room.ontoInset(place);
  const middle = room.spareAt(snapped(onRim)) >= room.spareAt(onRim) ? snapped(onRim) : onRim;
  onChannel?.(middle);
  return touching === 'channel' ? middle : undefined;
}

function roundingFor(spacing: number): (value: number) => number {
  const places = ROUND_DIGITS - Math.floor(Math.log10(spacing));
  const scale = 10 ** Math.abs(places);
  // Adding 0 turns −0 into 0.
  return (value) => (places > 0 ? Math.round(value * scale) / scale : Math.round(value / scale) * scale) + 0;
}
