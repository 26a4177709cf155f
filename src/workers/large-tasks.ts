import { batchOf, parentIn } from '../chain/batch.js';
import { frameOf, type State } from '../chain/frame.js';
import { moveTable } from '../chain/move.js';
import { TOUR_ENTHALPY } from '../chain/words.js';
import { runTours } from '../cpu/run-tours.js';
import { logBetween, type Random, seededRandom } from '../numeric/random.js';
import { type Goals, type Screened, screenPacking } from '../polish/screen.js';
import type { Problem } from '../problem/problem.js';
import { adaptState } from '../strategy/adapt.js';
import { HoleFinder } from '../strategy/holes.js';
import { grafted } from '../strategy/large/graft.js';
import { cutPatches, mergePatches, type Pass } from '../strategy/large/pass.js';
import { placedLattice } from '../strategy/large/placement.js';
import { orderFor, type Quenched, WHOLE_MOVES } from '../strategy/large/whole.js';
import { outOfPockets } from '../strategy/pockets.js';

/** A start is the best of so many placements. Few keep the starts varied, and many find the exact fits. */
const PLACEMENTS = [8, 128] as const;
const QUENCH_STEPS = 512;
/** The share of the changes to a whole packing that try a graft first. */
const GRAFTS = 0.5;

/** What every step of a large search is told. */
export interface Step {
  readonly problem: Problem;
  readonly pressure: number;
  /** In [0, 1). */
  readonly key: number;
}

const randomFor = ({ key }: Step): Random => seededRandom(key * 2 ** 24);

function runWhole(step: Step, parent: State, move: keyof typeof WHOLE_MOVES): Quenched {
  const frame = frameOf(step.problem);
  const order = { ...orderFor(parent, step.pressure, QUENCH_STEPS), key: step.key };
  const tour = runTours(frame, batchOf(frame.n, moveTable([WHOLE_MOVES[move]]), [order]));
  return { state: parentIn(tour).slice(), enthalpy: tour[TOUR_ENTHALPY] };
}

/** The workers' part in the search of a large packing. */
export const largeTasks = {
  startFromLattice(step: Step): Quenched {
    const random = randomFor(step);
    const tries = Math.round(logBetween(...PLACEMENTS, random));
    return runWhole(step, placedLattice(frameOf(step.problem), tries, random), 'warm');
  },
  startFromGiven(step: Step, centers: Float64Array): Quenched {
    const frame = frameOf(step.problem);
    return runWhole(step, adaptState(frame, centers, new HoleFinder(frame), randomFor(step)), 'quench');
  },
  reworkWhole(step: Step, state: State): Quenched {
    const random = randomFor(step);
    const graft = random() < GRAFTS ? grafted(frameOf(step.problem), state, random) : null;
    return graft ? runWhole(step, graft, 'mend') : runWhole(step, state, 'reheat');
  },
  cutPatches: (step: Step, state: State, chains: number): Pass =>
    cutPatches(frameOf(step.problem), state, step.pressure, chains, randomFor(step)),
  mergePatches: (step: Step, state: State, pass: Pass): Quenched =>
    runWhole(step, mergePatches(frameOf(step.problem), state, pass), 'quench'),
  screen(problem: Problem, state: State, goals: Goals): Screened {
    const frame = frameOf(problem);
    const emptied = outOfPockets(frame, state, goals.stopAt);
    const plain = screenPacking(frame, state, goals);
    const other = emptied === state ? plain : screenPacking(frame, emptied, goals);
    return other.size < plain.size ? other : plain;
  },
};
