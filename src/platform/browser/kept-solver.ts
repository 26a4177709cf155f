// One solver for all of a page's runs, because opening one compiles shaders and starts workers.
import { ADAPTER_REQUEST, isSoftware } from '../../gpu/device.js';
import type { OpenSolver } from '../../library/searching.js';
import type { Backend } from '../../run.js';
import type { BackendOptions } from '../../search/options.js';
import type { Observer } from '../../search/search.js';
import type { Solver } from '../../search/solver.js';
import { browserPlatform, openSolver } from './platform.js';

export interface DeviceInUse {
  backend: Backend;
  adapter: string;
  software: boolean;
  notices: string[];
}

let kept: { key: string; solver: Solver; notices: string[] } | null = null;

export async function closeKeptSolver(): Promise<void> {
  const closing = kept?.solver.close();
  kept = null;
  await closing;
}

/** Why `auto` had no adapter at all to choose from, if it had none. */
async function whyNoWebGpu(): Promise<string | null> {
  if (!isSecureContext) return 'browsers offer WebGPU only over HTTPS or on localhost';
  if (!navigator.gpu) return 'this browser does not support WebGPU';
  const adapter = await navigator.gpu.requestAdapter(ADAPTER_REQUEST).catch(() => null);
  return adapter ? null : 'this browser offers no WebGPU adapter (its hardware acceleration may be off)';
}

async function solverFor({ backend, adapters, threads }: BackendOptions): Promise<NonNullable<typeof kept>> {
  const key = JSON.stringify([backend, adapters, threads]);
  if (kept?.key === key) return kept;
  await closeKeptSolver();
  const notices: string[] = [];
  const onNotice = (message: string): number => notices.push(message);
  const solver = await openSolver({ backend, adapters, threads, onNotice });
  const reason = backend === 'auto' && solver.backend === 'cpu' && (await whyNoWebGpu());
  // The reason says more than the solver's own notice of the fallback.
  kept = { key, solver, notices: reason ? [`searching on CPU workers, because ${reason}`] : notices };
  return kept;
}

/** Lends the kept solver to the library, whose closing of it does nothing. */
export function keptSolver(observer: Observer, onOpen: (device: DeviceInUse) => void): OpenSolver {
  return async (options) => {
    const { solver, notices } = await solverFor(options);
    onOpen({
      backend: solver.backend,
      adapter: solver.adapter,
      software: isSoftware(solver.adapter),
      notices,
    });
    return {
      ...solver,
      search: (problem, aim) => solver.search(problem, aim, observer),
      close: async () => {},
    };
  };
}

/** What `discpack devices --check` prints, for this browser. */
export async function reportOnDevices(): Promise<string> {
  const { surveyDevices } = await import('../../search/devices.js');
  const { deviceReport } = await import('../../search/device-report.js');
  return deviceReport(await surveyDevices(browserPlatform, { check: true }), navigator.userAgent);
}
