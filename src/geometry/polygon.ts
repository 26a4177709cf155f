import type { Point } from '../numeric/point.js';

/** The inside is where nx·x + ny·y ≤ offset, and (nx, ny) is a unit vector. */
export interface HalfPlane {
  readonly nx: number;
  readonly ny: number;
  readonly offset: number;
}

/** Positive for anticlockwise vertices. */
export function signedArea(vertices: readonly Point[]): number {
  // Measured from the first vertex, so a polygon far from the origin keeps its digits.
  const [x0, y0] = vertices[0];
  let twice = 0;
  for (let k = 2; k < vertices.length; k++) {
    const [ax, ay] = vertices[k - 1];
    const [bx, by] = vertices[k];
    twice += (ax - x0) * (by - y0) - (ay - y0) * (bx - x0);
  }
  return twice / 2;
}

/** Edge k as a vector, from vertex k to vertex k + 1. */
export function edgesOf(vertices: readonly Point[]): Point[] {
  return vertices.map(([x, y], k) => {
    const [nextX, nextY] = vertices[(k + 1) % vertices.length];
    return [nextX - x, nextY - y];
  });
}

/** What is left of a convex polygon at least `inset` inside every one of `walls`; empty if nothing is. */
export function clipPolygon(vertices: readonly Point[], walls: readonly HalfPlane[], inset: number): Point[] {
  let kept = [...vertices];
  for (const { nx, ny, offset } of walls) {
    const depths = kept.map(([x, y]) => offset - inset - nx * x - ny * y);
    const clipped: Point[] = [];
    kept.forEach(([x, y], k) => {
      const next = (k + 1) % kept.length;
      if (depths[k] >= 0) clipped.push([x, y]);
      if (depths[k] >= 0 === depths[next] >= 0) return;
      const along = depths[k] / (depths[k] - depths[next]);
      clipped.push([x + along * (kept[next][0] - x), y + along * (kept[next][1] - y)]);
    });
    kept = clipped;
  }
  return kept;
}

/** The centre of a largest inscribed circle, by bisection on how far the walls can move in. */
export function incenterOf(vertices: readonly Point[], walls: readonly HalfPlane[]): Point {
  let core = [...vertices];
  let [fits, tooLarge] = [0, Math.sqrt(Math.abs(signedArea(vertices)))];
  for (let inset = tooLarge / 2; inset > fits && inset < tooLarge; inset = (fits + tooLarge) / 2) {
    const clipped = clipPolygon(core, walls, inset);
    if (clipped.length === 0) tooLarge = inset;
    else [fits, core] = [inset, clipped];
  }
  // Between parallel walls the core is a segment; only its midpoint is fixed by the symmetries.
  return middleOfBox(core);
}

/** The middle of the upright box round some points. */
export function middleOfBox(points: readonly Point[]): Point {
  const middle = (axis: 0 | 1): number => {
    const values = points.map((point) => point[axis]);
    return (Math.min(...values) + Math.max(...values)) / 2;
  };
  return [middle(0), middle(1)];
}

/** Anticlockwise from the lower left, in f64 or in fixed point. */
export function cornersOfBox<T>(left: T, bottom: T, right: T, top: T): [x: T, y: T][] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}
