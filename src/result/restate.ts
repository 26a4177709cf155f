// From the result of the problem that was searched to one of the problem as it was asked, with its surroundings.
import { certainlyInside, certifiedAsPrinted, certifiedRadius, printable } from '../certify/certify.js';
import { describeInPlace } from '../contacts/describe-in-place.js';
import { boxOfEdges } from '../curves/edge.js';
import { type Box, boxOf } from '../curves/vectors.js';
import { boundsOf } from '../geometry/boundary.js';
import { scaleContainer } from '../geometry/container.js';
import { traceKeepOut } from '../geometry/keep-out.js';
import { parseContainer } from '../geometry/parse-container.js';
import { numberOf } from '../numeric/fraction.js';
import { densityOf, fromPairs, type Packing, tidied, toPairs } from '../problem/packing.js';
import { asCircles, asPoints, type Problem, withKind } from '../problem/problem.js';
import {
  containerShift,
  fromOwnFrame,
  hasObstacles,
  obstaclesInWords,
  shifted,
  writtenSurroundings,
} from '../problem/surroundings.js';
import { formatFor, type Result } from './result.js';
import { resultOf, spreadOf } from './result-of.js';
import { problemOfResult, scoreOf } from './stored.js';

/** Centres that were moved are spread by up to this many roundings, to win back what the move cost. */
const MOST_ROUNDINGS = 4096;

/** `found` is of the problem cut out, or for a problem with no obstacles, in the container's own frame. */
export function restated<Found extends Result>(found: Found, asked: Problem): Found {
  return hasObstacles(asked) ? amongObstacles(found, asked) : fromCorner(found, asked);
}

function amongObstacles<Found extends Result>(found: Found, asked: Problem): Found {
  const problem = withKind(asked, { count: found.n });
  const centers = fromPairs(found.points ?? found.centers);
  const size = asked.kinds[0].radius;
  const allowed =
    found.n === 0
      ? Infinity
      : size
        ? certifiedAsPrinted(problem, centers, size)
        : certifiedRadius(problem, centers);
  const radius = Math.min(size ? printable(size) : Infinity, allowed);
  const packing = { problem, centers, radius };
  const { contacts, rattlers, symmetry, margin, separation, ...rest } = found;
  const notes = [...(found.notes ?? []), ...notesOnStrays(problem)];
  const { walls } = describeInPlace(packing).contacts;
  return {
    ...rest,
    ...(notes.length > 0 && { notes }),
    ...resultOf({ ...packing, contacts: { pairs: contacts.pairs, walls }, rattlers, symmetry }),
  } as Found;
}

/** Obstacles that lie far from the container are most likely in another frame, or another unit. */
export function notesOnStrays(problem: Problem): string[] {
  const { minX, minY, maxX, maxY } = boundsOf(problem.container);
  const [x, y] = containerShift(problem);
  const isOff = ([left, bottom, right, top]: Box, reach: number): boolean =>
    Math.max(left - maxX - x, minX + x - right, bottom - maxY - y, minY + y - top) > reach;
  const strays = obstaclesInWords({
    avoid: problem.avoid?.filter((keepOut) => {
      const { paths, points } = traceKeepOut(keepOut);
      return isOff(
        points.length > 0 ? boxOf(points) : boxOfEdges(paths.flat()),
        numberOf(keepOut.clearance ?? problem.margin),
      );
    }),
    fixed: problem.fixed?.filter(([atX, atY, radius]) => isOff([atX, atY, atX, atY], radius)),
  });
  return strays
    ? [`Wholly outside the container: ${strays}. If that is not meant, check the origin and the units.`]
    : [];
}

function fromCorner<Found extends Result>(found: Found, asked: Problem): Found {
  const problem = { ...problemOfResult(found), gap: asked.gap, margin: asked.margin, origin: asked.origin };
  const stated = { ...found, format: formatFor(problem), ...writtenSurroundings(problem) };
  if (found.n === 0) return stated;
  const isScaled = found.container !== asked.container.spelling;
  const isOfCircles = found.radius > 0 && !(found.points && found.n > 1 && asked.kinds[0].share === '0');
  const main = isOfCircles
    ? moved(
        { problem: asCircles(problem), centers: fromPairs(found.centers), radius: found.radius },
        isScaled,
      )
    : moved(
        { problem: asPoints(problem), centers: fromPairs(found.points ?? []), radius: scoreOf(found) },
        isScaled,
      );
  const other = (of: Problem, places: Result['centers'], radius: number): Packing =>
    moved(
      { problem: { ...of, container: main.problem.container }, centers: fromPairs(places), radius },
      false,
    );
  const circles =
    isOfCircles || found.radius === 0 ? main : other(asCircles(problem), found.centers, found.radius);
  const points =
    found.points && (isOfCircles ? other(asPoints(problem), found.points, scoreOf(found)) : main);
  const radius = found.radius && circles.radius;
  return {
    ...stated,
    container: main.problem.container.spelling,
    radius,
    density: densityOf(main.problem.container, found.n, radius),
    centers: toPairs(circles.centers),
    ...(points && spreadOf(points)),
  };
}

/** A move rounds the centres. They keep their radius if a few roundings of spread allow it, or of growth if `mayGrow`. */
function moved({ problem: given, centers: own, radius: wanted }: Packing, mayGrow: boolean): Packing {
  const { minX, minY, maxX, maxY } = boundsOf(given.container);
  const middle = [(minX + maxX) / 2, (minY + maxY) / 2];
  const attempt = (problem: Problem, places: Float64Array): Packing => {
    const centers = certainlyInside(problem, places, certifiedAsPrinted);
    const allowed = certifiedAsPrinted(problem, centers, String(wanted));
    return { problem, centers, radius: Math.min(wanted, allowed) };
  };
  const plain = attempt(given, shifted(own, fromOwnFrame(given)));
  if (plain.radius >= wanted) return plain;
  const tidy = attempt(given, tidied(plain.centers, wanted));
  if (tidy.radius >= wanted) return tidy;
  for (let roundings = 16; roundings <= MOST_ROUNDINGS; roundings *= 16) {
    const factor = 1 + roundings * Number.EPSILON;
    const grown = mayGrow && {
      ...given,
      container: parseContainer(scaleContainer(given.container, factor).spelling),
    };
    for (const axes of grown ? [[0, 1]] : [[0, 1], [0], [1]]) {
      const problem = grown || given;
      const spread = own.map((value, k) =>
        grown
          ? value * factor
          : axes.includes(k % 2)
            ? value + (value - middle[k % 2]) * (factor - 1)
            : value,
      );
      const packing = attempt(problem, shifted(spread, fromOwnFrame(problem)));
      if (packing.radius >= wanted) return packing;
    }
  }
  return plain;
}
