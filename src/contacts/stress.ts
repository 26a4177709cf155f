import { maximiseGrowth } from '../numeric/linear-program.js';
import type { Configuration } from '../polish/configuration.js';
import type { Constraint } from '../polish/constraints.js';
import { configurationWithContacts, type Described } from './contacts.js';

/** As far as f64 can take a linear program: gaps and forces then part at about 1e-7. */
export const FULL_TOLERANCE = 1e-14;
/** Moves of 1 that grow the radius by less than this are put down to rounding in the centres. */
const LEAST_GROWTH = 1e-7;
/** Moves of 1 must open a contact by this much for it to count as free to open. */
const LEAST_OPENING = 1e-6;

/** The force on each contact, in the order of `contacts.pairs` and `contacts.walls`. Their mean is 1. */
export interface Stresses {
  pairs: number[];
  walls: number[];
}

/**
 * Forces on these contacts that balance on every circle, or null if there are none, in which case some motion
 * grows the radius. A contact gets 0 only if every balance gives it 0, and then some motion opens it for free.
 */
export function balancedForces(
  configuration: Configuration,
  contacts: readonly Constraint[],
): Float64Array | null {
  if (contacts.length === 0) return null;
  const closed = contacts.map((contact) => ({ ...contact, gap: 0 }));
  const { step, gaps, forces } = maximiseGrowth(configuration.z, closed, 1, FULL_TOLERANCE);
  if (!(step[2 * configuration.n] < LEAST_GROWTH)) return null;
  return forces.map((force, c) => (gaps[c] > Math.max(force, LEAST_OPENING) ? 0 : force));
}

/** The contacts that carry a force in some balance. Null if there is no balance. */
export function stressedAmong(
  configuration: Configuration,
  contacts: readonly Constraint[],
): Constraint[] | null {
  const forces = balancedForces(configuration, contacts);
  return forces && contacts.filter((_, c) => forces[c] > 0);
}

/** The stresses on a packing's contacts, in f64. Null if it is not in equilibrium. */
export function contactStresses(packing: Described): Stresses | null {
  const { configuration, contacts } = configurationWithContacts(packing);
  const forces = balancedForces(configuration, contacts);
  if (!forces) return null;
  const mean = forces.reduce((total, force) => total + force, 0) / forces.length;
  const stresses = Array.from(forces, (force) => force / mean);
  const { length } = packing.contacts.pairs;
  return { pairs: stresses.slice(0, length), walls: stresses.slice(length) };
}
