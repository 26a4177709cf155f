import { fromNumber } from '../numeric/fixed.js';
import { addPreciseRow } from '../numeric/precise-stiffness.js';
import { addGradient, largestMagnitude, rateAlong } from '../numeric/rows.js';
import type { Stiffness } from '../numeric/stiffness.js';
import { type Configuration, isConcentric } from '../polish/configuration.js';
import { type Constraint, measure } from '../polish/constraints.js';
import { contactStiffness, slidersOf } from './motions.js';
import {
  addScaled,
  excessOf,
  excessRowOf,
  leverOf,
  type PreciseConfiguration,
  roundInto,
  type Scaled,
  scaledFrom,
} from './precise-configuration.js';
import { balancedForces } from './stress.js';

/** A residual within this many bits of the last place is rounding. */
const NOISE_BITS = 24;
const DAMPING = 1e-13;
/** The mean force, as an overlap: small beside the contacts' stiffness of 1, and large beside the damping. */
const FORCE = 1e-9;
/** The equations contradict each other once this many steps in a row fail to gain a bit each. */
const PATIENCE = 3;
/** A step longer than this changes the f64 matrix enough to slow the steps after it. */
const STALE = 1e-13;
/** The solution is meant to be the given packing with more digits. A longer step is going elsewhere. */
const LONGEST_STEP = 1e-5;

export type ContactsSolved =
  | { readonly kind: 'closed' | 'diverged' }
  /** The contacts cannot all close. `gaps` are those of the best compromise. */
  | { readonly kind: 'contradictory'; readonly gaps: Scaled };

/**
 * Closes the contacts to the full precision of `precise`, by Newton's method with exact residuals and a matrix
 * in f64. Each step gains about ten digits for O(n) big multiplications. Redundant contacts do no harm.
 */
export function solveContacts(
  configuration: Configuration,
  precise: PreciseConfiguration,
  contacts: readonly Constraint[],
): ContactsSolved {
  const { bits } = precise;
  if (isConcentric(configuration)) {
    const { inradius, margin, share } = precise;
    precise.z.splice(0, 3, 0n, 0n, ((inradius - margin) * share.denominator) / share.numerator);
    return { kind: 'closed' };
  }
  for (const contact of contacts) measure(configuration, contact);
  const levers = contacts.map((contact) => leverOf(configuration, contact));
  const balance =
    slidersOf(configuration, contacts).length > 0 ? new Balance(configuration, precise, contacts) : null;
  let stiffness: Stiffness | null = null;
  for (let best = Infinity, idle = 0; ; ) {
    const excesses = contacts.map((contact) => excessOf(precise, contact));
    const { values, exponent } = scaledFrom([...excesses, ...(balance?.netForces() ?? [])], 2 * bits);
    if (exponent < NOISE_BITS - bits) return { kind: 'closed' };
    const gaps = values.subarray(0, contacts.length).map((excess, c) => excess / levers[c]);
    idle = exponent < best - idle ? 0 : idle + 1;
    if (idle === 0) best = exponent;
    if (idle === PATIENCE) return { kind: 'contradictory', gaps: { values: gaps, exponent } };

    if (!stiffness) {
      stiffness = contactStiffness(configuration, contacts, DAMPING);
      balance?.addCurvature(stiffness);
      stiffness.factor(balance !== null);
    }
    const load = balance ? values.slice(contacts.length) : new Float64Array(configuration.z.length);
    for (const [c, contact] of contacts.entries()) addGradient(contact, -gaps[c], load);
    const step = stiffness.solve(load);
    const length = largestMagnitude(step) * 2 ** exponent;
    if (!(length < LONGEST_STEP)) return { kind: 'diverged' };
    addScaled(precise.z, bits, { values: step, exponent });
    balance?.adjust({
      values: gaps.map((gap, c) => -(gap + rateAlong(contacts[c], step)) / levers[c]),
      exponent,
    });
    if (length > STALE) {
      roundInto(configuration, precise);
      for (const contact of contacts) measure(configuration, contact);
      stiffness = null;
    }
  }
}

/**
 * Contacts that leave a motion free do not fix the radius by themselves: two circles in a circle stay in
 * contact as they shrink. The forces must then balance as well, so they become unknowns too.
 */
class Balance {
  private readonly weights: bigint[];
  private readonly forces: Float64Array;
  private readonly pressure: bigint;
  private readonly precise: PreciseConfiguration;
  private readonly contacts: readonly Constraint[];

  constructor(configuration: Configuration, precise: PreciseConfiguration, contacts: readonly Constraint[]) {
    this.precise = precise;
    this.contacts = contacts;
    this.forces = (balancedForces(configuration, contacts) ?? new Float64Array(contacts.length).fill(1)).map(
      (force) => FORCE * force,
    );
    this.weights = contacts.map((contact, c) =>
      fromNumber(this.forces[c] / leverOf(configuration, contact), precise.bits),
    );
    const pressure = contacts.reduce((total, { demand }, c) => total + demand * this.forces[c], 0);
    this.pressure = fromNumber(pressure, 2 * precise.bits);
  }

  netForces(): bigint[] {
    const total = this.precise.z.map(() => 0n);
    total[total.length - 1] = this.pressure;
    for (const [c, contact] of this.contacts.entries())
      addPreciseRow(excessRowOf(this.precise, contact), this.weights[c], total);
    return total;
  }

  addCurvature(stiffness: Stiffness): void {
    for (const [c, contact] of this.contacts.entries())
      stiffness.addAcross(contact, -this.forces[c] * contact.bend);
  }

  adjust(change: Scaled): void {
    addScaled(this.weights, this.precise.bits, change);
  }
}
