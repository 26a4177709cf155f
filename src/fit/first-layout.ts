// What common sense gives: in each pocket, the best of the rows with their vacancies filled, of greedy fills, and of a tray's pattern.

import { distance, turned } from '../curves/vectors.js';
import { type Filling, fillGreedily } from '../fill/greedy.js';
import type { Patience } from '../fill/patience.js';
import { Tray } from '../fill/tray.js';
import { inwardsOfLongest } from '../geometry/room.js';
import type { Point } from '../numeric/point.js';
import { logBetween, type Random, seededRandom } from '../numeric/random.js';
import { fromPairs, packingAt, toPairs } from '../problem/packing.js';
import { exactFit, gapless } from './exact-fit.js';
import type { Placement } from './rows.js';
import { printedRadius, printsAsExactFit, wantedRadius } from './sizes.js';
import type { Survey } from './survey.js';

/** Circles that may be placed in all, in each kind of fill beyond the first two: about a tenth of a second. */
const WORK_BUDGET = 10_000;
const LONG_SIDES = 4;
/** A pocket is refilled in part at most this often for each of its circles. */
const REFILLS_PER_CIRCLE = 2;
const AXES: Point[] = [
  [1, 0],
  [0, -1],
  [-1, 0],
];

/** The centres in each pocket, with their radius as printed. None has a vacancy, and together they are never fewer than `rows`, or than a bottom-left fill. */
export async function firstLayout(
  survey: Survey,
  given: Placement | undefined,
  patience: Patience,
): Promise<{ layout: Float64Array[]; radius: number }> {
  const { problem, pockets } = survey;
  const rows = given ?? { centers: new Float64Array(), radius: wantedRadius(problem) };
  const inRows = pockets.share(rows.centers);
  const channels: Point[] = [];
  const fills = async (
    touching: Filling['touching'],
  ): Promise<{ layout: Float64Array[]; radius: number }> => {
    const layout = await bestFills(
      survey,
      inRows,
      { touching, onChannel: (place) => channels.push(place) },
      patience,
    );
    if (countIn(layout) === countIn(inRows)) return { layout: inRows, radius: rows.radius };
    return { layout, radius: printedRadius(problem, joined(layout)) };
  };
  const hopeful = await fills('round');
  // What looks like a touch in f64 may be an overlap in the twentieth digit.
  const safe = hopeful.radius >= rows.radius ? hopeful : await fills(undefined);
  const lone = Float64Array.from(channels[0] ?? []);
  if (
    lone.length === 0 ||
    !(printsAsExactFit(problem, lone) || exactFit(problem, packingAt(gapless(problem), lone)))
  )
    return safe;
  const fuller = await fills('channel');
  return countIn(fuller.layout) > countIn(safe.layout) ? fuller : safe;
}

/** What is left of a layout to fill on from, and the direction to fill in. */
type Start = readonly [given?: Float64Array, up?: Point];

async function bestFills(
  { problem, pockets, capacity }: Survey,
  inRows: readonly Float64Array[],
  manner: Pick<Filling, 'touching' | 'onChannel'>,
  patience: Patience,
): Promise<Float64Array[]> {
  const best = [...inRows];
  const fillings = pockets.rims.map((rim): Filling => ({ problem, pockets, rim, ...manner }));
  const isFull = (k: number): boolean => best[k].length / 2 >= capacity.ofPockets[k];
  const tryFill = (k: number, start: Start): void => {
    const filled = isFull(k) ? best[k] : fillGreedily(fillings[k], ...start);
    // Taking ties lets refills wander.
    if (filled.length >= best[k].length) best[k] = filled;
  };
  for (const k of best.keys()) for (const start of [[], [inRows[k]]] as const) tryFill(k, start);

  const random = seededRandom(best.length);
  const kinds: ((k: number) => Iterator<Start>)[] = [
    (k) => inTray(fillings[k], k),
    (k) =>
      [...inwardsOfLongest(fillings[k].rim, LONG_SIDES), ...AXES]
        .map((up): Start => [undefined, up])
        .values(),
    function* (k) {
      const most = problem.container.convex ? 0 : (REFILLS_PER_CIRCLE * best[k].length) / 2;
      for (let refill = 0; refill < most; refill++) yield withHole(best[k], pockets.spacing, random);
    },
  ];
  for (const startsIn of kinds) {
    let open = [...best.keys()].map((k) => ({ k, starts: startsIn(k) }));
    for (let work = 0; work < WORK_BUDGET && open.length > 0; ) {
      const stillOpen: typeof open = [];
      for (const { k, starts } of open) {
        if (!(await patience())) return best;
        const start = isFull(k) ? undefined : starts.next().value;
        if (!start) continue;
        tryFill(k, start);
        work += best[k].length / 2 + fillings[k].rim.length / 4;
        stillOpen.push({ k, starts });
      }
      open = stillOpen;
    }
  }
  return best;
}

function* inTray(filling: Filling, pocket: number): Generator<Start> {
  const { pockets } = filling;
  for (const layout of (Tray.of(filling)?.layouts() ?? []).sort((a, b) => b.length - a.length))
    yield [
      fromPairs(layout.filter((point) => pockets.room.spareAt(point) > 0 && pockets.at(point) === pocket)),
    ];
}

/** No one direction suits every corner of an awkward shape. So the circles round a random one go, to be put back from another side. */
function withHole(centers: Float64Array, spacing: number, random: Random): Start {
  const places = toPairs(centers);
  const [middle, reach] = [
    places[Math.floor(random() * places.length)],
    spacing * logBetween(1.5, 6, random),
  ];
  return [
    fromPairs(places.filter((place) => distance(place, middle) > reach)),
    turned([1, 0], 2 * Math.PI * random()),
  ];
}

export function countIn(pockets: readonly Float64Array[]): number {
  return pockets.reduce((total, { length }) => total + length / 2, 0);
}

export function joined(pockets: readonly Float64Array[]): Float64Array {
  return Float64Array.from(pockets.flatMap((centers) => [...centers]));
}
