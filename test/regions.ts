// How far a point is inside a container. It shares no code with src/.
import Flatbush from 'flatbush';
import { outlineOf } from './spelling.js';

const QUARTER = Math.PI / 2;

const minus = ([ax, ay], [bx, by]) => [ax - bx, ay - by];
const dot = ([ax, ay], [bx, by]) => ax * bx + ay * by;
const cross = ([ax, ay], [bx, by]) => ax * by - ay * bx;
const distance = (a, b) => Math.hypot(...minus(a, b));

/** Cuts an arc where it is level or upright, so that each part lies in the box of its ends. */
function quartersOf(piece) {
  const { from, to, centre, radius, turn } = piece;
  if (!radius) return [piece];
  const start = Math.atan2(from[1] - centre[1], from[0] - centre[0]);
  const parts = [];
  for (let k = Math.floor(start / QUARTER) + 1, at = from; at !== to || parts.length === 0; k++) {
    const axis = [Math.cos(k * QUARTER), Math.sin(k * QUARTER)].map(Math.round);
    const end = k * QUARTER < start + turn ? centre.map((value, i) => value + radius * axis[i]) : to;
    parts.push({ from: at, to: end, centre, radius, side: Math.sign(Math.cos((k - 0.5) * QUARTER)) });
    at = end;
  }
  return parts;
}

export function distanceTo({ from, to, centre, radius }, point) {
  if (radius) {
    const [a, b, p] = [from, to, point].map((each) => minus(each, centre));
    if (cross(a, p) >= 0 && cross(p, b) >= 0 && dot(a, p) >= 0) return Math.abs(Math.hypot(...p) - radius);
  } else {
    const [along, p] = [minus(to, from), minus(point, from)];
    if (dot(along, p) > 0 && dot(along, minus(point, to)) < 0)
      return Math.abs(cross(along, p)) / Math.hypot(...along);
  }
  return Math.min(distance(point, from), distance(point, to));
}

/** A piece owns its lower end and not its upper one, so a ray through a corner is counted rightly. */
function passesRightOf({ from, to, centre, radius, side }, [x, y]) {
  if (from[1] > y === to[1] > y) return false;
  if (!radius) return x < from[0] + ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0]);
  const height = y - centre[1];
  return x < centre[0] + side * Math.sqrt(Math.max(0, (radius - height) * (radius + height)));
}

function regionWithin(pieces) {
  const parts = pieces.flatMap(quartersOf);
  const index = new Flatbush(parts.length);
  for (const { from, to } of parts)
    index.add(...[Math.min, Math.max].flatMap((pick) => [pick(from[0], to[0]), pick(from[1], to[1])]));
  index.finish();
  return {
    size: Math.max(-index.minX, -index.minY, index.maxX, index.maxY),
    lowerLeft: [index.minX, index.minY],
    largestRadius: parts.reduce((largest, { radius = 0 }) => Math.max(largest, radius), 0),
    depthOf([x, y], reach) {
      const crossings = index.search(x, y, Infinity, y, (k) => passesRightOf(parts[k], [x, y]));
      const nearest = index
        .search(x - reach, y - reach, x + reach, y + reach)
        .reduce((least, k) => Math.min(least, distanceTo(parts[k], [x, y])), reach);
      return crossings.length % 2 ? nearest : -nearest;
    },
  };
}

/** The true curve, which holds the arcs that the solver puts in its place. */
function ellipse([a, b]) {
  return {
    size: Math.max(a, b),
    lowerLeft: [-a, -b],
    largestRadius: 0,
    depthOf(point, reach) {
      const [x, y] = point.map(Math.abs);
      // Along the point's own quarter, the distance falls and then rises.
      let [low, high] = [0, QUARTER];
      for (let step = 0; step < 60; step++) {
        const t = (low + high) / 2;
        if (a * a - b * b - (a * x) / Math.cos(t) + (b * y) / Math.sin(t) > 0) low = t;
        else high = t;
      }
      const nearest = Math.min(reach, distance([x, y], [a * Math.cos(low), b * Math.sin(low)]));
      return Math.hypot(x / a, y / b) < 1 ? nearest : -nearest;
    },
  };
}

/**
 * `size` is the largest coordinate. `depthOf(point, reach)` is the distance to the nearest wall, or `reach` if that
 * is less, and is negative outside.
 */
export function regionOf(spelling, unit?) {
  const { pieces, halfAxes } = outlineOf(spelling, unit);
  return pieces ? regionWithin(pieces) : ellipse(halfAxes);
}
