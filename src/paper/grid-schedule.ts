import { CELLS, type Grid } from './grid.js';

/** A stretch of a chain on one grid at one temperature. Matches `Stage` in shaders/grid-anneal.wgsl. */
export interface GridStage {
  /** The grid in use, in cells of the finest: a power of two. */
  readonly spacing: number;
  /** A displacement is up to this many spacings along each axis. */
  readonly reach: number;
  /** The chance of acceptance halves for each 1/coldness of the least squared distance lost. 0: no chance. */
  readonly coldness: number;
  /** The stage ends after this many steps without a new best. The last one ends the chain. */
  readonly patience: number;
}

/** Of MOVE_KINDS moves, this many displace a random set and this many reflect; the rest displace one point. */
export const MOVE_KINDS = 64;
export const SET_MOVES = 2;
export const REFLECTIONS = 2;
/** The mean size of a displaced set. Larger sets are almost never accepted. */
export const SET_SIZE = 3;

/** The longest displacement, as a share of the separation: at first, and once the arrangement has frozen. */
const FIRST_PLAY = 0.4;
const FROZEN_PLAY = 0.04;
/**
 * The arrangement is chosen before it freezes, so moves shrink slowly until then. Patience is in units of n².
 * More of it once frozen gives better values before the polish, and fewer hits a second after it.
 */
const FLUID = { shrink: 0.8, patience: 3 };
const FROZEN = { shrink: 0.6, patience: 4 };
/** A few points need more steps than n² suggests. */
const EXTRA_PATIENCE = 100;
/** The grid is refined whenever a displacement would span fewer spacings than this. With 1, chains stick. */
const LEAST_REACH = 2;
/** Coldness × play / n. Hit rates at n = 16 to 18 are level from 4 to 16. */
const COLDNESS = 6;
/** The separation over √(area / n), roughly, for tens of points. */
const SEPARATION_PER_SHARE = 1.3;

/** Shorter moves, a finer grid and a lower temperature at each stage, ending at zero on the finest grid. */
export function scheduleFor({ container, side }: Grid, n: number): GridStage[] {
  const separation = SEPARATION_PER_SHARE * Math.sqrt(container.area / n) * (CELLS / side);
  const patienceOf = (phase: typeof FLUID): number => phase.patience * n * n + EXTRA_PATIENCE;
  const stages: GridStage[] = [];
  for (let play = FIRST_PLAY; play * separation >= 1; ) {
    const phase = play > FROZEN_PLAY ? FLUID : FROZEN;
    const spacing = 2 ** Math.max(0, Math.floor(Math.log2((play * separation) / LEAST_REACH)));
    stages.push({
      spacing,
      reach: Math.round((play * separation) / spacing),
      coldness: Math.round((COLDNESS * n) / play),
      patience: patienceOf(phase),
    });
    play *= phase.shrink;
  }
  return [...stages, { spacing: 1, reach: 1, coldness: 0, patience: patienceOf(FROZEN) }];
}
