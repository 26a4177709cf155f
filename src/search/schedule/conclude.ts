import { centersOf, type Frame, packingOf, radiusAtSize } from '../../chain/frame.js';
import { isInDoubt, noRoom } from '../../contacts/describe.js';
import { samePacking } from '../../contacts/same.js';
import type { Random } from '../../numeric/random.js';
import { CLOSE_CALL } from '../../polish/polish-candidate.js';
import { type Result, scoreOf } from '../../result.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import type { WorkerPool } from '../../workers/pool.js';
import { tasks } from '../../workers/tasks.js';
import type { Archive, Optimum } from '../strategy/archive.js';
import { latticeState } from '../strategy/lattice.js';
import type { Budget } from './budget.js';

/** Radii closer than this, relatively, are one radius rounded in two ways. */
const ROUNDING = 1e-13;
/** What rounding the exact centres can cost. */
const DOUBT = 16 * Number.EPSILON;

/** Enough to finish a few hundred circles in full. */
const HURRIED_SECONDS = 1;

export interface Conclusion {
  /** The best distinct packings, best first. Never empty. */
  readonly results: Result[];
  /** When the best radius was first reached. Absent if the search never got that far. */
  readonly secondsToBest?: number;
}

interface ConcluderSetup {
  readonly frame: Frame;
  readonly pool: WorkerPool;
  readonly archive: Archive;
  readonly budget: Budget;
}

/** Takes the best optima of a search to full precision. */
export class Concluder {
  private readonly underWay = new WeakMap<Optimum['state'], Promise<Result>>();
  /** What there is to give if the user will not wait for the contacts. */
  private readonly finished = new WeakMap<Optimum, Result>();
  private preparing = false;

  constructor(private readonly setup: ConcluderSetup) {}

  /** Gets on with it in the background, so that little is left to do when the time is up. */
  prepare(): void {
    if (this.preparing || this.setup.frame.n > MOST_CIRCLES.finishedAhead) return;
    this.preparing = true;
    const done = (): void => {
      this.preparing = false;
    };
    Promise.all(this.contenders().map((optimum) => this.onWorker(optimum))).then(done, done);
  }

  /** `givenResults` compete too. With nothing at all to finish, it draws a lattice from `random`. */
  async conclude(givenResults: readonly Result[], random: Random): Promise<Conclusion> {
    const { archive, frame } = this.setup;
    const contenders = this.contenders();
    if (archive.best && !(radiusAtSize(frame, archive.best.size) > 0)) throw noRoom(frame.n);
    const concluded = await Promise.all(contenders.map((optimum) => this.resultOf(optimum)));
    const all = [...concluded, ...givenResults];
    if (all.length === 0) {
      const centers = centersOf(frame, latticeState(frame, random));
      all.push(tasks.polish({ container: frame.container, centers, radius: 0 }, this.hurriedEnd()));
    }

    const results: Result[] = [];
    // Among roundings of one radius, a result whose contacts are decided comes first.
    const rankOf = (result: Result): number => scoreOf(result) * (isInDoubt(result) ? 1 - DOUBT : 1);
    for (const result of all.sort((a, b) => rankOf(b) - rankOf(a))) {
      if (results.length < archive.wanted && !results.some((kept) => samePacking(kept, result)))
        results.push(result);
    }
    const tied = contenders.filter((_, k) => scoreOf(concluded[k]) >= scoreOf(results[0]) * (1 - ROUNDING));
    return {
      results,
      secondsToBest: tied.length > 0 ? Math.min(...tied.map(({ seconds }) => seconds)) : undefined,
    };
  }

  /** Those wanted, and the next if it is too close to rank without finishing it. */
  private contenders(): Optimum[] {
    const { optima, wanted, cutoff } = this.setup.archive;
    return optima.slice(0, wanted + 1).filter(({ size }) => size < cutoff + CLOSE_CALL);
  }

  private hurriedEnd(): number {
    return Math.min(this.setup.budget.finishingEnds, Date.now() + 1000 * HURRIED_SECONDS);
  }

  private onWorker(optimum: Optimum): Promise<Result> {
    const result = this.underWay.get(optimum.state) ?? this.finish(optimum);
    this.underWay.set(optimum.state, result);
    return result;
  }

  private async finish(optimum: Optimum): Promise<Result> {
    const { pool, frame, budget } = this.setup;
    const packing = optimum.packing ?? packingOf(frame, optimum.state);
    const result = optimum.result ?? (await pool.run('conclude', packing, budget.finishingEnds));
    this.finished.set(optimum, result);
    return isInDoubt(result)
      ? pool.run('withoutDoubt', result, frame.container, budget.decidingEnds)
      : result;
  }

  /** If the workers are gone, or the user will not wait for them, this thread gets the best out in a hurry. */
  private async resultOf(optimum: Optimum): Promise<Result> {
    const { frame, budget } = this.setup;
    const result = await budget.unlessInterrupted(this.onWorker(optimum)).catch(() => undefined);
    return (
      result ??
      this.finished.get(optimum) ??
      optimum.result ??
      tasks.conclude(optimum.packing ?? packingOf(frame, optimum.state), this.hurriedEnd())
    );
  }
}
