import type { Container } from '../geometry/container.js';
import { minimizeInBox, type Objective } from '../numeric/bounded-bfgs.js';
import { seededRandom } from '../numeric/random.js';
import type { Packing } from '../problem/packing.js';
import { type BoxMap, boxOver } from './box.js';
import { packingOfSpread } from './spread.js';

/** A start ends when its last few iterations per point gained less than this share. The polish does the rest. */
const TOLERANCE = 1e-5;
const WINDOW_PER_POINT = 4;

/** One start of the paper's quasi-Newton method. */
export function runQuasiNewton(container: Container, n: number, key: number, stop: () => boolean): Packing {
  const box = boxOver(container);
  const random = seededRandom(key);
  const perPoint = (pair: () => readonly number[]): Float64Array =>
    Float64Array.from(Array.from({ length: n }, pair).flat());
  const start = perPoint(() => box.sample(random));
  const problem = {
    objective: minusLeastSquaredDistance(box, n),
    lower: perPoint(() => box.lower),
    upper: perPoint(() => box.upper),
    tolerance: TOLERANCE,
    window: WINDOW_PER_POINT * n,
    stop,
  };
  const { x, value } = minimizeInBox(problem, start);
  const points = new Float64Array(2 * n);
  for (let k = 0; k < 2 * n; k += 2) box.place(x, k, points);
  const scaled = points.map((coordinate) => coordinate * box.unit);
  return packingOfSpread(container, scaled, Math.sqrt(-value) * box.unit);
}

/** The objective itself, with no smoothing. Its gradient is that of the closest pair. */
export function minusLeastSquaredDistance(box: BoxMap, n: number): Objective {
  const points = new Float64Array(2 * n);
  return (parameters: Float64Array, gradient: Float64Array): number => {
    let least = Infinity;
    let first = 0;
    let second = 0;
    for (let k = 0; k < 2 * n; k += 2) {
      box.place(parameters, k, points);
      for (let other = 0; other < k; other += 2) {
        const dx = points[k] - points[other];
        const dy = points[k + 1] - points[other + 1];
        const squared = dx * dx + dy * dy;
        if (squared >= least) continue;
        least = squared;
        first = k;
        second = other;
      }
    }
    const pushApart = (k: number, other: number): void => {
      const dx = points[k] - points[other];
      const dy = points[k + 1] - points[other + 1];
      const jacobian = box.jacobian(parameters[k], parameters[k + 1]);
      gradient[k] = -2 * (dx * jacobian[0] + dy * jacobian[1]);
      gradient[k + 1] = -2 * (dx * jacobian[2] + dy * jacobian[3]);
    };
    gradient.fill(0);
    pushApart(first, second);
    pushApart(second, first);
    return -least;
  };
}
