import type { FitOptions, FitResult } from './fit/fit.js';
import type { ProveOptions, ProveResult } from './library/proving.js';
import { fitWith, solveWith } from './library/searching.js';
import { browserPlatform } from './platform/browser/platform.js';
import type { SolveResult } from './result/result.js';
import type { Devices } from './search/devices.js';
import type { SolveOptions } from './solve/solve.js';

export * from './library/exports.js';

/**
 * The densest packing of n equal circles that a search finds.
 * @example const { radius, centers } = await solve({ n: 18, container: 'triangle' });
 */
export function solve(options: SolveOptions): Promise<SolveResult> {
  return solveWith(browserPlatform, options);
}

/**
 * The most circles of one size that could be placed.
 * @example const { n, centers } = await fit({ container: 'rectangle:42x66', diameter: 14 });
 */
export function fit(options: FitOptions): Promise<FitResult> {
  return fitWith(browserPlatform, options);
}

/**
 * The adapters that `adapters` chooses among. With `check`, each is tested and timed.
 * @example const { adapters } = await devices({ check: true });
 */
export async function devices(options: { check?: boolean } = {}): Promise<Devices> {
  return (await import('./search/devices.js')).surveyDevices(browserPlatform, options);
}

/**
 * Encloses the best possible radius in a triangle or a square, with a certificate.
 * @example const { proved, lower, upper, optima, certificate } = await prove({ n: 17 });
 */
export async function prove(options: ProveOptions): Promise<ProveResult> {
  return (await import('./library/proving.js')).proveWith(browserPlatform, options);
}
