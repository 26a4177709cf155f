import { centersOf, packingOf } from '../../chain/frame.js';
import { noRoom } from '../../contacts/describe.js';
import { bestDistinct } from '../../contacts/rank.js';
import { isInDoubt, type Optimum } from '../../contacts/status.js';
import { InputError } from '../../errors.js';
import type { Random } from '../../numeric/random.js';
import { CLOSE_CALL } from '../../polish/polish-candidate.js';
import type { Basin } from '../../strategy/archive.js';
import { latticeState } from '../../strategy/lattice.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { tasks } from '../../workers/tasks.js';
import type { SearchParts } from './polisher.js';

/** Radii closer than this, relatively, are one radius rounded in two ways. */
const ROUNDING = 1e-13;

/** Enough to finish a few hundred circles in full. */
const HURRIED_SECONDS = 1;

export interface Conclusion {
  /** The best distinct packings, best first. Never empty. */
  readonly optima: Optimum[];
  /** When the best radius was first reached. Absent if the search never got that far. */
  readonly secondsToBest?: number;
}

/** A packing can be left with a circle outside, as in a narrow inlet. That is a loser, and no fault of the user's. */
function ifRoom(finish: () => Optimum): Optimum | undefined {
  try {
    return finish();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Takes the best optima of a search to full precision. */
export class Concluder {
  private readonly underWay = new WeakMap<Basin['state'], Promise<Optimum>>();
  /** What there is to give if the user will not wait for the contacts. */
  private readonly finished = new WeakMap<Basin, Optimum>();
  private preparing = false;

  constructor(private readonly search: SearchParts) {}

  /** Gets on with it in the background, so that little is left to do when the time is up. */
  prepare(): void {
    if (this.preparing || this.search.frame.n > MOST_CIRCLES.finishedAhead) return;
    this.preparing = true;
    const done = (): void => {
      this.preparing = false;
    };
    Promise.all(this.contenders().map((basin) => this.onWorker(basin))).then(done, done);
  }

  /** `given` compete too. With nothing at all to finish, it draws a lattice from `random`. */
  async conclude(given: readonly Optimum[], random: Random): Promise<Conclusion> {
    const { archive, frame } = this.search;
    const contenders = this.contenders();
    const concluded = await Promise.all(contenders.map((basin) => this.optimumOf(basin)));
    const all = [...concluded, ...given].filter((optimum) => optimum !== undefined);
    if (all.length === 0 && !archive.best) {
      const centers = centersOf(frame, latticeState(frame, random));
      const polished = ifRoom(() =>
        tasks.polish({ problem: frame.problem, centers, radius: 0 }, ...this.hurriedEnds()),
      );
      if (polished) all.push(polished);
    }
    if (all.length === 0) throw noRoom(frame.n);

    const optima = bestDistinct(all, archive.wanted);
    const tied = contenders.filter(
      (_, k) => (concluded[k]?.radius ?? 0) >= optima[0].radius * (1 - ROUNDING),
    );
    return {
      optima,
      secondsToBest: tied.length > 0 ? Math.min(...tied.map(({ seconds }) => seconds)) : undefined,
    };
  }

  /** Those wanted, and the next if it is too close to rank without finishing it. */
  private contenders(): Basin[] {
    const { basins, wanted, cutoff } = this.search.archive;
    return basins.slice(0, wanted + 1).filter(({ size }) => size < cutoff + CLOSE_CALL);
  }

  private hurriedEnds(): number[] {
    return this.search.budget.concludingEnds.map((end) => Math.min(end, Date.now() + 1000 * HURRIED_SECONDS));
  }

  private onWorker(basin: Basin): Promise<Optimum> {
    const optimum = this.underWay.get(basin.state) ?? this.finish(basin);
    this.underWay.set(basin.state, optimum);
    return optimum;
  }

  private async finish(basin: Basin): Promise<Optimum> {
    const { engine, frame, budget } = this.search;
    const packing = basin.packing ?? packingOf(frame, basin.state);
    const optimum = basin.optimum ?? (await engine.pool.run('conclude', packing, ...budget.concludingEnds));
    this.finished.set(basin, optimum);
    return isInDoubt(optimum) ? engine.pool.run('withoutDoubt', optimum, budget.decidingEnds) : optimum;
  }

  /** If the workers are gone, or the user will not wait for them, this thread gets the best out in a hurry. */
  private async optimumOf(basin: Basin): Promise<Optimum | undefined> {
    const { frame, budget } = this.search;
    const optimum = await budget.unlessInterrupted(this.onWorker(basin)).catch(() => undefined);
    return (
      optimum ??
      this.finished.get(basin) ??
      basin.optimum ??
      ifRoom(() => tasks.conclude(basin.packing ?? packingOf(frame, basin.state), ...this.hurriedEnds()))
    );
  }
}
