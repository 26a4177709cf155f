// What to do with a case that seems to hold a packing.
import { parseContainer } from '../../geometry/parse-container.js';
import { polishPacking } from '../../polish/polish-packing.js';
import { GRID } from '../check/chart.js';
import { Unsound } from '../check/fields.js';
import { checkLocal, isWithinReach, type Local } from '../check/local.js';
import { cornersOfRegion, type Region } from '../check/region.js';
import { pin } from './pin.js';
import { packingOfPlaces, pointsAsText } from './points.js';
import type { LinearBounds } from './relaxation.js';
import type { Setting } from './setting.js';
import { instanceOf, thresholdOf, witnessOf } from './witness.js';

/** Why a goal cannot be met: the points of a packing that beats it, or what went wrong. */
export type Obstacle = { readonly better: string[][] } | { readonly stuck: string };

/** The step that closes the case round the optimum next to the relaxed solution, if it is that small yet. */
export function closeRoundOptimum(
  setting: Setting,
  regions: readonly (Region | null)[],
  { places }: LinearBounds,
): unknown[] | Obstacle | null {
  const instance = instanceOf(setting);
  const start = [...places.values()].map(([u, v]) => [u / GRID, v / GRID]);
  const packing = packingOfPlaces(
    parseContainer(setting.container),
    setting.chart,
    start,
    setting.separation / GRID,
  );
  const { points, least, solution } = witnessOf(instance, polishPacking(packing));
  const threshold = thresholdOf(instance, least);
  if (threshold < setting.threshold - 1) return null;
  if (threshold > setting.threshold + 1 || !setting.reached) return { better: pointsAsText(points) };
  const certificate = solution && pin(instance, solution);
  let local: Local;
  try {
    local = checkLocal(instance, certificate);
  } catch (error) {
    if (!(error instanceof Unsound)) throw error;
    return { stuck: 'one of the best packings found is not rigid to first order' };
  }
  const all = [...places.keys()];
  const tiles = local.core.map((i) =>
    all.find((tile) => isWithinReach(instance, local, i, cornersOfRegion(regions[tile] as Region))),
  );
  return tiles.includes(undefined) ? null : ['optimum', tiles, certificate];
}
