import { UNLIMITED } from '../chain/batch.js';
import type { Frame } from '../chain/frame.js';
import type { Move } from '../chain/move.js';
import { AT_CIRCLE, AT_HOLE, AT_RANDOM } from '../chain/words.js';

/** Circles rearrange fastest when this soft. */
const HOT = 0.04;
/** Finds are screened under the first pressure and then the second. The third is as low as f32 can rank them. */
export const [SCREENING_PRESSURE, FINE_PRESSURE, FINEST_PRESSURE] = [2 ** -10, 2 ** -16, 2 ** -17];
/** Too low to close the gaps by which the variants of a packing differ. */
const GENTLE = [3e-4, 8e-3] as const;
const EVERY_CIRCLE = [UNLIMITED, UNLIMITED] as const;
const NUDGE = [0.1, 0.1] as const;

export interface Hop extends Move {
  readonly name: string;
  /** Its share of the chains before anything is known about the problem. */
  readonly prior: number;
}

/** The moves from a good packing to a nearby basin. Their sizes are drawn from wide ranges. */
export function hopsIn({ inradius }: Frame): Hop[] {
  const hops: Hop[] = [
    { name: 'shake every circle', prior: 0.4, reach: EVERY_CIRCLE, kick: [0.3, 0.6] },
    { name: 'reheat', prior: 0.5, coldness: [3.5, 10], heatSteps: 64 },
    { name: 'move a circle into a hole', prior: 0.6, spot: AT_HOLE, jump: true },
    { name: 'do that and warm', prior: 2, spot: AT_HOLE, jump: true, coldness: [10, 36], heatSteps: 32 },
    { name: 'stir round a hole', prior: 0.6, spot: AT_HOLE, reach: [1.5, 3.5], kick: [0.5, 1] },
    { name: 'turn round a hole', prior: 0.5, spot: AT_HOLE, reach: [1.2, 3.2], turn: 0.9, kick: NUDGE },
    { name: 'turn the core', prior: 0.4, reach: [0.3 * inradius, 0.9 * inradius], turn: 0.9, kick: NUDGE },
    {
      name: 'slide a patch',
      prior: 0.5,
      spot: AT_CIRCLE,
      reach: [1.2, 1.2 + inradius],
      shift: 0.8,
      kick: NUDGE,
    },
  ];
  return hops.map((hop) => ({ press: [0, HOT], ...hop }));
}

/** A lineage's first moves. */
export const OPENINGS = {
  /** Many short anneals beat few long ones, for the same steps. */
  anneal: { spot: AT_RANDOM, press: [HOT, HOT], coldness: [4, 8], heatSteps: 384 },
  warm: { reach: EVERY_CIRCLE, kick: NUDGE, press: [HOT, HOT], coldness: [6, 20], heatSteps: 32 },
  quench: {},
  harden: { press: [SCREENING_PRESSURE, SCREENING_PRESSURE] },
  jiggle: { reach: EVERY_CIRCLE, kick: [0.02, 0.3], press: GENTLE },
  jog: { spot: AT_CIRCLE, reach: [1.5, 3.5], kick: [0.1, 0.6], press: GENTLE },
  refill: { spot: AT_HOLE, jump: true, reach: EVERY_CIRCLE, kick: NUDGE, press: GENTLE },
} as const satisfies Record<string, Move>;

export type Opening = keyof typeof OPENINGS;
