// The library's functions that need a platform, if only to warn of an unknown option. Each entry binds them to its own.

import type { FitOptions } from '../fit/fit.js';
import type { FitResult } from '../fit/fit-result.js';
import { type Format, serialize, type WriteOptions } from '../formats/write.js';
import type { Result, SolveResult } from '../result/result.js';
import type { Devices } from '../search/devices.js';
import type { Platform } from '../search/schedule/engine.js';
import type { SolveOptions } from '../solve/solve.js';
import type { Notify } from '../words.js';
import { KNOWN_OPTIONS, type Noticing, type OptionNames, warnOfUnknown } from './known-options.js';
import type { ProveOptions, ProveResult } from './proving.js';
import {
  analyze,
  type PackingSource,
  type PolishOptions,
  parseFaces,
  parseOutline,
  parsePacking,
  polishWith,
  verify,
} from './reading.js';
import { fitWith, solveWith } from './searching.js';
import { inOutline, type WithOutline } from './with-outline.js';

export interface Library {
  /**
   * The densest packing of n equal circles that a search finds.
   * @example const { radius, centers } = await solve({ n: 18, container: 'triangle' });
   */
  solve(options: WithOutline<SolveOptions>): Promise<SolveResult>;
  /**
   * The most circles of one size that could be placed.
   * @example const { n, centers } = await fit({ container: 'rectangle:42x66', diameter: 14 });
   */
  fit(options: WithOutline<FitOptions>): Promise<FitResult>;
  /**
   * The adapters that `adapters` chooses among. With `check`, each is tested and timed.
   * @example const { adapters } = await devices({ check: true });
   */
  devices(options?: { check?: boolean } & Noticing): Promise<Devices>;
  /**
   * Encloses the best possible radius in a triangle or a square, with a certificate.
   * @example const { proved, lower, upper, optima, certificate } = await prove({ n: 17 });
   */
  prove(options: ProveOptions): Promise<ProveResult>;
  /**
   * The local optimum next to a packing, at full precision. Its circles may overlap or lie outside.
   * @example const best = await polish(text, { container: 'square:10', seconds: 60 });
   */
  polish(source: PackingSource, options?: PolishOptions): Promise<Result & { inferred?: string[] }>;
  /**
   * A result as the text of a file. Numbers keep every digit, so a data file is as valid as the result.
   * @example const drawing = await serialize(result, 'dxf');
   */
  serialize(result: Result, format: Format, options?: WriteOptions & Noticing): Promise<string>;
  verify: typeof verify;
  analyze: typeof analyze;
  parsePacking: typeof parsePacking;
  parseOutline: typeof parseOutline;
  parseFaces: typeof parseFaces;
}

/** The options are the last argument of each function. */
type OptionsOf<Call extends keyof Library> =
  Required<Parameters<Library[Call]>> extends [...unknown[], infer Last] ? Last : never;

KNOWN_OPTIONS satisfies { [Call in keyof Library]: OptionNames<OptionsOf<Call>> };

export function libraryOn(platform: Platform, warn: Notify): Library {
  const checked = <Options>(call: keyof Library, options: Options): Options => {
    warnOfUnknown(call, options, warn);
    return options;
  };
  return {
    solve: (options) => inOutline(checked('solve', options), (plain) => solveWith(platform, plain)),
    fit: (options) => inOutline(checked('fit', options), (plain) => fitWith(platform, plain)),
    devices: async (options = {}) =>
      (await import('../search/devices.js')).surveyDevices(platform, checked('devices', options)),
    prove: async (options) => (await import('./proving.js')).proveWith(platform, checked('prove', options)),
    polish: (source, options) => polishWith(platform, source, checked('polish', options)),
    serialize: (result, format, options) => serialize(result, format, checked('serialize', options)),
    verify: (source, options) => verify(source, checked('verify', options)),
    analyze: (source, options) => analyze(source, checked('analyze', options)),
    parsePacking: (contents, options) => parsePacking(contents, checked('parsePacking', options)),
    parseFaces: (contents, options) => parseFaces(contents, checked('parseFaces', options)),
    parseOutline: (contents, options) => parseOutline(contents, checked('parseOutline', options)),
  };
}
