// Upper bounds on the points that a room holds. Each can only fall when a piece is cut from the container.

import { distance, norm } from '../curves/vectors.js';
import { convexHull } from '../numeric/hull.js';
import type { Point } from '../numeric/point.js';
import { areaOf, type Boundary, boundsOf, perimeterOf } from './boundary.js';
import type { Pockets } from './pockets.js';
import { edgesOf, signedArea } from './polygon.js';
import type { Room } from './room.js';
import { placeAlong, type Wall, wallLength } from './wall.js';

/** A hull has a corner outside an arc for each so many radians. */
const HULL_STEP = Math.PI / 256;
/** An area is measured along lines this share of the spacing apart, unless that takes too many. */
const [LINE_STEP, MOST_LINES] = [1 / 12, 2 ** 16];
/** For that, an arc is replaced by chords that are this share of the spacing from it. */
const SAGITTA = 1 / 64;

export interface Capacity {
  readonly total: number;
  readonly ofPockets: number[];
}

/** By area alone, which is quick, and rough. Discs of half the spacing do not overlap, and reach only so far outside. */
export function roughCapacity(boundary: Boundary, spacing: number, inset: number): number {
  const overhang = Math.max(0, spacing / 2 - inset);
  const area =
    areaOf(boundary) + overhang * (perimeterOf(boundary) + boundary.loops.length * Math.PI * overhang);
  return Math.floor((1 + 1e-12) * (area / (Math.PI * (spacing / 2) ** 2)));
}

export function capacityOf({ room, rims, spacing }: Pockets): Capacity {
  const hulls = rims.map(hullAround);
  const inHulls = hulls.map((hull) => byOler(hull, spacing));
  if (room.boundary.convex) return { total: inHulls[0] ?? 0, ofPockets: inHulls };
  // Each point's cell has a hexagon's area within the hexagon's own circumcircle (L. Fejes Tóth).
  const byArea = (rim: readonly Wall[]): number =>
    Math.floor(areaAround(room, rim, spacing / Math.sqrt(3), spacing) / ((Math.sqrt(3) / 2) * spacing ** 2));
  const ofPockets = rims.map((rim, k) => (inHulls[k] > 2 ? Math.min(inHulls[k], byArea(rim)) : inHulls[k]));
  const sum = ofPockets.reduce((total, count) => total + count, 0);
  const inOneHull = rims.length > 1 ? byOler(convexHull(hulls.flat(2)), spacing) : sum;
  return { total: Math.min(sum, inOneHull, roughCapacity(room.boundary, spacing, room.inset)), ofPockets };
}

function hullAround(rim: readonly Wall[]): Point[] {
  const points = rim.flatMap((part): Point[] => {
    if (part.kind === 'segment' || part.side < 0) return [part.from, part.to];
    const steps = Math.ceil((2 * Math.abs(part.halfSweep)) / HULL_STEP);
    const outer = { ...part, radius: part.radius / Math.cos(part.halfSweep / steps) };
    return [
      part.from,
      part.to,
      ...Array.from({ length: steps }, (_, k) => placeAlong(outer, (k + 0.5) / steps).point),
    ];
  });
  return convexHull(points.flat());
}

/** Oler's inequality, for a convex polygon. */
function byOler(hull: readonly Point[], spacing: number): number {
  const perimeter = edgesOf(hull).reduce((total, edge) => total + norm(edge), 0);
  const isNarrow =
    perimeter < Math.PI * spacing && hull.every((a) => hull.every((b) => distance(a, b) < spacing));
  const area = Math.abs(signedArea(hull));
  return isNarrow
    ? 1
    : Math.floor((2 * area) / (Math.sqrt(3) * spacing ** 2) + perimeter / (2 * spacing) + 1);
}

/** At least the area within `reach` of a pocket: the lengths along level lines, each of which answers for its strip. */
function areaAround(room: Room, rim: readonly Wall[], reach: number, spacing: number): number {
  const { minY, maxY } = boundsOf(room.boundary);
  const step = Math.max(LINE_STEP * spacing, (maxY - minY) / MOST_LINES);
  const radius = reach + step / 2 + SAGITTA * spacing;
  const lines = new Map<number, { starts: number[]; ends: number[] }>();
  for (const part of rim) {
    const sweep = part.kind === 'arc' ? 2 * Math.abs(part.halfSweep) : 0;
    const chords = Math.ceil(Math.sqrt((sweep * wallLength(part)) / (8 * SAGITTA * spacing))) || 1;
    for (let k = 0; k < chords; k++) {
      const [from, to] = [placeAlong(part, k / chords).point, placeAlong(part, (k + 1) / chords).point];
      const last = Math.floor((Math.max(from[1], to[1]) + radius) / step);
      for (let line = Math.ceil((Math.min(from[1], to[1]) - radius) / step); line <= last; line++) {
        if (!lines.has(line)) lines.set(line, { starts: [], ends: [] });
        addSpan(lines.get(line) as Spans, from, to, radius, line * step);
      }
    }
  }
  let length = 0;
  for (const [line, spans] of lines) {
    const [starts, ends] = [spans.starts, spans.ends].map((each) => Float64Array.from(each).sort());
    length += ends[ends.length - 1] - starts[0];
    // A stretch that is clear of the rim is all within the room, or all outside it.
    for (let k = 1; k < starts.length; k++) {
      const clear = starts[k] - ends[k - 1];
      if (clear > 0 && room.spareAt([starts[k] - clear / 2, line * step]) < 0) length -= clear;
    }
  }
  return length * step;
}

interface Spans {
  readonly starts: number[];
  readonly ends: number[];
}

/** Adds the stretch of the line at height `y` that is within `radius` of a segment. */
function addSpan({ starts, ends }: Spans, [x0, y0]: Point, [x1, y1]: Point, radius: number, y: number): void {
  const [dx, dy] = [x1 - x0, y1 - y0];
  // The span ends at the disc round the point whose normal reaches the line, or else round an end.
  const lean = dy === 0 ? Math.sign(dx) * Infinity : (radius * dx * Math.sign(dy)) / Math.hypot(dx, dy);
  const endAt = (way: number): number => {
    const along = dy === 0 ? way * lean : (y - y0 + way * lean) / dy;
    const share = Math.min(1, Math.max(0, along || 0));
    return x0 + share * dx + way * Math.sqrt(Math.max(0, radius ** 2 - (y - y0 - share * dy) ** 2));
  };
  const [start, end] = [endAt(-1), endAt(1)];
  const last = ends.length - 1;
  if (last >= 0 && start <= ends[last] && end >= starts[last]) {
    starts[last] = Math.min(starts[last], start);
    ends[last] = Math.max(ends[last], end);
  } else {
    starts.push(start);
    ends.push(end);
  }
}
