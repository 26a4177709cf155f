import type { Backend, Method } from '../run.js';

export interface BackendOptions {
  /** `auto` (the default) takes a hardware GPU, or else the faster of a software adapter and the CPU. */
  backend?: Backend | 'auto';
  /** Adapters to use together: each part of a name, a number from 1 in the list of `devices`, or `all`. */
  adapters?: readonly string[];
  /** CPU workers. Default: one for each core. */
  threads?: number;
}

export interface Progress {
  backend: Backend;
  adapter: string;
  seconds: number;
  chains: number;
  /** The share of the budget spent, from 0 to 1. */
  fraction: number;
  /** Present once the chains are over, while the best is polished and its contacts are decided. */
  stage?: 'finishing';
  /** The best so far, before the final polish. It is the same object until a better one is found. */
  best: { radius: number; separation: number | null; centers: [x: number, y: number][] } | null;
}

export interface SearchOptions {
  /** Default: `auto`. */
  method?: Method;
  /** Search for this long. With neither this nor `chains`, a search ends within 10 s, or 6 s for each 1,000 circles. */
  seconds?: number;
  /** Run this many chains. With `seed`, it fixes the result on a given adapter. */
  chains?: number;
  /** A whole number from 0 to 2³² − 1. Default: a random one, reported in the result. */
  seed?: number;
  /** Aborting ends the search early; the promise still resolves, with the best so far. */
  signal?: AbortSignal;
  /** Called about ten times a second. */
  onProgress?: (progress: Progress) => void;
  /** Told which backend `auto` took and why, and of a lost device. */
  onNotice?: (message: string) => void;
}

/** What a goal asks of one search. */
export interface Aim {
  /** How many distinct packings to give. Default: 1. */
  top?: number;
  /** The radius to stop at. */
  target?: number;
  /** The centres of packings to search on from, of any count. */
  from?: readonly Float64Array[];
  /** Only whether the target is reached matters, so contacts may stay in doubt, and a large packing unfinished. */
  rough?: boolean;
}
