import { type Basin, credit } from './archive.js';

/** What is known of one soft minimum. */
export interface Sighting {
  /** The independent starts that have reached it and are not yet credited to its optimum. */
  readonly roots: number[];
  /** How often it has been sent on, to a screening or the polish. */
  times: number;
  basin?: Basin;
  /** What it became under a lower pressure. */
  leadsTo?: Sighting;
}

/** Chains at rest in one minimum agree on its enthalpy to about this share of the resolution. */
const SAME_ENTHALPY = 0.5;
const MAX_SIGHTINGS = 50_000;
const MAX_UNCREDITED = 64;

/** The memory that keeps one minimum from being screened or polished twice. */
export class Sightings {
  private readonly byKey = new Map<number, Sighting>();

  /** `pressure` is a power of two. */
  at(pressure: number, enthalpy: number, resolution: number): Sighting {
    const key =
      32 * Math.round((enthalpy - 1) / (SAME_ENTHALPY * resolution)) - Math.round(Math.log2(pressure));
    const known = this.byKey.get(key);
    if (known) return known;
    if (this.byKey.size >= MAX_SIGHTINGS) this.byKey.clear();
    const sighting = { roots: [], times: 0 };
    this.byKey.set(key, sighting);
    return sighting;
  }
}

/** Notes that a start has reached a minimum, and so whatever that leads to. */
export function reach(first: Sighting, root: number): void {
  let sighting = first;
  while (!sighting.basin && sighting.leadsTo) sighting = sighting.leadsTo;
  if (sighting.basin) credit(sighting.basin, root);
  else if (sighting.roots.length < MAX_UNCREDITED && !sighting.roots.includes(root))
    sighting.roots.push(root);
}

export function lead(from: Sighting, to: Sighting): void {
  from.leadsTo = to;
  for (const root of from.roots) reach(to, root);
}
