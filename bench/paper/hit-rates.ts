import type { Container } from '../../src/geometry/container.js';
import { polishPacking } from '../../src/polish/polish-packing.js';
import { separationOf } from '../../src/problem/packing.js';
import { plainProblem } from '../../src/problem/problem.js';
import { publishedSeparation } from '../../src/records/published.js';
import { SAME_RADIUS } from './census.js';
import { type ComparedMethod, chainsOf } from './chains.js';

/** Before the polish, a chain counts as a hit when its separation is short by less than this share. */
export const NEAR_ENOUGH = 1e-3;
/** Left out of the count, so that no method pays for compiling code that the others then share. */
const WARM_UP_CHAINS = 3;

export interface HitRate {
  readonly n: number;
  readonly method: ComparedMethod;
  readonly chains: number;
  readonly hitsBefore: number;
  /** The share by which the best unpolished separation is short of the published one. */
  readonly shortfallBefore: number;
  readonly hitsAfter: number;
}

/** Unlike the wall clock, this gives each method the same time on a busy machine. */
function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Runs and polishes chains on this thread for `seconds`, and scores them against the published separation. */
export function measureHitRate(
  method: ComparedMethod,
  container: Container,
  n: number,
  seed: number,
  seconds: number,
): HitRate {
  const published = publishedSeparation(plainProblem(container, n))?.separation ?? Number.NaN;
  const shortfall = (radius: number): number =>
    1 - (separationOf(plainProblem(container, n), radius) ?? 0) / published;
  const outcomes: { before: number; after: number }[] = [];
  let deadline = Infinity;
  for (const packing of chainsOf(method, container, n, seed)) {
    outcomes.push({ before: shortfall(packing.radius), after: shortfall(polishPacking(packing).radius) });
    if (outcomes.length === WARM_UP_CHAINS) deadline = processorSeconds() + seconds;
    if (outcomes.length > WARM_UP_CHAINS && processorSeconds() >= deadline) break;
  }
  const counted = outcomes.slice(WARM_UP_CHAINS);
  return {
    n,
    method,
    chains: counted.length,
    hitsBefore: counted.filter(({ before }) => before < NEAR_ENOUGH).length,
    shortfallBefore: counted.reduce((least, { before }) => Math.min(least, before), Infinity),
    hitsAfter: counted.filter(({ after }) => after < SAME_RADIUS).length,
  };
}
