import { findIn } from '../chain/batch.js';
import { forecastOf } from '../chain/tour.js';
import { TOUR_FIND_ENTHALPY, TOUR_FIND_STRAIN } from '../chain/words.js';
import { type Birth, type Lineage, resolutionAt } from './lineage.js';
import { FINE_PRESSURE, SCREENING_PRESSURE } from './moves.js';
import type { StrategySetup } from './origins.js';
import { type Candidate, type Find, Shortlist } from './shortlist.js';
import { lead, reach, type Sighting, Sightings } from './sightings.js';
import { Variants } from './variants.js';
import { KICK_LEEWAY, lowPressure, someLeeway } from './variation.js';

/** A find may beat its forecast by this many resolutions, for not being quite at rest. */
const UNREST = 3;

/** How far a find may come in under its forecast. Under the fine pressure none is quite at rest. */
export function unrestAt(pressure: number): number {
  return pressure > FINE_PRESSURE ? UNREST * resolutionAt(pressure) : KICK_LEEWAY;
}
/** Finds rank by their enthalpy plus this many strains: more than their forecast, since contacts open. */
const RANK_STRAINS = 1.3;
const [ROOM_TO_SCREEN, ROOM_TO_POLISH, ROOM_FOR_SAMPLES] = [256, 48, 24];
/** When listing packings, one soft minimum may hide this many arrangements. */
const LISTING_REPEATS = 24;
/** Under a higher pressure the forecast is too loose to keep out hopeless samples. */
const SAMPLE_PRESSURE = 0.02;

/** A tour with no find says so with an enthalpy far beyond this. */
const MAX_SIZE = 1e6;

/** Unless a find is likely to win, each polish goes to a variation of the best with this chance, */
const VARIATION_SHARE = 0.5;
/** or else to a sample, if one waits, */
const SAMPLE_SHARE = 0.4;
/** or else to a find: with this chance to any of them, and otherwise to the first. */
const ANY_RANK_SHARE = 0.3;

/** Sends what tours find down through lower pressures, and picks what to polish. */
export class Finds {
  readonly variants: Variants;
  private readonly sightings = new Sightings();
  private readonly toScreen = new Shortlist(ROOM_TO_SCREEN);
  private readonly toPolish = new Shortlist(ROOM_TO_POLISH);
  /** The best find at each high pressure often wins, and need not wait for its screening. */
  private readonly leaders = new Map<number, Find>();
  private readonly samples: (Candidate & Pick<Find, 'bound'>)[] = [];

  constructor(private readonly setup: StrategySetup) {
    this.variants = new Variants(setup);
  }

  /** `lowest` is the lowest enthalpy seen before, at the lineage's pressure. */
  takeIn(lineage: Lineage, tour: Float32Array, lowest: number): void {
    const { archive, restartsOnly } = this.setup;
    const { pressure, root, screens } = lineage.birth;
    const [enthalpy, strain] = [tour[TOUR_FIND_ENTHALPY], tour[TOUR_FIND_STRAIN]];
    const resolution = resolutionAt(pressure);
    const bound = forecastOf(enthalpy, strain) - unrestAt(pressure);
    if (!(bound < Math.min(archive.cutoff, MAX_SIZE))) return;
    const findOf = (rank: number, sighting?: Sighting): Find => {
      return { state: findIn(tour).slice(), pressure, sighting, root, strain, bound, rank };
    };
    if (pressure <= FINE_PRESSURE) {
      this.variants.add(findOf(enthalpy + strain, screens?.sighting));
      return;
    }
    lineage.remember(enthalpy);
    const sighting = this.sightings.at(pressure, enthalpy, resolution);
    if (screens && lineage.newborn) lead(screens.sighting, sighting);
    reach(sighting, root);
    const listing = archive.wanted > 1;
    if (sighting.times >= (listing ? LISTING_REPEATS : 1)) return;

    // Arrangements not yet polished come first.
    const rank = sighting.times + enthalpy + RANK_STRAINS * strain;
    // Only the polish can tell arrangements apart, and plain annealing runs no other chains.
    const direct = listing || restartsOnly;
    const leads = !direct && pressure > SCREENING_PRESSURE && enthalpy < lowest - resolution;
    const screened = !direct && this.toScreen.admits(rank);
    const polished = (direct || pressure <= SCREENING_PRESSURE) && this.toPolish.admits(rank);
    if (!screened && !polished && !leads) return;
    sighting.times++;
    const find = findOf(rank, sighting);
    if (leads) this.leaders.set(pressure, find);
    if (screened) this.toScreen.add(find);
    if (polished) this.toPolish.add(find);
    if (polished && !direct) this.variants.consider(find);
  }

  /**
   * Some records exist only under a pressure far below any chain's, and selection by enthalpy leads away from
   * them. So plain anneals also go to the polish unselected, and straight to a low pressure.
   */
  offerSample({ birth, state, enthalpy, strain }: Lineage): void {
    const { archive, random } = this.setup;
    const leeway = someLeeway(random);
    const bound = forecastOf(enthalpy, strain) - leeway;
    if (!state || birth.pressure > SAMPLE_PRESSURE || !(bound < archive.cutoff)) return;
    const sample = {
      state: state.slice(),
      pressure: lowPressure(random),
      leeway,
      bound,
      sighting: { roots: [birth.root], times: 1 },
    };
    if (this.samples.push(sample) > ROOM_FOR_SAMPLES) this.samples.shift();
  }

  /** A lineage that takes a find down to the next pressure. */
  nextScreening(): Birth | undefined {
    const find = this.takeFrom(this.toScreen);
    if (!find?.sighting) return undefined;
    const { root, state, sighting } = find;
    const fine = find.pressure <= SCREENING_PRESSURE;
    const pressure = fine ? FINE_PRESSURE : SCREENING_PRESSURE;
    return {
      root,
      state,
      pressure,
      opening: fine ? 'harden' : 'quench',
      screens: { sighting, strain: (find.strain * pressure) / find.pressure },
    };
  }

  nextToPolish(): Candidate | undefined {
    const { archive, random, restartsOnly } = this.setup;
    const { variants } = this;
    const vary = (): Candidate | undefined => (restartsOnly ? undefined : variants.nextToPolish());
    return (
      variants.takeWinner() ??
      this.takeLeader() ??
      this.toPolish.takeUnder(archive.cutoff) ??
      (variants.fresh || random() < VARIATION_SHARE ? vary() : undefined) ??
      (random() < SAMPLE_SHARE ? this.takeSample() : undefined) ??
      this.takeFrom(this.toPolish) ??
      vary()
    );
  }

  /** For the end of a search, when there is no time left to screen. */
  best(): Candidate | undefined {
    const { cutoff } = this.setup.archive;
    return (
      this.variants.takeWinner() ??
      this.takeLeader() ??
      this.toPolish.take(cutoff) ??
      this.toScreen.take(cutoff)
    );
  }

  /** The lower the pressure, the truer the rank. */
  private takeLeader(): Find | undefined {
    while (this.leaders.size > 0) {
      const pressure = Math.min(...this.leaders.keys());
      const leader = this.leaders.get(pressure) as Find;
      this.leaders.delete(pressure);
      if (leader.rank < this.setup.archive.cutoff) return leader;
    }
    return undefined;
  }

  private takeFrom(shortlist: Shortlist): Find | undefined {
    const { archive, random } = this.setup;
    return shortlist.take(archive.cutoff, random() < ANY_RANK_SHARE ? random() : 0);
  }

  private takeSample(): Candidate | undefined {
    for (let sample = this.samples.pop(); sample; sample = this.samples.pop()) {
      if (sample.bound < this.setup.archive.cutoff) return sample;
    }
    return undefined;
  }
}
