// The pressure ladder: a soft packing is made hard by relaxing it under ever less pressure.

import type { State } from '../chain/frame.js';
import { checkpoint } from '../numeric/checkpoint.js';
import type { Relaxed, Relaxer } from './relaxer.js';

/** Every path passes through the same pressures, so that two paths can be seen to meet. */
const HARDENING = [1e-2, 2e-3, 3e-4, 3e-5, 2e-6, 1e-7];

export const PRESSURES = {
  hardening: HARDENING,
  /** From there the barrier takes a large packing on. */
  settling: HARDENING.slice(0, 4),
  /** From where the chains leave a large packing, just far enough for a forecast. */
  screening: [6e-4, 1e-4, 2e-5],
};

/** A cautious guess at the speed, so that a stage ends in time. */
const ITERATIONS_TIMES_WORDS_PER_MILLISECOND = 1500;

/** One step of the ladder. */
export interface PressureStep {
  readonly pressure: number;
  readonly tolerance: number;
  readonly iterations: number;
  /** As the time runs out, the iterations are cut to this many. Default: they are not cut. */
  readonly hurried?: number;
  /** Until it converges or the time is up, it is relaxed this many times. Default: once. */
  readonly rounds?: number;
}

export interface Descended extends Relaxed {
  readonly pressure: number;
  readonly enthalpy: number;
  /**
   * While the contacts stay the same, the size grows linearly to this as the pressure goes. Contacts mostly
   * open on the way, which makes the packing grow further.
   */
  readonly forecast: number;
}

/** Relaxes `start` on each step in turn, in the relaxer's own state. `stopAt` is a `Date.now()` time. */
export function* descend(
  relaxer: Relaxer,
  start: State,
  steps: readonly PressureStep[],
  stopAt = Infinity,
): Generator<Descended> {
  const { state } = relaxer;
  state.set(start);
  for (const { pressure, tolerance, iterations, hurried = iterations, rounds = 1 } of steps) {
    const relax = (): Relaxed => {
      checkpoint();
      const affordable = (stopAt - Date.now()) * (ITERATIONS_TIMES_WORDS_PER_MILLISECOND / state.length);
      return relaxer.relax(pressure, tolerance, Math.max(hurried, Math.min(iterations, affordable)));
    };
    let relaxed = relax();
    for (let round = 1; round < rounds && !relaxed.converged && Date.now() < stopAt; round++)
      relaxed = relax();
    const enthalpy = state[state.length - 1] + relaxed.strain;
    yield { ...relaxed, pressure, enthalpy, forecast: enthalpy + relaxed.strain };
  }
}

/** The same, where only the end matters. */
export function descendFully(...descent: Parameters<typeof descend>): Descended {
  return [...descend(...descent)].at(-1) as Descended;
}
