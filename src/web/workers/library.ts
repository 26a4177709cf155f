// The library, as `discpack/browser` gives it to any page.
import { type Library, libraryOn } from '../../library/bound.js';
import { browserPlatform, warnInBrowser } from '../../platform/browser/platform.js';
import { type Packing, toPairs } from '../../problem/packing.js';
import { writtenProblem } from '../../problem/parse.js';

export const library = libraryOn(browserPlatform, warnInBrowser);

/** Its `polish`, for a packing that is in no file. */
export function polishByHand(
  { problem, radius, centers }: Packing,
  signal?: AbortSignal,
): ReturnType<Library['polish']> {
  const { container, points, gap, margin, ...around } = writtenProblem(problem);
  const places = toPairs(centers);
  const source = {
    container,
    ...around,
    radius,
    centers: places,
    ...(points && { points: places, separation: 2 * radius }),
  };
  return library.polish(source, { gap, margin, signal });
}
