import { type Batch, totalOf } from '../../chain/batch.js';
import type { Frame } from '../../chain/frame.js';
import { TOUR_CHAINS, TOUR_MAX_CHAINS, TOUR_STEPS } from '../../chain/words.js';
import { type BatchPlan, Population } from '../../strategy/population.js';
import type { Search } from '../search.js';
import type { Dispatcher, Landing, Schedule } from './dispatcher.js';
import type { Processor } from './engine.js';

/** L-BFGS evaluations that the polish gets for each step of a chain: about a quarter of the time on the CPU. */
const POLISH_PER_STEP = 0.08;
/** Listing packings is mostly polishing, since only the polish can tell them apart. */
const LISTING_POLISH_PER_STEP = 1;
/** A software adapter is so slow that the polish may as well have this many times its share. */
const SOFTWARE_POLISH_FACTOR = 8;
/** A repeatable search learns of its target some batches late, so each is at most one part in so many of all before. */
const [FIRST_CHAINS, FIXED_GROWTH] = [16, 8];
const REPEATABLE_POLISHES = 24;
/** Candidates still polished after the last chain of a set number. */
const LAST_POLISHES = 16;

/** The `auto` and `anneal` methods: batches of tours on every processor, with the polish running beside them. */
export class BatchSchedule implements Schedule {
  readonly frame: Frame;
  private readonly population: Population;
  private polishAllowance = 0;

  constructor(private readonly search: Search) {
    const { frame, random, archive, given, options } = search;
    this.frame = frame;
    this.population = new Population({
      frame,
      random,
      archive,
      given,
      restartsOnly: options.method === 'anneal',
    });
  }

  begin(): Promise<void> {
    return this.search.begin();
  }

  /** The cores polish what there is to polish, and run tours in the room that is left. */
  refill(dispatcher: Dispatcher): void {
    const { budget, polisher } = this.search;
    this.feedPolisher(dispatcher);
    for (const processor of dispatcher.processors) {
      const polishes = processor.backend === 'cpu' && !budget.repeatable ? polisher.pending : 0;
      let room = processor.pace.flights() - dispatcher.jobsOn(processor.gpu) - polishes;
      for (; room > 0 && budget.chainsLeft > 0; room--)
        dispatcher.launch(processor, this.runBatch(processor, dispatcher));
    }
  }

  private async runBatch(processor: Processor, dispatcher: Dispatcher): Promise<Landing> {
    const { budget } = this.search;
    const load = processor.pace.load();
    const most = budget.repeatable
      ? Math.max(FIRST_CHAINS, processor.gpu ? load.tours : 0, Math.floor(budget.chains / FIXED_GROWTH))
      : Infinity;
    const plan = this.population.plan(load, Math.min(budget.chainsLeft, most));
    budget.planned += totalOf(plan.batch, TOUR_MAX_CHAINS);
    dispatcher.showChains(plan.batch);
    const began = performance.now();
    const outcome = await processor.runner.run(plan.batch, dispatcher.isOver);
    processor.pace.record?.(load, began);
    return () => this.absorb(processor, plan, outcome);
  }

  private absorb(processor: Processor, plan: BatchPlan, outcome: Batch): void {
    const { budget, archive } = this.search;
    // What a batch holds that was cut short by the target depends on the clock.
    if (budget.repeatable && budget.stopped === 'target') return;
    this.population.absorb(plan, outcome);
    const chains = totalOf(outcome, TOUR_CHAINS);
    budget.count(processor, chains);
    budget.planned -= totalOf(outcome, TOUR_MAX_CHAINS) - chains;
    const share = processor.gpu?.adapter.software
      ? SOFTWARE_POLISH_FACTOR * POLISH_PER_STEP
      : POLISH_PER_STEP;
    this.polishAllowance +=
      totalOf(outcome, TOUR_STEPS) * (archive.wanted > 1 ? LISTING_POLISH_PER_STEP : share);
  }

  private feedPolisher(dispatcher: Dispatcher): void {
    const { polisher, budget, engine } = this.search;
    const { finds } = this.population;
    const capacity = budget.repeatable ? REPEATABLE_POLISHES : engine.jobs - dispatcher.jobsOn(null);
    while (polisher.pending < capacity && !budget.stopped) {
      // Near the end, the latest gains of the lineages must not go unpolished for want of allowance.
      const lastChance =
        !budget.repeatable && budget.nearlyOutOfTime && polisher.pending === 0 ? finds.best() : undefined;
      const candidate =
        lastChance ?? (polisher.effort <= this.polishAllowance ? finds.nextToPolish() : undefined);
      if (!candidate) return;
      polisher.start(candidate, dispatcher.wake);
    }
  }

  async end(): Promise<void> {
    const { polisher, archive, budget } = this.search;
    if (budget.stopped === 'target' && !budget.repeatable) return;
    await polisher.collectAll();
    for (
      let count = 0;
      count < LAST_POLISHES * archive.wanted && !(budget.stopped && archive.best);
      count++
    ) {
      const candidate = this.population.finds.best();
      if (!candidate) return;
      polisher.start(candidate);
      await polisher.collectAll();
    }
  }
}
