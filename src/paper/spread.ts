import type { Container } from '../geometry/container.js';
import { draw, hash } from '../numeric/random.js';
import { type Packing, packingAt, radiusForSeparation, scaleAbout } from '../problem/packing.js';
import { plainProblem } from '../problem/problem.js';

/** Names the random stream of one chain, wherever and in whatever batch it runs. */
export function chainKey(seed: number, chain: number): number {
  return draw(hash(seed), chain);
}

/**
 * The paper spreads points over the whole container. This shrinks them towards its centre until circles
 * of half their least distance fit.
 */
export function packingOfSpread(container: Container, points: Float64Array, separation: number): Packing {
  const { center, inradius } = container;
  const radius = points.length > 2 ? radiusForSeparation(container, separation) : inradius;
  const centers = scaleAbout(points, center, 1 - radius / inradius);
  return packingAt(plainProblem(container), centers);
}
