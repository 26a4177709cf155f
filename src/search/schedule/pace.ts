import { CHECK_STEPS } from '../../chain/constants.js';
import type { AdapterDescription } from '../../gpu/device.js';
import type { Mapping } from '../../gpu/mapping.js';
import type { Load } from '../../strategy/population.js';
import type { Budget } from './budget.js';

/** How much work to give a unit. In a repeatable search that depends on nothing measured. */
export interface Pace {
  load(): Load;
  /** Batches under way at once. */
  flights(): number;
  /** Told that a batch came back, which was launched at `began`. */
  record?(load: Load, began: number): void;
}

/** Circles × steps in one job: about 4 ms, against a tenth of one for its messages. */
const JOB_WORK = 400_000;
/** The host keeps this many workers fed with such jobs. More get longer ones. */
const THREADS_PER_HOST = 12;
const [SHORTEST_TOUR, LONGEST_TOUR] = [1024, 4096];
/** A repeatable search has a job under way for each so many chains before it, within bounds. */
const [CHAINS_PER_FLIGHT, FEWEST_FLIGHTS, MOST_FLIGHTS] = [512, 4, 96];

/** Short tours bring a young search's finds back sooner. An older one spares the host with longer ones. */
const GPU_TOUR_STEPS = 2176;
const DOUBLING_SECONDS = 0.5;
/** A batch may take this many times as long as the narrowest would. Until it does, more tours are free. */
const SLACK = 1.2;
/** In a repeatable search a batch has a tour for each so many chains before it, up to so many times the least. */
const [CHAINS_PER_TOUR, FIXED_GROWTH] = [256, 16];
/** 16 MB of chain state. A batch may hold twice as many short tours. */
const MAX_CIRCLES_IN_BATCH = 2 ** 19;
const MAX_TOURS = 16_384;

export function largestBatch(n: number): number {
  return Math.min(MAX_TOURS, Math.floor(MAX_CIRCLES_IN_BATCH / n));
}

function wholeLegs(steps: number): number {
  return CHECK_STEPS * Math.round(steps / CHECK_STEPS);
}

/** One batch is one job. `jobs` gives the room in the pool. */
export function cpuPace(n: number, budget: Budget, threads: number, jobs: () => number): Pace {
  const stretch = budget.repeatable ? 1 : Math.max(1, threads / THREADS_PER_HOST);
  const steps = wholeLegs(Math.max(SHORTEST_TOUR, Math.min(LONGEST_TOUR, JOB_WORK / n)));
  const load = { steps, tours: Math.max(1, Math.round((stretch * JOB_WORK) / (n * steps))) };
  const fixed = (): number =>
    Math.max(FEWEST_FLIGHTS, Math.min(MOST_FLIGHTS, Math.floor(budget.chains / CHAINS_PER_FLIGHT)));
  return { load: () => load, flights: budget.repeatable ? fixed : jobs };
}

/** `flights` is 2 for a search that has the device to itself, so that it works while the host takes in the last batch. */
export function gpuPace(
  n: number,
  budget: Budget,
  { software }: AdapterDescription,
  mapping: Mapping,
  flights: () => number,
): Pace {
  const least = Math.min(largestBatch(n), software ? (mapping === 'packed' ? 32 : 4) : 256);
  const within = (tours: number, most: number): number =>
    Math.round(Math.max(least, Math.min(most, largestBatch(n), tours)));
  if (budget.repeatable) {
    const load = (): Load => ({
      tours: within(budget.chains / CHAINS_PER_TOUR, FIXED_GROWTH * least),
      steps: GPU_TOUR_STEPS,
    });
    return { load, flights: () => 2 };
  }
  let [tours, quickest, lastPerStep, lastLanding] = [least, Infinity, Infinity, 0];
  return {
    load() {
      const stretch = software ? 1 : Math.max(1, budget.seconds / DOUBLING_SECONDS);
      return { tours, steps: wholeLegs(Math.min(LONGEST_TOUR, GPU_TOUR_STEPS * stretch)) };
    },
    flights,
    record(load, began) {
      const now = performance.now();
      const perStep = (now - Math.max(began, lastLanding)) / load.steps;
      lastLanding = now;
      // The slower of two in a row, since a busy host notices two landings at once.
      quickest = Math.min(quickest, Math.max(perStep, lastPerStep));
      lastPerStep = perStep;
      if (quickest === Infinity) return;
      tours = within(Math.sqrt((tours * load.tours * SLACK * quickest) / perStep), Infinity);
    },
  };
}
