import { type Batch, batchOf, type Order, REUSED_TOURS, tourOf, UNLIMITED } from '../chain/batch.js';
import { CHECK_STEPS } from '../chain/constants.js';
import { moveTable } from '../chain/move.js';
import { slownessAt } from '../chain/reference.js';
import { forecastOf } from '../chain/tour.js';
import { TOUR_COSTS, TOUR_GAINS, TOUR_STEPS } from '../chain/words.js';
import { Finds, unrestAt } from './finds.js';
import { HoleFinder } from './holes.js';
import { Lineage, resolutionAt } from './lineage.js';
import { FINE_PRESSURE, FINEST_PRESSURE, type Hop, hopsIn, OPENINGS } from './moves.js';
import { Origins, type StrategySetup } from './origins.js';
import { Portfolio } from './portfolio.js';

/** Chains without a gain, for each circle, before a lineage ends. */
const [PATIENCE_PER_CIRCLE, LEAST_PATIENCE] = [0.9, 8];
/** Screenings, and the lineages that they leave, get at most this share of the steps. */
const SCREENING_SHARE = 0.25;
/** A wider batch gives each lineage several tours, which makes it deeper and no broader. */
const MAX_LINEAGES = 200;
/** Variations get this share of the steps, or less in a packing of fewer circles than this, which has few variants. */
const [VARIATION_SHARE, MANY_CIRCLES] = [0.15, 100];
/** A wide search gains little from more lineages, so it can spare this share, and the finest pressure. */
const WIDE_VARIATION_SHARE = 0.35;
/** The longest quench is this many steps, and this many for each slowness. Most chains end within a third of it. */
const [QUENCH_STEPS, STEPS_PER_SLOWNESS] = [576, 64];
/** What a chain is reckoned to take, to fill a batch: this many steps, and this many for each slowness. */
const [USUAL_STEPS, USUAL_STEPS_PER_SLOWNESS] = [120, 40];
/** A lineage from circles at random goes on from the better of this many anneals. */
const ANNEALS = 2;
/** Each tour gives one find, so those that list packings, or only anneal, are short. */
const [LISTING_CHAINS, RESTART_CHAINS] = [4, 4];
/** A start this far above the lowest enthalpy at its pressure need not come to rest: its children will. */
const POOR_START = 2e-3;
/** Minima a little worse when soft are often better when hard: by this many pressures, and at most this much. */
const [NEAR_MISS_PRESSURES, NEAR_MISS] = [0.1, 3e-4];
/** A screening gives up unless this share of the strain that it expects would still leave it a chance. */
const SURE_STRAIN = 0.8;
/** A screened find this close to the lowest enthalpy at its pressure is in the lead. */
const LEADING = 1e-6;
const TOURS_BETWEEN_REBALANCING = 16;
const OPENING_NAMES = Object.keys(OPENINGS);

function quenchStepsAt(pressure: number): number {
  return CHECK_STEPS * Math.round((QUENCH_STEPS + STEPS_PER_SLOWNESS * slownessAt(pressure)) / CHECK_STEPS);
}

function usualStepsAt(pressure: number): number {
  return USUAL_STEPS + USUAL_STEPS_PER_SLOWNESS * slownessAt(pressure);
}

/** How large a batch should be. */
export interface Load {
  /** It holds the work of about this many full tours. */
  readonly tours: number;
  /** The steps after which a tour begins no more chains. */
  readonly steps: number;
}

export interface BatchPlan {
  readonly batch: Batch;
  /** The lineage of each tour. One lineage's tours stand together. */
  readonly lineages: readonly Lineage[];
}

/** Decides what tours to run, and which lineages live on. */
export class Population {
  readonly finds: Finds;
  private readonly origins: Origins;
  private readonly hops: Hop[];
  private readonly moves: Portfolio;
  private readonly idle: Lineage[] = [];
  /** The lowest enthalpy seen at each pressure. */
  private readonly lowest = new Map<number, number>();
  private readonly spares: Batch[] = [];
  private readonly patience: number;
  private table = moveTable([]);
  private toursSinceRebalancing = Infinity;
  private screeningCredit = 0;
  private variationCredit = 0;
  /** Whether some unit runs more tours at once than there are lineages. */
  private wide = false;

  constructor(private readonly setup: Omit<StrategySetup, 'holeFinder'>) {
    const holeFinder = new HoleFinder(setup.frame);
    this.finds = new Finds({ ...setup, holeFinder });
    this.origins = new Origins({ ...setup, holeFinder });
    this.hops = hopsIn(setup.frame);
    this.moves = new Portfolio(this.hops.map(({ prior }) => prior));
    this.patience = Math.max(LEAST_PATIENCE, PATIENCE_PER_CIRCLE * setup.frame.n);
  }

  /** A batch of at most `chains` chains. */
  plan({ tours, steps }: Load, chains: number): BatchPlan {
    if (this.toursSinceRebalancing >= TOURS_BETWEEN_REBALANCING) this.rebalance();
    const [lineages, orders]: [Lineage[], Order[]] = [[], []];
    this.wide ||= tours > MAX_LINEAGES;
    const siblings = Math.ceil(tours / MAX_LINEAGES);
    // The last chains of a set number are spread over several batches, so that finds can still be screened.
    const quota = Math.ceil(Math.min(steps / 32, chains / (4 * tours)));
    let [stepsLeft, chainsLeft] = [(tours - 0.25) * steps, chains];
    while (stepsLeft > 0 && chainsLeft > 0 && orders.length < 2 * tours + 8) {
      const lineage = this.nextLineage();
      const count = lineage.newborn ? 1 : siblings;
      for (let sibling = 0; sibling < count && chainsLeft > 0; sibling++) {
        const order = this.orderFor(lineage, Math.min(quota, chainsLeft), steps);
        stepsLeft -= Math.min(steps, order.maxChains * usualStepsAt(order.pressure));
        chainsLeft -= order.maxChains;
        lineages.push(lineage);
        orders.push(order);
      }
    }
    this.toursSinceRebalancing += orders.length;
    return {
      batch: batchOf(
        this.setup.frame.n,
        this.table,
        orders,
        orders.length >= REUSED_TOURS ? this.spares.pop() : undefined,
      ),
      lineages,
    };
  }

  /** `outcome` is valid only until the next plan. */
  absorb({ batch, lineages }: BatchPlan, outcome: Batch): void {
    if (lineages.length >= REUSED_TOURS) this.spares.push(batch);
    for (let index = 0; index < lineages.length; ) {
      const lineage = lineages[index];
      const tours: Float32Array[] = [];
      while (lineages[index] === lineage) tours.push(tourOf(outcome, index++));
      const { newborn, birth } = lineage;
      for (const tour of tours) {
        this.finds.takeIn(lineage, tour, this.lowestAt(birth.pressure));
        this.account(lineage, tour);
      }
      lineage.advance(tours);
      if (lineage.enthalpy < this.lowestAt(birth.pressure)) this.lowest.set(birth.pressure, lineage.enthalpy);
      if (newborn && birth.opening === 'anneal') this.finds.offerSample(lineage);
      if (this.livesOn(lineage)) this.idle.push(lineage);
      else this.origins.bury(lineage, this.lowestAt);
    }
  }

  private readonly lowestAt = (pressure: number): number => this.lowest.get(pressure) ?? UNLIMITED;

  private rebalance(): void {
    this.toursSinceRebalancing = 0;
    this.moves.rebalance();
    this.origins.rebalance();
    this.table = moveTable([...this.hops, ...Object.values(OPENINGS)], this.moves.shares);
  }

  private nextLineage(): Lineage {
    const screening = this.screeningCredit > 0 ? this.finds.nextScreening() : undefined;
    if (screening) {
      this.screeningCredit -= usualStepsAt(screening.pressure);
      return new Lineage(screening);
    }
    const { archive, restartsOnly } = this.setup;
    const varying = this.variationCredit > 0 && !restartsOnly && archive.wanted === 1;
    const variation = varying
      ? this.finds.variants.nextBirth(this.wide ? FINEST_PRESSURE : FINE_PRESSURE)
      : undefined;
    if (variation) this.variationCredit -= usualStepsAt(variation.pressure);
    return variation ? new Lineage(variation) : (this.idle.shift() ?? new Lineage(this.origins.next()));
  }

  private orderFor(lineage: Lineage, chains: number, maxSteps: number): Order {
    const { archive, random, restartsOnly } = this.setup;
    const { newborn, enthalpy, stale, known } = lineage;
    const { pressure, opening, screens, varies } = lineage.birth;
    const resolution = resolutionAt(pressure);
    const cutoff = archive.cutoff + unrestAt(pressure);
    const listing = archive.wanted > 1;
    const untilItEnds = Math.ceil(Math.max(LEAST_PATIENCE, this.patience - stale));
    const wanted = restartsOnly
      ? RESTART_CHAINS
      : listing
        ? LISTING_CHAINS
        : (screens ?? varies) && newborn
          ? 1
          : untilItEnds;
    const contends = forecastOf(enthalpy, lineage.strain) < cutoff;
    const nearMiss = contends ? Math.min(NEAR_MISS, NEAR_MISS_PRESSURES * pressure) : -2 * resolution;
    const poor = opening === 'quench' || listing ? UNLIMITED : this.lowestAt(pressure) + POOR_START;
    const expected = screens ?? varies;
    const quenchSteps = quenchStepsAt(pressure);
    return {
      key: random(),
      pressure,
      startMove: this.hops.length + OPENING_NAMES.indexOf(opening),
      starts: restartsOnly ? wanted : newborn ? (opening === 'anneal' ? ANNEALS : 1) : 0,
      startBar: expected ? Math.min(UNLIMITED, cutoff - SURE_STRAIN * expected.strain) : poor,
      maxChains: Math.min(chains, wanted),
      maxSteps: pressure > FINE_PRESSURE ? maxSteps : Math.max(maxSteps, quenchSteps),
      quenchSteps,
      margin: listing ? UNLIMITED : nearMiss,
      resolution,
      cutoff,
      enthalpy,
      stale,
      known,
      parent: lineage.state,
    };
  }

  private account({ newborn, birth }: Lineage, tour: Float32Array): void {
    const steps = tour[TOUR_STEPS];
    const unpaid = steps - (newborn ? usualStepsAt(birth.pressure) : 0);
    const variationShare =
      (this.wide ? WIDE_VARIATION_SHARE : VARIATION_SHARE) * Math.min(1, this.setup.frame.n / MANY_CIRCLES);
    this.screeningCredit += SCREENING_SHARE * steps - (birth.screens ? unpaid : 0);
    this.variationCredit += variationShare * steps - (birth.varies ? unpaid : 0);
    if (newborn) return;
    for (let move = 0; move < this.hops.length; move++)
      this.moves.record(move, tour[TOUR_COSTS + move], tour[TOUR_GAINS + move]);
  }

  /** A screened find that leads at its pressure goes on as a lineage, among variants that only a low pressure ranks. */
  private livesOn({ birth, newborn, enthalpy, strain, stale }: Lineage): boolean {
    const { archive, restartsOnly } = this.setup;
    if (restartsOnly || newborn || birth.pressure <= FINE_PRESSURE || stale >= this.patience) return false;
    if (!birth.screens) return true;
    return (
      forecastOf(enthalpy, strain) < archive.cutoff && enthalpy < this.lowestAt(birth.pressure) + LEADING
    );
  }
}
