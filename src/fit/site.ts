// A pocket as a search sees it.

import { certainlyInside, certifiedAsPrinted } from '../certify/certify.js';
import { reachOf, wallCount } from '../geometry/boundary.js';
import type { Container } from '../geometry/container.js';
import { MOST_PARTS, type PocketShape, shapeOfPocket } from '../geometry/pocket-shape.js';
import type { Pockets } from '../geometry/pockets.js';
import type { Point } from '../numeric/point.js';
import { finishPacking } from '../polish/finish.js';
import { fromPairs, type Packing, packingAt, tidied, toPairs } from '../problem/packing.js';
import { asPoints, type Problem, plainProblem } from '../problem/problem.js';
import { exactFit, gapless } from './exact-fit.js';
import { clearancesOf, printedRadius, wantedRadius } from './sizes.js';

/** A miss by under this many f64 roundings of the container's size may be an exact fit. */
const NEAR_MISS_ROUNDINGS = 1024;

export interface SearchSite {
  /** It has no count and no size. Like pockets have the same. */
  readonly searched: Problem;
  /** The radius there at which the user's circles fit. */
  readonly target: number;
  toSearch(centers: Float64Array): Float64Array;
  /** As a packing of the gapless problem, in the user's container. */
  toContainer(found: Packing): Packing;
}

/** A container that is one pocket is searched as it is, unless it has very many walls. Null for a pocket too thin to search. */
export function siteOf(
  problem: Problem,
  pockets: Pockets,
  pocket: number,
  known: Map<string, Container>,
): SearchSite | null {
  const isWhole = pockets.rims.length === 1;
  if (isWhole && wallCount(problem.container) <= MOST_PARTS) return wholeSite(problem);
  const shape = shapeOfPocket(pockets, pocket, known);
  return shape ? pocketSite(problem, shape) : isWhole ? wholeSite(problem) : null;
}

function wholeSite(problem: Problem): SearchSite {
  const target = clearancesOf(problem).spacing / 2;
  return {
    searched: gapless(problem),
    target,
    toSearch: (centers) => centers,
    toContainer: (found) => found,
  };
}

/** Points are spread in the pocket itself. Smaller circles could hide in corners that the real ones cannot reach. */
function pocketSite(problem: Problem, shape: PocketShape): SearchSite {
  const { container, scale, indent, toRoom, fromRoom } = shape;
  const mapped = (centers: Float64Array, map: (point: Point) => Point): Float64Array =>
    fromPairs(toPairs(centers).map(map));
  return {
    searched: asPoints(plainProblem(container)),
    // An exact fit falls short by what the indent takes.
    target: (clearancesOf(problem).spacing / 2 - (shape.exact ? indent : 0)) / scale,
    toSearch: (centers) => mapped(centers, fromRoom),
    toContainer: ({ centers }) => packingAt(gapless(problem), mapped(centers, toRoom)),
  };
}

/** The centres of a packing that has reached its site's target, if it has room for the user's circles. */
export function placedAt(problem: Problem, site: SearchSite, found: Packing): Float64Array | undefined {
  const [wanted, reach] = [wantedRadius(problem), reachOf(problem.container)];
  const [needed, nearMiss] = [
    clearancesOf(problem).spacing / 2,
    NEAR_MISS_ROUNDINGS * Number.EPSILON * reach,
  ];
  if (found.radius < site.target * (1 - nearMiss / needed)) return undefined;
  let packing = site.toContainer(found);
  if (packing !== found) {
    if (packing.radius > needed + nearMiss) return packing.centers;
    packing = finishPacking(packing);
  }
  if (packing.radius < needed - nearMiss) return undefined;
  const printing = (centers: Float64Array): Float64Array | undefined =>
    [certainlyInside(problem, tidied(centers, reach), certifiedAsPrinted), centers].find(
      (each) => printedRadius(problem, each) === wanted,
    );
  const asFound = printing(packing.centers);
  const exact = asFound ? undefined : exactFit(problem, packing);
  return asFound ?? (exact && (printing(exact) ?? exact));
}
