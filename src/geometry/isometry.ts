import type { Point } from '../numeric/point.js';

/** About the container's centre: a reflection in the x axis if `mirrored`, and then a rotation. */
export interface Isometry {
  readonly cos: number;
  readonly sin: number;
  readonly mirrored: boolean;
}

export const UPRIGHT: Isometry = { cos: 1, sin: 0, mirrored: false };
/** Points are sorted along a direction that no row of a lattice follows, so that few share a position. */
const SKEW: Point = [Math.cos(1), Math.sin(1)];

export function apply({ cos, sin, mirrored }: Isometry, point: Point): Point {
  const y = mirrored ? -point[1] : point[1];
  return [cos * point[0] - sin * y, sin * point[0] + cos * y];
}

export function inverse(isometry: Isometry): Isometry {
  return isometry.mirrored ? isometry : { ...isometry, sin: -isometry.sin };
}

/** The rotation and the reflection that turn `from` towards each of the `targets` that is as far out. */
function isometriesOnto(from: Point, targets: readonly Point[], tolerance: number): Isometry[] {
  const reach = Math.hypot(...from);
  if (reach <= tolerance) return [UPRIGHT, { ...UPRIGHT, mirrored: true }];
  return targets
    .filter((target) => Math.abs(Math.hypot(...target) - reach) <= tolerance)
    .flatMap(([x, y]) =>
      [false, true].map((mirrored) => {
        const [fromX, fromY] = apply({ ...UPRIGHT, mirrored }, from);
        const scale = reach * Math.hypot(x, y);
        return { cos: (fromX * x + fromY * y) / scale, sin: (fromX * y - fromY * x) / scale, mirrored };
      }),
    );
}

/** A test of whether an isometry takes every one of some points to one of the `targets`. */
export function matcherOf(
  targets: readonly Point[],
  tolerance: number,
): (isometry: Isometry, points: readonly Point[]) => boolean {
  const along = (point: Point): number => SKEW[0] * point[0] + SKEW[1] * point[1];
  const sorted = targets.toSorted((a, b) => along(a) - along(b));
  const positions = new Float64Array(sorted.map(along));
  const isTarget = (point: Point): boolean => {
    const position = along(point);
    let low = 0;
    for (let high = sorted.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (positions[middle] < position - tolerance) low = middle + 1;
      else high = middle;
    }
    for (; low < sorted.length && positions[low] <= position + tolerance; low++) {
      if ((sorted[low][0] - point[0]) ** 2 + (sorted[low][1] - point[1]) ** 2 <= tolerance ** 2) return true;
    }
    return false;
  };
  return (isometry, points) => points.every((point) => isTarget(apply(isometry, point)));
}

/** Every isometry that maps `points` onto `targets`. A lone point at the centre is given just one mirror. */
export function congruences(
  points: readonly Point[],
  targets: readonly Point[],
  tolerance: number,
): Isometry[] {
  const reachOf = ([x, y]: Point): number => x * x + y * y;
  const outermost = points.reduce<Point>(
    (far, point) => (reachOf(point) > reachOf(far) ? point : far),
    [0, 0],
  );
  const match = matcherOf(targets, tolerance);
  return isometriesOnto(outermost, targets, tolerance).filter((isometry) => match(isometry, points));
}
