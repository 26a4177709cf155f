import type { SearchOptions } from '../../src/search/options.js';

export const MISS_SECONDS = 30;

/** Ends a search after `cap` seconds. It is cut off unawares, or it would spend them on its finish. */
export function cutOffAt(cap: number): SearchOptions {
  const controller = new AbortController();
  return {
    seconds: Math.max(cap, MISS_SECONDS),
    signal: controller.signal,
    onProgress: ({ seconds }) => seconds >= cap && controller.abort(),
  };
}
