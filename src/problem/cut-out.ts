// A search knows only walls. So keep-outs and fixed circles are cut out of the container, each grown by as much as
// its clearance exceeds the least of them, which becomes the margin.
import { curvatureOf, type Edge, headingOn, segment } from '../curves/edge.js';
import { reversed } from '../curves/piece.js';
import { leftOf, plus, times } from '../curves/vectors.js';
import { InputError } from '../errors.js';
import { boundsOf } from '../geometry/boundary.js';
import { circleEdges, edgeLoopsOf, traceKeepOut } from '../geometry/keep-out.js';
import { parseContainer } from '../geometry/parse-container.js';
import { type Exact, exactSum, numberOf } from '../numeric/fraction.js';
import type { Point } from '../numeric/point.js';
import { Arrangement, OUTSIDE } from '../repair/arrangement.js';
import { regionOfFaces } from '../repair/boundary.js';
import { coversOf, pathsOf } from '../repair/cover.js';
import { spellLoops } from '../repair/grid.js';
import { indexEdges } from '../repair/links.js';
import { locateInPlane } from '../repair/stroke.js';
import { isOfPoints, type Problem } from './problem.js';
import { containerShift, withoutSurroundings } from './surroundings.js';

/** As shares of the container's size: how far an arrangement may move a wall, and the width that a line is given. */
const [DRIFT, THINNEST] = [3e-8, 1e-6];
/** Where discs touch too finely to be told apart, they are grown by these shares in turn. */
const SWELLINGS = [0, 1e-6, 1e-4];

export class NothingLeft extends InputError {
  constructor() {
    super(
      'the keep-outs and fixed circles leave no room in the container; check their places, units and clearances',
    );
  }
}

export interface CutOut {
  /** It has no surroundings, and its coordinates are those of the problem that it came from. */
  readonly problem: Problem;
  /** Its walls may give this much more room than there is, or this much less. */
  readonly over: number;
  readonly under: number;
}

export function withMoreMargin(problem: Problem, more: number): Problem {
  return { ...problem, margin: exactSum(problem.margin, more.toPrecision(3)) };
}

/** Points keep `spacing` from what is fixed. */
export function cutOut(problem: Problem, spacing = 0): CutOut {
  const { minX, minY, maxX, maxY } = boundsOf(problem.container);
  const size = Math.hypot(maxX - minX, maxY - minY);
  for (const swelling of SWELLINGS) {
    try {
      return cutWith(problem, spacing, size, swelling * size);
    } catch (error) {
      if (error instanceof NothingLeft || !(error instanceof InputError)) throw error;
      if (swelling === SWELLINGS.at(-1))
        throw new InputError(
          `the keep-outs and fixed circles cannot be cut out of the container: ${error.message}`,
        );
    }
  }
  throw new NothingLeft();
}

function cutWith(problem: Problem, spacing: number, size: number, swelling: number): CutOut {
  const { container, avoid = [], fixed = [] } = problem;
  const reaches = fixed.map(
    ([, , radius]) => radius + (isOfPoints(problem) ? spacing : numberOf(problem.gap)),
  );
  const margin = [...avoid.flatMap(({ clearance }) => clearance ?? []), ...reaches.map(String)].reduce(
    (so: Exact, each) => (numberOf(each) < numberOf(so) ? each : so),
    problem.margin,
  );
  const beyond = (clearance: Exact): number => numberOf(clearance) - numberOf(margin);
  const walls = edgeLoopsOf(container, containerShift(problem));
  const { minX, minY, maxX, maxY } = indexEdges(walls.flat());
  const reach = numberOf(problem.margin) + 2 * numberOf(problem.kinds[0].radius ?? String(size)) + swelling;
  const isNear = ([x, y]: Point, radius: number): boolean =>
    Math.max(minX - x, x - maxX, minY - y, y - maxY) <= radius + reach;

  // Each shape is loops by the even-odd rule. The first is the container.
  const shapes: Edge[][][] = [walls];
  let widened = 0;
  const atLeastThin = (width: number): number => {
    widened = Math.max(widened, THINNEST * size - width);
    return Math.max(width, THINNEST * size);
  };
  const addDisc = (center: Point, radius: number): void => {
    if (isNear(center, radius)) shapes.push([circleEdges(center, atLeastThin(radius) + swelling)]);
  };
  const addBands = (paths: readonly Edge[][], width: number): void => {
    const ends = new Map(paths.flat().flatMap(({ from, to }) => [from, to].map((end) => [String(end), end])));
    for (const end of ends.values()) addDisc(end, width);
    for (const edge of paths.flat()) shapes.push([bandAlong(edge, atLeastThin(width))]);
  };
  if (beyond(problem.margin) > 0) addBands(walls, beyond(problem.margin));
  for (const keepOut of avoid) {
    const { paths, points } = traceKeepOut(keepOut);
    const width = beyond(keepOut.clearance ?? problem.margin);
    if (keepOut.area) shapes.push(paths);
    if (width > 0 || !keepOut.area) addBands(paths, width);
    for (const point of points) addDisc(point, width);
  }
  for (const [k, [x, y]] of fixed.entries()) addDisc([x, y], reaches[k] - numberOf(margin));

  const owners = shapes.flatMap((loops, shape) => loops.map(() => shape));
  const arrangement = new Arrangement(shapes.flat());
  const isFree = coversOf(arrangement, owners.length).map((cover, face) => {
    const within = new Set<number>();
    for (const path of pathsOf(cover)) if (!within.delete(owners[path])) within.add(owners[path]);
    return face !== OUTSIDE && within.size === 1 && within.has(0);
  });
  if (!isFree.includes(true)) throw new NothingLeft();
  const { loops } = regionOfFaces(arrangement, (face) => isFree[face], locateInPlane);
  const { unit } = container.shape;
  const cut = parseContainer(`path:${spellLoops(loops)}${unit ? `:${unit}` : ''}`);
  const over = DRIFT * arrangement.size;
  return {
    problem: { ...withoutSurroundings(problem), container: cut, margin },
    over,
    under: over + widened + swelling,
  };
}

/** All that is within `width` of an edge, but for what lies beyond its ends. */
function bandAlong(given: Edge, width: number): Edge[] {
  const edge = given.bulge < 0 ? reversed(given) : given;
  const sideAt = (offset: number): Edge => ({
    from: plus(edge.from, times(leftOf(headingOn(edge, 0)), offset)),
    to: plus(edge.to, times(leftOf(headingOn(edge, 1)), offset)),
    bulge: edge.bulge,
  });
  const [outer, radius] = [sideAt(-width), 1 / Math.abs(curvatureOf(edge))];
  if (width >= radius * (1 - 1e-9)) {
    const { from: center } = sideAt(radius);
    return [outer, segment(outer.to, center), segment(center, outer.from)];
  }
  const inner = reversed(sideAt(width));
  return [outer, segment(outer.to, inner.from), inner, segment(inner.to, outer.from)];
}
