// Lines that do not join end to end into loops may still enclose something, by crossing or at T-joints.

import { type Edge, headingOn, lengthOf, loopArea } from '../curves/edge.js';
import type { Piece } from '../curves/piece.js';
import { distance, dot } from '../curves/vectors.js';
import { Arrangement, OUTSIDE } from './arrangement.js';
import { runsAlong } from './boundary.js';
import { addTo } from './links.js';
import type { Stroke } from './stroke.js';

/** The cosine of a turn by about 1°. */
const STRAIGHT = 0.9998;

export interface EnclosingLoop {
  readonly loop: Stroke;
  /** The lines that it is made of, by their places in the list. */
  readonly lines: ReadonlySet<number>;
}

/** The loops round what lines enclose, where faces side by side count as one; and the longest way along each of the rest. */
export function enclosuresOf(
  lines: readonly Stroke[],
  tolerance: number,
  hairline: number,
): { enclosures: EnclosingLoop[]; trails: Piece[][] } {
  const arrangement = new Arrangement(
    lines.map(({ pieces }) => pieces),
    tolerance,
  );
  const depths = arrangement.faces.map(() => 0);
  arrangement.spread((face, side) => {
    depths[face] = depths[arrangement.faceOf(side ^ 1)] + 1;
  });
  const depthOf = (side: number): number => depths[arrangement.faceOf(side)];

  // The middle cell of a grid is no hole: at each of its corners a line goes on, between the cells around.
  const isCell = (cycle: readonly number[]): boolean => {
    const corners = cycle.filter((side, k) => bends(arrangement, cycle[(k || cycle.length) - 1], side));
    const around = depthOf(cycle[0] ^ 1);
    const goesOn = (side: number): boolean =>
      arrangement.divides(side >> 1) && depthOf(side) === around && depthOf(side ^ 1) === around;
    return (
      corners.length > 2 &&
      corners.every((side) => arrangement.leaving[arrangement.startOf(side)].some(goesOn))
    );
  };
  const enclosures = arrangement
    .contours((face) => depths[face])
    .filter((cycle) => !isCell(cycle))
    .map((cycle): EnclosingLoop => {
      const runs = runsAlong(arrangement, cycle);
      return {
        loop: { ...lines[runs[0].path], pieces: runs.map(({ part }) => part), closed: true },
        lines: new Set(cycle.flatMap((side) => arrangement.links[side >> 1].sources.map(({ path }) => path))),
      };
    });
  return { enclosures, trails: trailsOf(arrangement, hairline) };
}

/** Lines that were meant to overlap enclose a sliver that is on average under half a hairline wide. */
export function isWiderThan(loop: readonly Edge[], hairline: number): boolean {
  return 4 * Math.abs(loopArea(loop)) > hairline * lengthOf(loop);
}

export function bends(arrangement: Arrangement, side: number, next: number): boolean {
  return dot(headingOn(arrangement.edgeOf(side), 1), headingOn(arrangement.edgeOf(next), 0)) < STRAIGHT;
}

/** The links that enclose nothing form trees. The farthest vertex from any other is an end of a tree's longest path. */
function trailsOf(arrangement: Arrangement, hairline: number): Piece[][] {
  const hasRoom = arrangement.faces.map(
    ({ cycles }, face) =>
      face !== OUTSIDE &&
      isWiderThan(
        cycles[0].map((side) => arrangement.edgeOf(side)),
        hairline,
      ),
  );
  const encloses = (side: number): boolean =>
    arrangement.divides(side >> 1) &&
    (hasRoom[arrangement.faceOf(side)] || hasRoom[arrangement.faceOf(side ^ 1)]);
  const seen = new Set<number>();
  const farthestFrom = (first: number): { end: number; sides: number[] } => {
    const reached = new Map([[first, { length: 0, by: -1 }]]);
    let [end, most] = [first, 0];
    for (const [vertex, { length }] of reached) {
      seen.add(vertex);
      if (length > most) [end, most] = [vertex, length];
      for (const by of arrangement.leaving[vertex]) {
        const next = arrangement.startOf(by ^ 1);
        if (encloses(by) || reached.has(next)) continue;
        reached.set(next, { length: length + lengthOf([arrangement.links[by >> 1]]), by });
      }
    }
    const sides: number[] = [];
    const arrival = (vertex: number): number => reached.get(vertex)?.by ?? -1;
    for (let by = arrival(end); by >= 0; by = arrival(arrangement.startOf(by))) sides.push(by ^ 1);
    return { end, sides };
  };
  return arrangement.vertices.flatMap((_, vertex) => {
    const sides = seen.has(vertex) ? [] : farthestFrom(farthestFrom(vertex).end).sides;
    return sides.length > 0 ? [sides.map((side) => arrangement.edgeOf(side))] : [];
  });
}

/** For each vertex, the paths through it. */
export function pathsThrough({ leaving, links }: Arrangement): Set<number>[] {
  return leaving.map(
    (sides) => new Set(sides.flatMap((side) => links[side >> 1].sources.map(({ path }) => path))),
  );
}

/** Of some paths of one piece each, those that are left when every one with a free end is taken away, again and again. */
export function withoutFreeEnds(arrangement: Arrangement, candidates: readonly number[]): number[] {
  const through = pathsThrough(arrangement);
  const verticesOn = new Map<number, number[]>();
  for (const [vertex, paths] of through.entries()) for (const path of paths) addTo(verticesOn, path, vertex);
  const isFreeAt = (path: number, vertex: number): boolean => {
    const [{ from, to }] = arrangement.paths[path];
    const isEnd = [from, to].some((end) => distance(end, arrangement.vertices[vertex]) <= arrangement.slack);
    return isEnd && through[vertex].size === 1;
  };
  const kept = new Set(candidates);
  const pending = [...through.keys()];
  for (const vertex of pending) {
    const [path] = through[vertex];
    if (!kept.has(path) || !isFreeAt(path, vertex)) continue;
    kept.delete(path);
    for (const other of verticesOn.get(path) ?? []) if (through[other].delete(path)) pending.push(other);
  }
  return [...kept];
}
