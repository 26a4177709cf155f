import { SAME_RADIUS } from '../../problem/packing.js';
import { addShare, type StopReason, type UnitShare } from '../../run.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import type { Aim, SearchOptions } from '../options.js';

/** With start-up and the final polish, which grows with n, a search with no budget then ends within 10 s. */
function defaultSeconds(n: number): number {
  return 8.5 - 0.0035 * n;
}

/** The whole wait for a large packing with no budget. */
export function largeSeconds(n: number): number {
  return Math.max(8.5, 0.0055 * n);
}

/** With no budget, a search ends once this many independent starts have reached its best, */
const CONVINCING_HITS = 24;
/** and it has run this many chains, */
const CONVINCING_CHAINS = 4096;
/** and this many times as many as it took to find it. */
const CONVINCING_MULTIPLE = 4;

/** The end of a timed search, in which it gets its best ready: this long for each circle, and at most half of it. */
const CLOSING_SECONDS_PER_CIRCLE = 1.5e-3;
/** Where f64 leaves the contacts in doubt, deciding them takes about this long. */
const DECIDING_SECONDS_PER_CIRCLE = 0.02;
/** A search in patches keeps that time free, if it is at most this share of all. A smaller one decides as it goes. */
const MOST_KEPT_FOR_DECIDING = 1 / 3;

/** The whole wait may exceed the time given by this share and these seconds, in which it starts up and finishes. */
const [OVERRUN_SHARE, STARTUP_SECONDS, OVERRUN_SECONDS] = [0.05, 0.2, 0.3];

const MOST_CHARGED = 0.6;
/** The share of that which a large packing needs if it is only screened. */
const ROUGH_SHARE = 0.05;

/** What it takes to finish a packing and decide its contacts. */
function finishingSeconds(n: number): number {
  return 2.2 * (n / 1000) ** (n > MOST_CIRCLES.inWorkgroup ? 1.25 : 1.5);
}

/** Counts a search's time and chains, and says when it is over. */
export class Budget {
  /** Chains handed to the backend, and chains that came back. */
  planned = 0;
  chains = 0;
  /** The seconds before the clock started. A solver puts here those that it took to open. */
  startup = 0;
  readonly units: UnitShare[] = [];
  /** Whether the search must repeat exactly, and so may not let the clock steer it. */
  readonly repeatable: boolean;
  readonly maxChains: number;
  readonly maxSeconds: number;
  /** The radius to stop at. */
  readonly target: number;

  private readonly open: boolean;
  private readonly onlyTarget: boolean;
  private readonly rough: boolean;
  private readonly decidingSeconds: number;
  private readonly closingSeconds: number;
  private readonly signal?: AbortSignal;
  private began = performance.now();
  /** The part of the time that goes to start-up and the finish. */
  private charge = 0;
  private readonly finishing: number;
  private readonly unhurried: boolean;
  private reason: StopReason | null = null;

  constructor(n: number, { target, seconds: asked, chains, signal, rough }: Aim & SearchOptions) {
    const isLarge = n > MOST_CIRCLES.inWorkgroup;
    // A large search never meets the same packing twice, so it cannot be left to converge.
    const seconds = asked ?? (isLarge && chains === undefined ? largeSeconds(n) : undefined);
    this.onlyTarget = rough === true;
    this.rough = isLarge && this.onlyTarget;
    this.repeatable = chains !== undefined;
    this.open = seconds === undefined && chains === undefined;
    this.maxChains = chains ?? Infinity;
    this.maxSeconds = seconds ?? (this.open ? defaultSeconds(n) : Infinity);
    this.closingSeconds = Math.min(this.maxSeconds / 2, CLOSING_SECONDS_PER_CIRCLE * n);
    this.decidingSeconds = Math.min(this.maxSeconds / 2, DECIDING_SECONDS_PER_CIRCLE * n);
    const keepsTime =
      n > MOST_CIRCLES.asAWhole &&
      !isLarge &&
      !this.onlyTarget &&
      !this.open &&
      this.decidingSeconds <= MOST_KEPT_FOR_DECIDING * this.maxSeconds;
    this.finishing =
      (this.rough ? ROUGH_SHARE : 1) * finishingSeconds(n) + (keepsTime ? this.decidingSeconds : 0);
    this.unhurried = this.maxSeconds === Infinity || (!isLarge && this.finishing < OVERRUN_SECONDS);
    this.target = target ?? Infinity;
    this.signal = signal;
  }

  /** Starts the clock. */
  start(): void {
    this.startup += this.seconds;
    this.began = performance.now();
    const finishing = this.open ? 0 : Math.max(0, this.finishing - this.overrun);
    this.charge = Math.min(
      Math.max(0, this.startup - STARTUP_SECONDS) + finishing,
      MOST_CHARGED * this.maxSeconds,
    );
  }

  get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  get secondsLeft(): number {
    return this.maxSeconds - this.charge - this.seconds;
  }

  get nearlyOutOfTime(): boolean {
    return this.secondsLeft < this.closingSeconds;
  }

  /** When a polish must give up, and when the finish must, as `Date.now()` times. */
  get polishingEnds(): number {
    return this.unhurried ? Infinity : Date.now() + 1000 * this.secondsLeft;
  }

  get finishingEnds(): number {
    if (this.rough) return 0;
    return this.unhurried ? Infinity : this.deadline;
  }

  /** Those of the finish, and of a first look at the contacts, which a search for a target alone does without. */
  get concludingEnds(): [finishing: number, looking: number] {
    return [this.finishingEnds, this.onlyTarget ? 0 : this.finishingEnds];
  }

  /** When a result must be given, even with its contacts in doubt. */
  get decidingEnds(): number {
    if (this.onlyTarget) return 0;
    return this.deadline;
  }

  private get deadline(): number {
    const late = Math.max(0, this.startup - STARTUP_SECONDS);
    return Date.now() + 1000 * (this.maxSeconds + this.overrun - late - this.seconds);
  }

  /** Whether it is time to make the best so far ready, in case its contacts are slow to decide. */
  get timeToPrepare(): boolean {
    return this.secondsLeft < this.decidingSeconds;
  }

  private get overrun(): number {
    return this.open
      ? Math.max(OVERRUN_SECONDS, 1.5 * this.finishing)
      : OVERRUN_SECONDS + OVERRUN_SHARE * this.maxSeconds;
  }

  get fraction(): number {
    return Math.min(
      1,
      Math.max(this.seconds / (this.maxSeconds - this.charge), this.chains / this.maxChains),
    );
  }

  /** Null while the search should go on. */
  get stopped(): StopReason | null {
    if (this.signal?.aborted) this.stop('interrupted');
    if (this.secondsLeft <= 0) this.stop('time');
    return this.reason;
  }

  /** What `work` gives, or undefined as soon as the search is interrupted. */
  unlessInterrupted<Value>(work: Promise<Value>): Promise<Value | undefined> {
    const { signal } = this;
    return new Promise((resolve, reject) => {
      const giveUp = (): void => resolve(undefined);
      if (signal?.aborted) giveUp();
      signal?.addEventListener('abort', giveUp);
      work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', giveUp));
    });
  }

  /** The first reason stands. */
  stop(reason: StopReason): void {
    this.reason ??= reason;
  }

  /** Those not yet handed out. */
  get chainsLeft(): number {
    return this.stopped ? 0 : this.maxChains - this.planned;
  }

  /** Counts chains that came back from a processor. */
  count({ backend, adapter }: Omit<UnitShare, 'chains'>, chains: number): void {
    this.chains += chains;
    addShare(this.units, { backend, adapter, chains });
  }

  /** Takes up to `wanted` chains from what is left. */
  reserve(wanted: number): number {
    const granted = Math.min(wanted, this.chainsLeft);
    this.planned += granted;
    return granted;
  }

  noteRadius(radius: number): void {
    if (radius >= this.target * (1 - SAME_RADIUS)) this.stop('target');
  }

  considerStopping(hits: number, chainsAtBest: number): void {
    const convinced =
      hits >= CONVINCING_HITS &&
      this.chains >= Math.max(CONVINCING_CHAINS, CONVINCING_MULTIPLE * chainsAtBest);
    if (this.open && convinced) this.stop('converged');
  }
}
