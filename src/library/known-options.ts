// The options of each exported function, so that any other can be named in a warning.

import { quote } from '../errors.js';
import type { Notify } from '../words.js';
import { nearestAmong } from './misnamed.js';

/** Every function that takes options takes this one. */
export interface Noticing {
  /** Told of an option that does not exist. Default: a warning on the console. */
  onNotice?: Notify;
}

/** An option that is added to the type and not to its list fails the type check. */
export type OptionNames<Options> = Record<keyof NonNullable<Options>, true>;

const ANY = { onNotice: true } as const;
const OUTLINE = {
  name: true,
  layers: true,
  drawingUnit: true,
  lengths: true,
  inside: true,
  closeGaps: true,
  ...ANY,
} as const;
const SPACED = { container: true, points: true, gap: true, margin: true } as const;
const READING = { ...SPACED, name: true, n: true, ...ANY } as const;
const STOPPING = { seconds: true, signal: true } as const;
const RUNNING = { ...STOPPING, threads: true, onProgress: true, ...ANY } as const;
const SIZED = { ...SPACED, diameter: true, radius: true, spacing: true } as const;
const SEARCHING = {
  backend: true,
  adapters: true,
  method: true,
  chains: true,
  seed: true,
  ...RUNNING,
} as const;

/** bound.ts holds each list to the type of its function's options. */
export const KNOWN_OPTIONS = {
  solve: { n: true, ...SIZED, top: true, target: true, from: true, ...SEARCHING },
  fit: { ...SIZED, layout: true, ...SEARCHING },
  prove: { n: true, container: true, radius: true, checkpoints: true, ...RUNNING },
  devices: { check: true, ...ANY },
  polish: { diameter: true, ...STOPPING, ...READING },
  verify: { diameter: true, radius: true, ...READING },
  analyze: { digits: true, degree: true, seconds: true, prove: true, ...READING },
  parsePacking: READING,
  parseOutline: OUTLINE,
  parseFaces: OUTLINE,
  serialize: { author: true, ...ANY },
} as const;

/** It only warns, since programs written against earlier releases pass such options. */
export function warnOfUnknown(call: keyof typeof KNOWN_OPTIONS, options: unknown, warn: Notify): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) return;
  const { onNotice }: Noticing = options;
  const known = Object.keys(KNOWN_OPTIONS[call]);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    const nearest = nearestAmong(name, known);
    const hint = nearest ? `did you mean ${quote(nearest)}?` : `it takes ${known.join(', ')}.`;
    (typeof onNotice === 'function' ? onNotice : warn)(
      `${call} has no option ${quote(name)}, and ignores it; ${hint}`,
    );
  }
}
