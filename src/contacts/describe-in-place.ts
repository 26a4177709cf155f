import { type Configuration, configurationOf } from '../polish/configuration.js';
import type { Constraint } from '../polish/constraints.js';
import { inOwnContainer, type Packing } from '../problem/packing.js';
import { hasObstacles } from '../problem/surroundings.js';
import { type Described, listContacts, rattlersOf, tightConstraints } from './contacts.js';
import { symmetryName } from './symmetry.js';

/** However few digits a file has, it is allowed no more rounding than this, in diameters, to find its contacts. */
const MAX_ROUNDING = 1.5e-8;
/** Circles smaller than this share of the inradius are too near rounding to have contacts. */
const MIN_RADIUS = 1e-9;

/**
 * Describes a packing whose radius the caller has proved. Nothing is moved or solved, so it suits any size.
 * Contacts are the gaps that f64, or `rounding` in the centres, cannot tell from zero.
 */
export function describeInPlace({ problem, radius, centers }: Packing, rounding = 0): Described {
  const packing = { problem, radius, centers };
  if (centers.length === 0 || radius < MIN_RADIUS * problem.container.inradius)
    return { ...packing, contacts: listContacts([]), rattlers: [], symmetry: 'C1' };
  const exact = configurationOf(inOwnContainer(packing));
  const allowed = Math.min(rounding, MAX_ROUNDING * 2 * radius) / exact.unit;
  const configuration = { ...exact, rounding: Math.max(exact.rounding, allowed) };
  const graph = graphOf(configuration, tightConstraints(configuration));
  // Obstacles may break any symmetry of the container.
  return { ...packing, ...graph, ...(hasObstacles(problem) && { symmetry: 'C1' }) };
}

export function graphOf(
  configuration: Configuration,
  contacts: Constraint[],
): Omit<Described, keyof Packing> {
  return {
    contacts: listContacts(contacts),
    rattlers: rattlersOf(configuration.n, contacts),
    symmetry: symmetryName(configuration, contacts),
  };
}
