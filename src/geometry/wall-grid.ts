// The walls of a container that is not convex, as the kernels read them. wall-words.ts has the layout.

import type { Point } from '../numeric/point.js';
import { type Boundary, clearance } from './boundary.js';
import { Raster } from './raster.js';
import {
  arcWall,
  distanceFrom,
  isCorner,
  isWhole,
  placeAlong,
  turnBetween,
  type Wall,
  wallLength,
} from './wall.js';
import { isBetweenEnds, type KernelWalls, SHARP_TURN, wallFields } from './wall-buffer.js';
import { indexOf } from './wall-index.js';
import * as words from './wall-words.js';

/** A long thin raster can have four times the cells asked for. */
const [CELL, MOST_CELLS, MOST_SEATS] = [0.125, words.GRID_MOST_CELLS / 8, 4096];
/** Walls are listed far enough in for any size down to this. */
const LEAST_SIZE = 0.7;
/** A centre this far from any cell that might hold it is a stray. */
const ASTRAY = 0.4;
/** Where a wall runs on outside the container, it holds for up to this much beyond its end, so that no corner leaks. */
const [MOST_OVERRUN, LEAST_OVERRUN, MOST_OVERRUN_ANGLE] = [0.3, 1e-5, 0.4];
/** Ends and their directions mark out at most a half turn, overruns included. */
const WIDEST_SWEEP = Math.PI - 2 * MOST_OVERRUN_ANGLE;
/** Rounding must leave no gap between a jutting corner and its walls. In radians. */
const CORNER_OVERRUN = 1e-4;

/** `boundary`, `margin` and `deepest`, its incentre, are in diameters. */
export function griddedWalls(
  boundary: Boundary,
  standoff: number,
  margin: number,
  deepest: Point,
): KernelWalls {
  const reach = margin + standoff / LEAST_SIZE;
  const padding = 2 * ASTRAY + Math.max(0, -margin);
  const raster = new Raster(boundary, {
    wanted: CELL,
    mostCells: MOST_CELLS,
    padding,
    exactTo: Math.abs(reach) + padding,
  });
  const halfDiagonal = raster.spacing / Math.SQRT2;
  const mostRoom = clearance(boundary, ...deepest);
  const roomy = raster.cellsWith(Math.min(margin + standoff, mostRoom - halfDiagonal));
  const seats = roomy.filter((_, k) => k % Math.ceil(roomy.length / MOST_SEATS) === 0);
  const possible = raster.cellsWith(Math.min(margin + LEAST_SIZE * standoff, mostRoom) - halfDiagonal);
  const [nearestSeat, nearestPossible] = [raster.nearestOf(seats), raster.nearestOf(possible)];

  const records: number[][] = [];
  const recordsOf = boundary.walls.map((_, wall) =>
    stretchesOf(boundary, wall, margin).map((record) => records.push(record) - 1),
  );
  const firstSeat = records.length;
  for (const cell of seats) {
    const seat = roomy.length > 1 ? raster.middleOf(cell) : deepest;
    records.push(wallFields(arcWall(seat, standoff, 0, 2 * Math.PI), 1, 0));
  }
  const wallBuffer = new Float64Array(records.length * words.WALL_WORDS);
  for (const [k, record] of records.entries()) wallBuffer.set(record, k * words.WALL_WORDS);

  const index = indexOf(boundary);
  const listOf = (room: number, cell: number): number[] => {
    if (room > reach + halfDiagonal) return [];
    const seat = [firstSeat + nearestSeat[cell]];
    const apart = raster.spacing * Math.sqrt(raster.squaredCells(cell, possible[nearestPossible[cell]]));
    if (apart > Math.max(ASTRAY, 2 * raster.spacing)) return seat;
    const [x, y] = raster.middleOf(cell);
    const span = Math.max(reach, -room) + halfDiagonal;
    const listed = index
      .around(x, y, span + MOST_OVERRUN)
      .map((wall) => ({ wall, distance: distanceFrom(boundary.walls[wall], x, y) }))
      // The far side of a thin obstacle must not pull a circle through it.
      .filter(
        ({ distance }) => distance < reach + halfDiagonal && distance > Math.min(0, room) - halfDiagonal,
      )
      .sort((a, b) => a.distance - b.distance)
      .flatMap(({ wall, distance }) =>
        recordsOf[wall]
          .filter((record) => isBetweenEnds(wallBuffer, record, x, y, halfDiagonal))
          .map((record) => record + fractionFor(distance - margin - halfDiagonal)),
      );
    return listed.length === 0 && room < margin - halfDiagonal
      ? seat
      : listed.slice(0, words.GRID_LIST_WALLS);
  };
  const lists = Array.from(raster.clearances, listOf);
  let end = words.GRID_STARTS + lists.length + 1;
  const starts = [end, ...lists.map(({ length }) => (end += length))];
  const header = [
    raster.left,
    raster.bottom,
    1 / raster.spacing,
    raster.columns,
    raster.rows,
    firstSeat,
    seats.length,
  ];
  return { wallBuffer, wallGrid: Float32Array.from(header.concat(starts, lists.flat())), standoff };
}

/** Rounded down to the 8 bits that f32 has left beside a wall's number. */
function fractionFor(distance: number): number {
  return Math.min(255, Math.max(0, Math.floor((256 * distance) / words.GRID_FARTHEST))) / 256;
}

/** The records of one wall: one, or several for a wide arc. */
function stretchesOf(boundary: Boundary, number: number, margin: number): number[][] {
  const wall = boundary.walls[number];
  if (isWhole(wall)) return [wallFields(wall, 1, margin)];
  const sweep = wall.kind === 'arc' ? 2 * Math.abs(wall.halfSweep) : 0;
  const [before, after] = [0, 1].map((end) =>
    isCorner(wall) ? { share: CORNER_OVERRUN / sweep, doubles: false } : overrunOf(boundary, number, end),
  );
  // Where neighbours overrun each other a circle meets two walls for one.
  const doubled = [before, after].reduce((sum, { share, doubles }) => sum + (doubles ? share : 0), 0);
  const fields = wallFields(wall, Math.max(0.5, 1 / (1 + doubled)), margin);
  const count = Math.max(1, Math.ceil(sweep / WIDEST_SWEEP));
  const seam = count > 1 ? CORNER_OVERRUN / sweep : 0;
  return Array.from({ length: count }, (_, k) => {
    const shares = [
      k === 0 ? -before.share : k / count,
      k + 1 === count ? 1 + after.share : (k + 1) / count + seam,
    ];
    const ends = shares.map((share) => placeAlong(wall, share));
    return [
      ...fields,
      0,
      ...ends.flatMap(({ point }) => point),
      ...ends.flatMap(({ out }) => [-out[1], out[0]]),
    ];
  });
}

/** How far a wall holds beyond its start (0) or its end (1), as a share of its length. */
function overrunOf(boundary: Boundary, number: number, end: number): { share: number; doubles: boolean } {
  const index = indexOf(boundary);
  const [wall, neighbour]: Wall[] = [number, (end ? index.next : index.previous)[number]].map(
    (k) => boundary.walls[k],
  );
  const turn = end ? turnBetween(wall, neighbour) : turnBetween(neighbour, wall);
  const [length, doubles] = [wallLength(wall), turn < SHARP_TURN];
  const most = Math.min(
    MOST_OVERRUN,
    doubles ? wallLength(neighbour) / 2 : Infinity,
    wall.kind === 'arc' ? MOST_OVERRUN_ANGLE * wall.radius : Infinity,
  );
  const isOutside = (beyond: number): boolean =>
    clearance(boundary, ...placeAlong(wall, end ? 1 + beyond / length : -beyond / length).point) < 1e-9;
  for (let overrun = most; turn > -1e-6 && overrun > most / 20; overrun /= 4) {
    if ([1, 2 / 3, 1 / 3].every((part) => isOutside(part * overrun)))
      return { share: overrun / length, doubles };
  }
  return { share: Math.min(most, LEAST_OVERRUN) / length, doubles: false };
}
