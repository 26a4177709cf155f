// From a result, as users keep it, back to the packing that it states.

import { decimalCenters, limitsOf } from '../certify/limits.js';
import type { Described } from '../contacts/contacts.js';
import type { Status } from '../contacts/status.js';
import { parseContainer } from '../geometry/parse-container.js';
import { exactQuotient, inUnitsOf } from '../numeric/fraction.js';
import { fromPairs, radiusForSeparation } from '../problem/packing.js';
import { asPoints, isOfPoints, type Problem, plainProblem } from '../problem/problem.js';
import { hasObstacles, parseSurroundings } from '../problem/surroundings.js';
import { termsOf } from '../problem/terms.js';
import type { Result } from './result.js';

/** What a result says of its problem. */
export type Stating = Pick<Result, 'container' | 'n' | 'gap' | 'margin' | 'avoid' | 'fixed' | 'origin'> & {
  readonly points?: unknown;
};

/** A lone point has no separation to make large, so its problem is that of one circle. */
export function problemOfResult(result: Stating): Problem {
  const { n, gap = 0, margin = 0, points } = result;
  const container = parseContainer(result.container);
  const circles = {
    ...plainProblem(container, n),
    ...parseSurroundings(result, container.shape.unit),
    gap: String(gap),
    margin: String(margin),
  };
  return points && (n > 1 || hasObstacles(result)) ? asPoints(circles) : circles;
}

/** What a search makes as large as it can: the radius, or half the separation of points. */
export function scoreOf({ radius, separation, points }: Result): number {
  return points && separation !== null ? separation / 2 : radius;
}

export function packingOfResult(result: Result): Described {
  const { contacts, rattlers, symmetry, points = [], centers } = result;
  const problem = problemOfResult(result);
  const places = fromPairs(isOfPoints(problem) ? points : centers);
  return { problem, radius: scoreOf(result), centers: places, contacts, rattlers, symmetry };
}

/** The radius by which results are ranked. Points that stand for no circles get the one that their separation would give. */
export function comparableRadius({
  container,
  radius,
  separation,
}: Pick<Result, 'container' | 'radius' | 'separation'>): number {
  return radius || radiusForSeparation(parseContainer(container), separation ?? 0);
}

/** Whether a result, as printed, keeps its radius or separation, gap and margin in exact arithmetic. */
export function isExactlyValid(result: Result): boolean {
  if (result.n !== result.centers.length || result.n !== (result.points?.length ?? result.n)) return false;
  const { problem, radius, centers } = packingOfResult(result);
  if (!(radius > 0) || ![radius, ...centers].every(Number.isFinite)) return false;
  if (result.n === 0) return true;
  const { measure, radii } = termsOf(problem);
  if (result[measure] === null) return false;
  const claim = exactQuotient(String(result[measure]), String(radii));
  const exact = decimalCenters(problem, Array.from(centers, String), [claim]);
  return inUnitsOf(claim, exact.unit) <= limitsOf(problem, exact).radius;
}

/** How the first two releases, which stored no status, began their notes. Stored files hold these words for good. */
const STATUS_BY_OLD_NOTE: [beginning: string, Status][] = [
  ['Not a local optimum, since', 'not-jammed'],
  ['The contact equations could not be solved', 'unsolved'],
  ['Contacts are only decided for up to', 'too-many'],
  ['The forces balance, but a straight chain', 'buckling'],
  ['All the contacts listed close, but', 'faint'],
  ['The time ran out before the contacts were decided', 'late'],
];

export function statusOfResult({ status, notes = [] }: Result): Status {
  const isNoted = ([beginning]: [string, Status]): boolean =>
    notes.some((note) => note.startsWith(beginning));
  return status ?? STATUS_BY_OLD_NOTE.find(isNoted)?.[1] ?? 'decided';
}
