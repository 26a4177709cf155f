import type { Frame, State } from '../chain/frame.js';
import { boundsOf } from '../geometry/boundary.js';
import { roomAt } from '../geometry/wall-buffer.js';
import type { Point } from '../numeric/point.js';

/** The raster's spacing, in diameters. The chain that follows corrects what it misses. */
const SPACING = 0.25;
/** A spot this far from every centre has room for a whole circle. */
const WHOLE_ROOM = 1;
/** Three touching circles leave 0.577 between them, which is no hole. */
const LEAST_ROOM = 0.6;
const MAX_CELLS = 1 << 16;

/** Finds where a packing has the most room for another circle, on a raster laid over the frame. */
export class HoleFinder {
  private readonly columns: number;
  private readonly rows: number;
  private readonly spacing: number;
  private readonly origin: Point;
  /** The squared room that the walls leave at each cell; negative outside. */
  private readonly emptyRoom: Float32Array;
  private readonly room: Float32Array;

  constructor(frame: Frame) {
    const { minX, minY, maxX, maxY } = boundsOf(frame.boundary);
    const [width, height] = [maxX - minX + 2 * SPACING, maxY - minY + 2 * SPACING];
    this.spacing = Math.max(
      SPACING,
      Math.sqrt((width * height) / MAX_CELLS),
      Math.max(width, height) / MAX_CELLS,
    );
    this.columns = Math.ceil(width / this.spacing) + 2;
    this.rows = Math.ceil(height / this.spacing) + 2;
    this.origin = [minX - SPACING, minY - SPACING];
    this.emptyRoom = Float32Array.from({ length: this.columns * this.rows }, (_, cell) => {
      const toWall = roomAt(frame, ...this.pointOf(cell));
      return toWall > frame.standoff - 0.5 + 1e-6
        ? Math.min(WHOLE_ROOM, toWall + 1 - frame.standoff) ** 2
        : -1;
    });
    this.room = this.emptyRoom.slice();
  }

  /** The holes at least `leastRoom` from every centre, largest first. */
  find(state: State, leastRoom: number): Point[] {
    const { room, columns } = this;
    room.set(this.emptyRoom);
    for (let k = 0; k + 1 < state.length; k += 2) this.occupy(state[k], state[k + 1]);
    const peaks: number[] = [];
    for (let cell = columns + 1; cell < room.length - columns - 1; cell++) {
      const here = room[cell];
      if (here < leastRoom ** 2 || here <= room[cell - 1] || here < room[cell + 1]) continue;
      const [below, above] = [cell - columns, cell + columns];
      const beatsBelow = here > Math.max(room[below - 1], room[below], room[below + 1]);
      if (beatsBelow && here >= Math.max(room[above - 1], room[above], room[above + 1])) peaks.push(cell);
    }
    peaks.sort((a, b) => room[b] - room[a]);
    return peaks.map((cell) => this.pointOf(cell));
  }

  /** Every hole, largest first, or else the centre. */
  spots(state: State): Point[] {
    const holes = this.find(state, LEAST_ROOM);
    return holes.length > 0 ? holes : [[0, 0]];
  }

  private pointOf(cell: number): Point {
    const [column, row] = [cell % this.columns, Math.floor(cell / this.columns)];
    return [this.origin[0] + column * this.spacing, this.origin[1] + row * this.spacing];
  }

  private occupy(x: number, y: number): void {
    const { room, columns, rows, spacing } = this;
    const column = (x - this.origin[0]) / spacing;
    const row = (y - this.origin[1]) / spacing;
    const reach = WHOLE_ROOM / spacing;
    const firstColumn = Math.max(0, Math.ceil(column - reach));
    const lastColumn = Math.min(columns - 1, Math.floor(column + reach));
    const lastRow = Math.min(rows - 1, Math.floor(row + reach));
    for (let r = Math.max(0, Math.ceil(row - reach)); r <= lastRow; r++) {
      for (let c = firstColumn; c <= lastColumn; c++) {
        const squared = ((c - column) * (c - column) + (r - row) * (r - row)) * spacing * spacing;
        room[r * columns + c] = Math.min(room[r * columns + c], squared);
      }
    }
  }
}
