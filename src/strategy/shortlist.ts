import type { State } from '../chain/frame.js';
import type { Sighting } from './sightings.js';

/** A packing to polish. */
export interface Candidate {
  readonly state: State;
  /** The polish begins under this pressure. */
  readonly pressure: number;
  /** See `HardenRequest`. */
  readonly leeway?: number;
  /** Absent for one that no chain found. */
  readonly sighting?: Sighting;
}

export interface Find extends Candidate {
  readonly root: number;
  readonly strain: number;
  /** Its size cannot come out below this. */
  readonly bound: number;
  /** Lower goes first. */
  readonly rank: number;
}

/** Finds that wait their turn, best first. */
export class Shortlist {
  private readonly finds: Find[] = [];

  constructor(private readonly room: number) {}

  admits(rank: number): boolean {
    return this.finds.length < this.room || rank < this.finds[this.room - 1].rank;
  }

  add(find: Find): void {
    const { finds } = this;
    let at = finds.length;
    while (at > 0 && finds[at - 1].rank > find.rank) at--;
    finds.splice(at, 0, find);
    // One that is crowded out was never tried, so it may apply again.
    const crowdedOut = finds.length > this.room ? finds.pop() : undefined;
    if (crowdedOut?.sighting && crowdedOut.sighting.times > 0) crowdedOut.sighting.times--;
  }

  /** The first find, if it ranks under `limit`. */
  takeUnder(limit: number): Find | undefined {
    return this.finds[0]?.rank < limit ? this.finds.shift() : undefined;
  }

  /** A find that can still come in under `cutoff`. `place` is from 0, for the best ranked, up to 1. */
  take(cutoff: number, place = 0): Find | undefined {
    const { finds } = this;
    while (finds.length > 0) {
      const [find] = finds.splice(Math.floor(place * finds.length), 1);
      if (find.bound < cutoff) return find;
    }
    return undefined;
  }
}
