// Where a chain's circles start. Twins: shaders/start.wgsl and assembly/start.ts.

import { pointOnBoundary, seatAt } from '../geometry/wall-buffer.js';
import type { Point } from '../numeric/point.js';
import { draw, unit } from '../numeric/random.js';
import { SEAT_SPREAD } from './constants.js';
import type { Frame } from './frame.js';
import type { Recipe } from './recipe.js';

export function startPosition(frame: Frame, recipe: Recipe, parent: Float32Array, circle: number): Point {
  const key = draw(draw(recipe.stream, 0), circle);
  return recipe.fresh ? placeAtRandom(frame, key) : placeFromParent(recipe, parent, circle, key);
}

/** Uniform over a convex container, which is a fan of triangles about the origin, and over any other's seats. */
function placeAtRandom(frame: Frame, key: number): Point {
  if (frame.wallGrid) {
    const [x, y] = seatAt(frame.wallBuffer, frame.wallGrid, draw(key, 2));
    const off = (axis: number): number => SEAT_SPREAD * (2 * unit(draw(key, axis)) - 1);
    return [x + off(0), y + off(1)];
  }
  const outwards = Math.sqrt(unit(draw(key, 0)));
  const [x, y] = pointOnBoundary(frame.wallBuffer, unit(draw(key, 2)), unit(draw(key, 1)));
  return [outwards * x, outwards * y];
}

function placeFromParent(recipe: Recipe, parent: Float32Array, circle: number, key: number): Point {
  const { spot, shift } = recipe;
  if (circle === recipe.mover) return spot;
  const [x, y] = [parent[2 * circle], parent[2 * circle + 1]];
  const [dx, dy] = [x - spot[0], y - spot[1]];
  if (circle >= recipe.free || Math.hypot(dx, dy) >= recipe.reach) return [x, y];
  const [cos, sin] = [Math.cos(recipe.turn), Math.sin(recipe.turn)];
  const kick = (axis: number): number => recipe.kick * (2 * unit(draw(key, axis)) - 1);
  return [
    spot[0] + cos * dx - sin * dy + shift[0] + kick(0),
    spot[1] + sin * dx + cos * dy + shift[1] + kick(1),
  ];
}
