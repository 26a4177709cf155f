import type { Container } from '../geometry/container.js';
import type { Packing } from '../problem/packing.js';
import { gridOver, packingOfSites } from './grid.js';
import { type GridChain, startChain } from './grid-anneal.js';
import { openTunedDevice } from './grid-anneal-tuning.js';
import { scheduleFor } from './grid-schedule.js';
import { chainKey } from './spread.js';

export interface GridAnnealGpu {
  /**
   * Runs the same chains as `runPaperChain`, and returns `keep` of them, best first. Once `stop` returns true,
   * running chains return what they have and no more begin.
   */
  run(seed: number, firstChain: number, count: number, keep: number, stop: () => boolean): Promise<Packing[]>;
  /** How many chains keep the adapter busy, at the speed measured so far. Fewer take no less time. */
  waveSize(): number;
  destroy(): void;
}

export async function createGridAnnealGpu(
  device: GPUDevice,
  container: Container,
  n: number,
): Promise<GridAnnealGpu> {
  const grid = gridOver(container);
  const stages = scheduleFor(grid, n);
  const gpu = await openTunedDevice(device, grid, stages, n);
  return {
    async run(seed, firstChain, count, keep, stop) {
      const chains: GridChain[] = [];
      while (chains.length < count) {
        const wave = Array.from({ length: Math.min(count - chains.length, gpu.waveSize()) }, (_, k) =>
          startChain(grid, stages[0], n, chainKey(seed, firstChain + chains.length + k)),
        );
        await gpu.run(wave, stop);
        chains.push(...wave);
        if (stop()) break;
      }
      return variedElite(chains, keep).map((chain) => packingOfSites(grid, chain.bestSites, chain.best));
    },
    waveSize: () => gpu.waveSize(),
    destroy: () => gpu.destroy(),
  };
}

/**
 * The best chain, then ever sparser picks down the better half of the ranking. An easy runner-up converges
 * further on the grid than the record does, and would fill a list of top scores.
 */
function variedElite(chains: GridChain[], keep: number): GridChain[] {
  const ranked = chains.toSorted((a, b) => b.best - a.best);
  const spare = Math.max(0, ranked.length / 2 - keep);
  const length = Math.min(keep, ranked.length);
  return Array.from({ length }, (_, k) => ranked[k + Math.floor(spare * (k / keep) ** 2)]);
}
