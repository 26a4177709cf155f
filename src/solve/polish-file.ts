import { kernelsReady } from '../chain/kernels.js';
import { optimumNear, withoutDoubt } from '../contacts/optimum.js';
import type { Optimum } from '../contacts/status.js';
import type { PackingFile } from '../formats/read.js';
import { watched } from '../numeric/checkpoint.js';
import { toPairs } from '../problem/packing.js';
import { type Problem, withKind } from '../problem/problem.js';
import type { Result } from '../result/result.js';
import { resultOf } from '../result/result-of.js';
import { checkCenters } from '../search/validate.js';
import { reduce } from './reduce.js';

/**
 * Polishes on this thread: one packing is not worth starting workers or a device for. With `toClaim`, the
 * container is then scaled to the radius claimed.
 */
export async function polishFile(
  { packing, claimedRadius }: PackingFile,
  toClaim = false,
  onStep = (): void => {},
): Promise<Result> {
  checkCenters(toPairs(packing.centers));
  await kernelsReady();
  const polish = (problem: Problem): Optimum =>
    watched(onStep, () => withoutDoubt(optimumNear({ ...packing, problem })));
  if (!toClaim || claimedRadius === undefined) return resultOf(polish(packing.problem));
  const { searched, answer } = reduce(withKind(packing.problem, { radius: claimedRadius }));
  return answer(polish(searched));
}
