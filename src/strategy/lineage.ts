import { parentIn, UNLIMITED } from '../chain/batch.js';
import type { State } from '../chain/frame.js';
import * as words from '../chain/words.js';
import type { Opening } from './moves.js';
import type { Sighting } from './sightings.js';

/** Enthalpies this close are one minimum, only more or less at rest. The floor is near that of f32. */
export function resolutionAt(pressure: number): number {
  return Math.min(5e-6, Math.max(3e-7, 0.003 * pressure));
}

/** How a lineage begins. */
export interface Birth {
  /** Names the independent start that it comes from. */
  readonly root: number;
  readonly pressure: number;
  readonly opening: Opening;
  /** Null for circles at random. */
  readonly state: State | null;
  /** Its place among the origins, if it is to earn them anything. */
  readonly origin?: number;
  /** Present if it screens a find: the find, and the strain that it should have under this pressure. */
  readonly screens?: { readonly sighting: Sighting; readonly strain: number };
  /** Present if it tries variations of an optimum: the strain that they should have. */
  readonly varies?: { readonly strain: number };
}

/** A line of descent: one soft packing at one pressure, replaced by any better child. */
export class Lineage {
  state: State | null;
  enthalpy = UNLIMITED;
  strain = 0;
  /** Chains since it last gained. */
  stale = 0;
  steps = 0;
  /** The enthalpies of its latest finds. */
  readonly known: number[] = [];

  constructor(readonly birth: Birth) {
    this.state = birth.state;
  }

  get newborn(): boolean {
    return this.enthalpy === UNLIMITED;
  }

  /** Takes in tours that all set out from its present state, and moves on to where the best of them got. */
  advance(tours: readonly Float32Array[]): void {
    let [best, chains] = [tours[0], 0];
    for (const tour of tours) {
      if (tour[words.TOUR_ENTHALPY] < best[words.TOUR_ENTHALPY]) best = tour;
      chains += tour[words.TOUR_CHAINS];
      this.steps += tour[words.TOUR_STEPS];
    }
    const gained = best[words.TOUR_STALE] < best[words.TOUR_CHAINS];
    this.stale = gained ? best[words.TOUR_STALE] : this.stale + chains;
    if (!(best[words.TOUR_ENTHALPY] < this.enthalpy)) return;
    // The state that it was born with may be another's.
    if (this.newborn) this.state = parentIn(best).slice();
    else this.state?.set(parentIn(best));
    this.enthalpy = best[words.TOUR_ENTHALPY];
    this.strain = best[words.TOUR_STRAIN];
  }

  remember(enthalpy: number): void {
    if (this.known.unshift(enthalpy) > words.MAX_KNOWN) this.known.pop();
  }
}
