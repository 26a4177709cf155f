import { sizeAtRadius, stateOf } from '../../chain/frame.js';
import type { PaperMethod } from '../../paper/methods.js';
import { chainKey } from '../../paper/spread.js';
import type { Packing } from '../../problem/packing.js';
import type { Search } from '../search.js';
import { GridKernels } from './grid-kernels.js';

/** These chains end on hard packings a little short of an optimum, so the polish starts soft enough to close the rest. */
const POLISH_FROM_PRESSURE = 5e-3;
/** The best of each round that are polished. */
const ELITES = 16;
/** Chains in a round of a repeatable search. */
const FIXED_ROUND = 64;
const ROUND_MILLISECONDS = 100;

/** The `grid-anneal` and `quasi-newton` methods: rounds of independent chains, whose best go to the common polish. */
export async function runPaperMethod(search: Search, method: PaperMethod): Promise<void> {
  const { engine, frame, budget, polisher } = search;
  const kernels = method === 'grid-anneal' ? new GridKernels(search) : null;

  try {
    await kernels?.open();
    await search.begin();
    let size = budget.repeatable ? FIXED_ROUND : engine.pool.threads;
    for (let count = budget.reserve(size); count > 0; count = budget.reserve(size)) {
      const began = performance.now();
      const packings = (await kernels?.run(count, ELITES)) ?? (await runOnPool(search, method, count));
      if (!budget.repeatable) {
        const growth = Math.min(4, ROUND_MILLISECONDS / (performance.now() - began));
        size = Math.max(kernels?.waveSize || engine.pool.threads, Math.round(size * growth));
      }
      packings.sort((a, b) => b.radius - a.radius);
      search.radiusBeforePolish = Math.max(search.radiusBeforePolish ?? 0, packings[0].radius);
      for (const [rank, { centers, radius }] of packings.slice(0, ELITES).entries()) {
        const state = stateOf(frame, centers, radius > 0 ? sizeAtRadius(frame, radius) : 1);
        const sighting = { roots: [budget.chains - rank], times: 1 };
        polisher.start({ state, pressure: POLISH_FROM_PRESSURE, sighting });
      }
      await search.endRound();
    }
  } finally {
    kernels?.close();
  }
  await polisher.collectAll();
}

async function runOnPool(search: Search, method: PaperMethod, count: number): Promise<Packing[]> {
  const { engine, frame, budget, seed } = search;
  const stopAt = Date.now() + 1000 * budget.secondsLeft;
  const byChain: Packing[] = [];
  let next = 0;
  // One chain a job, since a chain can take seconds and an interruption waits for the jobs under way.
  const work = async (): Promise<void> => {
    while (next < count && (next === 0 || !budget.stopped)) {
      const chain = next++;
      const key = chainKey(seed, budget.chains + chain);
      byChain[chain] = await engine.pool.run('runPaperChain', method, frame.problem, key, stopAt);
    }
  };
  await Promise.all(Array.from({ length: engine.pool.threads }, work));
  budget.count({ backend: 'cpu', adapter: engine.cpuName }, next);
  return byChain;
}
