import { NONE } from '../numeric/rows.js';
import { type Configuration, configurationOf } from '../polish/configuration.js';
import { type Constraint, constraintOf, constraintsWithin } from '../polish/constraints.js';
import type { Packing } from '../problem/packing.js';

/** Gaps under this, in diameters, may be contacts. A file with 12 decimals has all its contacts under it. */
const TIGHT = 1e-9;
/** Solving for the contacts magnifies the rounding of the centres by up to about this much. */
const ROUNDINGS = 64;

export interface Contacts {
  /** [circle, circle], counted from 0. */
  pairs: [number, number][];
  /** [circle, wall]. Wall k joins vertex k to vertex k + 1; a circle's rim is wall 0. */
  walls: [number, number][];
}

/** A packing with its contact graph. */
export interface Described extends Packing {
  readonly contacts: Contacts;
  readonly rattlers: number[];
  /** Ck or Dk. */
  readonly symmetry: string;
}

/** The gap under which f64 alone is not trusted to tell a contact from a gap, in the configuration's units. */
export function tightGap({ z, n, rounding }: Configuration): number {
  return Math.max(TIGHT * 2 * z[2 * n], ROUNDINGS * rounding);
}

export function tightConstraints(configuration: Configuration): Constraint[] {
  return constraintsWithin(configuration, tightGap(configuration));
}

export function listContacts(constraints: readonly Constraint[]): Contacts {
  const sorted = constraints.toSorted((a, b) => a.i - b.i || a.j - b.j || a.wall - b.wall);
  return {
    pairs: sorted.filter(({ j }) => j !== NONE).map(({ i, j }) => [i, j]),
    walls: sorted.filter(({ j }) => j === NONE).map(({ i, wall }) => [i, wall]),
  };
}

/** A packing's configuration, with its contacts in the order in which it lists them. */
export function configurationWithContacts(
  packing: Described,
  unit?: number,
): { configuration: Configuration; contacts: Constraint[] } {
  const configuration = configurationOf(packing, unit);
  const contacts = [
    ...packing.contacts.pairs.map(([i, j]) => constraintOf(configuration, i, j, NONE)),
    ...packing.contacts.walls.map(([i, wall]) => constraintOf(configuration, i, NONE, wall)),
  ];
  return { configuration, contacts };
}

export function contactCounts(n: number, contacts: readonly Constraint[]): Int32Array {
  const counts = new Int32Array(n);
  for (const { i, j } of contacts) {
    counts[i]++;
    if (j !== NONE) counts[j]++;
  }
  return counts;
}

export function circlesWhere(n: number, test: (circle: number) => boolean): number[] {
  return Array.from({ length: n }, (_, circle) => circle).filter(test);
}

export function rattlersOf(n: number, contacts: readonly Constraint[]): number[] {
  const counts = contactCounts(n, contacts);
  return circlesWhere(n, (circle) => counts[circle] === 0);
}
