import type { Frame } from '../chain/frame.js';
import type { FirstUse, TourRunner } from '../chain/runner.js';
import { type AdapterDescription, describeAdapter, type Gpu } from './device.js';
import type { Mapping } from './mapping.js';

/** An open adapter, as a search sees it. */
export interface Accelerator {
  readonly adapter: AdapterDescription;
  /** For the paper's method, which has shaders of its own. */
  readonly gpu?: Gpu;
  openRunner(frame: Frame, mapping: Mapping, firstUse: FirstUse): Promise<TourRunner>;
  close(): void;
}

/** An adapter that has been found. It opens only once; after that, look for it again. */
export interface Offer {
  readonly adapter: AdapterDescription;
  open(): Promise<Accelerator>;
}

/** The shaders load on first use, which a search on the CPU never pays for. */
export function offerOf(adapter: GPUAdapter, open: (adapter: GPUAdapter) => Promise<Gpu>): Offer {
  return {
    adapter: describeAdapter(adapter),
    async open() {
      const gpu = await open(adapter);
      return {
        adapter: gpu.adapter,
        gpu,
        openRunner: async (frame, mapping, firstUse) =>
          (await import('./runner.js')).GpuRunner.create(gpu, frame, mapping, firstUse),
        close: () => gpu.close(),
      };
    },
  };
}
