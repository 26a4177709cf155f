// The room for centres: what is left of a container when its walls move in.
import Flatbush from 'flatbush';
import { minus, times } from '../curves/vectors.js';
import type { Point } from '../numeric/point.js';
import {
  type Boundary,
  clearance,
  largestCoordinate,
  wallDistance,
  wallNormal,
  wallsNear,
} from './boundary.js';
import { extentOf, faces, placeAlong, type Wall, wallLength } from './wall.js';
import {
  boxOfWall,
  crossingsOfWalls,
  crossingsWithCircle,
  distanceToWall,
  isAbreast,
  movedIn,
  shareAlong,
  wallPart,
} from './wall-parts.js';

/** Two f64 answers for one distance differ by up to this share of the largest length that goes into them. */
const ROUNDING = 4 * Number.EPSILON;
/** The rim lies this many roundings outside the true one, so that it keeps what is only a line or a point wide. */
const OUTSIDE = 64;
/** Walls that join smoothly leave gaps of up to this share of the inset between their parts of the rim. */
const JOINT = 1e-7;
/** A wall is pruned for as long as a cut takes this share of what is left of it. */
const WORTH_PRUNING = 1 / 16;

/** A stretch of the rim, and the wall that it keeps its distance from. */
export type RimPart = Wall & { readonly source: number };

/** With the depth at its middle. */
interface Probed {
  readonly part: RimPart;
  readonly depth: number;
}

export class Room {
  /** It has the room on the same side as the walls have the container. */
  readonly rim: readonly RimPart[];
  /** What f64 cannot tell from 0 here. */
  readonly rounding: number;
  /** How far the rim lies outside the true one. */
  readonly allowance: number;
  /** How far apart two parts of the rim can be that join. */
  readonly slack: number;
  private readonly boxes?: Flatbush;

  /** Of the points at least `inset` from every wall. */
  constructor(
    readonly boundary: Boundary,
    readonly inset: number,
  ) {
    const { walls } = boundary;
    const largest = walls.reduce(
      (most, wall) => (wall.kind === 'arc' ? Math.max(most, wall.radius) : most),
      largestCoordinate(boundary),
    );
    this.rounding = ROUNDING * largest;
    this.allowance = OUTSIDE * this.rounding;
    this.slack = JOINT * inset + 16 * this.allowance;
    const moved = walls.flatMap((original, source) => {
      const wall = movedIn(original, inset - this.allowance);
      return wall ? this.pruned({ ...wall, source }) : [];
    });
    this.rim = this.trimmed(moved);
    this.boxes = indexOfParts(this.rim, this.slack);
  }

  /** How far a point is from having too little room: negative if it has. */
  spareAt([x, y]: Point): number {
    return clearance(this.boundary, x, y) - this.inset;
  }

  /** A point of the rim, moved in to the true one. */
  ontoInset(point: Point): Point {
    const [wall] = wallsNear(this.boundary, ...point, this.inset);
    if (wall === undefined) return point;
    const short = this.inset - wallDistance(this.boundary, wall, ...point);
    return minus(point, times(wallNormal(this.boundary, wall, point), short));
  }

  /** The places in `rim` of at least the parts that enter a box. */
  within(minX: number, minY: number, maxX: number, maxY: number): number[] {
    return this.boxes?.search(minX, minY, maxX, maxY) ?? [];
  }

  /** Where a circle crosses the rim. */
  crossings(center: Point, radius: number): Point[] {
    const [x, y] = center;
    return this.within(x - radius, y - radius, x + radius, y + radius).flatMap((k) =>
      crossingsWithCircle(this.rim[k], center, radius).filter((point) =>
        isAbreast(this.rim[k], point, this.slack),
      ),
    );
  }

  /** How far a point of a moved wall is inside the reach of another. Asking the `suspects` first is far quicker. */
  private depthAt(part: Wall, share: number, suspects: readonly number[] = []): number {
    const { point } = placeAlong(part, share);
    const least = this.inset - this.allowance - 4 * this.rounding;
    const known = Math.min(...suspects.map((wall) => distanceToWall(this.boundary.walls[wall], point)));
    return least - (known < least ? known : clearance(this.boundary, ...point));
  }

  /** Whatever is nearer to a point than that point's depth has no room either. On a rough outline little is then left to cross. */
  private pruned(part: RimPart): Probed[] {
    const depth = this.depthAt(part, 0.5);
    const lost = depth / wallLength(part);
    if (!(lost > WORTH_PRUNING / 2)) return [{ part, depth }];
    if (lost >= 0.5) return [];
    return [wallPart(part, 0, 0.5 - lost), wallPart(part, 0.5 + lost, 1)].flatMap((half) =>
      this.pruned({ ...half, source: part.source }),
    );
  }

  /** A moved wall gains or loses its room only where it crosses another. */
  private trimmed(probed: readonly Probed[]): RimPart[] {
    const parts = probed.map(({ part }) => part);
    const boxes = indexOfParts(parts, this.slack);
    const cuts = parts.map(({ source }) => [0, 1].map((share) => ({ share, by: source })));
    parts.forEach((part, k) => {
      for (const other of boxes?.search(...boxOfWall(part), (each) => each > k) ?? []) {
        for (const point of crossingsOfWalls(part, parts[other], this.slack)) {
          for (const [own, by] of [
            [k, other],
            [other, k],
          ])
            cuts[own].push({
              share: Math.min(1, Math.max(0, shareAlong(parts[own], point))),
              by: parts[by].source,
            });
        }
      }
    });
    return parts.flatMap((part, k) => {
      const ordered = cuts[k].sort((a, b) => a.share - b.share);
      const kept: [start: number, end: number][] = [];
      let lostTo = 0;
      for (let cut = 1; cut < ordered.length; cut++) {
        const [{ share: start, by: before }, { share: end, by: after }] = [ordered[cut - 1], ordered[cut]];
        if (end === start || (start + end) / 2 < lostTo) continue;
        const isCentral = start < 0.4 && end > 0.6;
        const depth =
          isCentral && probed[k].depth <= 0 ? 0 : this.depthAt(part, (start + end) / 2, [before, after]);
        const last = kept.at(-1);
        if (depth > 0) lostTo = (start + end) / 2 + depth / wallLength(part);
        else if (last?.[1] === start) last[1] = end;
        else kept.push([start, end]);
      }
      return kept.map(([start, end]) => ({ ...wallPart(part, start, end), source: part.source }));
    });
  }
}

/** A rim's corners, and the lowest points of its curves: wherever a lone centre can come to rest. */
export function restingPlaces(rim: readonly Wall[], up: Point): Point[] {
  return rim.flatMap((part) => {
    if (part.kind === 'segment' || part.side < 0) return [part.from, part.to];
    const lowest = minus(part.center, times(up, part.radius));
    return faces(part, ...lowest) ? [part.from, part.to, lowest] : [part.from, part.to];
  });
}

/** How far a rim gets back and forth along a unit vector. */
export function spanOfRim(rim: readonly Wall[], [x, y]: Point): [low: number, high: number] {
  const extent = (way: number): number =>
    rim.reduce((most, part) => Math.max(most, extentOf(part, way * x, way * y)), -Infinity);
  return [-extent(-1), extent(1)];
}

/** The directions away from a rim's longest straight parts. */
export function inwardsOfLongest(rim: readonly Wall[], most: number): Point[] {
  const sides = rim.filter((part) => part.kind === 'segment').sort((a, b) => wallLength(b) - wallLength(a));
  return sides.slice(0, most).map(({ nx, ny }) => [-nx, -ny]);
}

function indexOfParts(parts: readonly Wall[], padding: number): Flatbush | undefined {
  if (parts.length === 0) return undefined;
  const index = new Flatbush(parts.length, 8);
  for (const part of parts) {
    const [minX, minY, maxX, maxY] = boxOfWall(part);
    index.add(minX - padding, minY - padding, maxX + padding, maxY + padding);
  }
  index.finish();
  return index;
}
