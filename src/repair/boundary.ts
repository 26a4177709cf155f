import { partOf } from '../curves/edge.js';
import { isCurve, type Piece, reversed } from '../curves/piece.js';
import { partOfCurve } from '../curves/replace-curve.js';
import { distance } from '../curves/vectors.js';
import { type Arrangement, OUTSIDE } from './arrangement.js';
import type { Source } from './links.js';
import { type Enclosed, enclosedBy } from './region.js';
import type { Locate } from './stroke.js';

/** A piece as it was drawn, or a part of one, turned the way of a cycle. */
interface Run extends Source {
  readonly part: Piece;
}

/**
 * A choice of faces as a container's loops. Lines between two chosen faces vanish. A path that is a whole loop
 * of the boundary stays as it was drawn, and `rankOf` orders the loops by their paths.
 */
export function regionOfFaces(
  arrangement: Arrangement,
  isChosen: (face: number) => boolean,
  locate: Locate,
  rankOf: (path: number) => number = (path) => path,
): Enclosed {
  const cycles = arrangement.contours((face) => Number(face !== OUTSIDE && isChosen(face)));
  const visits = new Uint32Array(arrangement.vertices.length);
  for (const side of cycles.flat()) visits[arrangement.startOf(side)]++;
  const isPinch = (vertex: number): boolean => visits[vertex] > 1;

  const loops = cycles.map((cycle) => {
    const runs = runsAlong(arrangement, cycle, isPinch);
    const [{ path, forward }] = runs;
    const drawn = arrangement.paths[path];
    const isAsDrawn =
      runs.length === drawn.length &&
      runs.every((run) => run.path === path && run.forward === forward) &&
      new Set(runs.map(({ piece }) => piece)).size === drawn.length &&
      distance(drawn[0].from, drawn[drawn.length - 1].to) === 0 &&
      !cycle.some((side) => isPinch(arrangement.startOf(side)));
    const pieces = isAsDrawn ? drawn : runs.map(({ part }) => part);
    return { pieces, isAsDrawn, hasRegionOnLeft: forward || !isAsDrawn, rank: rankOf(path) };
  });
  loops.sort((a, b) => a.rank - b.rank);
  return enclosedBy(
    loops.map(({ pieces }) => pieces),
    locate,
    loops,
  );
}

/** Joins the links of a cycle into the pieces that they were cut from, but for where `mustBreak`. */
export function runsAlong(
  arrangement: Arrangement,
  cycle: readonly number[],
  mustBreak: (vertex: number) => boolean = () => false,
): Run[] {
  const { links, paths, vertices, slack } = arrangement;
  const sources = cycle.map((side): Source => {
    const [source] = links[side >> 1].sources;
    return side & 1 ? { ...source, forward: !source.forward } : source;
  });
  const breaks = [...cycle.keys()].filter((k) => {
    const [{ path, piece, forward }, before] = [sources[k], sources[(k || cycle.length) - 1]];
    const vertex = arrangement.startOf(cycle[k]);
    const goesOn = before.path === path && before.piece === piece && before.forward === forward;
    return !goesOn || mustBreak(vertex) || distance(vertices[vertex], paths[path][piece].from) <= slack;
  });
  // A curve that crosses itself makes a loop with no break in it.
  if (breaks.length === 0) return cycle.map((side, k) => ({ ...sources[k], part: arrangement.edgeOf(side) }));
  return breaks.map((at, k) => {
    const source = sources[at];
    const [from, to] = [at, breaks[(k + 1) % breaks.length]].map(
      (place) => vertices[arrangement.startOf(cycle[place])],
    );
    const drawn = paths[source.path][source.piece];
    const piece = source.forward ? drawn : reversed(drawn);
    return { ...source, part: isCurve(piece) ? partOfCurve(piece, from, to) : partOf(piece, from, to) };
  });
}
