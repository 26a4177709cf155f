// Results for packings that are not to be moved: an edit by hand, or the best of a search that has not ended.

import { certified } from '../certify/certify.js';
import { describeInPlace } from '../contacts/describe-in-place.js';
import { contactStresses, type Stresses } from '../contacts/stress.js';
import { InputError } from '../errors.js';
import { finishPacking } from '../polish/finish.js';
import { allowedRadius, inOwnContainer, type Packing } from '../problem/packing.js';
import { hasObstacles } from '../problem/surroundings.js';
import type { Result } from '../result/result.js';
import { resultOf } from '../result/result-of.js';
import { packingOfResult } from '../result/stored.js';

/** With circles no larger than the centres allow. `late` says that it was to be polished, and time ran out. */
export function resultInPlace({ problem, centers, radius }: Packing, status?: 'late'): Result {
  const own = inOwnContainer({ problem, centers, radius });
  if (!(allowedRadius(own.problem, own.centers) > 0)) {
    throw new InputError('two centres coincide or one is not inside the container; move it, or polish');
  }
  const most = certified(problem, centers);
  if (hasObstacles(problem) && !(most.radius > 0))
    throw new InputError('a centre is within a keep-out or a fixed circle; move it, or polish');
  const described = describeInPlace({ ...most, radius: Math.min(radius, most.radius) });
  return resultOf(status ? { ...described, status } : described);
}

/** Finished in f64 only, which is quick enough to keep up with a search. */
export function roughResult(packing: Packing): Result {
  return resultInPlace(finishPacking(packing));
}

export function stressesOf(result: Result): Stresses | null {
  return contactStresses(packingOfResult(result));
}
