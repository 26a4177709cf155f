import type { Accelerator } from '../../gpu/accelerator.js';
import { createGridAnnealGpu, type GridAnnealGpu } from '../../paper/grid-anneal-gpu.js';
import type { Packing } from '../../problem/packing.js';
import type { Search } from '../search.js';

interface Kernel {
  readonly gpu: Accelerator;
  readonly annealer: GridAnnealGpu;
}

/** The paper's annealing on every device of a search. */
export class GridKernels {
  private readonly made = new Map<Accelerator, GridAnnealGpu>();
  private kernels: Kernel[] = [];

  constructor(private readonly search: Search) {}

  /** How many chains keep all the devices busy. */
  get waveSize(): number {
    return this.kernels.reduce((total, { annealer }) => total + annealer.waveSize(), 0);
  }

  /** Compiles for the devices that are new. */
  async open(): Promise<void> {
    const { engine, frame, notify } = this.search;
    const kernels = await engine.gpus.withEach(notify, async (gpu): Promise<Kernel[]> => {
      if (!gpu.gpu) return [];
      const annealer =
        this.made.get(gpu) ?? (await createGridAnnealGpu(gpu.gpu.device, frame.problem.container, frame.n));
      this.made.set(gpu, annealer);
      return [{ gpu, annealer }];
    });
    this.kernels = kernels.flat();
  }

  /** Shares the search's next `count` chains out, and returns `keep` from each device. Null if there is no device. */
  async run(count: number, keep: number): Promise<Packing[] | null> {
    const { engine, budget, seed, notify } = this.search;
    for (await this.open(); this.kernels.length > 0; await this.open()) {
      const shares = this.sharesOf(count);
      const faults: [Accelerator, unknown][] = [];
      const runs = shares.map(async ({ gpu, annealer, first, chains }) => {
        try {
          const packings = await annealer.run(
            seed,
            budget.chains + first,
            chains,
            keep,
            () => budget.stopped !== null,
          );
          gpu.gpu?.assertHealthy();
          return packings;
        } catch (error) {
          faults.push([gpu, error]);
          return [];
        }
      });
      const packings = (await Promise.all(runs)).flat();
      for (const [gpu, error] of faults) await engine.gpus.recover(gpu, error, notify);
      if (faults.length > 0) continue;
      for (const { gpu, chains } of shares)
        budget.count({ backend: 'gpu', adapter: gpu.adapter.name }, chains);
      return packings;
    }
    return null;
  }

  close(): void {
    for (const annealer of this.made.values()) annealer.destroy();
  }

  /** By measured speed, or evenly in a search that must repeat. */
  private sharesOf(count: number): (Kernel & { first: number; chains: number })[] {
    const weights = this.kernels.map(({ annealer }) =>
      this.search.budget.repeatable ? 1 : annealer.waveSize(),
    );
    const weightBefore = (end: number): number =>
      weights.slice(0, end).reduce((total, each) => total + each, 0);
    const firstOf = (k: number): number =>
      Math.ceil((count * weightBefore(k)) / weightBefore(weights.length));
    return this.kernels
      .map((kernel, k) => ({ ...kernel, first: firstOf(k), chains: firstOf(k + 1) - firstOf(k) }))
      .filter(({ chains }) => chains > 0);
  }
}
