// Ranks results from several searches as one search ranks its own.
import { bestDistinct } from '../contacts/rank.js';
import { scaleAbout } from '../problem/packing.js';
import type { Result } from '../result/result.js';
import { packingOfResult, statusOfResult } from '../result/stored.js';

/**
 * The best distinct answers to one question, best first. Where the circles have a given size, each answer has
 * a container of its own, so all are compared at the scale of the first.
 */
export function rankResults(results: readonly Result[], most: number): Result[] {
  const packings = results.map(packingOfResult);
  const optima = packings.map((packing, k) => {
    const { problem } = packings[0];
    const factor = problem.container.inradius / packing.problem.container.inradius;
    const [radius, centers] = [packing.radius * factor, scaleAbout(packing.centers, [0, 0], factor)];
    return { ...packing, problem, radius, centers, status: statusOfResult(results[k]), result: results[k] };
  });
  return bestDistinct(optima, most).map(({ result }) => result);
}
