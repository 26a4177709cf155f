// One pass over a large packing: cut it into patches, search each in a tour, and put back what gained.
import { type Batch, batchOf, type Order, parentIn, tourOf, UNLIMITED } from '../../chain/batch.js';
import type { Frame, State } from '../../chain/frame.js';
import { type Move, moveTable } from '../../chain/move.js';
import { AT_CIRCLE, AT_HOLE, TOUR_ENTHALPY } from '../../chain/words.js';
import { forEachClosePair } from '../../geometry/close-pairs.js';
import type { Random } from '../../numeric/random.js';
import {
  energiesOf,
  holeBeside,
  PATCH_CIRCLES,
  type Patch,
  patchAround,
  patchState,
  placesOf,
} from './patch.js';
import { orderFor } from './whole.js';

const NUDGE = [0.1, 0.1] as const;
/** None of them throws a circle as far as a fence is thick. */
const HOPS: readonly Move[] = [
  { reach: [UNLIMITED, UNLIMITED], kick: [0.3, 0.6] },
  { press: [0.02, 0.1], coldness: [4, 12], heatSteps: 96 },
  { spot: AT_HOLE, jump: true, coldness: [10, 36], heatSteps: 32 },
  { spot: AT_HOLE, reach: [1.5, 3.5], kick: [0.4, 0.8] },
  { spot: AT_HOLE, reach: [1.2, 3.2], turn: 0.7, kick: NUDGE },
  { spot: AT_CIRCLE, reach: [1.2, 4], shift: 0.6, kick: NUDGE },
];
const OPENING: Move = { coldness: [10, 30], heatSteps: 32 };
const MOVES = moveTable(
  [...HOPS, OPENING].map((move) => ({ press: [0, 0.04], ...move })),
  HOPS.map((_, k) => (k + 1) / HOPS.length),
);
const QUENCH_STEPS = 256;
/** More chains than this for one patch are shared among tours that run side by side. */
const LONGEST_TOUR = 20;
/** The share of passes that also try each patch with one circle more, and with one fewer. */
const TRADING = 0.2;
/** A circle with six neighbours this close is in a crystal, where a patch has nothing to gain. */
const NEIGHBOURLY = 1.1;
/** The packing counts as covered once this many patches in a row have met another. */
const MOST_CLASHES = 8;

/** The tours that search one patch with so many circles more than it has. */
interface Trial {
  readonly patch: Patch;
  readonly added: number;
  readonly tours: number[];
}

export interface Pass {
  readonly trials: readonly Trial[];
  readonly batch: Batch;
}

/** Exactly `chains` chains, on patches that do not disturb each other. */
export function cutPatches(
  frame: Frame,
  state: State,
  pressure: number,
  chains: number,
  random: Random,
): Pass {
  const changes = random() < TRADING ? [0, 1, -1] : [0];
  const wanted = coverOf(state, random)
    .flatMap((patch) => changes.map((added): Trial => ({ patch, added, tours: [] })))
    .slice(0, chains);
  const copies = Math.ceil(chains / wanted.length / LONGEST_TOUR);
  const tours = copies * wanted.length;
  const orders: Order[] = [];
  for (const trial of wanted) {
    const free = startOf(frame, state, trial, random);
    const order = {
      ...orderFor(patchState(state, trial.patch, free), pressure, QUENCH_STEPS),
      startMove: HOPS.length,
      free: free.length / 2,
    };
    for (let copy = 0; copy < copies; copy++) {
      trial.tours.push(orders.length);
      orders.push({ ...order, key: random(), maxChains: Math.floor((chains + orders.length) / tours) });
    }
  }
  return { trials: wanted, batch: batchOf(PATCH_CIRCLES, MOVES, orders) };
}

/** Patches round the flaws and along the walls. They may share a fence, but no patch sees another's free circles. */
function coverOf(state: State, random: Random): Patch[] {
  const n = state.length >> 1;
  const neighbours = new Uint8Array(n);
  forEachClosePair(state.subarray(0, 2 * n), NEIGHBOURLY / state[2 * n], (i, j) => {
    neighbours[i]++;
    neighbours[j]++;
  });
  const flaws = [...neighbours.keys()].filter((i) => neighbours[i] !== 6);
  const [moving, seen] = [new Set<number>(), new Set<number>()];
  const patches: Patch[] = [];
  for (let clashes = 0; flaws.length > 0 && clashes < MOST_CLASHES; ) {
    const [flaw] = flaws.splice(Math.floor(random() * flaws.length), 1);
    if (seen.has(flaw)) continue;
    const { free, others } = patchAround(state, [state[2 * flaw], state[2 * flaw + 1]]);
    const fence = others.slice(0, PATCH_CIRCLES + 1 - free.length);
    clashes = free.some((i) => moving.has(i)) ? clashes + 1 : 0;
    if (clashes > 0) continue;
    const own = free.filter((i) => !seen.has(i));
    if (own.length < 2) continue;
    patches.push({ free: own, others: [...free.filter((i) => seen.has(i)), ...others] });
    for (const i of own) moving.add(i);
    for (const i of [...own, ...fence]) seen.add(i);
  }
  return patches;
}

/** Where a trial's free circles start: with one more in a hole, or without one that is hard pressed. */
function startOf(frame: Frame, state: State, { patch, added }: Trial, random: Random): number[] {
  const free = placesOf(state, patch.free);
  if (added === 0) return free;
  const all = [...free, ...placesOf(state, patch.others)];
  if (added > 0) return [...free, ...holeBeside(frame, all, patch.free.length, random)];
  const pressed = energiesOf(frame, all, patch.free.length, state[2 * frame.n]).map(
    (energy) => energy * random(),
  );
  return free.toSpliced(2 * pressed.indexOf(Math.max(...pressed)), 2);
}

interface Offer {
  readonly patch: Patch;
  readonly added: number;
  readonly places: number[];
  readonly energy: number;
}

/**
 * The packing with each patch at its best, and with circles traded between patches where that pays. Energies are
 * worked out again here, among the outskirts too, since a tour gains by losing a circle through its fence.
 */
export function mergePatches(frame: Frame, state: State, { trials, batch }: Pass): Float32Array {
  const size = state[2 * frame.n];
  const offerOf = (patch: Patch, added: number, places: number[]): Offer => {
    const energies = energiesOf(
      frame,
      [...places, ...placesOf(state, patch.others)],
      places.length / 2,
      size,
    );
    return { patch, added, places, energy: energies.reduce((sum, energy) => sum + energy, 0) };
  };
  const offers = trials.flatMap(({ patch, added, tours }) => {
    const best = tours
      .map((tour) => tourOf(batch, tour))
      .reduce((a, b) => (b[TOUR_ENTHALPY] < a[TOUR_ENTHALPY] ? b : a));
    const places = Array.from(parentIn(best).subarray(0, 2 * (patch.free.length + added)));
    return places.every(Number.isFinite) ? [offerOf(patch, added, places)] : [];
  });
  const chosen = new Map(trials.map(({ patch }) => [patch, offerOf(patch, 0, placesOf(state, patch.free))]));
  const costOf = ({ patch, energy }: Offer): number => energy - (chosen.get(patch) as Offer).energy;
  for (const offer of offers) if (offer.added === 0 && costOf(offer) < 0) chosen.set(offer.patch, offer);

  const [takers, givers] = [1, -1].map((change) =>
    offers.filter(({ added }) => added === change).sort((a, b) => costOf(a) - costOf(b)),
  );
  const isOpen = ({ patch }: Offer): boolean => chosen.get(patch)?.added === 0;
  for (const taker of takers) {
    const giver = givers.find((offer) => offer.patch !== taker.patch && isOpen(offer));
    if (giver && isOpen(taker) && costOf(taker) + costOf(giver) < 0)
      chosen.set(taker.patch, taker).set(giver.patch, giver);
  }

  const moved = new Set(trials.flatMap(({ patch }) => patch.free));
  const still = Array.from({ length: frame.n }, (_, i) => i).filter((i) => !moved.has(i));
  return Float32Array.from(
    placesOf(state, still).concat(...[...chosen.values()].map(({ places }) => places), size),
  );
}
