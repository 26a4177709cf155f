// The progress of the latest run, for the gauges and the charts.
import { computed, signal } from '@preact/signals';
import type { Remote } from 'comlink';
import type { Progress } from '../../library/exports.js';
import { searcher } from '../workers/connections.js';
import type { News, SearchApi } from '../workers/search.worker.js';
import { isSuperseded } from './container.js';
import { type Task, task } from './forms.js';
import type { Asked } from './stage.js';
import { clearWall, offerChains } from './wall.js';

const POLL_MS = 250;
/** Optima that agree to this many digits are counted together. */
const OPTIMUM_DIGITS = 12;

interface Live extends Pick<News, 'device' | 'progress' | 'proof'> {
  readonly task: Task;
  readonly asked: Asked;
  readonly ended?: boolean;
  /** The best radius over time, in the container as it was given: each improvement, then the latest moment. */
  readonly climb: readonly { seconds: number; radius: number }[];
  /** How often each radius was reached. */
  readonly optima: ReadonlyMap<number, number>;
}

export const live = signal<Live | null>(null);

/** Only what belongs to the task and the container in view. */
export const liveInView = computed(() => {
  const latest = live.value;
  return latest?.task === task.value && !isSuperseded(latest.asked.container) ? latest : null;
});

function absorb(
  before: Live,
  { device = before.device, progress, proof = before.proof, optima }: News,
): Live {
  let { climb } = before;
  if (progress?.best) {
    const radius = Math.max(progress.best.radius, climb.at(-1)?.radius ?? 0);
    const flat = climb.length >= 2 && climb.at(-1)?.radius === climb.at(-2)?.radius;
    climb = [...(flat ? climb.slice(0, -1) : climb), { seconds: progress.seconds, radius }];
  }
  const counts = new Map(before.optima);
  for (const radius of optima.filter((each) => each > 0)) {
    const rounded = Number(radius.toPrecision(OPTIMUM_DIGITS));
    counts.set(rounded, (counts.get(rounded) ?? 0) + 1);
  }
  return { ...before, device, proof, progress: progress ?? before.progress, climb, optima: counts };
}

/** Makes one call on the search worker, and feeds the live panels until it ends. */
export async function watch<T>(
  subject: Pick<Live, 'task' | 'asked'>,
  run: (api: Remote<SearchApi>) => Promise<T>,
  onBest?: (best: NonNullable<Progress['best']>) => void,
): Promise<T> {
  let current: Live = { ...subject, climb: [], optima: new Map() };
  const outcome = searcher.call(run);
  const ended = Promise.allSettled([outcome]).then(() => true);
  for (let [last, isNew] = [false, true]; !last; ) {
    last = await Promise.race([ended, new Promise<false>((resolve) => setTimeout(resolve, POLL_MS, false))]);
    // If the worker has died, `outcome` carries the reason.
    const news = await searcher.call((api) => api.takeNews()).catch((): News => ({ optima: [] }));
    // The panels keep the last run until this one has begun.
    if (isNew && !(news.device ?? news.progress ?? news.proof)) continue;
    if (isNew) clearWall();
    isNew = false;
    // Where the gap and the margin leave no room, the best has no positive radius, and is no packing.
    if (news.progress && !((news.progress.best?.radius ?? 0) > 0)) news.progress.best = null;
    const best = news.progress?.best;
    if (best && best.radius > (current.climb.at(-1)?.radius ?? 0)) onBest?.(best);
    if (news.chains) offerChains(news.chains);
    live.value = current = { ...absorb(current, news), ended: last };
  }
  return outcome;
}
