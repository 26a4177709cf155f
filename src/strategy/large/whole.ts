// Chains on the whole of a large packing. They run on the CPU, since no workgroup can hold one.
import { type Order, UNLIMITED } from '../../chain/batch.js';
import type { State } from '../../chain/frame.js';
import type { Move } from '../../chain/move.js';
import { TRIAL_ORDER } from '../../chain/speed.js';

/** Enthalpies closer than this share of the pressure are one minimum. */
const RESOLUTION = 2e-3;

/** The crystal melts below a coldness of about 10, and never grows back as good. These melt only its rim. */
export const WHOLE_MOVES = {
  warm: {
    reach: [UNLIMITED, UNLIMITED],
    kick: [0.05, 0.05],
    press: [0.04, 0.04],
    coldness: [10, 24],
    heatSteps: 128,
  },
  reheat: { press: [0.05, 0.2], coldness: [14, 28], heatSteps: 512 },
  mend: { press: [0.02, 0.04], coldness: [20, 40], heatSteps: 32 },
  quench: {},
} as const satisfies Record<string, Move>;

/** A packing at rest under a pressure. */
export interface Quenched {
  readonly state: Float32Array;
  readonly enthalpy: number;
}

/** A tour of one chain from `parent`, which takes the first move. */
export function orderFor(parent: State, pressure: number, quenchSteps: number): Order {
  return { ...TRIAL_ORDER, parent, pressure, quenchSteps, resolution: RESOLUTION * pressure };
}
