import { parseContainer } from '../geometry/parse-container.js';
import { fromPairs, toPairs } from '../problem/packing.js';
import {
  parseSurroundings,
  shifted,
  shiftedObstacles,
  toOwnFrame,
  writtenSurroundings,
} from '../problem/surroundings.js';
import type { Result } from '../result/result.js';

type Placed = Pick<Result, 'container' | 'centers' | 'points' | 'avoid' | 'fixed' | 'origin'>;

/** A result in its container's own coordinates, to rounding: for pictures and maps, which have an origin of their own. */
export function inOwnFrame<Drawn extends Placed>(result: Drawn): Drawn {
  const { origin, centers, points } = result;
  if (!origin) return result;
  const container = parseContainer(result.container);
  const shift = toOwnFrame({ container, origin });
  const move = (places: Result['centers']): Result['centers'] => toPairs(shifted(fromPairs(places), shift));
  return {
    ...result,
    ...writtenSurroundings(shiftedObstacles(parseSurroundings(result, container.shape.unit), shift)),
    origin: undefined,
    centers: move(centers),
    points: points && move(points),
  };
}
