import { kernelsReady } from '../chain/kernels.js';
import type { Tray } from '../fill/tray.js';
import { polishPacking } from '../polish/polish-packing.js';
import type { Packing } from '../problem/packing.js';
import { countOf, withKind } from '../problem/problem.js';
import { MOST_CIRCLES } from '../thresholds.js';
import type { Searches } from './searches.js';
import type { SearchSite } from './site.js';

/** A tray is shortened to so many cells, and searched with this many chains a circle and at most this share of the budget. */
const [CELLS, EFFORT, SHARE] = [[2, 3, 4], 64, 1 / 8];
/** After one try of each, it goes on only if it has come this near its target. */
const [NEAR_MISS, MOST_TRIES] = [0.9999, 18];

/**
 * The best packing of `count` that is the tray's pattern with other ends. Chains are too soft to tell a buckled row
 * from a straight one, so they search a short tray, and only the polish sees the whole.
 */
export async function searchEnds(
  searches: Searches,
  tray: Tray,
  site: SearchSite,
  count: number,
): Promise<Packing | undefined> {
  if (!tray.nearlyHolds(count) || count > MOST_CIRCLES.preconditioned) return undefined;
  const { budget } = searches;
  const problem = withKind(site.searched, { count });
  let best: Packing | undefined;
  for (let tries = 0; tries < MOST_TRIES && searches.goOn; tries++) {
    const short = tray.shortened(count, CELLS[tries % CELLS.length]);
    const reached = (best?.radius ?? 0) / site.target;
    if (!short || reached >= 1 || (tries >= CELLS.length && reached < NEAR_MISS)) break;
    const limits = budget.limitsOf(SHARE, EFFORT * countOf(short.problem));
    const searched = await searches.run(short.problem, tries, { target: 1 / 2, ...limits });
    if (!searched) continue;
    await kernelsReady();
    const centers = site.toSearch(short.lengthened(searched.found));
    const polished = polishPacking({ problem, centers, radius: 0 }, budget.ends);
    if (polished.radius > (best?.radius ?? 0)) best = polished;
  }
  return best;
}
