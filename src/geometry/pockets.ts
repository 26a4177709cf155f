import { DisjointSets } from '../numeric/disjoint-sets.js';
import { NearestBox } from '../numeric/nearest-box.js';
import type { Point } from '../numeric/point.js';
import { boundsOf } from './boundary.js';
import { type RimPart, Room } from './room.js';
import { type Arc, extentOf, placeAlong, segmentWall } from './wall.js';
import { boxOfWall, crossingsOfWalls, distanceBetween, distanceToWall } from './wall-parts.js';

/** The parts of a room that are so far apart that centres in one never meet those in another. */
export class Pockets {
  /** The rim of each. */
  readonly rims: RimPart[][] = [];
  private readonly pocketOfPart: number[];
  private readonly indentedRims = new Map<number, RimPart[][]>();
  private nearestPart?: NearestBox;

  constructor(
    readonly room: Room,
    readonly spacing: number,
  ) {
    const sets = new DisjointSets(room.rim.length);
    if (room.boundary.convex) for (const part of room.rim.keys()) sets.join(part, 0);
    else {
      joinNear(room, sets, [...room.rim.keys()], 4 * room.slack);
      for (const loop of groupsOf(room, sets)) joinToSurround(room, sets, loop);
      // Whatever is near the largest is found from the other side.
      const smaller = groupsOf(room, sets)
        .sort((a, b) => b.length - a.length)
        .slice(1);
      joinNear(room, sets, smaller.flat(), spacing + 2 * room.allowance);
    }
    this.pocketOfPart = room.rim.map(() => 0);
    for (const [pocket, parts] of groupsOf(room, sets).entries()) {
      this.rims.push(parts.map((part) => room.rim[part]));
      for (const part of parts) this.pocketOfPart[part] = pocket;
    }
  }

  /** The pocket that a point of the room is in. */
  at(point: Point): number {
    const { room } = this;
    if (this.rims.length === 1) return 0;
    this.nearestPart ??= new NearestBox(room.within(-Infinity, -Infinity, Infinity, Infinity), (part) =>
      boxOfWall(room.rim[part]),
    );
    return this.pocketOfPart[
      this.nearestPart.nearest(...point, (part) => distanceToWall(room.rim[part], point)).item
    ];
  }

  /** The rim of each, this much further in. */
  indented(indent: number): RimPart[][] {
    const known = this.indentedRims.get(indent);
    if (known) return known;
    const rims = this.rims.map((): RimPart[] => []);
    for (const part of new Room(this.room.boundary, this.room.inset + indent).rim)
      rims[this.at(placeAlong(part, 0.5).point)].push(part);
    this.indentedRims.set(indent, rims);
    return rims;
  }

  /** The centres in each pocket. */
  share(centers: Float64Array): Float64Array[] {
    const shares = this.rims.map((): number[] => []);
    for (let k = 0; k < centers.length; k += 2)
      shares[this.at([centers[k], centers[k + 1]])].push(centers[k], centers[k + 1]);
    return shares.map((each) => Float64Array.from(each));
  }
}

function groupsOf({ rim }: Room, sets: DisjointSets): number[][] {
  const groups = new Map<number, number[]>();
  for (const part of rim.keys()) {
    if (!groups.get(sets.find(part))?.push(part)) groups.set(sets.find(part), [part]);
  }
  return [...groups.values()];
}

function joinNear(room: Room, sets: DisjointSets, parts: readonly number[], reach: number): void {
  for (const part of parts) {
    const [minX, minY, maxX, maxY] = boxOfWall(room.rim[part]);
    for (const other of room.within(minX - reach, minY - reach, maxX + reach, maxY + reach)) {
      if (sets.find(part) !== sets.find(other) && distanceBetween(room.rim[part], room.rim[other]) < reach)
        sets.join(part, other);
    }
  }
}

/** A loop round a hole belongs with whatever lies across the room below it. */
function joinToSurround(room: Room, sets: DisjointSets, loop: readonly number[]): void {
  const { rim, slack } = room;
  const lowest = loop.reduce((a, b) => (extentOf(rim[b], 0, -1) > extentOf(rim[a], 0, -1) ? b : a));
  const part = rim[lowest];
  const y = -extentOf(part, 0, -1);
  const [x] = [part.from, part.to].find((end) => end[1] === y) ?? (part as Arc).center;
  const floor = boundsOf(room.boundary).minY - 2 * slack;
  const ray = segmentWall([x, y], [x, floor]);
  let [hit, hitY] = [-1, -Infinity];
  // The nearest is mostly near, and a sheet can have thousands of holes further down.
  for (let reach = (y - floor) / 256; hitY < y - reach / 4 && reach / 4 < y - floor; reach *= 4) {
    for (const other of room.within(x, y - reach, x, y)) {
      if (sets.find(other) === sets.find(lowest)) continue;
      for (const [, at] of crossingsOfWalls(ray, rim[other], slack)) if (at > hitY) [hit, hitY] = [other, at];
    }
  }
  if (hit >= 0 && room.spareAt([x, (y + hitY) / 2]) > -2 * room.allowance) sets.join(lowest, hit);
}
