import { certified } from '../certify/certify.js';
import { InputError } from '../errors.js';
import { unlessOverdue } from '../numeric/checkpoint.js';
import { type Configuration, centersAt, configurationOf, isConcentric } from '../polish/configuration.js';
import { type Constraint, keyOf } from '../polish/constraints.js';
import { allowedRadius, type Packing, packingAt } from '../problem/packing.js';
import { isPlain } from '../problem/problem.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { tightConstraints, tightGap } from './contacts.js';
import { decideContacts } from './decide.js';
import { decideDeeply } from './decide-deeply.js';
import { describeInPlace, graphOf } from './describe-in-place.js';
import { slidersOf } from './motions.js';
import { placeLoose } from './place-loose.js';
import { bitsFor, type PreciseConfiguration, preciseConfigurationOf } from './precise-configuration.js';
import { type Rigidity, rigidityAtOptimum, rigidityOf, UNDECIDED, withoutSlackChains } from './rigidity.js';
import type { Optimum, Status } from './status.js';
import { stressedAmong } from './stress.js';

export const DEFAULT_DIGITS = 100;
/** Rounding the exact centres to f64 can cost this many roundings of radius. */
const ROUNDINGS_LOST = 4;

/** Circles so small that rounding blurs their gaps by this many diameters cannot be examined. */
const COARSEST_GAP = 1e-3;

const STATUS_BY_VERDICT: Record<Rigidity['verdict'], Status> = {
  jammed: 'decided',
  flexible: 'decided',
  'not-jammed': 'buckling',
  undecided: 'faint',
};

/** A packing whose contact equations have been solved. */
export interface Solution {
  readonly configuration: Configuration;
  readonly precise: PreciseConfiguration;
  readonly contacts: Constraint[];
  readonly rigidity: Rigidity;
}

export interface Examined {
  readonly optimum: Optimum;
  /** Absent where the contact equations were not solved. */
  readonly solution?: Solution;
}

/**
 * A packing at the largest radius that its centres allow. At a local optimum the contacts are decided in high
 * precision and the rattlers are centred. Elsewhere nothing moves, and the status says why. `stopAt` is a
 * `Date.now()` time.
 */
export function examine({ problem, centers }: Packing, digits = DEFAULT_DIGITS, stopAt = Infinity): Examined {
  const given = packingAt(problem, centers);
  if (!(given.radius > 0)) {
    if (!isPlain(problem)) throw noRoom(centers.length / 2);
    throw new InputError('two centres coincide or one lies outside the container; polish the packing first');
  }
  const solution = unlessOverdue(stopAt, () => solve(given, digits)) ?? 'late';
  if (typeof solution !== 'string') return examinedBy(solution);
  return { optimum: { ...describeInPlace(certified(given.problem, centers)), status: solution } };
}

/** The slow way, for a packing that `examine` leaves in doubt. It may end at an optimum that is better by a share of up to `mostGain`, and never at one that is worse beyond rounding. */
export function examineDeeply(
  { problem, centers }: Packing,
  digits: number,
  { stopAt = Infinity, mostGain = Infinity },
): Examined | 'late' | null {
  const given = packingAt(problem, centers);
  const configuration = configurationOf(given);
  if (configuration.n > MOST_CIRCLES.decidedDeeply || !(tightGap(configuration) < COARSEST_GAP)) return null;
  const decision = unlessOverdue(stopAt, () => decideDeeply(configuration, digits, mostGain));
  if (decision === undefined) return 'late';
  if (!decision || !keepsRadius(configuration, given)) return null;
  return examinedBy({
    configuration,
    ...decision,
    rigidity: rigidityAtOptimum(configuration, decision.contacts),
  });
}

function keepsRadius(configuration: Configuration, given: Packing): boolean {
  const least = given.radius - ROUNDINGS_LOST * configuration.rounding * configuration.unit;
  return allowedRadius(given.problem, centersAt(configuration)) >= least;
}

function solve(given: Packing, digits: number): Solution | Status {
  const configuration = configurationOf(given);
  if (configuration.n > MOST_CIRCLES.decided) return 'too-many';
  if (!(tightGap(configuration) < COARSEST_GAP)) return 'unsolved';
  const balanced = stressedAmong(configuration, tightConstraints(configuration));
  if (!balanced) return 'not-jammed';
  const firm = withoutSlackChains(configuration, balanced);
  const stressed = firm ?? balanced;
  // Circles in a chain that buckles can slide only to first order.
  placeLoose(configuration, stressed, firm ? slidersOf(configuration, firm) : []);
  const precise = preciseConfigurationOf(configuration, bitsFor(digits));
  const decision = decideContacts(configuration, precise);
  if (!decision || !keepsRadius(configuration, given)) return 'unsolved';
  const { contacts, magnified } = decision;
  const expected = new Set(stressed.map(keyOf));
  const asExpected =
    contacts.length === expected.size && contacts.every((contact) => expected.has(keyOf(contact)));
  const bearing = asExpected ? contacts : stressedAmong(configuration, contacts);
  if (!bearing) return 'unsolved';
  const rigidity = rigidityOf(configuration, contacts, bearing);
  // Among gaps too small for f64, a chain can be bent by too little for f64 as well, and be held by its neighbours.
  const unsure = magnified && (rigidity.verdict === 'not-jammed' || bearing.length < contacts.length);
  return { configuration, precise, contacts, rigidity: unsure ? UNDECIDED : rigidity };
}

function examinedBy(solution: Solution): Examined {
  const { configuration, contacts, rigidity } = solution;
  const status = isConcentric(configuration) ? 'decided' : STATUS_BY_VERDICT[rigidity.verdict];
  const packing = certified(configuration.problem, centersAt(configuration));
  return { optimum: { ...packing, ...graphOf(configuration, contacts), status }, solution };
}

/** A search found no valid packing at all. */
export class NoRoom extends InputError {}

export function noRoom(n: number): NoRoom {
  return new NoRoom(
    `no room was found for ${n} with that gap and margin; make those smaller, or the container larger`,
  );
}
