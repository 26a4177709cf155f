import { BackendError } from '../../errors.js';
import { offerOf } from '../../gpu/accelerator.js';
import { ADAPTER_REQUEST, describeAdapter, Gpu } from '../../gpu/device.js';
import type { Platform } from '../../search/schedule/engine.js';
import { createSolver, type Solver, type SolverOptions } from '../../search/solver.js';
// Inlined, so that the library works from any bundler or CDN with no file to locate.
import CpuWorker from './worker.js?worker&inline';

export const browserPlatform: Platform = {
  get cores(): number {
    return navigator.hardwareConcurrency || 2;
  },
  // A browser has no list of adapters, but shows a laptop's two GPUs to these two preferences.
  async *offers(hardwareOnly) {
    const seen = new Set<string>();
    for (const powerPreference of ['high-performance', 'low-power'] as const) {
      const adapter = await navigator.gpu
        ?.requestAdapter({ ...ADAPTER_REQUEST, powerPreference })
        .catch(() => null);
      if (!adapter) return;
      const { name, software } = describeAdapter(adapter);
      if (!seen.has(name) && !(hardwareOnly && software)) yield offerOf(adapter, Gpu.open);
      seen.add(name);
    }
  },
  noAdapterError() {
    const cause = navigator.gpu
      ? 'this browser offers no WebGPU adapter; turn on its hardware acceleration'
      : 'WebGPU is not available here; open the page over https or localhost in a browser that has it';
    return new BackendError(`${cause}, or use the cpu backend`);
  },
  spawnWorker(onError) {
    const worker = new CpuWorker();
    worker.addEventListener('error', (event) => onError(event.message || 'it did not start'));
    return { endpoint: worker, terminate: () => worker.terminate() };
  },
};

export function openSolver(options: SolverOptions = {}): Promise<Solver> {
  return createSolver(browserPlatform, options);
}

export function warnInBrowser(message: string): void {
  // biome-ignore lint/suspicious/noConsole: a programmer who gave no onNotice looks nowhere else.
  console.warn(`discpack: ${message}`);
}
