import type { Optimum } from '../contacts/status.js';
import { SAME_SIZE } from '../polish/polish-candidate.js';
import type { Packing } from '../problem/packing.js';

/** A local optimum that the search has reached, with the ways that led there. */
export interface Basin {
  /** The frame's size at zero pressure: smaller is better. */
  size: number;
  state: Float64Array;
  /** A packing as the user gave it, which the state holds only to rounding. */
  packing?: Packing;
  /** Enthalpies on the paths that led here. See `harden`. */
  readonly waypoints: number[];
  /** The independent starts that led here. */
  readonly roots: Set<number>;
  readonly seconds: number;
  readonly chains: number;
  /** At full precision. Worked out only where it is needed. */
  optimum?: Optimum;
}

/** Kept beyond the best, as starts for new lineages and so that they are known when met again. */
const SPARE_OPTIMA = 16;
/** The root of whatever descends from a packing that the user gave. */
export const NOT_INDEPENDENT = -1;
const MAX_WAYPOINTS = 32;
const MAX_ROOTS = 100_000;

/** The best distinct optima, best first. */
export class Archive {
  readonly basins: Basin[] = [];
  private allWaypoints?: Float64Array;

  /** `same` decides between optima of equal size. */
  constructor(
    readonly wanted: number,
    private readonly same: (a: Basin, b: Basin) => boolean,
  ) {}

  get best(): Basin | undefined {
    return this.basins[0];
  }

  /** The size that an optimum must match or beat to be among those wanted. */
  get cutoff(): number {
    return (this.basins[this.wanted - 1]?.size ?? Infinity) + SAME_SIZE;
  }

  /** The best, and all others of its size. */
  get ties(): Basin[] {
    return this.basins.filter(({ size }) => size <= this.basins[0].size + SAME_SIZE);
  }

  get hits(): number {
    return this.ties.reduce((total, { roots }) => total + roots.size, 0);
  }

  get waypoints(): Float64Array {
    this.allWaypoints ??= Float64Array.from(this.basins.flatMap(({ waypoints }) => waypoints));
    return this.allWaypoints;
  }

  withWaypoint(waypoint: number): Basin | undefined {
    return this.basins.find(({ waypoints }) => waypoints.includes(waypoint));
  }

  /** Returns the entry that stands for it: a new one, or the same optimum met earlier. */
  add(arrival: Omit<Basin, 'waypoints' | 'roots'> & Partial<Basin>): Basin {
    const found: Basin = { waypoints: [], roots: new Set(), ...arrival };
    this.allWaypoints = undefined;
    const earlier = this.basins.find(
      (other) => Math.abs(other.size - found.size) <= SAME_SIZE && this.same(other, found),
    );
    if (earlier) {
      if (earlier.waypoints.length < MAX_WAYPOINTS) earlier.waypoints.push(...found.waypoints);
      // An optimum is exact. Without one, a smaller size may be only the error of `harden`.
      const isBetter = found.optimum
        ? found.size < earlier.size
        : !earlier.optimum && found.size < earlier.size - SAME_SIZE / 4;
      const { size, state, packing, optimum } = found;
      if (isBetter) Object.assign(earlier, { size, state, packing, optimum });
      earlier.optimum ??= optimum;
      return earlier;
    }
    const worse = this.basins.findIndex(({ size }) => size > found.size + SAME_SIZE);
    this.basins.splice(worse < 0 ? this.basins.length : worse, 0, found);
    this.basins.splice(this.wanted + SPARE_OPTIMA);
    return found;
  }
}

export function credit(basin: Basin, root: number): void {
  if (root !== NOT_INDEPENDENT && basin.roots.size < MAX_ROOTS) basin.roots.add(root);
}
