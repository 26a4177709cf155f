import { leastDistanceOf } from '../formats/reading.js';
import { labelOf } from '../geometry/container.js';
import { allowedRadius, fromPairs, scaleAbout } from '../problem/packing.js';
import { placeIn } from '../problem/placing.js';
import { asPoints, isPlain, type Problem, plainProblem } from '../problem/problem.js';
import type { Notify } from '../words.js';

type Places = readonly (readonly [x: number, y: number])[];

export interface Given {
  readonly centers: Places;
  readonly points?: Places;
  /** With both, a result in the same container keeps the `crs`. */
  readonly container?: string;
  readonly crs?: string;
}

/** The centres to search on from. With `reframe`, each is brought into the container's frame if it was made in another. */
export function startsFor(
  problem: Problem,
  { from = [], onNotice }: { from?: readonly Given[]; onNotice?: Notify },
  reframe: boolean,
): Float64Array[] {
  const { container } = problem;
  const plain = plainProblem(container);
  return from.map((packing, k) => {
    const centers = placesOf(packing, problem);
    if (!reframe || packing.points) return centers;
    // Under a gap or a margin, room to spare says nothing of the frame.
    if (!isPlain(problem) && allowedRadius(plain, centers) >= -1e-9 * container.inradius) return centers;
    const placed = placeIn(plain, centers, leastDistanceOf(centers) / 2);
    if (placed)
      onNotice?.(
        `Packing ${k + 1} of those to search from was ${placed.words}, to fit ${labelOf(container)}.`,
      );
    return placed?.centers ?? centers;
  });
}

/** Points serve a search for points as they are, and one for circles once drawn in, where nothing else is given. */
function placesOf({ centers, points }: Given, { container, kinds: [kind] }: Problem): Float64Array {
  if (points && kind.share !== '1') return fromPairs(points);
  const flat = fromPairs(centers);
  if (String(points) !== String(centers) || !container.tangential) return flat;
  const half = allowedRadius(asPoints(plainProblem(container)), flat);
  return scaleAbout(flat, container.center, container.inradius / (container.inradius + Math.max(0, half)));
}
