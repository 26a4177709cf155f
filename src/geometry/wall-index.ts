// Finds the walls near a point, in time that does not grow with their number.
import Flatbush from 'flatbush';
import { NearestBox } from '../numeric/nearest-box.js';
import type { Point } from '../numeric/point.js';
import { distanceFrom, faces, isCorner, placeAlong, type Wall } from './wall.js';
import { boxOfWall } from './wall-parts.js';

interface Walled {
  readonly walls: readonly Wall[];
  readonly loops: readonly (readonly number[])[];
}

/** Up to this many walls, looking at each is quicker. */
const FEW_WALLS = 16;

const indexes = new WeakMap<readonly Wall[], WallIndex>();

export function indexOf(boundary: Walled): WallIndex {
  const index = indexes.get(boundary.walls) ?? new WallIndex(boundary);
  indexes.set(boundary.walls, index);
  return index;
}

class WallIndex {
  /** The walls on either side of each. A corner has none. */
  readonly previous: number[] = [];
  readonly next: number[] = [];
  private readonly walls: readonly Wall[];
  private readonly all: number[];
  private readonly tree?: Flatbush;
  private sides?: NearestBox;
  /** Points out of the container from each wall's end, between the two walls that meet there. */
  private readonly outAtEnd: Point[] = [];

  constructor({ walls, loops }: Walled) {
    this.walls = walls;
    this.all = [...walls.keys()];
    for (const loop of loops) {
      loop.forEach((wall, k) => {
        const next = loop[(k + 1) % loop.length];
        [this.next[wall], this.previous[next]] = [next, wall];
        const [[ax, ay], [bx, by]] = [placeAlong(walls[wall], 1).out, placeAlong(walls[next], 0).out];
        this.outAtEnd[wall] = [ax + bx, ay + by];
      });
    }
    if (walls.length <= FEW_WALLS) return;
    this.tree = new Flatbush(walls.length, 8);
    for (const wall of walls) this.tree.add(...boxOfWall(wall));
    this.tree.finish();
  }

  /** At least the walls that enter a box. */
  within(minX: number, minY: number, maxX: number, maxY: number): readonly number[] {
    return this.tree?.search(minX, minY, maxX, maxY) ?? this.all;
  }

  around(x: number, y: number, reach: number): readonly number[] {
    return this.within(x - reach, y - reach, x + reach, y + reach);
  }

  /** The distance to a wall between its ends. Its sign says which side the point is on, if this wall is the nearest. */
  distanceTo(index: number, x: number, y: number): number {
    const wall = this.walls[index];
    if (isCorner(wall) || faces(wall, x, y)) return distanceFrom(wall, x, y);
    const { from, to } = wall;
    const atStart = (x - from[0]) ** 2 + (y - from[1]) ** 2 < (x - to[0]) ** 2 + (y - to[1]) ** 2;
    const end = atStart ? from : to;
    const out = this.outAtEnd[atStart ? this.previous[index] : index];
    const [dx, dy] = [x - end[0], y - end[1]];
    return Math.sqrt(dx * dx + dy * dy) * (dx * out[0] + dy * out[1] > 0 ? -1 : 1);
  }

  /** The distance to the nearest wall that is no corner: negative outside the container. */
  clearance(x: number, y: number): number {
    const { walls } = this;
    // The tree lists its walls along a Hilbert curve.
    this.sides ??= new NearestBox(
      this.within(-Infinity, -Infinity, Infinity, Infinity).filter((wall) => !isCorner(walls[wall])),
      (wall) => boxOfWall(walls[wall]),
    );
    return this.sides.nearest(x, y, (wall) => this.distanceTo(wall, x, y)).distance;
  }
}
