// The library's functions that need a platform. Each entry binds them to its own.
import type { FitOptions, FitResult } from '../fit/fit.js';
import type { SolveResult } from '../result/result.js';
import type { Devices } from '../search/devices.js';
import type { Platform } from '../search/schedule/engine.js';
import type { SolveOptions } from '../solve/solve.js';
import type { ProveOptions, ProveResult } from './proving.js';
import { fitWith, solveWith } from './searching.js';

export interface Library {
  /**
   * The densest packing of n equal circles that a search finds.
   * @example const { radius, centers } = await solve({ n: 18, container: 'triangle' });
   */
  solve(options: SolveOptions): Promise<SolveResult>;
  /**
   * The most circles of one size that could be placed.
   * @example const { n, centers } = await fit({ container: 'rectangle:42x66', diameter: 14 });
   */
  fit(options: FitOptions): Promise<FitResult>;
  /**
   * The adapters that `adapters` chooses among. With `check`, each is tested and timed.
   * @example const { adapters } = await devices({ check: true });
   */
  devices(options?: { check?: boolean }): Promise<Devices>;
  /**
   * Encloses the best possible radius in a triangle or a square, with a certificate.
   * @example const { proved, lower, upper, optima, certificate } = await prove({ n: 17 });
   */
  prove(options: ProveOptions): Promise<ProveResult>;
}

export function libraryOn(platform: Platform): Library {
  return {
    solve: (options) => solveWith(platform, options),
    fit: (options) => fitWith(platform, options),
    devices: async (options = {}) => (await import('../search/devices.js')).surveyDevices(platform, options),
    prove: async (options) => (await import('./proving.js')).proveWith(platform, options),
  };
}
