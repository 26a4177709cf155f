// The packings that a polish passes on its way, for whoever may have to stop it early.

import type { Packing } from '../problem/packing.js';

type Listener = (centers: Packing['centers']) => void;

let listener: Listener | undefined;

/** The centres are worked out only if someone listens. They may be worse than earlier ones. */
export function milestone(centers: () => Packing['centers']): void {
  listener?.(centers());
}

export function withMilestones<Value>(onMilestone: Listener, work: () => Value): Value {
  listener = onMilestone;
  try {
    return work();
  } finally {
    listener = undefined;
  }
}
