import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform } from '../../search/schedule/engine.js';
import { createSolver, type Solver, type SolverOptions } from '../../search/solver.js';
import { noAdapterError, offers, whyUnloaded } from './dawn.js';
import { endpointOf } from './endpoint.js';
import { terminate } from './terminate.js';

export const nodePlatform: Platform = {
  cores: availableParallelism(),
  offers,
  whyUnloaded,
  defer: setImmediate,
  noAdapterError,
  spawnWorker(onError) {
    const worker = new Worker(createRequire(import.meta.url).resolve('#dist/worker.cjs'), {
      // The parent's flags, such as --input-type, may not suit a worker.
      execArgv: [],
      // Jobs leave only short-lived garbage; the default would let it fill tens of megabytes in each worker.
      resourceLimits: { maxYoungGenerationSizeMb: 16 },
    });
    worker.on('error', (error) => onError(error.message));
    worker.on('exit', (code) => onError(`exit code ${code}`));
    return { endpoint: endpointOf(worker), terminate: () => terminate(worker) };
  },
};

export function openSolver(options: SolverOptions = {}): Promise<Solver> {
  return createSolver(nodePlatform, options);
}

export function warnInNode(message: string): void {
  process.emitWarning(message, 'DiscpackWarning');
}
