import { certainlyInside, certifiedRadius } from '../certify/certify.js';
import { InputError } from '../errors.js';
import type { Container } from '../geometry/container.js';
import { allowedRadius, type Packing } from '../geometry/packing.js';
import { isTouching } from '../geometry/rules.js';
import { unlessOverdue } from '../numeric/checkpoint.js';
import { type Configuration, centersOf, configurationOf, isConcentric } from '../polish/configuration.js';
import { type Constraint, keyOf } from '../polish/constraints.js';
import type { Result } from '../result.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { listContacts, rattlersOf, tightConstraints, tightGap } from './contacts.js';
import { decideContacts } from './decide.js';
import { decideDeeply } from './decide-deeply.js';
import { bareResult, describeInPlace } from './describe-in-place.js';
import { slidersOf } from './motions.js';
import { placeLoose } from './place-loose.js';
import { bitsFor, type PreciseConfiguration, preciseConfigurationOf } from './precise-configuration.js';
import { type Rigidity, rigidityAtOptimum, rigidityOf, UNDECIDED, withoutSlackChains } from './rigidity.js';
import { stressedAmong } from './stress.js';
import { symmetryName } from './symmetry.js';

export const DEFAULT_DIGITS = 100;
/** Rounding the exact centres to f64 can cost this many roundings of radius. */
const ROUNDINGS_LOST = 4;

/** Circles so small that rounding blurs their gaps by this many diameters cannot be examined. */
const COARSEST_GAP = 1e-3;

/** Why contacts were not decided, and how to tell the user. */
const DOUBTS = {
  'not-jammed': 'Not a local optimum, since some motion makes room for larger circles',
  unsolved: 'The contact equations could not be solved, so the contacts are undecided',
  late: 'The time ran out before the contacts were decided; polish finishes the work',
  'too-many': `Contacts are only decided for up to ${MOST_CIRCLES.decided} circles`,
};

const RESERVATIONS: Partial<Record<Rigidity['verdict'], string>> = {
  'not-jammed':
    'The forces balance, but a straight chain of circles can buckle and make room for larger ones.',
  undecided:
    'All the contacts listed close, but some bear too little force to tell whether the optimum keeps them. Its radius may be larger in the far digits.',
};

/** A packing whose contact equations have been solved. */
export interface Solution {
  readonly configuration: Configuration;
  readonly precise: PreciseConfiguration;
  readonly contacts: Constraint[];
  readonly rigidity: Rigidity;
}

export type Doubt = keyof typeof DOUBTS;

/**
 * The result for a packing, at the largest radius that its centres allow. At a local optimum the contacts are
 * decided in high precision and the rattlers are centred. Elsewhere nothing moves, and `notes` says why.
 */
export function describePacking(packing: Packing, stopAt = Infinity): Result {
  return examine(packing, DEFAULT_DIGITS, stopAt).result;
}

/** The result, and the solution behind it or the reason why there is none. `stopAt` is a `Date.now()` time. */
export function examine(
  { container, centers }: Packing,
  digits: number,
  stopAt = Infinity,
): { result: Result; solution: Solution | Doubt } {
  const given = { container, centers, radius: allowedRadius(container, centers) };
  if (!(given.radius > 0)) {
    if (!isTouching(container.rules)) throw noRoom(centers.length / 2);
    throw new InputError('two centres coincide or one lies outside the container; polish the packing first');
  }
  const solution = unlessOverdue(stopAt, () => solve(given, digits)) ?? 'late';
  if (typeof solution === 'string') {
    const result = describeInPlace(certified(container, centers));
    const note = `${DOUBTS[solution]}. The contacts listed are only the gaps under about 1e-9 diameters.`;
    return { result: { ...result, notes: [note] }, solution };
  }
  const { configuration, rigidity } = solution;
  const result = resultOf(solution);
  const reservation = RESERVATIONS[rigidity.verdict];
  if (reservation) result.notes = [reservation];
  if (isConcentric(configuration))
    result.notes = ['Every rotation is a symmetry too, and the whole rim is in contact.'];
  return { result, solution };
}

/** Whether a result's notes leave anything about its contacts undecided. */
export function isInDoubt({ notes = [] }: Result): boolean {
  const doubts = [...Object.values(DOUBTS), ...Object.values(RESERVATIONS)];
  return notes.some((note) => doubts.some((doubt) => note.startsWith(doubt)));
}

/** Whether some motion was found that makes room for larger circles. */
export function isOffOptimum(solution: Solution | Doubt): boolean {
  return (typeof solution === 'string' ? solution : solution.rigidity.verdict) === 'not-jammed';
}

/** A result in doubt that more time may decide. */
export function lateResult(result: Result): Result {
  const { notes = [] } = result;
  return notes[0]?.startsWith(DOUBTS.late) ? result : { ...result, notes: [`${DOUBTS.late}.`, ...notes] };
}

/** The slow way, for a packing that `examine` leaves in doubt. It may end at an optimum that is better by a share of up to `mostGain`, and never at one that is worse beyond rounding. */
export function examineDeeply(
  { container, centers }: Packing,
  digits: number,
  { stopAt = Infinity, mostGain = Infinity },
): { result: Result; solution: Solution } | 'late' | null {
  const given = { container, centers, radius: allowedRadius(container, centers) };
  const configuration = configurationOf(given);
  if (configuration.n > MOST_CIRCLES.decidedDeeply || !(tightGap(configuration) < COARSEST_GAP)) return null;
  const decision = unlessOverdue(stopAt, () => decideDeeply(configuration, digits, mostGain));
  if (decision === undefined) return 'late';
  if (!decision || !keepsRadius(configuration, given)) return null;
  const solution = {
    configuration,
    ...decision,
    rigidity: rigidityAtOptimum(configuration, decision.contacts),
  };
  return { result: resultOf(solution), solution };
}

function keepsRadius(configuration: Configuration, given: Packing): boolean {
  const least = given.radius - ROUNDINGS_LOST * configuration.rounding * configuration.unit;
  return allowedRadius(given.container, centersOf(configuration)) >= least;
}

function solve(given: Packing, digits: number): Solution | Doubt {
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

function resultOf({ configuration, contacts }: Solution): Result {
  const { container, n } = configuration;
  return {
    ...bareResult(certified(container, centersOf(configuration))),
    contacts: listContacts(contacts),
    rattlers: rattlersOf(n, contacts),
    symmetry: symmetryName(configuration, contacts),
  };
}

/** These centres, with the largest radius that they allow in exact arithmetic. */
export function certified(container: Container, given: Float64Array): Packing {
  const centers = certainlyInside(container, given);
  return { container, centers, radius: certifiedRadius(container, centers) };
}

export function noRoom(n: number): InputError {
  return new InputError(
    `no room was found for ${n} with that gap and margin; make those smaller, or the container larger`,
  );
}
