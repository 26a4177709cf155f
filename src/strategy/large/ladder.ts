// Which large packing to work on next: asynchronous successive halving (Li et al., MLSys 2020).
import type { Quenched } from './whole.js';

/** One in this many goes up from each rung, and there gets this many times the work. */
const ODDS = 3;
/** High pressures smooth the landscape, and low ones rank packings nearly as the polish will. */
const PRESSURES = [5e-3, 5e-3, 5e-3, 4e-3, 2.5e-3, 1.5e-3, 1e-3];
const TOP_RUNG = PRESSURES.length - 1;
/** Any more that wait on a rung would never get their turn. */
const MOST_WAITING = 32;
/** Enthalpies this close are mostly one lattice, drawn twice. */
const SAME_ENTHALPY = 1e-6;

/** A packing at work on a rung. */
export interface Climber {
  readonly rung: number;
  best: Quenched;
  /** Passes done on this rung. */
  passes: number;
}

export function pressureOn(rung: number): number {
  return PRESSURES[rung];
}

export function isThrough({ rung, passes }: Climber): boolean {
  return passes >= Math.floor(ODDS ** (rung - 1));
}

export class Ladder {
  /** For each rung, the enthalpies of all that came through it, and those that have not gone up. Both are best first. */
  private readonly rungs = PRESSURES.map(() => ({ enthalpies: [] as number[], waiting: [] as Quenched[] }));

  /** Takes in a packing that is through a rung, and returns how many there were better. */
  land({ rung, best }: Pick<Climber, 'rung' | 'best'>): number {
    const { enthalpies, waiting } = this.rungs[rung];
    const isKnown = enthalpies.some((other) => Math.abs(other - best.enthalpy) < SAME_ENTHALPY);
    if (isKnown && rung === 0) return Infinity;
    const rank = enthalpies.filter((other) => other <= best.enthalpy).length;
    enthalpies.splice(rank, 0, best.enthalpy);
    waiting.push(best);
    waiting.sort((a, b) => a.enthalpy - b.enthalpy).splice(MOST_WAITING);
    return rank;
  }

  /** The highest packing that has earned its next rung, or null to start a new one. In the `endgame` any leader has. */
  promote(endgame: boolean): Climber | null {
    for (let rung = endgame ? TOP_RUNG : TOP_RUNG - 1; rung >= 0; rung--) {
      const { enthalpies, waiting } = this.rungs[rung];
      const last = (endgame ? Math.ceil : Math.floor)(enthalpies.length / ODDS) - 1;
      if (waiting.length === 0 || !(waiting[0].enthalpy <= enthalpies[last])) continue;
      const [{ state, enthalpy }] = waiting.splice(0, 1);
      const next = Math.min(TOP_RUNG, rung + 1);
      return {
        rung: next,
        passes: 0,
        best: { state, enthalpy: PRESSURES[next] === PRESSURES[rung] ? enthalpy : Infinity },
      };
    }
    return null;
  }
}
