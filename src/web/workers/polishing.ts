import type { Result } from '../../library/exports.js';
import { polish } from '../../library/reading.js';
import { type Packing, toPairs } from '../../problem/packing.js';
import { writtenProblem } from '../../problem/parse.js';

/** The library's `polish`, for a packing that is in no file. */
export function polishByHand({
  problem,
  radius,
  centers,
}: Packing): Promise<Result & { inferred?: string[] }> {
  const { container, points, gap, margin } = writtenProblem(problem);
  const places = toPairs(centers);
  const source = {
    container,
    radius,
    centers: places,
    ...(points && { points: places, separation: 2 * radius }),
  };
  return polish(source, { gap, margin });
}
