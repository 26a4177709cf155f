// Walls moved, cut and crossed, in f64.

import { distance, minus, norm, plus, times } from '../curves/vectors.js';
import type { Point } from '../numeric/point.js';
import { distanceFrom, extentOf, faces, placeAlong, type Wall, wallLength } from './wall.js';

export function boxOfWall(wall: Wall): [minX: number, minY: number, maxX: number, maxY: number] {
  return [-extentOf(wall, -1, 0), -extentOf(wall, 0, -1), extentOf(wall, 1, 0), extentOf(wall, 0, 1)];
}

/** The wall moved this far into the container. Null for an arc that shrinks to nothing. */
export function movedIn(wall: Wall, distance: number): Wall | null {
  if (wall.kind === 'arc') {
    const radius = wall.radius - wall.side * distance;
    return radius > 0 ? wallPart({ ...wall, radius }, 0, 1) : null;
  }
  const move = ([x, y]: Point): Point => [x - distance * wall.nx, y - distance * wall.ny];
  return { ...wall, from: move(wall.from), to: move(wall.to), offset: wall.offset - distance };
}

/** The part between two shares of its length. */
export function wallPart(wall: Wall, start: number, end: number): Wall {
  const [from, to] = [placeAlong(wall, start).point, placeAlong(wall, end).point];
  if (wall.kind === 'segment') return { ...wall, from, to };
  const { middle, halfSweep } = wall;
  return {
    ...wall,
    from,
    to,
    middle: middle + (start + end - 1) * halfSweep,
    halfSweep: (end - start) * halfSweep,
  };
}

/** The share of the way along a wall that a point is abreast of: under 0 or over 1 beyond its ends. */
export function shareAlong(wall: Wall, [x, y]: Point): number {
  if (wall.kind === 'segment') {
    const [dx, dy] = [wall.to[0] - wall.from[0], wall.to[1] - wall.from[1]];
    return ((x - wall.from[0]) * dx + (y - wall.from[1]) * dy) / (dx * dx + dy * dy || 1);
  }
  const turn = Math.atan2(y - wall.center[1], x - wall.center[0]) - wall.middle;
  return 0.5 + (turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI))) / (2 * wall.halfSweep);
}

/** Whether a point is abreast of a wall, or within `slack` of being so. */
export function isAbreast(wall: Wall, point: Point, slack: number): boolean {
  return (Math.abs(shareAlong(wall, point) - 0.5) - 0.5) * wallLength(wall) <= slack;
}

/** The distance to a wall between its ends, from either side. */
export function distanceToWall(wall: Wall, point: Point): number {
  if (faces(wall, ...point)) return Math.abs(distanceFrom(wall, ...point));
  return Math.min(distance(point, wall.from), distance(point, wall.to));
}

/** The least distance between two walls that do not cross. */
export function distanceBetween(a: Wall, b: Wall): number {
  const fromOne = (wall: Wall, other: Wall): number => {
    const points = [wall.from, wall.to];
    if (wall.kind === 'arc') {
      const across: Point = other.kind === 'arc' ? minus(other.center, wall.center) : [other.nx, other.ny];
      for (const way of [1, -1]) {
        const point = plus(wall.center, times(across, (way * wall.radius) / (norm(across) || 1)));
        if (norm(across) > 0 && faces(wall, ...point)) points.push(point);
      }
    }
    return Math.min(...points.map((point) => distanceToWall(other, point)));
  };
  return Math.min(fromOne(a, b), fromOne(b, a));
}

/** Where a wall's whole line or circle crosses a circle. */
export function crossingsWithCircle(wall: Wall, center: Point, radius: number): Point[] {
  if (wall.kind === 'arc') return crossingsOfCircles(center, radius, wall.center, wall.radius);
  return chordEnds(center, radius, wall.nx, wall.ny, distanceFrom(wall, ...center));
}

export function crossingsOfCircles(
  center: Point,
  radius: number,
  other: Point,
  otherRadius: number,
): Point[] {
  const apart = distance(center, other);
  if (apart === 0) return [];
  const toChord = ((apart - otherRadius) * (apart + otherRadius) + radius * radius) / (2 * apart);
  return chordEnds(center, radius, (other[0] - center[0]) / apart, (other[1] - center[1]) / apart, toChord);
}

function chordEnds([x, y]: Point, radius: number, nx: number, ny: number, toChord: number): Point[] {
  const half = Math.sqrt((radius - toChord) * (radius + toChord));
  if (!(half >= 0)) return [];
  const [middleX, middleY] = [x + toChord * nx, y + toChord * ny];
  return [
    [middleX - half * ny, middleY + half * nx],
    [middleX + half * ny, middleY - half * nx],
  ];
}

/** Where two walls cross, if each ran on for `slack` beyond its ends. */
export function crossingsOfWalls(a: Wall, b: Wall, slack: number): Point[] {
  let points: Point[];
  // The smaller circle gives the better rounding.
  if (b.kind === 'arc' && (a.kind === 'segment' || b.radius <= a.radius))
    points = crossingsWithCircle(a, b.center, b.radius);
  else if (a.kind === 'arc') points = crossingsWithCircle(b, a.center, a.radius);
  else {
    const [atStart, atEnd] = [distanceFrom(b, ...a.from), distanceFrom(b, ...a.to)];
    points = atStart === atEnd ? [] : [placeAlong(a, atStart / (atStart - atEnd)).point];
  }
  return points.filter((point) => isAbreast(a, point, slack) && isAbreast(b, point, slack));
}
