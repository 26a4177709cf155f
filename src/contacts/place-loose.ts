import { apply, type Isometry, inverse } from '../geometry/isometry.js';
import { meanOf, type Point } from '../numeric/point.js';
import { seededRandom } from '../numeric/random.js';
import type { Configuration } from '../polish/configuration.js';
import { type Constraint, constraintsWithin, keyOf } from '../polish/constraints.js';
import { centreInCages } from './cages.js';
import { type CavityTest, cavitiesAmong, nearestInCavity } from './cavities.js';
import { circlesWhere, rattlersOf, tightConstraints, tightGap } from './contacts.js';
import { pointOf } from './isometry.js';
import { subgroupsOf, symmetriesOf } from './symmetry.js';

/** Each subgroup tried costs a round of centring, and a polygon with many sides has hundreds. */
const MAX_SUBGROUPS = 16;
/** A rattler exactly in line between two circles sees no way out to first order, until it is moved this much. */
const NUDGE = 1e-10;

/** A circle, and where each isometry of a group takes it. */
type Orbit = { circle: number; isometry: Isometry }[];

/**
 * Puts rattlers, and the `sliders` along their `contacts`, in the middle of their room and as
 * symmetrically as it finds they can be. This opens every gap that was closed only by chance.
 */
export function placeLoose(
  configuration: Configuration,
  contacts: readonly Constraint[],
  sliders: readonly number[],
  rattlers = rattlersOf(configuration.n, contacts),
): void {
  // A first-order motion need not be a real one. If the sliders cannot move after all, they stay.
  for (const loose of sliders.length > 0 ? [[...rattlers, ...sliders], rattlers] : [rattlers]) {
    if (loose.length === 0) return;
    const centre = (): void => {
      nudge(configuration, rattlers);
      centreInCages(configuration, loose, contacts);
    };
    if (attempt(configuration, contacts, Infinity, centre)) {
      symmetrise(configuration, loose, contacts);
      return;
    }
  }
}

function nudge({ z }: Configuration, circles: readonly number[]): void {
  const random = seededRandom(1);
  for (const circle of circles) {
    for (const axis of [0, 1]) z[2 * circle + axis] += NUDGE * (random() - 0.5);
  }
}

/** Undoes a change that overlaps circles, opens a contact, or leaves more than `mostTight` gaps tight. */
function attempt(
  configuration: Configuration,
  contacts: readonly Constraint[],
  mostTight: number,
  change: () => void,
): boolean {
  const before = configuration.z.slice();
  change();
  const tolerance = tightGap(configuration);
  const tight = constraintsWithin(configuration, tolerance);
  const keys = new Set(tight.map(keyOf));
  const sound =
    tight.every(({ gap }) => gap > -tolerance / 2) && contacts.every((contact) => keys.has(keyOf(contact)));
  if (sound && tight.length <= mostTight) return true;
  configuration.z.set(before);
  return false;
}

function symmetrise(
  configuration: Configuration,
  loose: readonly number[],
  contacts: readonly Constraint[],
): void {
  const isLoose = new Set(loose);
  const fixed = circlesWhere(configuration.n, (circle) => !isLoose.has(circle));
  const possible = symmetriesOf(configuration, fixed);
  if (possible.length === 1) return;
  const reached = symmetriesOf(configuration, [...fixed, ...loose]).length;
  const larger = subgroupsOf(possible).filter((group) => group.length > reached);
  if (larger.length === 0) return;
  const connected = cavitiesAmong(configuration, fixed);
  const mostTight = tightConstraints(configuration).length;
  for (const group of larger.slice(0, MAX_SUBGROUPS)) {
    const orbits = orbitsUnder(configuration, group, loose, connected);
    if (!orbits) continue;
    const follow = (leaders: readonly number[]): void => {
      for (const orbit of orbits) alignOrbit(configuration.z, orbit, leaders);
    };
    const placed = attempt(configuration, contacts, mostTight, () => {
      follow(orbits.map(([{ circle }]) => circle));
      centreInCages(configuration, loose, contacts, follow);
    });
    if (placed) return;
  }
}

/** Shares the loose circles out into orbits, each circle within its own cavity. Null if they do not go. */
function orbitsUnder(
  { z }: Configuration,
  group: readonly Isometry[],
  loose: readonly number[],
  connected: CavityTest,
): Orbit[] | null {
  const free = new Set(loose);
  const orbits: Orbit[] = [];
  for (const circle of free) {
    const place = pointOf(z, circle);
    const fixing = subgroupsOf(group).find((subgroup) =>
      subgroup.every((isometry) => nearestInCavity(z, free, apply(isometry, place), connected) === circle),
    );
    if (!fixing) return null;
    const seat = meanOf(fixing.map((isometry) => apply(isometry, place)));
    const seats: { at: Point; circle: number }[] = [];
    const orbit: Orbit = [];
    for (const isometry of group) {
      const at = apply(isometry, seat);
      const taken = seats.find(
        (other) => Math.hypot(other.at[0] - at[0], other.at[1] - at[1]) < z[z.length - 1] / 4,
      );
      const image =
        taken?.circle ??
        (seats.length === 0 ? circle : nearestInCavity(z, free, apply(isometry, place), connected));
      if (image === undefined) return null;
      free.delete(image);
      seats.push({ at, circle: image });
      orbit.push({ circle: image, isometry });
    }
    orbits.push(orbit);
  }
  return orbits;
}

/** Makes an orbit exactly symmetric, at the mean of the places that its `leaders` have. */
function alignOrbit(z: Float64Array, orbit: Orbit, leaders: readonly number[]): void {
  const leading = orbit.filter(({ circle }) => leaders.includes(circle));
  if (leading.length === 0) return;
  const seat = meanOf(leading.map(({ circle, isometry }) => apply(inverse(isometry), pointOf(z, circle))));
  for (const { circle, isometry } of orbit) z.set(apply(isometry, seat), 2 * circle);
}
