// The one way out: from a packing to the result that users get, with its words.

import { certifiedRadius, printable } from '../certify/certify.js';
import type { Described } from '../contacts/contacts.js';
import type { Optimum, Status } from '../contacts/status.js';
import { plus } from '../curves/vectors.js';
import { exactProduct, numberOf } from '../numeric/fraction.js';
import { isConcentric } from '../polish/configuration.js';
import { densityOf, type Packing, scaleAbout, separationOf, toPairs } from '../problem/packing.js';
import { asCircles, countOf, isOfPoints } from '../problem/problem.js';
import { containerShift, hasObstacles, writtenSurroundings } from '../problem/surroundings.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { formatFor, type Result } from './result.js';

const LATE = 'The time ran out before the contacts were decided; polish finishes the work.';
const ONLY_NEAR = 'The contacts listed are only the gaps under about 1e-9 diameters.';
const CONCENTRIC = 'Every rotation is a symmetry too, and the whole rim is in contact.';

const DOUBTS: Record<Exclude<Status, 'decided'>, string> = {
  'not-jammed': `Not a local optimum, since some motion makes room for larger circles. ${ONLY_NEAR}`,
  unsolved: `The contact equations could not be solved, so the contacts are undecided. ${ONLY_NEAR}`,
  late: `${LATE} ${ONLY_NEAR}`,
  'too-many': `Contacts are only decided for up to ${MOST_CIRCLES.decided} circles. ${ONLY_NEAR}`,
  buckling: 'The forces balance, but a straight chain of circles can buckle and make room for larger ones.',
  faint:
    'All the contacts listed close, but some bear too little force to tell whether the optimum keeps them. Its radius may be larger in the far digits.',
};

/** `remarks` follow the notes on its status. */
export function resultOf(packing: Described | Optimum, remarks: readonly string[] = []): Result {
  const { problem, contacts, rattlers, symmetry } = packing;
  const { container } = problem;
  const [gap, margin] = [problem.gap, problem.margin].map(printable);
  const spread = isOfPoints(problem) ? spreadOf(packing) : undefined;
  const { radius, centers } = spread ? circlesFor(packing) : packing;
  const n = centers.length / 2;
  const notes = [...('status' in packing ? notesOn(packing) : []), ...remarks];
  return {
    format: formatFor(problem),
    container: container.spelling,
    ...(container.shape.unit && { unit: container.shape.unit }),
    n,
    radius,
    ...(gap > 0 && { gap }),
    ...(margin > 0 && { margin }),
    separation: separationOf(problem, radius),
    density: densityOf(container, n, radius),
    centers: toPairs(centers),
    ...writtenSurroundings(problem),
    contacts,
    rattlers,
    symmetry,
    ...('status' in packing && { status: packing.status }),
    alternatives: [],
    ...spread,
    ...(notes.length > 0 && { notes }),
  };
}

/** The remarks on a search whose backend failed, if it did. */
export function endedEarly(failure?: string): string[] {
  return failure === undefined ? [] : [`The search ended early, because ${failure}.`];
}

/** What a result says of a packing of points. */
export function spreadOf({ problem, centers, radius }: Packing): Pick<Result, 'separation' | 'points'> {
  const separation =
    centers.length > 2 || (problem.fixed && centers.length > 0)
      ? printable(exactProduct(String(radius), '2'))
      : null;
  return { separation, points: toPairs(centers) };
}

/** In a convex container the points stand for circles, once drawn in towards its incentre. Elsewhere the radius is 0. */
function circlesFor({ problem, radius: half, centers: points }: Packing): Omit<Packing, 'problem'> {
  const { container, margin } = problem;
  if (!(container.convex && !hasObstacles(problem) && points.length > 2 && half > 0))
    return { centers: points, radius: 0 };
  const room = container.inradius - numberOf(margin);
  const centers = scaleAbout(points, plus(container.incenter, containerShift(problem)), room / (room + half));
  return { centers, radius: Math.max(0, certifiedRadius(asCircles(problem), centers)) };
}

function notesOn({ problem, status, cutShort }: Optimum): string[] {
  if (status === 'decided')
    return isConcentric({ n: countOf(problem), boundary: problem.container }) ? [CONCENTRIC] : [];
  return cutShort && status !== 'late' ? [LATE, DOUBTS[status]] : [DOUBTS[status]];
}
