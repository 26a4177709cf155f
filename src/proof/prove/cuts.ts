// Active areas: each point's region loses what is too close to all of a neighbour's.
import { below, type Region } from '../check/region.js';
import { type Setting, widthOf } from './setting.js';
import { survivingBounds } from './surviving-bounds.js';

/** A cut of less than this share of a region's width is not worth its place in the certificate, once cuts are under way. */
const LEAST_SHARE = 0.02;
/** Regions under this share of the separation count as that wide, so that the relaxation takes over from cuts. */
const LEAST_WIDTH = 0.1;
/** Deeper than any region is wide. */
const EVERYTHING = 2e8;

/**
 * Cuts `regions` in place, starting from the `changed` tiles, until that stalls or leaves no room for n points.
 * Returns the cuts as a certificate lists them.
 */
export function cutRegions(
  setting: Setting,
  regions: (Region | null)[],
  occupied: readonly boolean[],
  changed: readonly number[],
): number[] {
  const cuts: number[] = [];
  const queue = [...changed];
  let spare = regions.filter(Boolean).length - setting.n;
  while (queue.length > 0) {
    const by = queue.shift() as number;
    for (const tile of setting.neighbours[by]) {
      const before = regions[tile];
      if (!before) continue;
      const after = cutRegion(setting, before, regions[by] as Region, (side, depth) =>
        cuts.push(tile, by, side, depth),
      );
      if (after === before) continue;
      regions[tile] = after;
      if (!after && occupied[tile]) return leadingTo([tile], cuts);
      if (!after && --spare < 0)
        return leadingTo(
          [...regions.keys()].filter((k) => !regions[k]),
          cuts,
        );
      if (occupied[tile] && !queue.includes(tile)) queue.push(tile);
    }
  }
  return cuts;
}

function cutRegion(
  setting: Setting,
  given: Region,
  by: Region,
  record: (side: number, depth: number) => void,
): Region | null {
  const { chart, spacings, separation, excess } = setting;
  const surviving = survivingBounds(setting, given, by);
  if (!surviving) return given;
  if (surviving[0] === -Infinity) {
    record(0, EVERYTHING);
    return null;
  }
  for (let region: Region | null = given; ; ) {
    let best = -1;
    let bestShare = Math.min(LEAST_SHARE, excess);
    for (let side = 0; side < surviving.length; side++) {
      const depth = region.bounds[side] - surviving[side];
      const share =
        depth / Math.max(widthOf(chart, region, side), (LEAST_WIDTH * separation) / spacings[side]);
      if (share > bestShare) {
        best = side;
        bestShare = share;
      }
    }
    if (best < 0) return region;
    const depth = shortened(region.bounds[best] - surviving[best]);
    record(best, depth);
    region = below(chart, region, best, region.bounds[best] - depth);
    if (!region) return null;
  }
}

/** Rounded down to two digits, which compress well. */
function shortened(depth: number): number {
  let unit = 1;
  while (depth >= 100 * unit) unit *= 10;
  return unit * Math.floor(depth / unit);
}

/** The cuts on which the regions of these tiles depend. */
function leadingTo(tiles: readonly number[], cuts: readonly number[]): number[] {
  const needed = new Set(tiles);
  const kept: number[] = [];
  for (let k = cuts.length - 4; k >= 0; k -= 4) {
    if (!needed.has(cuts[k])) continue;
    needed.add(cuts[k + 1]);
    kept.push(cuts[k + 3], cuts[k + 2], cuts[k + 1], cuts[k]);
  }
  return kept.reverse();
}
