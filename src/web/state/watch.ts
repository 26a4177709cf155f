import { batch, signal } from '@preact/signals';
import type { Remote } from 'comlink';
import { fromPairs, radiusAtSeparation, scaleAbout, toPairs } from '../../problem/packing.js';
import type { Problem } from '../../problem/problem.js';
import type { Progress } from '../../search/options.js';
import { searcher } from '../workers/connections.js';
import type { News, SearchApi } from '../workers/search.worker.js';
import { clearWall, offerChains } from './wall.js';

const POLL_MS = 250;
/** Optima that agree to this many digits are counted together. */
const OPTIMUM_DIGITS = 12;

export const device = signal<News['device'] | null>(null);
/** The problem that the charts are about. */
export const charted = signal<Problem | null>(null);
export const progress = signal<Progress | null>(null);
/** The best radius over time: each improvement, then the latest moment. */
export const bestOverTime = signal<{ seconds: number; radius: number }[]>([]);
/** How often each radius was reached. */
export const optima = signal(new Map<number, number>());

export function resetWatch(problem: Problem | null): void {
  batch(() => {
    charted.value = problem;
    progress.value = null;
    bestOverTime.value = [];
    optima.value = new Map();
    clearWall();
  });
}

export function recordBest(seconds: number, radius: number): void {
  const points = bestOverTime.value;
  const flat = points.length >= 2 && points[points.length - 1].radius === points[points.length - 2].radius;
  const best = Math.max(radius, points.at(-1)?.radius ?? 0);
  bestOverTime.value = [...(flat ? points.slice(0, -1) : points), { seconds, radius: best }];
}

/** Points may be searched for as circles, and are shown as points all the same. */
function asAsked(problem: Problem, best: NonNullable<Progress['best']>): Progress['best'] {
  if (best.separation === null) return best;
  const radius = radiusAtSeparation(problem, best.separation);
  const places = scaleAbout(fromPairs(best.centers), problem.container.center, radius / best.radius);
  return { ...best, radius, centers: toPairs(places) };
}

function absorb(news: News, earlierSeconds: number): void {
  if (news.device) device.value = news.device;
  if (news.progress) progress.value = news.progress;
  if (news.chains) offerChains(news.chains);
  if (!charted.value) return;
  if (news.progress?.best) recordBest(earlierSeconds + news.progress.seconds, news.progress.best.radius);
  if (news.optima.length === 0) return;
  const counts = new Map(optima.value);
  for (const radius of news.optima) {
    const rounded = Number(radius.toPrecision(OPTIMUM_DIGITS));
    counts.set(rounded, (counts.get(rounded) ?? 0) + 1);
  }
  optima.value = counts;
}

/** Makes one call on the search worker, and feeds the live panels until it ends. */
export async function watch<T>(
  run: (api: Remote<SearchApi>) => Promise<T>,
  onProgress?: (latest: Progress) => void,
): Promise<T> {
  const earlierSeconds = bestOverTime.value.at(-1)?.seconds ?? 0;
  progress.value = null;
  const outcome = searcher.call(run);
  const ended = Promise.allSettled([outcome]).then(() => true);
  for (let last = false; !last; ) {
    last = await Promise.race([ended, new Promise<false>((resolve) => setTimeout(resolve, POLL_MS, false))]);
    // If the worker has died, `outcome` carries the reason.
    const news = await searcher.call((api) => api.takeNews()).catch((): News => ({ optima: [] }));
    if (news.progress?.best && charted.value) news.progress.best = asAsked(charted.value, news.progress.best);
    batch(() => {
      absorb(news, earlierSeconds);
      if (news.progress) onProgress?.(news.progress);
    });
  }
  return outcome;
}
