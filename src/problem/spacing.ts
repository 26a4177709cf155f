import { Raster } from '../geometry/raster.js';
import { countOf, type Problem, withoutGap } from './problem.js';

/** Good packings take about this area for each circle, and waste a strip this wide along the walls. */
const AREA_PER_CIRCLE = 0.9;
const WASTED_MARGIN = 0.14;
const [CELLS_PER_CIRCLE, LEAST_CELLS, MOST_CELLS] = [64, 2048, 2 ** 17];
/** A good packing's spacing is about this many times that of a greedy one. */
const OVER_GREEDY = 1.09;
const BISECTIONS = 12;

export function likelySpacing(problem: Problem): number {
  const [{ container }, n] = [problem, countOf(problem)];
  const { share, margin } = withoutGap(problem);
  const widest = Math.min((2 * (container.inradius - margin)) / share, container.perimeter / 2);
  if (!container.convex) return Math.min(widest, OVER_GREEDY * greedySpacing(problem, n, widest));
  const { perimeter, inradius } = container;
  const area = Math.max(container.area - perimeter * margin, container.area * (1 - margin / inradius) ** 2);
  const wasted = (WASTED_MARGIN + (share - 1) / 2) * perimeter;
  return Math.min(widest, (2 * area) / (wasted + Math.sqrt(wasted ** 2 + 4 * area * n * AREA_PER_CIRCLE)));
}

/** Area says little where much of it lies in inlets. This is the most at which n go in, each in the first free cell. */
function greedySpacing(problem: Problem, n: number, widest: number): number {
  const { container } = problem;
  const overhang = withoutGap(problem).share < 1 ? container.perimeter / n : 0;
  let [fits, fails] = [0, Math.min(widest, 2 * Math.sqrt(container.area / n) + overhang)];
  const raster = rasterFor(problem, n, fails);
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (fits + fails) / 2;
    if (placeGreedily(problem, raster, middle, n) === n) fits = middle;
    else fails = middle;
  }
  return fails;
}

function rasterFor(problem: Problem, n: number, widest: number): Raster {
  const { container } = problem;
  const { share, margin } = withoutGap(problem);
  const wanted = Math.sqrt(container.area / Math.max(LEAST_CELLS, CELLS_PER_CIRCLE * n));
  return new Raster(container, {
    wanted,
    mostCells: MOST_CELLS,
    padding: Math.max(0, -margin),
    exactTo: margin + (share * widest) / 2,
  });
}

function placeGreedily(problem: Problem, raster: Raster, spacing: number, most: number): number {
  const { share, margin } = withoutGap(problem);
  const { columns, rows, clearances } = raster;
  const taken = new Uint8Array(clearances.length);
  const reach = spacing / raster.spacing;
  // Half a cell of grace, since a cell's middle is seldom its roomiest place.
  const least = margin + (share * spacing - raster.spacing) / 2;
  let placed = 0;
  for (let cell = 0; cell < clearances.length && placed < most; cell++) {
    if (taken[cell] || clearances[cell] < least) continue;
    placed++;
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    for (let up = 0; up < reach && row + up < rows; up++) {
      const half = Math.ceil(Math.sqrt(reach * reach - up * up)) - 1;
      const start = (row + up) * columns;
      taken.fill(1, start + Math.max(0, column - half), start + Math.min(columns, column + half + 1));
    }
  }
  return placed;
}
