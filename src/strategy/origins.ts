import type { Frame, State } from '../chain/frame.js';
import { turnsFreely } from '../geometry/boundary.js';
import type { Isometry } from '../geometry/isometry.js';
import { between, logBetween, type Random } from '../numeric/random.js';
import { adaptState } from './adapt.js';
import { type Archive, NOT_INDEPENDENT } from './archive.js';
import { type Cut, crossed, frameSymmetries, imageOf, symmetrised } from './crossing.js';
import type { HoleFinder } from './holes.js';
import { latticeState } from './lattice.js';
import { type Birth, type Lineage, resolutionAt } from './lineage.js';
import { Portfolio } from './portfolio.js';

/** Where a lineage can begin, with its share before anything is known about the problem. */
const PRIORS = {
  random: 1,
  lattice: 0.7,
  mixedLattice: 0.2,
  elite: 0.1,
  crossing: 0.3,
  symmetric: 0.4,
  given: 2,
};
type Origin = keyof typeof PRIORS;
const ORIGINS = Object.keys(PRIORS) as Origin[];

/** High pressures smooth the landscape and converge fast; low ones rank packings nearly as the polish will. */
const [LOWEST_PRESSURE, HIGHEST_PRESSURE] = [0.004, 0.04];
/** A lineage that ends this far behind the leader earns its origin 1/e of the leader's reward. */
const REWARD_SCALE = 1e-3;
/** Descendants of good packings are always near the lead, so their origins get a flat reward for each step. */
const FLAT_REWARD = 1e-5;
/** For each origin. In one common list, the first good funnel would crowd out all others. */
const MAX_ANCESTORS = 8;

/** Where a lineage ended. */
interface Ancestor {
  readonly state: State;
  readonly root: number;
  readonly pressure: number;
  readonly enthalpy: number;
}

export interface StrategySetup {
  readonly frame: Frame;
  readonly random: Random;
  readonly archive: Archive;
  readonly holeFinder: HoleFinder;
  /** The centres of the packings that the user gave. */
  readonly given: readonly Float64Array[];
  /** Plain annealing: every chain starts at random. */
  readonly restartsOnly: boolean;
}

/** Begins lineages, more of them in the ways that have paid. */
export class Origins {
  private readonly portfolio: Portfolio;
  private readonly symmetries: Isometry[];
  private readonly ancestors: Ancestor[][] = ORIGINS.map(() => []);
  private roots = 0;

  constructor(private readonly setup: StrategySetup) {
    const { frame, given, restartsOnly } = setup;
    const isOpen = (origin: Origin): boolean =>
      origin === 'given' ? given.length > 0 : origin === 'random' || !restartsOnly;
    this.portfolio = new Portfolio(ORIGINS.map((origin) => (isOpen(origin) ? PRIORS[origin] : 0)));
    this.symmetries = frameSymmetries(frame);
  }

  next(): Birth {
    const { random } = this.setup;
    // Powers of two, so that lineages share pressures and their enthalpies can be compared.
    const pressure = 2 ** Math.round(Math.log2(logBetween(LOWEST_PRESSURE, HIGHEST_PRESSURE, random)));
    const origin = this.portfolio.choose(random);
    const start = this.startFrom(ORIGINS[origin]);
    if (start)
      return { ...start, pressure, opening: ORIGINS[origin] === 'elite' ? 'quench' : 'warm', origin };
    return {
      root: this.roots++,
      state: null,
      pressure,
      opening: 'anneal',
      origin: ORIGINS.indexOf('random'),
    };
  }

  /** Rewards an ended lineage's origin, and keeps it to breed from if it is among the best. */
  bury({ birth, state, enthalpy, steps }: Lineage, lowestAt: (pressure: number) => number): void {
    const { origin, root, pressure } = birth;
    if (origin === undefined || !state) return;
    const inherits = ['elite', 'crossing', 'symmetric'].includes(ORIGINS[origin]);
    const behind = (ancestor: Pick<Ancestor, 'pressure' | 'enthalpy'>): number =>
      ancestor.enthalpy - lowestAt(ancestor.pressure);
    const lag = behind({ pressure, enthalpy });
    this.portfolio.record(origin, steps, inherits ? FLAT_REWARD * steps : Math.exp(-lag / REWARD_SCALE));

    const ancestors = this.ancestors[origin];
    if (ancestors.length === MAX_ANCESTORS && lag >= behind(ancestors[MAX_ANCESTORS - 1])) return;
    const isKept = (other: Ancestor): boolean =>
      other.pressure === pressure && Math.abs(other.enthalpy - enthalpy) < 2 * resolutionAt(pressure);
    if (ancestors.some(isKept)) return;
    ancestors.push({ state, root, pressure, enthalpy });
    ancestors.sort((a, b) => behind(a) - behind(b)).splice(MAX_ANCESTORS);
  }

  rebalance(): void {
    this.portfolio.rebalance();
  }

  /** Undefined for circles at random, which also stand in for an origin that has nothing to begin from yet. */
  private startFrom(origin: Origin): { state: State; root: number } | undefined {
    const { frame, random, archive, given, holeFinder } = this.setup;
    switch (origin) {
      case 'random':
        return undefined;
      case 'lattice':
        return { state: latticeState(frame, random), root: this.roots++ };
      case 'mixedLattice': {
        const grains = crossed(latticeState(frame, random), latticeState(frame, random), this.anyCut());
        return { state: grains, root: this.roots++ };
      }
      case 'given':
        return {
          state: adaptState(frame, given[Math.floor(random() * given.length)], holeFinder, random),
          root: NOT_INDEPENDENT,
        };
      case 'elite': {
        const elite = archive.basins[Math.floor(random() ** 3 * archive.basins.length)];
        return elite && { state: elite.state, root: elite.roots.values().next().value ?? NOT_INDEPENDENT };
      }
      default:
        return this.bred(origin === 'symmetric');
    }
  }

  private bred(symmetric: boolean): { state: State; root: number } | undefined {
    const { random } = this.setup;
    const families = this.ancestors.filter(({ length }) => length > 1);
    if (families.length === 0) return undefined;
    const pick = (): Ancestor => {
      const family = families[Math.floor(random() * families.length)];
      return family[Math.floor(random() ** 2 * family.length)];
    };
    const { state, root } = pick();
    const isometry = this.anySymmetry();
    if (!symmetric) return { state: crossed(state, imageOf(pick().state, isometry), this.anyCut()), root };
    const halfTurn = { cos: -1, sin: 0, mirrored: false };
    return {
      state: symmetrised(state, isometry.mirrored ? isometry : halfTurn, 2 * Math.PI * random()),
      root,
    };
  }

  private anyCut(): Cut {
    const { random } = this.setup;
    return { angle: 2 * Math.PI * random(), share: between(0.25, 0.75, random) };
  }

  private anySymmetry(): Isometry {
    const { frame, random } = this.setup;
    if (!turnsFreely(frame.boundary)) return this.symmetries[Math.floor(random() * this.symmetries.length)];
    const angle = 2 * Math.PI * random();
    return { cos: Math.cos(angle), sin: Math.sin(angle), mirrored: random() < 0.5 };
  }
}
