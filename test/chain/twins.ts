import { afterAll, beforeAll } from 'vitest';
import { openBestGpu } from '../../bench/best-gpu.js';
import { batchOf, findIn, parentIn, tourOf, toursIn } from '../../src/chain/batch.js';
import { moveTable } from '../../src/chain/move.js';
import { TRIAL_ORDER } from '../../src/chain/speed.js';
import { runReferenceTour } from '../../src/chain/tour.js';
import * as words from '../../src/chain/words.js';
import { runTours } from '../../src/cpu/run-tours.js';
import type { Gpu } from '../../src/gpu/device.js';
import { GpuRunner } from '../../src/gpu/runner.js';

let gpu: Gpu;
beforeAll(async () => {
  gpu = await openBestGpu();
});
afterAll(() => gpu?.close());

/** Runs a copy of the batch on `reference`, `wasm`, or one of the GPU's mappings. */
export async function runOn(kind, frame, given) {
  const batch = { ...given, tours: given.tours.slice() };
  const tours = Array.from({ length: toursIn(batch) }, (_, index) => tourOf(batch, index));
  if (kind === 'reference') for (const tour of tours) runReferenceTour(frame, batch.moves, tour);
  else if (kind === 'wasm') batch.tours.set(runTours(frame, batch));
  else {
    const runner = await GpuRunner.create(gpu, frame, kind);
    await runner.run(batch, () => false).finally(() => runner.destroy());
  }
  return tours.map((tour) => ({
    state: parentIn(tour),
    size: parentIn(tour).at(-1),
    enthalpy: tour[words.TOUR_ENTHALPY],
    strain: tour[words.TOUR_STRAIN],
    chains: tour[words.TOUR_CHAINS],
    steps: tour[words.TOUR_STEPS],
    stale: tour[words.TOUR_STALE],
    find: findIn(tour),
    findEnthalpy: tour[words.TOUR_FIND_ENTHALPY],
    gains: tour.slice(words.TOUR_GAINS, words.TOUR_GAINS + words.MAX_MOVES),
    costs: tour.slice(words.TOUR_COSTS, words.TOUR_COSTS + words.MAX_MOVES),
  }));
}

/** Tours of one chain each, unless an order says otherwise. */
export function batchFor({ n }, moves, orders, thresholds?) {
  return batchOf(
    n,
    moveTable(moves, thresholds),
    orders.map((order) => ({ ...TRIAL_ORDER, ...order })),
  );
}

export async function settledParent(frame) {
  const anneal = { spot: words.AT_RANDOM, coldness: [6, 6], heatSteps: 96 };
  const [{ state }] = await runOn(
    'reference',
    frame,
    batchFor(frame, [anneal], [{ key: 0.5, pressure: 0.08, quenchSteps: 480 }]),
  );
  return state;
}

export const furthestApart = (a, b) => Math.max(...a.map((value, k) => Math.abs(value - b[k])));
