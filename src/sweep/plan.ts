import { draw, hash } from '../numeric/random.js';
import type { Method } from '../run.js';
import { type History, sumOf } from './history.js';
import type { Slot } from './log.js';
import type { Shard } from './range.js';

/** A relative gain in radius under this is a variant of the same packing, and promises no more. */
const SLIGHT_GAIN = 1e-7;

export interface Plan {
  /** The values of n, in rising order. */
  range: readonly number[];
  /** Searches for each n in each pass, with a seed each. */
  parts: number;
  shard?: Shard;
  /** The seed from which those of all searches are drawn. */
  seed: number;
  method?: Method;
  /** The budget of one search in the first pass, and the mean budget in later ones. */
  seconds?: number;
  chains?: number;
}

export interface Job extends Slot, Pick<Plan, 'method' | 'seconds' | 'chains'> {
  seed: number;
  /** Its budget, as a multiple of the plan's. */
  share: number;
}

/**
 * This shard's searches in any one pass. They are dealt like cards, so that each shard gets small and large n,
 * and from the plan alone, so that shards agree whatever their folders hold.
 */
export function searchesOf({ range, parts, shard }: Plan): Omit<Slot, 'pass'>[] {
  const all = range.flatMap((n) => Array.from({ length: parts }, (_, k) => ({ n, part: k + 1 })));
  return shard ? all.filter((_, k) => k % shard.count === shard.index - 1) : all;
}

/** The jobs of one pass that are still to do. */
export function planPass(plan: Plan, pass: number, history: History): Job[] {
  const searches = searchesOf(plan);
  const weights = searches.map(({ n }) => weightOf(history, n, pass));
  const meanWeight = sumOf(weights) / weights.length;
  const budgeted = plan.seconds !== undefined || plan.chains !== undefined;
  return searches
    .map(({ n, part }, k): Job => {
      // A search with no budget already runs longest where it finds its best least often.
      const share = budgeted ? weights[k] / meanWeight : 1;
      return {
        n,
        pass,
        part,
        seed: [n, pass, part].reduce((key, index) => draw(key, index), hash(plan.seed)),
        method: plan.method,
        seconds: plan.seconds && plan.seconds * share,
        chains: plan.chains && Math.max(1, Math.round(plan.chains * share)),
        share,
      };
    })
    .filter((job) => !history.isDone(job));
}

/**
 * An n has most to gain if its best was seldom reached, rose lately, and rose far. Hits and gains span many orders
 * of magnitude, so roots and logarithms keep one n from taking a whole pass.
 */
function weightOf(history: History, n: number, pass: number): number {
  const { gain, idlePasses } = history.lastGain(n, pass);
  return (1 + Math.log10(1 + gain / SLIGHT_GAIN)) / Math.sqrt((1 + history.hits(n, pass)) * (1 + idlePasses));
}

/** The pass that `--again` asks for: an unfinished one, or else the next. New values of n catch up. */
export function furtherPass(plan: Plan, history: History): number {
  const begun = searchesOf(plan)
    .map((search) => history.lastPass(search))
    .filter((pass) => pass > 0);
  return begun.length === 0 ? 1 : begun.reduce((least, pass) => Math.min(least, pass)) + 1;
}
