import { between, logBetween, type Random } from '../numeric/random.js';
import type { Archive } from './archive.js';
import type { HoleFinder } from './holes.js';
import type { Candidate } from './shortlist.js';

/** Optima this close to the best are taken to be variants of it. */
const NEAR_BEST = 1e-4;
/** Far under any chain's pressure, where f32 could not tell the variants apart. */
const [LOWEST_PRESSURE, HIGHEST_PRESSURE] = [3.1e-5, 3e-3];
/** Some variants are one packing even under those. This share of the kicks is relaxed under a lower one still. */
const [FAINT_SHARE, FAINT_PRESSURE] = [0.4, 1e-5];
/** A kicked packing can beat its forecast by about this much. */
export const KICK_LEEWAY = 3e-6;
/** In diameters. */
const [SMALLEST_KICK, LARGEST_KICK] = [0.02, 0.5];

/** This share of the variations moves a circle into a hole with this much room, if there is one, and kicks them all. */
const [VACANCY_SHARE, VACANCY_ROOM, VACANCY_KICK] = [0.3, 0.78, 0.2];
/** A lattice with vacancies can gain this much when it buckles, which no forecast shows. */
const BUCKLING_LEEWAY = 5e-4;

/** Leeway makes a loser costly, so only half get it. */
export function someLeeway(random: Random): number {
  return random() < 0.5 ? BUCKLING_LEEWAY : 0;
}

export function lowPressure(random: Random): number {
  return logBetween(LOWEST_PRESSURE, HIGHEST_PRESSURE, random);
}

export function oneOfTheBest({ basins }: Archive, random: Random): Float64Array | undefined {
  const near = basins.filter(({ size }) => size < basins[0].size + NEAR_BEST);
  return near[Math.floor(random() ** 4 * near.length)]?.state;
}

/** One of the best basins, kicked, for the polish to relax: it can rank the variants that no chain can. */
export function variationOf(archive: Archive, holeFinder: HoleFinder, random: Random): Candidate | undefined {
  const state = oneOfTheBest(archive, random)?.slice();
  if (!state) return undefined;
  const circle = 2 * Math.floor((random() * (state.length - 1)) / 2);
  const vacancies = random() < VACANCY_SHARE ? holeFinder.find(state, VACANCY_ROOM) : [];
  if (vacancies.length > 0) {
    state.set(vacancies[Math.floor(random() * vacancies.length)], circle);
    kickAround(state, circle, Infinity, VACANCY_KICK, random);
    return { state, pressure: lowPressure(random), leeway: someLeeway(random) };
  }
  const reach = random() < 0.5 ? between(1.5, 3.5, random) : Infinity;
  kickAround(state, circle, reach, logBetween(SMALLEST_KICK, LARGEST_KICK, random), random);
  return {
    state,
    pressure: random() < FAINT_SHARE ? FAINT_PRESSURE : lowPressure(random),
    leeway: KICK_LEEWAY,
  };
}

function kickAround(state: Float64Array, at: number, reach: number, kick: number, random: Random): void {
  const [x, y] = state.subarray(at);
  for (let k = 0; k + 1 < state.length; k += 2) {
    if (Math.hypot(state[k] - x, state[k + 1] - y) >= reach) continue;
    state[k] += between(-kick, kick, random);
    state[k + 1] += between(-kick, kick, random);
  }
}
