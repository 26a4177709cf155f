import { totalOf } from '../../chain/batch.js';
import { nameOf, patchFrameOf, type State, sizeAtRadius, stateOf } from '../../chain/frame.js';
import { sampleChain } from '../../chain/replay.js';
import { TOUR_CHAINS } from '../../chain/words.js';
import { allowedRadius } from '../../geometry/packing.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import type { Step } from '../../workers/large-tasks.js';
import type { Search } from '../search.js';
import { type Climber, isThrough, Ladder, pressureOn } from '../strategy/large/ladder.js';
import type { Pass } from '../strategy/large/pass.js';
import { PATCH_CIRCLES } from '../strategy/large/patch.js';
import type { Quenched } from '../strategy/large/whole.js';
import type { Unit } from './engine.js';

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
const SAMPLED_CHAINS = 12;

/** From this rung on, packings differ by less than screening can tell. Where a finish is quick, it ranks them. */
const FINISHING_RUNG = 4;

interface Leader {
  readonly start: State;
  readonly rung: number;
}

function leaderOf({ best, rung }: Climber): Leader {
  return { start: best.state, rung };
}

/** What to do with a job's outcome, once it is its turn. */
type Landing = () => void;

interface Job {
  readonly unit: Unit;
  readonly landing: Promise<Landing>;
}

/** The search of a large packing: many lattices, and then the best of them patch by patch. */
export class LargeSchedule {
  private readonly ladder = new Ladder();
  private readonly climbing: Climber[] = [];
  private readonly toScreen: Leader[] = [];
  private readonly toAdapt: Float64Array[];
  private jobs: Job[] = [];
  private highestRung = 0;
  private jobsToScreening = 0;
  private showingNext = true;

  constructor(private readonly search: Search) {
    this.toAdapt = [...search.given];
  }

  async run(): Promise<void> {
    const { engine, frame, budget, notify } = this.search;
    const open = (): Promise<Unit[]> => engine.openUnits(patchFrameOf(frame, PATCH_CIRCLES), budget, notify);
    let units = await open();
    this.begin();
    try {
      for (let fault = await this.runOn(units); fault; fault = await this.runOn(units)) {
        if (!fault.unit.gpu) throw fault.error;
        await engine.gpus.recover(fault.unit.gpu, fault.error, notify);
        budget.planned = budget.chains;
        units = await open();
      }
    } finally {
      await this.screenTheRest();
    }
  }

  /** A given packing competes as it is. Only if it wins is it worth a polish. */
  private begin(): void {
    const { search } = this;
    const { frame, archive, budget, given } = search;
    search.startupSeconds = budget.start(search.startupSeconds);
    for (const centers of given.filter(({ length }) => length === 2 * frame.n)) {
      const packing = {
        container: frame.container,
        centers,
        radius: allowedRadius(frame.container, centers),
      };
      if (!(packing.radius > 0)) continue;
      const size = sizeAtRadius(frame, packing.radius);
      const state = stateOf(frame, centers, size);
      archive.add({ size, state, packing, waypoints: [], roots: new Set(), seconds: 0, chains: 0 });
      budget.noteRadius(packing.radius);
    }
  }

  /** Runs until the budget is spent, or returns a unit's fault. A repeatable search takes jobs in the order of their launch. */
  private async runOn(units: readonly Unit[]): Promise<{ unit: Unit; error: unknown } | null> {
    const { budget } = this.search;
    try {
      for (this.refill(units); this.jobs.length > 0; this.refill(units)) {
        const due = this.jobs.slice(0, budget.repeatable ? 1 : undefined);
        const job = await Promise.race(
          due.map((each) =>
            each.landing.then(
              () => each,
              () => each,
            ),
          ),
        );
        this.jobs = this.jobs.filter((other) => other !== job);
        try {
          (await job.landing)();
        } catch (error) {
          return { unit: job.unit, error };
        }
        if (await this.search.endRound()) this.showingNext = true;
      }
      return null;
    } finally {
      await Promise.allSettled(this.jobs.splice(0).map(({ landing }) => landing));
      for (const { runner } of units) runner.destroy();
    }
  }

  private refill(units: readonly Unit[]): void {
    const { budget, engine, archive } = this.search;
    const { threads } = engine.pool;
    for (const unit of units) {
      // An adapter without the cores beside it must keep them busy with starts as well.
      const own = unit.gpu ? JOBS_ON_GPU + (units[0].gpu ? threads : 0) : threads + 1;
      let room =
        (budget.repeatable ? REPEATABLE_JOBS : own) - this.jobs.filter((job) => job.unit === unit).length;
      // However short the time, there must be a packing to give.
      const isEmpty = (): boolean => !archive.best && budget.planned === 0;
      for (; room > 0 && (budget.chainsLeft > 0 || isEmpty()); room--)
        this.jobs.push({ unit, landing: this.nextJob(unit) });
    }
  }

  private nextJob(unit: Unit): Promise<Landing> {
    const { budget } = this.search;
    const leader = this.jobsToScreening-- > 0 ? undefined : this.toScreen.pop();
    if (leader) {
      this.jobsToScreening = JOBS_PER_SCREENING / this.search.archive.wanted;
      return this.screen(leader);
    }
    const spent = budget.repeatable ? budget.chains / budget.maxChains : budget.fraction;
    const climber = this.climbing.shift() ?? this.ladder.promote(spent > ENDGAME);
    return climber ? this.advance(climber, unit) : this.start();
  }

  private stepOn(rung: number): Step {
    return { frame: nameOf(this.search.frame), pressure: pressureOn(rung), key: this.search.random() };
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

  private async advance(climber: Climber, unit: Unit): Promise<Landing> {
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
    const onHardware = unit.gpu && !unit.gpu.adapter.software;
    const chains = budget.reserve(onHardware ? CHAINS_ON_HARDWARE : Math.ceil(frame.n / CIRCLES_PER_CHAIN));
    if (chains === 0) return () => this.climbing.push(climber);
    const pass = await engine.pool.run('cutPatches', step, state, chains);
    if (this.showingNext) this.showChains(pass);
    const batch = await unit.runner.run(pass.batch, () => budget.stopped !== null);
    const outcome = await engine.pool.run('mergePatches', step, state, { ...pass, batch });
    return () => {
      budget.count(unit, totalOf(batch, TOUR_CHAINS));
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
    const { state, size, radius } = await engine.pool.run('screen', nameOf(frame), start, goals);
    return () => {
      if (size === Infinity) return;
      archive.add({
        size,
        state,
        waypoints: [],
        roots: new Set(),
        seconds: budget.seconds,
        chains: budget.chains,
      });
      observer.onOptimum?.(radius);
      budget.noteRadius(radius);
    };
  }

  /** The packings that were highest on the ladder when the search ended have not been screened yet. */
  private async screenTheRest(): Promise<void> {
    const { budget, archive } = this.search;
    if (archive.best && budget.stopped && budget.stopped !== 'time') return;
    const highest = this.climbing.sort((a, b) => b.rung - a.rung || a.best.enthalpy - b.best.enthalpy);
    const leaders = [...highest.slice(0, 1).map(leaderOf), ...this.toScreen];
    for (const land of await Promise.all(leaders.map((leader) => this.screen(leader)))) land();
  }

  private showChains({ batch, trials }: Pass): void {
    const { frame, observer } = this.search;
    this.showingNext = false;
    const patchFrame = patchFrameOf(frame, PATCH_CIRCLES);
    observer.onChains?.(
      trials.slice(0, SAMPLED_CHAINS).map(({ tours }) => sampleChain(patchFrame, batch, tours[0])),
    );
  }
}
