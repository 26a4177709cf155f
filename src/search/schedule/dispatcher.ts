import { type Batch, toursIn } from '../../chain/batch.js';
import type { Frame } from '../../chain/frame.js';
import { type ChainSample, sampleChain } from '../../chain/replay.js';
import type { Search } from '../search.js';
import type { Processor } from './engine.js';

/** What to do with a job's outcome, once it is its turn. */
export type Landing = () => void;

/** What a search tries. The dispatcher decides when. */
export interface Schedule {
  /** The frame of its tours. */
  readonly frame: Frame;
  /** Called once the processors are open. */
  begin(): Promise<void> | void;
  /** Launches the jobs that there is room for. */
  refill(dispatcher: Dispatcher): void;
  /** Sees to what is left when the last job has landed. */
  end(): Promise<void>;
}

interface Job {
  readonly processor: Processor;
  readonly landing: Promise<Landing>;
  done: boolean;
}

interface Fault {
  readonly processor: Processor;
  readonly error: unknown;
}

const SAMPLED_CHAINS = 12;

/** Keeps every processor at a schedule's jobs until the budget is spent, and goes on when a device is lost. */
export class Dispatcher {
  processors: readonly Processor[] = [];
  private jobs: Job[] = [];
  private leaving = false;
  private showingNext = true;
  private resume = (): void => {};

  constructor(
    private readonly search: Search,
    private readonly schedule: Schedule,
  ) {}

  /** Whether a job under way should cut its work short. */
  readonly isOver = (): boolean => this.leaving || this.search.budget.stopped !== null;
  readonly wake = (): void => this.resume();

  async run(): Promise<void> {
    const { engine, budget, notify } = this.search;
    const open = (): Promise<Processor[]> => engine.openProcessors(this.schedule.frame, budget, notify);
    this.processors = await open();
    await this.schedule.begin();
    try {
      for (let fault = await this.runToFault(); fault; fault = await this.runToFault()) {
        if (!fault.processor.gpu) throw fault.error;
        await engine.gpus.recover(fault.processor.gpu, fault.error, notify);
        budget.planned = budget.chains;
        this.processors = await open();
      }
    } finally {
      // What the chains found before a GPU failed for good is still worth finishing.
      await this.schedule.end();
    }
  }

  launch(processor: Processor, landing: Promise<Landing>): void {
    const job = { processor, landing, done: false };
    const markDone = (): void => {
      job.done = true;
      this.wake();
    };
    landing.then(markDone, markDone);
    this.jobs.push(job);
  }

  /** The jobs under way on an adapter, or with null on the cores. */
  jobsOn(gpu: Processor['gpu']): number {
    return this.jobs.filter(({ processor }) => processor.gpu === gpu).length;
  }

  /** Shows the observer some of a batch's tours, once for each report of progress. */
  showChains(batch: Batch): void {
    if (!this.showingNext) return;
    this.showingNext = false;
    const count = Math.min(SAMPLED_CHAINS, toursIn(batch));
    const sample = (k: number): ChainSample =>
      sampleChain(this.schedule.frame, batch, Math.floor((k * toursIn(batch)) / count));
    this.search.observer.onChains?.(Array.from({ length: count }, (_, k) => sample(k)));
  }

  private async runToFault(): Promise<Fault | null> {
    const { search, schedule } = this;
    const { budget, polisher } = search;
    const onlyPolishing = (): boolean => polisher.pending > 0 && !budget.repeatable && !budget.stopped;
    this.leaving = false;
    try {
      for (schedule.refill(this); this.jobs.length > 0 || onlyPolishing(); schedule.refill(this)) {
        for (const job of await this.due()) {
          this.jobs.splice(this.jobs.indexOf(job), 1);
          try {
            (await job.landing)();
          } catch (error) {
            return { processor: job.processor, error };
          }
        }
        if (await search.endRound(this.jobs.length)) this.showingNext = true;
      }
      return null;
    } finally {
      this.leaving = true;
      for (const { landing } of this.jobs.splice(0)) (await landing.catch(() => null))?.();
      for (const { runner } of this.processors) runner.destroy();
    }
  }

  /** A repeatable search takes jobs in the order of their launch. Any other takes what there is, once anything ends. */
  private async due(): Promise<Job[]> {
    const { budget, polisher } = this.search;
    if (budget.repeatable) return this.jobs.slice(0, 1);
    if (!polisher.anyDue && !this.jobs.some(({ done }) => done)) {
      await new Promise<void>((resolve) => {
        this.resume = resolve;
      });
    }
    return this.jobs.filter(({ done }) => done);
  }
}
