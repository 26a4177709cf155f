import { wallCount } from '../geometry/boundary.js';
import type { Problem } from '../problem/problem.js';
import { addShare, type Run, type StopReason, type UnitShare } from '../run.js';
import type { SearchOptions } from '../search/options.js';
import { largeSeconds } from '../search/schedule/budget.js';
import { MOST_CIRCLES } from '../thresholds.js';

/** Leaves enough of the promised ten for start-up, and for the last polish, which grows with the count. */
const [DEFAULT_SECONDS, POLISH_SECONDS_PER_CIRCLE] = [8.5, 0.0035];
/** A search shorter than this would be all overhead. */
const MIN_SECONDS = 0.02;

type Limits = Pick<SearchOptions, 'seconds' | 'chains' | 'signal'>;

/** One budget, shared out among several searches. */
export class SharedBudget {
  chains = 0;
  readonly units: UnitShare[] = [];
  /** Whether the user gave neither a time nor a number of chains. */
  readonly isOpen: boolean;
  private readonly limit: number;

  /** There are about `counts` circles in the pockets. The clock has run since `started`, a `performance.now()` time. */
  constructor(
    private readonly options: Limits,
    counts: readonly number[],
    private readonly started = performance.now(),
  ) {
    const count = Math.min(
      MOST_CIRCLES.searched,
      counts.reduce((sum, each) => sum + each, 0),
    );
    const largest = counts.reduce((most, each) => Math.max(most, each), 0);
    const byDefault =
      count >= MOST_CIRCLES.inWorkgroup
        ? largeSeconds(count)
        : DEFAULT_SECONDS - POLISH_SECONDS_PER_CIRCLE * largest;
    this.isOpen = options.seconds === undefined && options.chains === undefined;
    this.limit = options.seconds ?? (this.isOpen ? byDefault : Infinity);
  }

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** As a `Date.now()` time. */
  get ends(): number {
    return Date.now() + 1000 * (this.limit - this.seconds);
  }

  /** Why no further search may start, if none may. */
  get exhausted(): StopReason | undefined {
    if (this.options.signal?.aborted) return 'interrupted';
    if (this.chains >= (this.options.chains ?? Infinity)) return 'chains';
    return this.limit - this.seconds < MIN_SECONDS ? 'time' : undefined;
  }

  /** Whether there is time to set up a search so many times, which cannot be cut short. */
  affords(problem: Problem, times = 1): boolean {
    return this.limit - this.seconds > times * setUpSeconds(problem);
  }

  fraction(runningChains = 0): number {
    const ofChains = (this.chains + runningChains) / (this.options.chains ?? Infinity);
    return Math.min(1, Math.max(this.seconds / this.limit, ofChains));
  }

  /** The limits for a share of what is left. A `timed` search is told its time even if the user gave none, so that it can finish within it. */
  limitsOf(share: number, mostChains = Infinity, timed = false): Limits {
    const { seconds, chains = Infinity, signal } = this.options;
    const time = Math.max(MIN_SECONDS, share * (this.limit - this.seconds));
    const granted = Math.min(mostChains, Math.max(1, Math.ceil(share * (chains - this.chains))));
    // With no budget given, the search is left free to converge early, and is cut off from outside.
    const cutOff = this.isOpen && !timed ? [AbortSignal.timeout(Math.ceil(1000 * time))] : [];
    return {
      seconds: seconds !== undefined || (this.isOpen && timed) ? time : undefined,
      chains: granted < Infinity ? granted : undefined,
      signal: AbortSignal.any([...(signal ? [signal] : []), ...cutOff]),
    };
  }

  count({ chains, units = [] }: Pick<Run, 'chains' | 'units'>): void {
    this.chains += chains;
    for (const share of units) addShare(this.units, share);
  }
}

/** The grid of walls is built here, and then by each worker, which must first read the outline. */
function setUpSeconds({ container }: Problem): number {
  return container.convex ? 0 : 1.5e-4 * wallCount(container);
}
