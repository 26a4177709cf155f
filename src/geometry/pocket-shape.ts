// A pocket as a container of its own, in a standard place and size, so that like pockets have one spelling.
import Flatbush from 'flatbush';
import { cross, distance, dot, leftOf, minus, norm, plus, times } from '../curves/vectors.js';
import { InputError } from '../errors.js';
import type { Point } from '../numeric/point.js';
import { areaWithin } from './boundary.js';
import type { Container } from './container.js';
import type { Corner } from './loops.js';
import { parseContainer } from './parse-container.js';
import { pathOfLoops } from './path-data.js';
import type { Pockets } from './pockets.js';
import { placeAlong, segmentWall, type Wall, wallLength } from './wall.js';
import { distanceToWall, wallPart } from './wall-parts.js';

/**
 * Its rim is drawn this share of the spacing further in, which parts loops that touch, and absorbs the rounding of
 * the spelling. The second serves if that still leaves no simple outline, and leaves room to straighten a fine one.
 */
const INDENTS = [1e-6, 3e-3];
/** A rim of more parts is slow to search, and is straightened. */
export const MOST_PARTS = 2000;
/** Of the spelling, whose longest part has length 1. */
const PLACES = 9;
const [MOST_POSES, LONGEST_RUN] = [8, 128];

export interface PocketShape {
  readonly container: Container;
  /** The length, in the room, of 1 in the container. */
  readonly scale: number;
  /** How far inside the true rim the container's walls are, in the room's lengths. */
  readonly indent: number;
  /** Whether that is so little that an exact fit still shows. */
  readonly exact: boolean;
  toRoom(point: Point): Point;
  fromRoom(point: Point): Point;
}

type Pose = Pick<PocketShape, 'scale' | 'toRoom' | 'fromRoom'> & { readonly spelling: string };

/** Undefined for a pocket that is too thin to search. */
export function shapeOfPocket(
  pockets: Pockets,
  pocket: number,
  known: Map<string, Container>,
): PocketShape | undefined {
  const { room, spacing } = pockets;
  for (const share of INDENTS.slice(Number(pockets.rims[pocket].length > MOST_PARTS))) {
    const [indent, exact] = [share * spacing + room.slack, share === INDENTS[0]];
    const rim = pockets
      .indented(indent)
      [pocket].filter((part) => wallLength(part) > (INDENTS[0] * spacing) / 4);
    const loops = loopsAlong(rim, indent)
      .map((loop) => (exact ? loop : straightened(loop, indent / 2)))
      .filter((loop) => Math.abs(areaWithin(loop)) > indent * spacing);
    if (loops.length === 0) return undefined;
    const { spelling, ...pose } = standardPose(loops);
    try {
      const container = known.get(spelling) ?? parseContainer(spelling);
      known.set(spelling, container);
      return { ...pose, container, indent, exact };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

/** Each part is followed by the one that starts nearest to its end. */
function loopsAlong(parts: readonly Wall[], tolerance: number): Wall[][] {
  if (parts.length === 0) return [];
  const starts = new Flatbush(parts.length);
  for (const { from } of parts) starts.add(...from, ...from);
  starts.finish();
  const used = new Set<number>();
  return [...parts.keys()].flatMap((first) => {
    const loop: Wall[] = [];
    for (let part = first; !used.has(part); ) {
      used.add(part);
      loop.push(parts[part]);
      [part] = starts.neighbors(...parts[part].to, 1, Infinity, (next) => next === first || !used.has(next));
    }
    const closes = loop.every(({ to }, k) => distance(to, loop[(k + 1) % loop.length].from) < 16 * tolerance);
    return loop.length > 0 && closes ? [loop] : [];
  });
}

/** Runs of short parts are replaced by chords that stay within `tolerance` of them. */
function straightened(loop: readonly Wall[], tolerance: number): Wall[] {
  const simpler: Wall[] = [];
  for (let first = 0, end = 1; first < loop.length; first = end++) {
    const follows = (last: number): boolean => {
      const chord = segmentWall(loop[first].from, loop[last].to);
      const isNear = (part: Wall): boolean =>
        [placeAlong(part, 0.5).point, part.to].every((point) => distanceToWall(chord, point) < tolerance);
      return loop.slice(first, last + 1).every(isNear);
    };
    while (end < loop.length && end - first < LONGEST_RUN && follows(end)) end++;
    simpler.push(end > first + 1 ? segmentWall(loop[first].from, loop[end - 1].to) : loop[first]);
  }
  return simpler;
}

function standardPose(loops: readonly Wall[][]): Pose {
  const [first, ...others] = loops.flat();
  if (loops.length === 1 && first.kind === 'arc') {
    const { center, radius } = first;
    const isRim = (part: Wall): boolean =>
      part.kind === 'arc' &&
      distance(part.center, center) + Math.abs(part.radius - radius) < radius / 10 ** PLACES;
    if (others.every(isRim)) return { ...poseAlong(center, [radius, 0]), spelling: 'circle' };
  }
  // Half turns are where an arc's ends and radius say least about its centre.
  const cut = loops.map((loop) => loop.flatMap(inThirdsOfATurn));
  const chordOf = ({ from, to }: Wall): number => distance(from, to);
  const longest = cut.flat().reduce((most, part) => Math.max(most, chordOf(part)), 0);
  const poses = cut
    .flatMap((loop) => loop.flatMap((part, k) => (chordOf(part) > longest * (1 - 1e-8) ? [{ loop, k }] : [])))
    .slice(0, MOST_POSES)
    .map(({ loop, k }): Pose => {
      const pose = poseAlong(loop[k].from, minus(loop[k].to, loop[k].from));
      const ordered = [[...loop.slice(k), ...loop.slice(0, k)], ...cut.filter((other) => other !== loop)];
      const text = (length: number): string => String(Number(length.toFixed(PLACES)));
      const cornerOf = (part: Wall): Corner => {
        const [x, y] = pose.fromRoom(part.from).map(text);
        if (part.kind === 'segment') return { x, y };
        return {
          x,
          y,
          arc: { radius: text(part.radius / pose.scale), large: false, anticlockwise: part.side > 0 },
        };
      };
      return { ...pose, spelling: `path:${pathOfLoops(ordered.map((each) => each.map(cornerOf)))}` };
    });
  return poses.reduce((a, b) => (b.spelling < a.spelling ? b : a));
}

function inThirdsOfATurn(part: Wall): Wall[] {
  const count = part.kind === 'arc' ? Math.ceil(Math.abs(part.halfSweep) - 0.05) || 1 : 1;
  return Array.from({ length: count }, (_, k) => wallPart(part, k / count, (k + 1) / count));
}

/** The similarity that takes (0, 0) to `origin` and (1, 0) on by `axis`. */
function poseAlong(origin: Point, axis: Point): Omit<Pose, 'spelling'> {
  return {
    scale: norm(axis),
    toRoom: ([x, y]) => plus(origin, plus(times(axis, x), times(leftOf(axis), y))),
    fromRoom(point) {
      const away = minus(point, origin);
      return times([dot(axis, away), cross(axis, away)], 1 / dot(axis, axis));
    },
  };
}
