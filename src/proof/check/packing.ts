import { type Chart, clearances, difference, squared, type Vector } from './chart.js';
import { demand, integer, list } from './fields.js';

/** n points in a container whose edge is `scale` long. */
export interface Instance {
  readonly chart: Chart;
  readonly n: number;
  readonly scale: bigint;
}

export interface Points {
  readonly points: readonly Vector[];
  /** The square of their separation. */
  readonly least: bigint;
}

/** Demands n distinct points inside the container. */
export function checkPoints({ chart, n, scale }: Instance, given: unknown): Points {
  const points = list(given, 'the points', n).map((point): Vector => {
    const [u, v] = list(point, 'a point', 2);
    return [integer(u, 'a coordinate'), integer(v, 'a coordinate')];
  });
  let least = squared(chart, difference(points[0], points[1]));
  points.forEach((point, i) => {
    demand(
      clearances(chart, point, scale).every((clearance) => clearance >= 0n),
      `point ${i} is outside`,
    );
    for (let j = 0; j < i; j++) {
      const distance = squared(chart, difference(point, points[j]));
      if (distance < least) least = distance;
    }
  });
  demand(least > 0n, 'two points coincide');
  return { points, least };
}
