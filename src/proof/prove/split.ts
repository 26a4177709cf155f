import type { Region } from '../check/region.js';
import type { Link } from './links.js';
import type { LinearBounds } from './relaxation.js';
import { lengthSquared, type Setting, widthOf } from './setting.js';

/** Off the middle, where the points of symmetric packings would lie on the line and so in both halves. */
const SPLIT_AT = 0.49;
/** An overlap counts even on a link with no force, or loose points would never be placed. */
const LEAST_LOAD = 1e-3;
/** In grid units. */
const LEAST_WIDTH = 8;

/** How far short of the separation the relaxed solution leaves two points. */
function overlapOf(
  { skew, separation }: Setting,
  { places, growth }: LinearBounds,
  on: number,
  from: number,
): number {
  const [p, q] = [places.get(on), places.get(from)] as (readonly number[])[];
  return Math.max(0, separation + growth - Math.sqrt(lengthSquared(skew, p[0] - q[0], p[1] - q[1])));
}

/** The split that should mend most of what the relaxation gets wrong. Null if no region is wide enough. */
export function chooseSplit(
  setting: Setting,
  regions: readonly (Region | null)[],
  links: readonly Link[],
  relaxed: LinearBounds,
): [tile: number, side: number, bound: number] | null {
  const { chart, spacings, neighbours } = setting;
  const blame = new Float64Array(regions.length);
  for (const tile of relaxed.places.keys())
    for (const other of neighbours[tile])
      if (regions[other]) blame[tile] += LEAST_LOAD * overlapOf(setting, relaxed, tile, other);
  links.forEach(({ on, from }, k) => {
    const error = relaxed.loads[k] * overlapOf(setting, relaxed, on, from);
    blame[on] += error;
    blame[from] += error;
  });
  let best: [number, number, number] | null = null;
  let bestScore = -1;
  for (const tile of relaxed.places.keys()) {
    const region = regions[tile] as Region;
    for (let side = 0; side < chart.sides.length / 2; side++) {
      const width = widthOf(chart, region, side);
      const score = blame[tile] * width * spacings[side];
      if (width < LEAST_WIDTH || score <= bestScore) continue;
      best = [tile, side, region.bounds[side] - Math.round(SPLIT_AT * width)];
      bestScore = score;
    }
  }
  return best;
}
