import { type Basin, NOT_INDEPENDENT } from './archive.js';
import type { Birth } from './lineage.js';
import type { StrategySetup } from './origins.js';
import { type Candidate, type Find, Shortlist } from './shortlist.js';
import { KICK_LEEWAY, oneOfTheBest, variationOf } from './variation.js';

/** A find under the fine pressure that ranks this far under the best is likely to beat it. */
const CLEAR_GAIN = 1e-6;
const [ROOM_FOR_WINNERS, ROOM_FOR_TIES] = [8, 32];
/** A new best is kicked on the host this often before anything else: about one kick in eight improves on it. */
const FIRST_KICKS = 16;
/** The share of the later variations that a chain has relaxed already. */
const TIE_SHARE = 0.75;
/** A likely winner is varied this often without waiting for its polish. */
const EARLY_VARIATIONS = 96;
/** The strain of a jammed packing, in pressures: it is more where few contacts carry the load. */
const LEAST_STRAIN = 0.1;
const KICKS = ['jiggle', 'jiggle', 'jog', 'jog', 'refill'] as const;

/**
 * A good packing has many variants, 1e-9 to 1e-4 apart, that differ in which way a row buckles or where a vacancy
 * sits. Chains rank them to a few millionths, under the fine pressure, and the polish does the rest.
 */
export class Variants {
  private readonly winners = new Shortlist(ROOM_FOR_WINNERS);
  /** Too close to the best to call. The latest are kept, since those that rank first are the best itself. */
  private readonly ties: Find[] = [];
  private leader?: { readonly find: Find; variations: number };
  private kicked: { readonly best?: Basin; times: number } = { times: 0 };

  constructor(private readonly setup: StrategySetup) {}

  /** Whether the best is so new that a kick is the most promising thing to polish. */
  get fresh(): boolean {
    const { best } = this.setup.archive;
    if (this.kicked.best !== best) this.kicked = { best, times: 0 };
    return this.kicked.times < FIRST_KICKS;
  }

  add(found: Find): void {
    const find = { ...found, leeway: KICK_LEEWAY };
    if (find.rank < this.setup.archive.cutoff - CLEAR_GAIN) this.winners.add(find);
    else if (this.ties.push(find) > ROOM_FOR_TIES) this.ties.shift();
    this.consider(find);
  }

  /** Takes note of any find whose rank is a fair forecast. */
  consider(find: Find): void {
    if (find.rank < (this.promising()?.find.rank ?? Infinity) - CLEAR_GAIN)
      this.leader = { find, variations: 0 };
  }

  /** A lineage that kicks one of the best packings, and brings it down to `pressure`. */
  nextBirth(pressure: number): Birth | undefined {
    const { archive, random } = this.setup;
    const leader = this.promising();
    if (leader) leader.variations++;
    const state = leader?.find.state ?? oneOfTheBest(archive, random);
    const opening = KICKS[Math.floor(random() * KICKS.length)];
    const varies = { strain: LEAST_STRAIN * pressure };
    return state && { root: NOT_INDEPENDENT, state, pressure, opening, varies };
  }

  takeWinner(): Find | undefined {
    return this.winners.takeUnder(this.setup.archive.cutoff - CLEAR_GAIN);
  }

  nextToPolish(): Candidate | undefined {
    const { archive, random, holeFinder } = this.setup;
    const tie = random() < (this.fresh ? 1 - TIE_SHARE : TIE_SHARE) ? this.ties.pop() : undefined;
    this.kicked.times++;
    return tie && tie.bound < archive.cutoff ? tie : variationOf(archive, holeFinder, random);
  }

  private promising(): Variants['leader'] {
    const { leader } = this;
    const ahead = leader && leader.find.rank < this.setup.archive.cutoff - CLEAR_GAIN;
    return ahead && leader.variations < EARLY_VARIATIONS ? leader : undefined;
  }
}
