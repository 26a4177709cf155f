// Shader compilers do miscompile, so each shader's first use on a device is a few chains whose outcome is known.
import { type Batch, batchOf, type Order, parentIn, tourOf } from '../../chain/batch.js';
import { type Frame, frameOf } from '../../chain/frame.js';
import { type Move, moveTable } from '../../chain/move.js';
import type { TourRunner } from '../../chain/runner.js';
import { TRIAL_ORDER, trialBatch } from '../../chain/speed.js';
import { runReferenceTour } from '../../chain/tour.js';
import * as words from '../../chain/words.js';
import { runTours } from '../../cpu/run-tours.js';
import type { Accelerator } from '../../gpu/accelerator.js';
import type { Mapping } from '../../gpu/mapping.js';
import { Mismatch } from '../../gpu/mismatch.js';
import { countOf, withKind } from '../../problem/problem.js';

interface Probe {
  readonly name: string;
  readonly move: Move;
  readonly chains: number;
  /** How far the enthalpy, and any circle, may be from the CPU's. */
  readonly enthalpy: number;
  readonly position: number;
}

const HEATING: Move = { coldness: [150, 250], heatSteps: 16 };
const TURN: Move = { spot: words.AT_CIRCLE, reach: [1.3, 1.6], turn: 0.07, shift: 0.05, kick: [0.04, 0.06] };
/** Chains are chaotic, and WGSL's sine is good to 2⁻¹¹ only. So only a gentle one with no sine is held closely. */
const PROBES: readonly Probe[] = [
  { name: 'heating', move: HEATING, chains: 1, enthalpy: 2e-5, position: 5e-4 },
  // Rounding may decide which of the two is kept.
  { name: 'two chains in a row', move: HEATING, chains: 2, enthalpy: 1e-4, position: Infinity },
  { name: 'a turn', move: TURN, chains: 1, enthalpy: 2e-4, position: 2e-2 },
  {
    name: 'a jump',
    move: { spot: words.AT_HOLE, jump: true },
    chains: 1,
    enthalpy: 2e-3,
    position: Infinity,
  },
  { name: 'a random start', move: { spot: words.AT_RANDOM }, chains: 1, enthalpy: 0.1, position: Infinity },
];
/** Rounding alone can tip one chain another way. A fault spoils the same probe every time. */
const ATTEMPTS = 3;
/** Above this enthalpy circles lie in heaps, where a shader's short lists of neighbours rightly give other forces. */
const HEAPED = 1.5;

function batchFor(frame: Frame, probes: readonly Probe[], attempt: number): Batch {
  const { n } = frame;
  const starts = trialBatch(n, ATTEMPTS);
  const parent = parentIn(runTours(frame, { ...starts, tours: tourOf(starts, attempt) }));
  const orders = probes.map(
    (probe): Order => ({
      ...TRIAL_ORDER,
      key: (attempt + PROBES.indexOf(probe) / PROBES.length) / ATTEMPTS,
      startMove: PROBES.indexOf(probe),
      starts: probe.chains,
      maxChains: probe.chains,
      // Too short to come to rest, where right and wrong steps would end alike.
      quenchSteps: 16,
      parent,
    }),
  );
  return batchOf(n, moveTable(PROBES.map(({ move }) => move)), orders);
}

/** Written so that a NaN is a difference. */
function differenceOf(probe: Probe, tour: Float32Array, expected: Float32Array): string | null {
  const [steps, dueSteps] = [tour[words.TOUR_STEPS], expected[words.TOUR_STEPS]];
  if (steps !== dueSteps) return `${probe.name} took ${steps} steps, and ${dueSteps} on the CPU`;
  const enthalpy = Math.abs(tour[words.TOUR_ENTHALPY] - expected[words.TOUR_ENTHALPY]);
  if (!(enthalpy <= probe.enthalpy))
    return `after ${probe.name}, the enthalpy is ${enthalpy.toPrecision(2)} from the CPU's`;
  const due = parentIn(expected);
  const position = parentIn(tour).reduce((most, value, k) => Math.max(most, Math.abs(value - due[k])), 0);
  if (!(position <= probe.position))
    return `after ${probe.name}, a circle is ${position.toPrecision(2)} diameters from the CPU's`;
  return null;
}

/** Whether the two CPU chains agree. Where they do not, as in a very narrow place, the probe proves nothing. */
function isSettled(frame: Frame, probe: Probe, attempt: number, expected: Float32Array): boolean {
  if (expected[words.TOUR_ENTHALPY] > HEAPED) return false;
  const { moves, tours } = batchFor(frame, [probe], attempt);
  runReferenceTour(frame, moves, tours);
  return differenceOf(probe, tours, expected) === null;
}

/** Throws a Mismatch unless `runner` agrees with the WebAssembly chain, which is quick, wherever the reference does. */
export async function checkRunner(runner: TourRunner, frame: Frame): Promise<void> {
  let suspects = PROBES;
  for (let attempt = 0; suspects.length > 0; attempt++) {
    const batch = batchFor(frame, suspects, attempt);
    const expected = { ...batch, tours: runTours(frame, batch) };
    const outcome = await runner.run(batch, () => false);
    const differences = suspects.map((probe, k) => {
      const difference = differenceOf(probe, tourOf(outcome, k), tourOf(expected, k));
      return difference && isSettled(frame, probe, attempt, tourOf(expected, k)) ? difference : null;
    });
    const difference = differences.find((each) => each !== null);
    if (difference && attempt === ATTEMPTS - 1) throw new Mismatch(difference);
    suspects = suspects.filter((_, k) => differences[k] !== null);
  }
}

export async function openCheckedRunner(
  gpu: Accelerator,
  frame: Frame,
  mapping: Mapping,
): Promise<TourRunner> {
  if (frame.n < countOf(frame.problem)) {
    // The probes need a container that the circles fill. The shader is the same.
    (await openCheckedRunner(gpu, frameOf(withKind(frame.problem, { count: frame.n })), mapping)).destroy();
    return gpu.openRunner(frame, mapping, async () => {});
  }
  return gpu.openRunner(frame, mapping, (runner) => checkRunner(runner, frame));
}
