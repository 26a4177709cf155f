import { type Frame, packingOf, radiusAtSize, sizeAtRadius } from '../../chain/frame.js';
import type { Optimum } from '../../contacts/status.js';
import type { Hardened } from '../../polish/harden.js';
import { SAME_SIZE, uncertaintyOf } from '../../polish/polish-candidate.js';
import { type Archive, credit } from '../../strategy/archive.js';
import type { Candidate } from '../../strategy/shortlist.js';
import type { Budget } from './budget.js';
import type { Engine } from './engine.js';

/** In a repeatable search a polish is taken in this many rounds after the batches ahead of it, whenever it ended. */
const REPEATABLE_LAG = 2;
/** What a polish under way is reckoned to cost, in L-BFGS evaluations. */
const EXPECTED_EVALUATIONS = 500;
/**
 * A candidate that stays in contention down to this pressure shows that chains cannot rank the best
 * packings of this problem. It is charged only a share of its cost, so that effort moves to the polish.
 */
const CONTENDER_PRESSURE = 3e-5;
const CONTENDER_CHARGE = 0.15;

interface Polished extends Hardened {
  readonly seconds: number;
  readonly optimum?: Optimum;
}

interface Job {
  readonly candidate: Candidate;
  readonly round: number;
  readonly polished: Promise<Polished>;
  /** It is done, or is about to prove the target reached, and so is worth holding the search up for. */
  due: boolean;
}

/** What the polish and the finish need of a search. */
export interface SearchParts {
  readonly frame: Frame;
  readonly engine: Engine;
  readonly archive: Archive;
  readonly budget: Budget;
  readonly observer: { onOptimum?(radius: number): void };
}

/** Polishes candidates on the worker pool while chains go on, and files the outcome in the archive. */
export class Polisher {
  private charged = 0;
  private jobs: Job[] = [];
  private round = 0;
  private sizeUnderProof = Infinity;

  constructor(private readonly search: SearchParts) {}

  get pending(): number {
    return this.jobs.length;
  }

  /** In L-BFGS evaluations, which unlike time are the same in every run. */
  get effort(): number {
    return this.charged + EXPECTED_EVALUATIONS * this.pending;
  }

  get anyDue(): boolean {
    return this.jobs.some(({ due }) => due);
  }

  start(candidate: Candidate, onDue?: () => void): void {
    const fallDue = (): void => {
      job.due = true;
      onDue?.();
    };
    const job: Job = { candidate, round: this.round, polished: this.polish(candidate, fallDue), due: false };
    job.polished.then(fallDue, fallDue);
    this.jobs.push(job);
  }

  /** Ends a round: takes in the polishes that are due. */
  async collect(batchesUnderWay: number): Promise<void> {
    this.round++;
    const { repeatable } = this.search.budget;
    await this.takeIn((job) =>
      repeatable ? job.round + REPEATABLE_LAG + batchesUnderWay <= this.round : job.due,
    );
  }

  collectAll(): Promise<void> {
    return this.takeIn(() => true);
  }

  private async takeIn(isDue: (job: Job) => boolean): Promise<void> {
    const due = this.jobs.filter(isDue);
    this.jobs = this.jobs.filter((job) => !due.includes(job));
    for (const { candidate, polished } of due) this.file(candidate, await polished);
  }

  private async polish({ state, pressure, leeway }: Candidate, onProving: () => void): Promise<Polished> {
    const { frame, engine, archive, budget } = this.search;
    const { cutoff } = archive;
    // Arrangements of one radius can share their waypoints; only their exact contacts tell them apart.
    const listing = archive.wanted > 1;
    const knownWaypoints = listing ? [] : archive.waypoints;
    const hardened = await engine.pool.run('polishCandidate', frame.problem, {
      state,
      pressure,
      leeway,
      cutoff,
      knownWaypoints,
      stopAt: budget.polishingEnds,
    });
    const mayReachTarget =
      hardened.size <
      Math.min(sizeAtRadius(frame, budget.target) + uncertaintyOf(hardened), cutoff - 2 * SAME_SIZE);
    const found = { ...hardened, seconds: budget.seconds };
    if (!hardened.state || !(listing || mayReachTarget) || !(radiusAtSize(frame, hardened.size) > 0))
      return found;
    if (!listing && !budget.repeatable) {
      // Several workers often reach the target together, and one proof of it is enough.
      if (hardened.size > this.sizeUnderProof - SAME_SIZE && hardened.converged) return found;
      this.sizeUnderProof = hardened.size;
      onProving();
    }
    const packing = packingOf(frame, hardened.state);
    // The forecast knows nothing of a centre that is left outside.
    if (!(packing.radius > 0)) return { ...found, state: null };
    return { ...found, optimum: await engine.pool.run('conclude', packing, ...budget.concludingEnds) };
  }

  private file({ sighting }: Candidate, polished: Polished): void {
    const { frame, archive, budget } = this.search;
    const { state, waypoints, known, optimum } = polished;
    const contender = known === null && polished.pressure <= CONTENDER_PRESSURE;
    this.charged += polished.evaluations * (contender ? CONTENDER_CHARGE : 1);

    let basin = known === null ? undefined : archive.withWaypoint(known);
    const size = optimum ? sizeAtRadius(frame, optimum.radius) : polished.size;
    if (state && size > 0) {
      basin = archive.add({
        size,
        state,
        waypoints,
        optimum,
        seconds: polished.seconds,
        chains: budget.chains,
      });
      if (optimum) budget.noteRadius(optimum.radius);
    }
    if (!sighting) return;
    if (known === null || basin) this.search.observer.onOptimum?.(radiusAtSize(frame, basin?.size ?? size));
    if (!basin) return;
    sighting.basin = basin;
    for (const root of sighting.roots.splice(0)) credit(basin, root);
  }
}
