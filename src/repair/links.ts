import Flatbush from 'flatbush';
import {
  boxOfEdges,
  curvatureOf,
  distanceTo,
  type Edge,
  headingOn,
  partOf,
  pointOn,
} from '../curves/edge.js';
import { meetingPoints } from '../curves/meeting.js';
import { distance, leftOf, plus, times } from '../curves/vectors.js';
import { InputError } from '../errors.js';
import type { Point } from '../numeric/point.js';

/** The piece of a path along which a link lies. */
export interface Source {
  readonly path: number;
  readonly piece: number;
  /** Whether the piece runs the link's way. */
  readonly forward: boolean;
}

export interface SourcedEdge extends Edge {
  /** More than one where lines overlap, the earliest path first. */
  readonly sources: readonly Source[];
}

/** A stretch of line between two vertices, which meets others only there. */
export interface PlanarLink extends SourcedEdge {
  readonly start: number;
  readonly end: number;
}

export const MAX_LINKS = 400_000;
/** Pairs of edges whose boxes overlap. An ordinary drawing has a few for each edge. */
const MAX_PAIRS = 20_000_000;
/** Moving a crossing onto a vertex close by can make another, so splitting is repeated. */
const MAX_ROUNDS = 6;

export function tooTangled(): InputError {
  return new InputError(
    `the lines cross too often, making over ${MAX_LINKS} pieces; remove any hatching, or take fewer layers with --layer`,
  );
}

export function indexEdges(edges: readonly Edge[]): Flatbush {
  const index = new Flatbush(edges.length);
  for (const edge of edges) index.add(...boxOfEdges([edge]));
  index.finish();
  return index;
}

/** Splits edges wherever they cross or come within `slack`, and makes one link of those that overlap. */
export function linksOf(
  edges: readonly SourcedEdge[],
  slack: number,
): { vertices: Point[]; links: PlanarLink[] } {
  const vertices = new Vertices(edges[0]?.from ?? [0, 0], slack);
  const ended = edges.map(({ from, to, bulge, sources }): PlanarLink => {
    const [start, end] = [vertices.at(from), vertices.at(to)];
    return { from: vertices.points[start], to: vertices.points[end], bulge, sources, start, end };
  });
  let links = merged(ended, slack);
  for (let round = 0; round < MAX_ROUNDS && links.length > 0; round++) {
    const cuts = findCuts(links, vertices, slack);
    if (cuts.size === 0) break;
    const parts = links.flatMap((link, k) => cutAt(link, cuts.get(k), vertices.points));
    links = merged(parts, slack);
  }
  return { vertices: vertices.points, links };
}

/** Numbers points, giving one number to those within `slack` of the first. */
class Vertices {
  readonly points: Point[] = [];
  private readonly cells = new Map<number, number[]>();

  constructor(
    private readonly origin: Point,
    private readonly slack: number,
  ) {}

  at(point: Point): number {
    const { origin, slack, cells, points } = this;
    const cell = (axis: number, shift: number): number =>
      Math.round((point[axis] - origin[axis] + shift) / (64 * slack));
    const keyOf = (column: number, row: number): number => column * 2 ** 24 + row;
    for (let column = cell(0, -slack); column <= cell(0, slack); column++) {
      for (let row = cell(1, -slack); row <= cell(1, slack); row++) {
        const near = cells.get(keyOf(column, row))?.find((k) => distance(points[k], point) <= slack);
        if (near !== undefined) return near;
      }
    }
    addTo(cells, keyOf(cell(0, 0), cell(1, 0)), points.length);
    return points.push(point) - 1;
  }
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** For each link that others meet between its ends, the vertices at which they do. */
function findCuts(links: readonly PlanarLink[], vertices: Vertices, slack: number): Map<number, number[]> {
  const index = indexEdges(links);
  const cuts = new Map<number, number[]>();
  const circles = links.map(circleOf);
  let [pairs, count] = [0, links.length];
  links.forEach((link, k) => {
    const [left, bottom, right, top] = boxOfEdges([link]);
    for (const other of index.search(left - slack, bottom - slack, right + slack, top + slack)) {
      if (other <= k) continue;
      if (++pairs > MAX_PAIRS) throw tooTangled();
      if (areNested(circles[k], circles[other], slack)) continue;
      for (const point of junctions(link, links[other], slack)) {
        const vertex = vertices.at(point);
        for (const cut of [k, other]) {
          if (vertex === links[cut].start || vertex === links[cut].end) continue;
          if (++count > 2 * MAX_LINKS) throw tooTangled();
          addTo(cuts, cut, vertex);
        }
      }
    }
  });
  return cuts;
}

interface Circle {
  readonly centre: Point;
  readonly radius: number;
}

/** A flatter arc's centre is too inexact to go by. */
const MIN_BULGE = 1e-3;

function circleOf(edge: Edge): Circle | undefined {
  if (Math.abs(edge.bulge) < MIN_BULGE) return undefined;
  const radius = 1 / curvatureOf(edge);
  return { centre: plus(edge.from, times(leftOf(headingOn(edge, 0)), radius)), radius: Math.abs(radius) };
}

/** Rings within rings have boxes that all overlap, and this settles them quickly. */
function areNested(a: Circle | undefined, b: Circle | undefined, slack: number): boolean {
  return (
    a !== undefined &&
    b !== undefined &&
    distance(a.centre, b.centre) < Math.abs(a.radius - b.radius) - 2 * slack
  );
}

/** Where two edges run together, rounding decides where they cross. One junction then stands for the stretch. */
function junctions(a: Edge, b: Edge, slack: number): Point[] {
  const points = meetingPoints(a, b, slack);
  if (points.length < 2) return points;
  const kept = points.filter((point) => [a.from, a.to, b.from, b.to].includes(point));
  for (const point of points) {
    const runsOn = (other: Point): boolean =>
      distance(point, other) <= slack ||
      [partOf(a, point, other), partOf(a, other, point)]
        .map((part) => pointOn(part, 0.5))
        .some((middle) => distanceTo(a, middle) <= slack && distanceTo(b, middle) <= slack);
    if (!kept.some(runsOn)) kept.push(point);
  }
  return kept;
}

function cutAt(
  link: PlanarLink,
  cuts: readonly number[] | undefined,
  points: readonly Point[],
): PlanarLink[] {
  if (!cuts) return [link];
  const along = (vertex: number): number => distance(link.from, points[vertex]);
  const stops = [link.start, ...[...new Set(cuts)].sort((a, b) => along(a) - along(b)), link.end];
  return stops.slice(1).map((end, k) => {
    const { from, to, bulge } = partOf(link, points[stops[k]], points[end]);
    return { from, to, bulge, sources: link.sources, start: stops[k], end };
  });
}

function merged(links: readonly PlanarLink[], slack: number): PlanarLink[] {
  const kept: PlanarLink[] = [];
  const byEnds = new Map<number, number[]>();
  for (const link of links) {
    if (link.start === link.end) continue;
    const key = Math.min(link.start, link.end) * 2 ** 24 + Math.max(link.start, link.end);
    const twin = byEnds
      .get(key)
      ?.find((k) => distance(pointOn(kept[k], 0.5), pointOn(link, 0.5)) <= 2 * slack);
    if (twin === undefined) {
      addTo(byEnds, key, kept.push(link) - 1);
      continue;
    }
    const isAlike = kept[twin].start === link.start;
    const added = link.sources.map((source) => ({ ...source, forward: source.forward === isAlike }));
    const sources = [...kept[twin].sources, ...added].sort((a, b) => a.path - b.path || a.piece - b.piece);
    kept[twin] = { ...kept[twin], sources };
  }
  if (kept.length > MAX_LINKS) throw tooTangled();
  return kept;
}
