import { above, below, type Region } from '../check/region.js';
import { refutingForces } from './links.js';
import { Relaxation } from './relaxation.js';
import { type Setting, widthOf } from './setting.js';

/** A side is moved in only if that takes off this share of the width. */
const LEAST_SHARE = 0.15;
/** This share of the way is left, so that short forces can refute the rest. */
const SPARED = 0.001;

/**
 * Moves each region's sides in, in place, as far as the linear relaxation allows. Near an optimum that squares
 * their widths. Returns the steps, which are a split and a refutation for each side.
 */
export function squeeze(setting: Setting, regions: (Region | null)[]): unknown[][] {
  const { chart } = setting;
  const steps: unknown[][] = [];
  const sides = [...chart.sides.keys()].filter((side) =>
    chart.walls.some(([a, b]) => Number(a) * chart.sides[side][1] === Number(b) * chart.sides[side][0]),
  );
  for (const tile of regions.keys()) {
    if (!regions[tile]) continue;
    const relaxation = new Relaxation(setting, regions);
    for (const side of sides) {
      const region = regions[tile] as Region;
      const { places, loads } = relaxation.push(tile, side);
      const [u, v] = places.get(tile) as readonly number[];
      const furthest = chart.sides[side][0] * u + chart.sides[side][1] * v;
      const bound = Math.ceil(furthest + SPARED * (region.bounds[side] - furthest) + 0.1);
      if (!(region.bounds[side] - bound > LEAST_SHARE * widthOf(chart, region, side))) continue;
      const kept = below(chart, region, side, bound);
      const forces = refutingForces(
        setting,
        regions.with(tile, above(chart, region, side, bound)),
        relaxation.links,
        loads,
      );
      if (!kept || !forces) continue;
      steps.push(['split', tile, side, bound], ['forces', ...forces]);
      regions[tile] = kept;
    }
  }
  return steps;
}
