// Which faces a drawing means, when nobody has pointed at them.

import { lengthOf } from '../curves/edge.js';
import { InputError } from '../errors.js';
import type { Point } from '../numeric/point.js';
import { type Arrangement, OUTSIDE } from './arrangement.js';
import { type Cover, coversOf, holds, pathsOf } from './cover.js';
import { bends } from './loose.js';
import type { Locate, Stroke } from './stroke.js';

/** A face is a sliver if it is thinner than this share of the drawing, and smaller than this share of its loop. */
const [SLIVER_WIDTH, SLIVER_AREA] = [1e-4, 1e-2];

export interface FacesFilled {
  readonly filled: boolean[];
  /** The loops that are, in some part, the edge of a cut-out. */
  readonly cutOut: Set<number>;
  readonly remarks: string[];
}

export function unclearError(cause: string): InputError {
  return new InputError(
    `${cause}, so the region is unclear; point at each face that you want with --inside X,Y, or take fewer layers with --layer`,
  );
}

/**
 * Loops within loops are holes, loops side by side are one region, and so are holes that overlap. On a map, a
 * feature within another is cut out with all that it holds. The arrangement's first paths are the loops, largest
 * first. Any others are lines that end on lines.
 */
export function fillFaces(
  arrangement: Arrangement,
  loops: readonly (Stroke & { readonly area: number })[],
  locate: Locate,
): FacesFilled {
  const { faces, links } = arrangement;
  const covers = coversOf(arrangement, loops.length);
  const isSliver = faces.map(
    ({ area }, face) =>
      area < SLIVER_AREA * loops[covers[face]?.path ?? 0].area && isThinOffcut(arrangement, face),
  );
  const junctionOn = (path: number): Point => junctionOf(arrangement, path);
  checkUntangled(arrangement, covers, isSliver, loops.length, (path) =>
    unclearError(`the outline crosses itself at ${locate(junctionOn(path))}`),
  );

  const { depths, crossing } = nest(covers.filter((_, face) => !isSliver[face]));
  const astride = crossing.find((path) => depths[path] % 2 === 1);
  if (astride !== undefined) throw unclearError(`two loops cross at ${locate(junctionOn(astride))}`);

  const isMap = loops.some(({ feature }) => feature !== undefined);
  const isFilled = (cover: Cover): boolean => {
    if (!isMap) return depths[cover.path] % 2 === 1;
    const features = new Set<number | undefined>();
    for (const path of pathsOf(cover))
      if (!features.delete(loops[path].feature)) features.add(loops[path].feature);
    return features.size === 1;
  };
  const isLine = (side: number): boolean => links[side >> 1].sources[0].path >= loops.length;
  const adjoins = (face: number): boolean =>
    face !== OUTSIDE &&
    !covers[face] &&
    faces[face].cycles[0].some((side) => isLine(side) && arrangement.divides(side >> 1));
  const filled = covers.map((cover, face) => !isSliver[face] && (cover ? isFilled(cover) : adjoins(face)));
  for (const [face, { cycles }] of faces.entries()) {
    if (!isSliver[face]) continue;
    const beyond = cycles[0].map((side) => arrangement.faceOf(side ^ 1));
    filled[face] =
      beyond.every((other) => isSliver[other] || filled[other]) && beyond.some((other) => filled[other]);
  }

  for (const [face, { cycles }] of faces.entries()) {
    if (!filled[face] || isSliver[face]) continue;
    const isInner = (side: number): boolean =>
      isLine(side) && arrangement.divides(side >> 1) && filled[arrangement.faceOf(side ^ 1)];
    const [rim] = cycles;
    const inner = rim.find(isInner);
    if (inner === undefined) continue;
    // A straight line across is a fold or a shared cut. One that turns, or that fences off holes, may be a notch or a slot.
    const turns = rim.some((side, k) => {
      const next = rim[(k + 1) % rim.length];
      const isPlainJoint = arrangement.leaving[arrangement.startOf(next)].length === 2;
      return (
        isInner(side) && (links[side >> 1].bulge !== 0 || (isPlainJoint && bends(arrangement, side, next)))
      );
    });
    const voids = rim.map((side) => arrangement.faceOf(side ^ 1)).filter((other) => !filled[other]);
    const isFenced = voids.length > 0 && voids.every((other) => covers[other]);
    if (turns || isFenced || (!covers[face] && cycles.length > 1)) {
      throw unclearError(
        `lines at ${locate(arrangement.edgeOf(inner).from)} cut off an area that may be a notch or a part`,
      );
    }
  }
  const holding = faces.findIndex(({ cycles }, face) => adjoins(face) && cycles.length > 1);
  if (holding >= 0) throw unclearError(`open lines go round ${locate(arrangement.pointIn(holding).point)}`);

  const isShared = (link: number): boolean =>
    arrangement.divides(link) && [0, 1].every((side) => filled[arrangement.faceOf(2 * link + side)]);
  return {
    filled,
    cutOut: new Set(
      covers.flatMap((cover, face) => (cover && !filled[face] && !isSliver[face] ? cover.path : [])),
    ),
    remarks: [
      ...(crossing.length > 0 ? ['Holes that overlap were merged.'] : []),
      ...(links.some((_, link) => isShared(link))
        ? ['Areas that adjoin were taken as one region; --inside X,Y takes one alone.']
        : []),
    ],
  };
}

/** Lines that were meant to coincide leave such faces between them. */
function isThinOffcut(arrangement: Arrangement, face: number): boolean {
  if (face === OUTSIDE) return false;
  const { cycles, area } = arrangement.faces[face];
  const rim = lengthOf(cycles[0].map((side) => arrangement.links[side >> 1]));
  return (
    cycles.length === 1 &&
    2 * area < SLIVER_WIDTH * arrangement.size * rim &&
    cycles[0].some((side) => arrangement.leaving[arrangement.startOf(side)].length > 2)
  );
}

/** A loop that does not cross itself has its inside on one hand all the way round. */
function checkUntangled(
  arrangement: Arrangement,
  covers: readonly (Cover | undefined)[],
  isSliver: readonly boolean[],
  closed: number,
  complaint: (path: number) => InputError,
): void {
  const hands: boolean[] = [];
  arrangement.links.forEach(({ sources }, link) => {
    const [left, right] = [arrangement.faceOf(2 * link), arrangement.faceOf(2 * link + 1)];
    if (isSliver[left] || isSliver[right]) return;
    for (const { path, forward } of sources) {
      const isRetraced = sources.some((other) => other.path === path && other.forward !== forward);
      if (path >= closed || isRetraced) continue;
      const hand = holds(covers[left], path) === forward;
      hands[path] ??= hand;
      if (hands[path] !== hand) throw complaint(path);
    }
  });
}

/** For each loop, how many hold all of it, itself included; and the loops that lie partly in a larger one. */
function nest(covers: readonly (Cover | undefined)[]): { depths: number[]; crossing: number[] } {
  const [depths, parents]: number[][] = [[], []];
  const crossing = new Set<number>();
  const seen = new Set<Cover>();
  for (const cover of covers) {
    for (let at = cover; at && !seen.has(at); at = at.rest) {
      seen.add(at);
      const parent = at.rest?.path ?? -1;
      parents[at.path] ??= parent;
      if (parents[at.path] !== parent) crossing.add(at.path);
      depths[at.path] = Math.min(depths[at.path] ?? Infinity, at.count);
    }
  }
  return { depths, crossing: [...crossing] };
}

function junctionOf(arrangement: Arrangement, path: number): Point {
  const ends = arrangement.links
    .filter(({ sources }) => sources.some((source) => source.path === path))
    .flatMap(({ start, end }) => [start, end]);
  return arrangement.vertices[ends.find((vertex) => arrangement.leaving[vertex].length > 2) ?? ends[0]];
}
