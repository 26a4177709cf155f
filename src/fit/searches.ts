import { NoRoom } from '../contacts/describe.js';
import { BackendError } from '../errors.js';
import type { Packing } from '../problem/packing.js';
import type { Problem } from '../problem/problem.js';
import type { Run } from '../run.js';
import type { Aim, SearchOptions } from '../search/options.js';
import { type SolverSource, solverFrom } from '../search/solver.js';
import { MAX_SEED, randomSeed } from '../search/validate.js';
import type { SharedBudget } from './budget.js';

/** The searches of one goal, on one budget. None that fails loses what the others found. */
export class Searches {
  /** Why they broke off, if the backend failed. */
  failure?: string;
  readonly seed: number;
  private last?: Run;

  constructor(
    private readonly source: SolverSource,
    readonly budget: SharedBudget,
    private readonly options: Pick<SearchOptions, 'seed' | 'onNotice'>,
  ) {
    this.seed = options.seed ?? randomSeed();
  }

  get goOn(): boolean {
    return !this.budget.exhausted && !this.failure;
  }

  /** A search for a target alone. Each `repeat` of a problem has a seed of its own. Undefined if it found no packing at all. */
  async run(
    problem: Problem,
    repeat: number,
    options: Aim & SearchOptions,
  ): Promise<{ found: Packing; chains: number } | undefined> {
    const solver = await solverFrom(this.source);
    const common = {
      rough: true,
      seed: (this.seed + repeat) % (MAX_SEED + 1),
      onNotice: this.options.onNotice,
    };
    try {
      const { optima, run, failure } = await solver.search(problem, { ...options, ...common });
      this.budget.count(run);
      this.last = { ...run, startupSeconds: this.last?.startupSeconds ?? run.startupSeconds };
      this.failure = failure;
      return { found: optima[0], chains: run.chains };
    } catch (error) {
      if (error instanceof BackendError) this.failure = error.message;
      else if (!(error instanceof NoRoom)) throw error;
      return undefined;
    }
  }

  /** All as one run. Undefined if there was none. */
  total(secondsToBest: number): Run | undefined {
    if (!this.last) return undefined;
    const { backend, adapter, method, startupSeconds, stopped: own } = this.last;
    const { chains, units, seconds, exhausted } = this.budget;
    // A search that the budget cut off reports itself as interrupted, and one that had its turn as out of chains.
    const ending = own === 'interrupted' ? 'time' : own === 'chains' ? 'converged' : own;
    const stopped = this.failure ? 'failed' : (exhausted ?? ending);
    return {
      backend,
      adapter,
      method,
      seed: this.seed,
      chains,
      units,
      seconds,
      secondsToBest,
      startupSeconds,
      stopped,
    };
  }
}
