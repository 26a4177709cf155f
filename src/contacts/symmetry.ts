import { type Isometry, matcherOf } from '../geometry/isometry.js';
import type { Point } from '../numeric/point.js';
import { NONE } from '../numeric/rows.js';
import type { Configuration } from '../polish/configuration.js';
import type { Constraint } from '../polish/constraints.js';
import { circlesWhere, tightGap } from './contacts.js';
import { pointOf, symmetriesOnto } from './isometry.js';

/** The symmetries of the container that map these circles onto themselves. */
export function symmetriesOf(configuration: Configuration, circles: readonly number[]): Isometry[] {
  const points = circles.map((circle) => pointOf(configuration.z, circle));
  return symmetriesOnto(configuration, points, points, tightGap(configuration));
}

/** Ck or Dk. A symmetry must also map contacts to contacts, since a gap too small for f64 can break it. */
export function symmetryName(configuration: Configuration, contacts: readonly Constraint[]): string {
  const everyCircle = circlesWhere(configuration.n, () => true);
  let group = symmetriesOf(configuration, everyCircle);
  if (group.length > 1) {
    const touching = contacts.map((contact) => touchingPoint(configuration, contact));
    const match = matcherOf(touching, 4 * tightGap(configuration));
    const keepsContacts = (isometry: Isometry): boolean => match(isometry, touching);
    group = subgroupsOf(group).find((subgroup) => generatorsOf(subgroup).every(keepsContacts)) ?? group;
  }
  const rotations = group.filter(({ mirrored }) => !mirrored).length;
  return `${rotations < group.length ? 'D' : 'C'}${rotations}`;
}

/** The least rotation and a mirror, of a group in the order that `subgroupsOf` gives. */
function generatorsOf(group: readonly Isometry[]): Isometry[] {
  const rotations = group.filter(({ mirrored }) => !mirrored);
  return [...rotations.slice(1, 2), ...group.slice(rotations.length, rotations.length + 1)];
}

function touchingPoint({ n, z }: Configuration, { i, j, ux, uy }: Constraint): Point {
  if (j === NONE) return [z[2 * i] - ux * z[2 * n], z[2 * i + 1] - uy * z[2 * n]];
  return [(z[2 * i] + z[2 * j]) / 2, (z[2 * i + 1] + z[2 * j + 1]) / 2];
}

/** Every subgroup of a cyclic or dihedral group, largest first. */
export function subgroupsOf(group: readonly Isometry[]): Isometry[][] {
  // The offset keeps the identity first, whichever way its sine was rounded.
  const angleOf = ({ cos, sin }: Isometry): number =>
    (Math.atan2(sin, cos) + 2 * Math.PI + 1e-6) % (2 * Math.PI);
  const sorted = group.toSorted((a, b) => angleOf(a) - angleOf(b));
  const rotations = sorted.filter(({ mirrored }) => !mirrored);
  const mirrors = sorted.filter(({ mirrored }) => mirrored);
  const subgroups: Isometry[][] = [];
  for (let stride = 1; stride <= rotations.length; stride++) {
    if (rotations.length % stride !== 0) continue;
    const cyclic = rotations.filter((_, k) => k % stride === 0);
    for (let first = 0; first < Math.min(stride, mirrors.length); first++) {
      subgroups.push([...cyclic, ...mirrors.filter((_, k) => k % stride === first)]);
    }
    subgroups.push(cyclic);
  }
  return subgroups.sort((a, b) => b.length - a.length);
}
