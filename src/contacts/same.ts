import { apply } from '../geometry/isometry.js';
import type { Configuration } from '../polish/configuration.js';
import type { Constraint } from '../polish/constraints.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { cavitiesAmong, nearestInCavity } from './cavities.js';
import { circlesWhere, configurationWithContacts, type Described, tightGap } from './contacts.js';
import { pointOf, symmetriesOnto } from './isometry.js';
import { slidersOf } from './motions.js';

/** Radii further apart than this, relatively, differ whatever the container. It only saves work. */
const CLEARLY_DIFFERENT = 1e-6;
/** How far radii and centres may differ, in tight gaps (1e-9 diameters, unless rounding is coarser). */
const [RADIUS_TOLERANCE, CENTER_TOLERANCE] = [0.02, 100];

/**
 * Whether a symmetry of the container, a relabelling and the play of loose circles take one packing to the
 * other. Loose circles are rattlers and those that slide along their contacts; each must keep to its cavity.
 */
export function samePacking(a: Described, b: Described): boolean {
  if (
    a.centers.length !== b.centers.length ||
    a.problem.container.spelling !== b.problem.container.spelling ||
    Math.abs(a.radius / b.radius - 1) > CLEARLY_DIFFERENT
  ) {
    return false;
  }
  const first = configurationWithContacts(a);
  const second = configurationWithContacts(b, first.configuration.unit);
  const { configuration } = first;
  if (Math.abs(a.radius - b.radius) / configuration.unit > RADIUS_TOLERANCE * tightGap(configuration))
    return false;
  if (congruent(configuration, a.rattlers, second.configuration, b.rattlers)) return true;
  if (configuration.n > MOST_CIRCLES.decided || first.contacts.length !== second.contacts.length)
    return false;
  const looseIn = (
    side: { configuration: Configuration; contacts: Constraint[] },
    { rattlers }: Described,
  ): number[] => [...rattlers, ...slidersOf(side.configuration, side.contacts)];
  const loose = looseIn(first, a);
  return (
    loose.length > a.rattlers.length &&
    congruent(configuration, loose, second.configuration, looseIn(second, b))
  );
}

function congruent(
  a: Configuration,
  looseInA: readonly number[],
  b: Configuration,
  looseInB: readonly number[],
): boolean {
  const [fixedInA, fixedInB] = [looseInA, looseInB].map((loose) => {
    const isLoose = new Set(loose);
    return circlesWhere(a.n, (circle) => !isLoose.has(circle));
  });
  const isometries = symmetriesOnto(
    a,
    fixedInA.map((circle) => pointOf(a.z, circle)),
    fixedInB.map((circle) => pointOf(b.z, circle)),
    CENTER_TOLERANCE * tightGap(a),
  );
  if (isometries.length === 0 || looseInA.length === 0) return isometries.length > 0;
  const connected = cavitiesAmong(b, fixedInB);
  return isometries.some((isometry) => {
    const free = new Set(looseInB);
    return looseInA.every((circle) => {
      const image = nearestInCavity(b.z, free, apply(isometry, pointOf(a.z, circle)), connected);
      return image !== undefined && free.delete(image);
    });
  });
}
