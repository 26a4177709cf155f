// The largest circle in a container.

import type { Point } from '../numeric/point.js';
import { type Boundary, boundsOf, clearance, cornersOf } from './boundary.js';
import { incenterOf } from './polygon.js';

/** Cells are split while they may hold a circle this much larger, and while there are not too many. */
const [WORTH_SPLITTING, MAX_CELLS, MAX_LEVELS] = [1.01, 512, 60];
/** A short step can creep along a ridge that barely rises, almost without end. */
const MAX_ROUNDS = 10_000;
const DIRECTIONS = 32;

/** Exact for a convex polygon. Elsewhere it is a local best, within about a hundredth of the true one. */
export function incenterIn(boundary: Boundary): Point {
  const segments = boundary.walls.filter((wall) => wall.kind === 'segment');
  if (boundary.convex && segments.length === boundary.walls.length)
    return incenterOf(cornersOf(boundary), segments);
  const { minX, minY, maxX, maxY } = boundsOf(boundary);
  const at = (x: number, y: number): { x: number; y: number; room: number } => ({
    x,
    y,
    room: clearance(boundary, x, y),
  });
  let best = at((minX + maxX) / 2, (minY + maxY) / 2);
  let [cells, half] = [[best], Math.max(maxX - minX, maxY - minY) / 2];
  for (let level = 0; cells.length > 0 && level < MAX_LEVELS; level++) {
    half /= 2;
    const split = cells.flatMap(({ x, y }) =>
      [-half, half].flatMap((dx) => [at(x + dx, y - half), at(x + dx, y + half)]),
    );
    split.sort((a, b) => b.room - a.room);
    if (split[0].room > best.room) [best] = split;
    cells = split
      .filter(({ room }) => room + Math.SQRT2 * half > WORTH_SPLITTING * Math.max(0, best.room))
      .slice(0, MAX_CELLS);
  }
  for (let [step, round] = [4 * half, 0]; step > Number.EPSILON * best.room && round < MAX_ROUNDS; round++) {
    const { x, y } = best;
    for (let k = 0; k < DIRECTIONS; k++) {
      const angle = (2 * Math.PI * k) / DIRECTIONS;
      const tried = at(x + step * Math.cos(angle), y + step * Math.sin(angle));
      if (tried.room > best.room + step / 100) best = tried;
    }
    if (best.x === x && best.y === y) step /= 4;
  }
  return [best.x, best.y];
}
