import { seededRandom } from '../numeric/random.js';
import { polishPacking, settleAfterKick } from '../polish/polish-packing.js';
import type { Packing } from '../problem/packing.js';
import { countOf } from '../problem/problem.js';
import { DEFAULT_DIGITS, examine, examineDeeply } from './describe.js';
import { isInDoubt, type Optimum } from './status.js';

/** Each kick costs a finish, so a larger packing gets fewer, and only one if it is known to be off its optimum. */
const [KICKS_TIMES_CIRCLES, MOST_KICKS] = [100, 3];
/** A smaller relative gain in radius is rounding. */
const REAL_GAIN = 1e-12;

/** Forces also balance on a saddle, where a polish can stall. So a packing in doubt is kicked, in case it is on one. */
export function optimumAt(packing: Packing, stopAt = Infinity): Optimum {
  let { optimum } = examine(packing, DEFAULT_DIGITS, stopAt);
  const n = countOf(packing.problem);
  const random = seededRandom(n);
  const isOff = optimum.status === 'not-jammed' || optimum.status === 'buckling';
  const kicks = Math.max(Number(isOff), Math.min(MOST_KICKS, Math.floor(KICKS_TIMES_CIRCLES / n)));
  for (let kick = 0; kick < kicks && isInDoubt(optimum) && Date.now() < stopAt; kick++) {
    const settled = settleAfterKick(optimum, random, stopAt);
    if (settled.radius > optimum.radius * (1 + REAL_GAIN))
      ({ optimum } = examine(settled, DEFAULT_DIGITS, stopAt));
  }
  return isInDoubt(optimum) && Date.now() >= stopAt ? { ...optimum, cutShort: true } : optimum;
}

/** The same optimum if its contacts are decided, and otherwise the one that a barrier in fixed point leads to. */
export function withoutDoubt(optimum: Optimum, stopAt = Infinity): Optimum {
  if (!isInDoubt(optimum)) return optimum;
  const deeper = examineDeeply(optimum, DEFAULT_DIGITS, { stopAt });
  return deeper === 'late' ? { ...optimum, cutShort: true } : (deeper?.optimum ?? optimum);
}

/** The local optimum next to a packing, perhaps with its contacts in doubt. */
function optimumNear(packing: Packing, stopAt = Infinity): Optimum {
  return optimumAt(polishPacking(packing, stopAt), stopAt);
}

/** The same, with every doubt looked into, however long that takes. */
export function polishFully(packing: Packing): Optimum {
  return withoutDoubt(optimumNear(packing));
}
