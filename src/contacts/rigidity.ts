import { hasArcs, turnsFreely } from '../geometry/boundary.js';
import { NONE } from '../numeric/rows.js';
import type { Configuration } from '../polish/configuration.js';
import type { Constraint } from '../polish/constraints.js';
import { circlesWhere, contactCounts } from './contacts.js';
import { freeMotion, STILL, slidersOf } from './motions.js';
import { stressedAmong } from './stress.js';

export interface Rigidity {
  /**
   * With rattlers set aside. `jammed`: to first order, no circle can move. `flexible`: to first order the
   * radius cannot grow, but the `sliders` can move. `not-jammed`: the radius can grow.
   */
  verdict: 'jammed' | 'flexible' | 'not-jammed' | 'undecided';
  sliders: number[];
  /** How many more contacts there are than it takes to fix the packing. Null unless it is jammed. */
  redundantContacts: number | null;
}

export const UNDECIDED: Rigidity = { verdict: 'undecided', sliders: [], redundantContacts: null };

/** The verdict on `contacts`, of which `stressed` are those that carry a force in some balance. */
export function rigidityOf(
  configuration: Configuration,
  contacts: readonly Constraint[],
  stressed: readonly Constraint[],
): Rigidity {
  const [touching, pressed] = [contacts, stressed].map((list) => contactCounts(configuration.n, list));
  const sliding = new Set(slidersOf(configuration, stressed));
  const sliders = circlesWhere(
    configuration.n,
    (i) => sliding.has(i) || (touching[i] > 0 && pressed[i] === 0),
  );
  if (sliders.length === 0) return jammedBy(configuration, contacts);
  const verdict = withoutSlackChains(configuration, stressed) ? 'flexible' : 'not-jammed';
  return { verdict, sliders, redundantContacts: null };
}

/** The verdict at what is known to be a local optimum, with a force on every contact. */
export function rigidityAtOptimum(configuration: Configuration, contacts: readonly Constraint[]): Rigidity {
  const sliders = slidersOf(configuration, contacts);
  return sliders.length > 0
    ? { verdict: 'flexible', sliders, redundantContacts: null }
    : jammedBy(configuration, contacts);
}

function jammedBy(configuration: Configuration, contacts: readonly Constraint[]): Rigidity {
  const touching = contactCounts(configuration.n, contacts);
  // The radius is one more unknown, and a circle's free rotation is one less.
  const unknowns = 2 * touching.filter(Boolean).length + (turnsFreely(configuration.boundary) ? 0 : 1);
  return { verdict: 'jammed', sliders: [], redundantContacts: Math.max(0, contacts.length - unknowns) };
}

/**
 * The `stressed` contacts that are left once straight chains have fallen slack, which a free motion does to
 * every pair that it turns. Null if nothing is left to bear a load, so that the radius can grow.
 */
export function withoutSlackChains(
  configuration: Configuration,
  stressed: readonly Constraint[],
): readonly Constraint[] | null {
  const motion = freeMotion(configuration, stressed);
  const turn = (i: number, j: number): number =>
    Math.hypot(motion[2 * i] - motion[2 * j], motion[2 * i + 1] - motion[2 * j + 1]);
  const unturned = stressed.filter(({ i, j }) => j === NONE || turn(i, j) < STILL);
  if (unturned.length === stressed.length) return stressed;
  const bearing = stressedAmong(configuration, unturned);
  if (bearing) return withoutSlackChains(configuration, bearing);
  // A circle's rim closes in as the pairs open, which can keep them in contact.
  return hasArcs(configuration.boundary) ? stressed : null;
}
