// The planar arrangement of some lines: the faces into which they cut the plane.
// Link k has two sides: 2k runs its way and 2k + 1 runs back, so `side ^ 1` is the other. A side's face is on its left.

import type Flatbush from 'flatbush';
import {
  boxOfEdges,
  curvatureOf,
  distanceTo,
  type Edge,
  farthestAlong,
  headingAt,
  headingOn,
  lengthOf,
  loopArea,
  pointOn,
  segment,
} from '../curves/edge.js';
import { meetingPoints } from '../curves/meeting.js';
import { controlsOf, isCurve, type Piece, reversed } from '../curves/piece.js';
import { replaceFromLeft } from '../curves/replace-curve.js';
import { boxOf, cross, distance, dot, leftOf, plus, times, turned } from '../curves/vectors.js';
import type { Point } from '../numeric/point.js';
import { indexEdges, linksOf, MAX_LINKS, type PlanarLink, type SourcedEdge, tooTangled } from './links.js';

/** As shares of the lines' size: points this close are one, and curves are followed this closely. */
const [SAME_POINT, CURVE_TOLERANCE] = [1e-8, 1e-6];
/** Of a coordinate's size: a few roundings. */
const NOISE = 2e-15;
/** Rays go at a slant on which drawings line nothing up, yet near an axis, so that their boxes are thin. */
const RAY = turned([1, 0], 0.012_345_678_9);
/** In radians. Sides that leave a vertex this close together are told apart farther on. */
const NEARLY_TANGENT = 1e-2;

/** The face round everything. */
export const OUTSIDE = 0;

export interface Face {
  /** Cycles of sides: the rim, then one round each island. The outside has only islands. */
  readonly cycles: number[][];
  area: number;
}

export class Arrangement {
  readonly vertices: readonly Point[];
  readonly links: readonly PlanarLink[];
  readonly faces: Face[] = [{ cycles: [], area: 0 }];
  /** For each vertex, the sides that leave it, anticlockwise. */
  readonly leaving: number[][];
  /** The diagonal of the lines' box. */
  readonly size: number;
  /** Points this close are one vertex. */
  readonly slack: number;
  private readonly following: Int32Array;
  private readonly faceOfSide: Int32Array;
  private readonly index: Flatbush | undefined;

  /** Paths may be open or closed, and may cross, touch and overlap in any way. Curves are followed to `tolerance`. */
  constructor(
    readonly paths: readonly (readonly Piece[])[],
    tolerance?: number,
  ) {
    const box = boxOf(paths.flatMap((path) => path.flatMap(controlsOf)));
    this.size = Math.hypot(box[2] - box[0], box[3] - box[1]);
    this.slack = Math.max(SAME_POINT * this.size, NOISE * Math.max(...box.map(Math.abs)), Number.MIN_VALUE);
    const { vertices, links } = linksOf(
      edgesAlong(paths, tolerance ?? CURVE_TOLERANCE * this.size),
      this.slack,
    );
    this.vertices = vertices;
    this.links = links;
    this.index = links.length > 0 ? indexEdges(links) : undefined;
    this.leaving = vertices.map(() => []);
    this.following = new Int32Array(2 * links.length);
    this.faceOfSide = new Int32Array(2 * links.length);
    for (let side = 0; side < 2 * links.length; side++) this.leaving[this.startOf(side)].push(side);
    for (const sides of this.leaving) {
      if (sides.length > 2) sides.sort((a, b) => compareBearings(this.edgeOf(a), this.edgeOf(b)));
      for (const [k, side] of sides.entries()) this.following[side ^ 1] = sides[(k || sides.length) - 1];
    }
    this.findFaces();
  }

  edgeOf(side: number): Edge {
    const { from, to, bulge } = this.links[side >> 1];
    return side & 1 ? reversed({ from, to, bulge }) : { from, to, bulge };
  }

  startOf(side: number): number {
    return this.links[side >> 1][side & 1 ? 'end' : 'start'];
  }

  faceOf(side: number): number {
    return this.faceOfSide[side];
  }

  /** Whether a link has another face on each side. One that does not encloses nothing. */
  divides(link: number): boolean {
    return this.faceOf(2 * link) !== this.faceOf(2 * link + 1);
  }

  /** Undefined for a point on a line between two faces. */
  faceAt(point: Point): number | undefined {
    const [[x, y], { slack }] = [point, this];
    const near = this.index?.search(x - slack, y - slack, x + slack, y + slack) ?? [];
    const under = near.filter((link) => distanceTo(this.links[link], point) <= slack);
    if (under.some((link) => this.divides(link))) return undefined;
    const side = under.length > 0 ? 2 * under[0] : this.cast(point, RAY)?.side;
    return side === undefined ? OUTSIDE : this.faceOf(side);
  }

  /** A point well within a face, and its distance from the lines before and behind it. */
  pointIn(face: number): { point: Point; room: number } {
    const length = (side: number): number => lengthOf([this.links[side >> 1]]);
    const longest = this.faces[face].cycles[0].toSorted((a, b) => length(b) - length(a)).slice(0, 4);
    const tries = longest.map((side) => {
      const edge = this.edgeOf(side);
      // Off the middle, where a ray would often graze a corner.
      const [start, inwards] = [pointOn(edge, 0.4637), leftOf(headingOn(edge, 0.4637))];
      const room = (this.cast(start, inwards)?.reach ?? 0) / 2;
      return { point: plus(start, times(inwards, room)), room };
    });
    return tries.reduce((best, other) => (other.room > best.room ? other : best));
  }

  /** Visits each face but the outside once, by a side of it across which lies a face already visited. Nearest first. */
  spread(visit: (face: number, side: number) => void): void {
    const reached = new Set([OUTSIDE]);
    for (const face of reached) {
      for (const side of this.faces[face].cycles.flat()) {
        const beyond = this.faceOf(side ^ 1);
        if (reached.has(beyond)) continue;
        reached.add(beyond);
        visit(beyond, side ^ 1);
      }
    }
  }

  /**
   * The cycles of sides that have a higher face on their left than on their right. With heights of 0 and 1, they
   * are the boundary of a choice of faces. Neighbours may differ by 1 at most.
   */
  contours(heightOf: (face: number) => number): number[][] {
    const height = (side: number): number => heightOf(this.faceOf(side));
    return this.cyclesOf(
      (side) => height(side) > height(side ^ 1),
      (side) => {
        let next = this.following[side];
        while (height(next ^ 1) >= height(side)) next = this.following[next ^ 1];
        return next;
      },
    );
  }

  private cyclesOf(counts: (side: number) => boolean, after: (side: number) => number): number[][] {
    const walked = new Uint8Array(this.following.length);
    const cycles: number[][] = [];
    for (let first = 0; first < walked.length; first++) {
      if (walked[first] || !counts(first)) continue;
      const cycle: number[] = [];
      for (let side = first; !walked[side]; side = after(side)) {
        walked[side] = 1;
        cycle.push(side);
      }
      cycles.push(cycle);
    }
    return cycles;
  }

  /** Of each connected set of lines, one cycle goes round the outside. The others are the rims of faces. */
  private findFaces(): void {
    const cycles = this.cyclesOf(
      () => true,
      (side) => this.following[side],
    ).map((sides) => ({ sides, area: loopArea(sides.map((side) => this.edgeOf(side))) }));
    const groupOf = this.connectedGroups();
    const outermost = new Map<number, (typeof cycles)[number]>();
    for (const cycle of cycles) {
      const group = groupOf[this.startOf(cycle.sides[0])];
      if (cycle.area < (outermost.get(group)?.area ?? Infinity)) outermost.set(group, cycle);
    }
    const assign = ({ sides, area }: (typeof cycles)[number], face: number): void => {
      for (const side of sides) this.faceOfSide[side] = face;
      this.faces[face].cycles.push(sides);
      this.faces[face].area += area;
    };
    const islands = new Set(outermost.values());
    for (const cycle of cycles) {
      if (!islands.has(cycle)) assign(cycle, this.faces.push({ cycles: [], area: 0 }) - 1);
    }
    // A ray from an island's tip can only hit lines that reach farther, whose faces are known by then.
    const tips = [...islands].map((cycle) => ({
      cycle,
      tip: cycle.sides
        .map((side) => farthestAlong(this.links[side >> 1], RAY))
        .reduce((a, b) => (dot(b, RAY) > dot(a, RAY) ? b : a)),
    }));
    for (const { cycle, tip } of tips.sort((a, b) => dot(b.tip, RAY) - dot(a.tip, RAY))) {
      const hit = this.cast(tip, RAY);
      assign(cycle, hit ? this.faceOf(hit.side) : OUTSIDE);
    }
  }

  private connectedGroups(): Int32Array {
    const groupOf = new Int32Array(this.vertices.length).fill(-1);
    for (let first = 0; first < groupOf.length; first++) {
      const pending = groupOf[first] < 0 ? [first] : [];
      for (const vertex of pending) {
        if (groupOf[vertex] >= 0) continue;
        groupOf[vertex] = first;
        for (const side of this.leaving[vertex]) pending.push(this.startOf(side ^ 1));
      }
    }
    return groupOf;
  }

  /** The first side that faces a ray, beyond its start. The ray grows, so that a near hit costs little. */
  private cast(start: Point, heading: Point): { side: number; reach: number } | undefined {
    if (!this.index) return undefined;
    const limit = distance(start, this.vertices[0]) + this.size;
    let [near, far] = [this.slack / 2, limit / Math.sqrt(this.links.length)];
    for (; near < limit; [near, far] = [far, 2 * far]) {
      const ray = segment(plus(start, times(heading, near)), plus(start, times(heading, far)));
      let first: { side: number; reach: number } | undefined;
      for (const link of this.index.search(...boxOfEdges([ray]))) {
        for (const point of meetingPoints(ray, this.links[link], this.slack / 8)) {
          const reach = distance(start, point);
          if (first && reach >= first.reach) continue;
          first = { side: 2 * link + Number(cross(headingAt(this.links[link], point), heading) > 0), reach };
        }
      }
      if (first) return first;
    }
    return undefined;
  }
}

/** Curves are followed by arcs. */
export function edgesAlong(paths: readonly (readonly Piece[])[], tolerance: number): SourcedEdge[] {
  const edges: SourcedEdge[] = [];
  paths.forEach((pieces, path) => {
    pieces.forEach((drawn, piece) => {
      const sources = [{ path, piece, forward: true }];
      for (const { from, to, bulge } of isCurve(drawn) ? replaceFromLeft(drawn, tolerance) : [drawn]) {
        if (edges.push({ from, to, bulge, sources }) > MAX_LINKS) throw tooTangled();
      }
    });
  });
  return edges;
}

/** Orders edges from one point anticlockwise. */
function compareBearings(a: Edge, b: Edge): number {
  const bearing = (edge: Edge): number => {
    const [x, y] = turned(headingOn(edge, 0), 1);
    return Math.atan2(y, x);
  };
  const apart = bearing(a) - bearing(b);
  if (Math.abs(apart) > NEARLY_TANGENT) return apart;
  const reach = Math.min(distance(a.from, a.to), distance(b.from, b.to)) / 2;
  return apart + Math.asin((reach * curvatureOf(a)) / 2) - Math.asin((reach * curvatureOf(b)) / 2);
}
