import { totalOf } from '../../chain/batch.js';
import { type Frame, patchFrameOf, type State } from '../../chain/frame.js';
import { TOUR_CHAINS } from '../../chain/words.js';
import { packingAt } from '../../problem/packing.js';
import { type Climber, isThrough, Ladder, pressureOn } from '../../strategy/large/ladder.js';
import { PATCH_CIRCLES } from '../../strategy/large/patch.js';
import type { Quenched } from '../../strategy/large/whole.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import type { Step } from '../../workers/large-tasks.js';
import type { Search } from '../search.js';
import type { Dispatcher, Landing, Schedule } from './dispatcher.js';
import type { Processor } from './engine.js';

/** A pass has a chain for each so many circles. A hardware GPU has room for a thousand tours at once. */
const [CIRCLES_PER_CHAIN, CHAINS_ON_HARDWARE] = [16, 16_384];
/** The share of passes that graft or warm the whole packing instead, which lets a fault line move. */
const WHOLE_PASSES = 0.25;
/** After this share of the budget, the leaders get the rest. */
const ENDGAME = 0.7;
/** Jobs under way in a repeatable search, and on each adapter in any other. */
const [REPEATABLE_JOBS, JOBS_ON_GPU] = [8, 2];
/** A packing on a long rung is screened this often, so that a search can end at any time. */
const PASSES_PER_SCREENING = 40;
/** A screening costs as much as ten jobs. */
const JOBS_PER_SCREENING = 60;

/** From this rung on, packings differ by less than screening can tell. Where a finish is quick, it ranks them. */
const FINISHING_RUNG = 4;

interface Leader {
  readonly start: State;
  readonly rung: number;
}

function leaderOf({ best, rung }: Climber): Leader {
  return { start: best.state, rung };
}

/** The search of a large packing: many lattices, and then the best of them patch by patch. */
export class LargeSchedule implements Schedule {
  readonly frame: Frame;
  private readonly ladder = new Ladder();
  private readonly climbing: Climber[] = [];
  private readonly toScreen: Leader[] = [];
  private readonly toAdapt: Float64Array[];
  private highestRung = 0;
  private jobsToScreening = 0;

  constructor(private readonly search: Search) {
    this.frame = patchFrameOf(search.frame, PATCH_CIRCLES);
    this.toAdapt = [...search.given];
  }

  /** A given packing competes as it is. Only if it wins is it worth a polish. */
  begin(): void {
    const { frame, budget, given } = this.search;
    budget.start();
    for (const centers of given.filter(({ length }) => length === 2 * frame.n)) {
      const packing = packingAt(frame.problem, centers);
      if (packing.radius > 0) this.search.admit(packing, { packing });
    }
  }

  refill(dispatcher: Dispatcher): void {
    const { budget, engine, archive } = this.search;
    const { threads } = engine.pool;
    for (const processor of dispatcher.processors) {
      // An adapter without the cores beside it must keep them busy with starts as well.
      const own = processor.gpu ? JOBS_ON_GPU + (dispatcher.processors[0].gpu ? threads : 0) : threads + 1;
      let room = (budget.repeatable ? REPEATABLE_JOBS : own) - dispatcher.jobsOn(processor.gpu);
      // However short the time, there must be a packing to give.
      const isEmpty = (): boolean => !archive.best && budget.planned === 0;
      for (; room > 0 && (budget.chainsLeft > 0 || isEmpty()); room--)
        dispatcher.launch(processor, this.nextJob(processor, dispatcher));
    }
  }

  private nextJob(processor: Processor, dispatcher: Dispatcher): Promise<Landing> {
    const { budget } = this.search;
    const leader = this.jobsToScreening-- > 0 ? undefined : this.toScreen.pop();
    if (leader) {
      this.jobsToScreening = JOBS_PER_SCREENING / this.search.archive.wanted;
      return this.screen(leader);
    }
    const spent = budget.repeatable ? budget.chains / budget.maxChains : budget.fraction;
    const climber = this.climbing.shift() ?? this.ladder.promote(spent > ENDGAME);
    return climber ? this.advance(climber, processor, dispatcher) : this.start();
  }

  private stepOn(rung: number): Step {
    return { problem: this.search.frame.problem, pressure: pressureOn(rung), key: this.search.random() };
  }

  private countOnCpu(): void {
    this.search.budget.count({ backend: 'cpu', adapter: this.search.engine.cpuName }, 1);
  }

  private async start(): Promise<Landing> {
    const { engine, budget } = this.search;
    const [step, given] = [this.stepOn(0), this.toAdapt.shift()];
    budget.planned++;
    const best = await (given
      ? engine.pool.run('startFromGiven', step, given)
      : engine.pool.run('startFromLattice', step));
    return () => {
      this.countOnCpu();
      this.land({ rung: 0, best, passes: 0 });
    };
  }

  private async advance(climber: Climber, processor: Processor, dispatcher: Dispatcher): Promise<Landing> {
    const { engine, frame, budget, random } = this.search;
    const step = this.stepOn(climber.rung);
    const { state, enthalpy } = climber.best;
    const take = (outcome: Quenched): void => {
      if (outcome.enthalpy < enthalpy) climber.best = outcome;
      climber.passes++;
      if (isThrough(climber)) this.land(climber);
      else this.climbing.push(climber);
      if (climber.passes % PASSES_PER_SCREENING === 0) this.nominate(climber);
    };
    if (climber.passes > 0 && random() < WHOLE_PASSES) {
      budget.planned++;
      const outcome = await engine.pool.run('reworkWhole', step, state);
      return () => {
        this.countOnCpu();
        take(outcome);
      };
    }
    const onHardware = processor.gpu && !processor.gpu.adapter.software;
    const chains = budget.reserve(onHardware ? CHAINS_ON_HARDWARE : Math.ceil(frame.n / CIRCLES_PER_CHAIN));
    if (chains === 0) return () => this.climbing.push(climber);
    const pass = await engine.pool.run('cutPatches', step, state, chains);
    dispatcher.showChains(pass.batch);
    const batch = await processor.runner.run(pass.batch, dispatcher.isOver);
    const outcome = await engine.pool.run('mergePatches', step, state, { ...pass, batch });
    return () => {
      budget.count(processor, totalOf(batch, TOUR_CHAINS));
      take(outcome);
    };
  }

  private land(climber: Climber): void {
    if (this.ladder.land(climber) < this.search.archive.wanted) this.nominate(climber);
  }

  /** A leader on a lower rung will be on a higher one soon, and a newer leader displaces one that waits. */
  private nominate(climber: Climber): void {
    const { wanted } = this.search.archive;
    if (climber.rung < this.highestRung && wanted === 1) return;
    this.highestRung = climber.rung;
    this.toScreen.push(leaderOf(climber));
    if (this.toScreen.length > wanted) this.toScreen.shift();
  }

  private async screen({ start, rung }: Leader): Promise<Landing> {
    const { engine, frame, archive, budget, observer } = this.search;
    const worthFinishing = rung >= FINISHING_RUNG && frame.n <= MOST_CIRCLES.inWorkgroup && !budget.stopped;
    const goals = {
      target: budget.target,
      cutoff: worthFinishing ? archive.cutoff : 0,
      stopAt: budget.polishingEnds,
    };
    const { state, size, radius } = await engine.pool.run('screen', frame.problem, start, goals);
    return () => {
      if (size === Infinity) return;
      archive.add({ size, state, seconds: budget.seconds, chains: budget.chains });
      observer.onOptimum?.(radius);
      budget.noteRadius(radius);
    };
  }

  /** The packings that were highest on the ladder when the search ended have not been screened yet. */
  async end(): Promise<void> {
    const { budget, archive } = this.search;
    if (archive.best && budget.stopped && budget.stopped !== 'time') return;
    const highest = this.climbing.sort((a, b) => b.rung - a.rung || a.best.enthalpy - b.best.enthalpy);
    const leaders = [...highest.slice(0, 1).map(leaderOf), ...this.toScreen];
    for (const land of await Promise.all(leaders.map((leader) => this.screen(leader)))) land();
  }
}
