// One chain of the paper's annealing. Twin: shaders/grid-anneal.wgsl, which it matches bit for bit.
import { draw } from '../numeric/random.js';
import { CELLS, type Grid, isInside, reflected, squaredLength } from './grid.js';
import { type GridStage, MOVE_KINDS, REFLECTIONS, SET_MOVES, SET_SIZE } from './grid-schedule.js';

/** The least squared distance where there is no pair: more than any in the grid. */
export const FAR = 2 * CELLS * CELLS + 1;

/** All that a chain needs to go on. Its numbers match `Chain` in shaders/grid-anneal.wgsl. */
export interface GridChain {
  key: number;
  step: number;
  /** One past the last stage once the chain has stopped. */
  stage: number;
  /** Steps since the stage began or the best last rose. */
  stalled: number;
  /** The least squared distance of `sites`, and of `bestSites`. */
  least: number;
  best: number;
  readonly sites: Int32Array;
  readonly bestSites: Int32Array;
}

/** Each step has a random stream of its own. These are the places in it; point i has SHIFT + i. */
const [KIND, POINT, LINE, LUCK, SHIFT] = [0, 1, 2, 3, 4];

/** A chain with its points on distinct random sites of the coarsest grid. */
export function startChain(grid: Grid, { spacing }: GridStage, n: number, key: number): GridChain {
  const sites = new Int32Array(2 * n);
  const taken = new Set<number>();
  const stream = draw(key, -1);
  const lines = CELLS / spacing + 1;
  for (let attempt = 0; taken.size < n; attempt++) {
    const site = draw(stream, attempt) % (lines * lines);
    const [x, y] = [spacing * (site % lines), spacing * Math.floor(site / lines)];
    if (taken.has(site) || !isInside(grid.outline, x, y)) continue;
    sites.set([x, y], 2 * taken.size);
    taken.add(site);
  }
  const least = leastOfAll(grid.skew, sites);
  return { key, step: 0, stage: 0, stalled: 0, least, best: least, sites, bestSites: sites.slice() };
}

/** Runs up to `steps` more steps. Returns whether the chain has stopped. */
export function advanceChain(
  grid: Grid,
  stages: readonly GridStage[],
  chain: GridChain,
  steps: number,
): boolean {
  const { sites } = chain;
  const n = sites.length / 2;
  // Equal to `sites` between steps.
  const trial = sites.slice();
  for (let done = 0; done < steps && chain.stage < stages.length; done++) {
    const stage = stages[chain.stage];
    const stream = draw(chain.key, chain.step++) | 0;
    const kind = draw(stream, KIND) % MOVE_KINDS;
    const point = below(draw(stream, POINT), n);
    const isSet = kind < SET_MOVES;
    if (isSet) displaceSet(grid, stage, trial, stream);
    else if (kind < SET_MOVES + REFLECTIONS) reflect(grid, stage, trial, point, draw(stream, LINE));
    else displace(grid, stage, trial, point, draw(stream, SHIFT + point));

    const least = isSet ? leastOfAll(grid.skew, trial) : leastAfterMove(grid.skew, chain, trial, point);
    const accepted = accepts(chain.least, least, stage.coldness, draw(stream, LUCK));
    const from = accepted ? trial : sites;
    const to = accepted ? sites : trial;
    for (let k = isSet ? 0 : 2 * point, end = isSet ? 2 * n : k + 2; k < end; k++) to[k] = from[k];
    if (accepted) chain.least = least;

    if (chain.least > chain.best) {
      chain.best = chain.least;
      chain.bestSites.set(sites);
      chain.stalled = 0;
    } else if (++chain.stalled === stage.patience) {
      chain.stage++;
      chain.stalled = 0;
    }
  }
  return chain.stage === stages.length;
}

/** A whole number below `limit`, from the low half of a random word. */
function below(word: number, limit: number): number {
  return ((word & 0xffff) * limit) >> 16;
}

/** A point that would leave the container stays where it is. */
function place(grid: Grid, trial: Int32Array, point: number, x: number, y: number): void {
  if (!isInside(grid.outline, x, y)) return;
  trial[2 * point] = x;
  trial[2 * point + 1] = y;
}

function displace(grid: Grid, stage: GridStage, trial: Int32Array, point: number, word: number): void {
  const { spacing, reach } = stage;
  const x = trial[2 * point] + spacing * (below(word, 2 * reach + 1) - reach);
  const y = trial[2 * point + 1] + spacing * (below(word >>> 16, 2 * reach + 1) - reach);
  place(grid, trial, point, x, y);
}

function displaceSet(grid: Grid, stage: GridStage, trial: Int32Array, stream: number): void {
  const n = trial.length / 2;
  for (let point = 0; point < n; point++) {
    const word = draw(stream, SHIFT + point);
    if (below(draw(word, 0), n) < SET_SIZE) displace(grid, stage, trial, point, word);
  }
}

function reflect(grid: Grid, stage: GridStage, trial: Int32Array, point: number, word: number): void {
  const n = trial.length / 2;
  const site = (i: number): Int32Array => trial.subarray(2 * i, 2 * i + 2);
  const [a, b] = [below(word, n), below(word >>> 16, n)];
  place(grid, trial, point, ...reflected(grid.skew, site(a), site(b), site(point), stage.spacing));
}

/** The incremental update: only when the moved point leaves a closest pair are all pairs measured again. */
function leastAfterMove(skew: number, { sites, least }: GridChain, trial: Int32Array, point: number): number {
  const n = sites.length >> 1;
  const after = leastFrom(skew, trial, point, n, least + 1);
  if (after <= least) return after;
  return leastFrom(skew, sites, point, n, least + 1) > least ? least : leastOfAll(skew, trial);
}

/**
 * The least squared distance from one point to the others among the first `count`, or `cap` if that is less.
 * A tight cap makes the comparison easy to predict.
 */
function leastFrom(skew: number, sites: Int32Array, point: number, count: number, cap: number): number {
  const x = sites[2 * point];
  const y = sites[2 * point + 1];
  let least = cap;
  for (let i = 0; i < count; i++) {
    const squared = squaredLength(skew, sites[2 * i] - x, sites[2 * i + 1] - y);
    if (squared < least && i !== point) least = squared;
  }
  return least;
}

function leastOfAll(skew: number, sites: Int32Array): number {
  let least = FAR;
  for (let i = 1; 2 * i < sites.length; i++) least = leastFrom(skew, sites, i, i, least);
  return least;
}

/** Metropolis's rule in whole numbers: a word's leading zeros are geometric, and its last byte fills between. */
export function accepts(before: number, after: number, coldness: number, word: number): boolean {
  if (after >= before) return true;
  if (coldness === 0) return false;
  const halving = (before / coldness) | 0;
  return before - after <= halving * Math.clz32(word) + ((halving * (word & 0xff)) >>> 8);
}
