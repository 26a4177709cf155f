import { addShare, type Run, type StopReason, type UnitShare } from '../run.js';
import type { SearchOptions } from '../search/options.js';
import { largeSeconds } from '../search/schedule/budget.js';
import { MOST_CIRCLES } from '../thresholds.js';

/** Leaves enough of the promised ten for start-up, and for the last polish, which grows with the count. */
const [DEFAULT_SECONDS, POLISH_SECONDS_PER_CIRCLE] = [8.5, 0.0035];
/** A search shorter than this would be all overhead. */
const MIN_SECONDS = 0.02;

type Limits = Pick<SearchOptions, 'seconds' | 'chains' | 'signal'>;

/** One budget, shared out among the searches for several counts. */
export class SharedBudget {
  chains = 0;
  readonly units: UnitShare[] = [];
  private readonly started = performance.now();
  private readonly limit: number;

  /** `spent` is the time that has gone already, and `count` about how many circles there are. */
  constructor(
    private readonly options: Limits,
    private readonly spent: number,
    count: number,
  ) {
    const byDefault =
      count >= MOST_CIRCLES.inWorkgroup
        ? largeSeconds(count)
        : DEFAULT_SECONDS - POLISH_SECONDS_PER_CIRCLE * count;
    this.limit = options.seconds ?? (options.chains === undefined ? byDefault : Infinity);
  }

  get seconds(): number {
    return this.spent + (performance.now() - this.started) / 1000;
  }

  /** Why no further search may start, if none may. */
  get exhausted(): StopReason | undefined {
    if (this.options.signal?.aborted) return 'interrupted';
    if (this.chains >= (this.options.chains ?? Infinity)) return 'chains';
    return this.limit - this.seconds < MIN_SECONDS ? 'time' : undefined;
  }

  fraction(runningChains: number): number {
    return Math.min(
      1,
      Math.max(this.seconds / this.limit, (this.chains + runningChains) / (this.options.chains ?? Infinity)),
    );
  }

  /** Runs one search on a share of what is left. */
  async spend<Outcome extends { run: Run }>(
    share: number,
    search: (limits: Limits) => Promise<Outcome>,
  ): Promise<Outcome> {
    const { seconds, chains, signal } = this.options;
    const time = Math.max(MIN_SECONDS, share * (this.limit - this.seconds));
    // With no budget given, the search is left free to converge early, and is cut off from outside.
    const cutOff =
      seconds === undefined && chains === undefined ? [AbortSignal.timeout(Math.ceil(1000 * time))] : [];
    const outcome = await search({
      seconds: seconds === undefined ? undefined : time,
      chains: chains === undefined ? undefined : Math.ceil(share * (chains - this.chains)),
      signal: AbortSignal.any([...(signal ? [signal] : []), ...cutOff]),
    });
    this.chains += outcome.run.chains;
    for (const share of outcome.run.units ?? []) addShare(this.units, share);
    return outcome;
  }
}
