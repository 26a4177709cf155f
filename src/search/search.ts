import { type Frame, frameOf, packingOf, radiusAtSize, sizeAtRadius, stateOf } from '../chain/frame.js';
import type { ChainSample } from '../chain/replay.js';
import { samePacking } from '../contacts/same.js';
import type { Optimum } from '../contacts/status.js';
import { type Random, seededRandom } from '../numeric/random.js';
import { type Packing, separationOf, toPairs } from '../problem/packing.js';
import { countOf, type Problem } from '../problem/problem.js';
import { Archive, type Basin } from '../strategy/archive.js';
import type { Notify } from '../words.js';
import type { Aim, Progress, SearchOptions } from './options.js';
import { Budget } from './schedule/budget.js';
import { Concluder, type Conclusion } from './schedule/conclude.js';
import type { Engine } from './schedule/engine.js';
import { Polisher } from './schedule/polisher.js';
import { randomSeed } from './validate.js';

/** A closer view of a search than progress events give, for the browser app and the benchmarks. */
export interface Observer {
  /** The radius of each polished candidate; for one that was given up, an upper estimate. */
  onOptimum?(radius: number): void;
  /** Some chains of the batch just run, about ten times a second. */
  onChains?(sample: ChainSample[]): void;
}

const [PROGRESS_SECONDS, FINISHING_PROGRESS_SECONDS] = [0.1, 0.5];

/** What one search knows, whichever method runs its chains. */
export class Search {
  readonly frame: Frame;
  readonly seed: number;
  readonly random: Random;
  readonly budget: Budget;
  readonly archive: Archive;
  readonly polisher: Polisher;
  readonly notify: Notify;
  /** The centres of the packings to search on from. */
  readonly given: readonly Float64Array[];
  /** Those of them that have n circles, polished. */
  readonly givenOptima: Optimum[] = [];
  readonly concluder: Concluder;
  radiusBeforePolish?: number;

  private reportedAt = -Infinity;
  private shown: { basin: Basin; best: Progress['best'] } | null = null;

  constructor(
    readonly engine: Engine,
    problem: Problem,
    readonly options: Aim & SearchOptions,
    readonly observer: Observer,
  ) {
    const { top = 1, from = [] } = options;
    // First, since the frame of a fine outline takes a second of the time.
    this.budget = new Budget(countOf(problem), options);
    this.frame = frameOf(problem);
    this.seed = options.seed ?? randomSeed();
    this.random = seededRandom(this.seed);
    this.archive = new Archive(
      top,
      (a, b) => top === 1 || !a.optimum || !b.optimum || samePacking(a.optimum, b.optimum),
    );
    this.polisher = new Polisher(this);
    this.concluder = new Concluder(this);
    this.notify = (message) => options.onNotice?.(message);
    this.given = from;
  }

  /** Starts the clock, and puts the given packings in the archive as the ones to beat. */
  async begin(): Promise<void> {
    const { engine, frame, budget } = this;
    budget.start();
    const polishes = this.given
      .filter((centers) => centers.length === 2 * frame.n)
      .map((centers) =>
        engine.pool.run('polish', { problem: frame.problem, centers, radius: 0 }, ...budget.concludingEnds),
      );
    // One that cannot be made valid is still a start.
    for (const polish of await Promise.allSettled(polishes)) {
      if (polish.status === 'rejected') continue;
      const optimum = polish.value;
      this.admit(optimum, { optimum });
      this.givenOptima.push(optimum);
    }
  }

  /** Files a given packing, with what is `known` of it. */
  admit({ centers, radius }: Packing, known: Pick<Basin, 'packing' | 'optimum'>): void {
    const size = sizeAtRadius(this.frame, radius);
    this.archive.add({ size, state: stateOf(this.frame, centers, size), seconds: 0, chains: 0, ...known });
    this.budget.noteRadius(radius);
  }

  /** Ends a round of chains. Returns whether it was time to report. */
  async endRound(batchesUnderWay = 0): Promise<boolean> {
    const { archive, budget } = this;
    await this.polisher.collect(batchesUnderWay);
    const lastWanted = archive.basins.slice(0, archive.wanted);
    budget.considerStopping(
      archive.hits / archive.wanted,
      Math.max(0, ...lastWanted.map(({ chains }) => chains)),
    );
    if (budget.timeToPrepare) this.concluder.prepare();
    if (budget.seconds < this.reportedAt + PROGRESS_SECONDS) return false;
    this.report();
    return true;
  }

  /** Takes the best to full precision. That can be long, so progress is still reported. */
  conclude(): Promise<Conclusion> {
    const ticker = setInterval(() => this.report('finishing'), 1000 * FINISHING_PROGRESS_SECONDS);
    return this.concluder.conclude(this.givenOptima, this.random).finally(() => clearInterval(ticker));
  }

  report(stage?: Progress['stage']): void {
    const { engine, budget } = this;
    const { seconds, chains, fraction } = budget;
    this.reportedAt = seconds;
    this.options.onProgress?.({
      backend: engine.backend,
      adapter: engine.adapter,
      seconds,
      chains,
      fraction,
      ...(stage && { stage }),
      best: this.bestSoFar(),
    });
  }

  private bestSoFar(): Progress['best'] {
    const { frame } = this;
    const basin = this.archive.best;
    if (!basin) return null;
    if (this.shown?.basin !== basin) {
      const { problem, centers, radius: allowed } = packingOf(frame, basin.state);
      const radius = Math.min(radiusAtSize(frame, basin.size), allowed);
      this.shown = {
        basin,
        best: { radius, separation: separationOf(problem, radius), centers: toPairs(centers) },
      };
    }
    return this.shown.best;
  }
}
