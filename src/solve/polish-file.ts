import { certified } from '../certify/certify.js';
import { kernelsReady } from '../chain/kernels.js';
import { describeInPlace } from '../contacts/describe-in-place.js';
import { polishFully } from '../contacts/optimum.js';
import type { Optimum } from '../contacts/status.js';
import type { PackingFile } from '../formats/read.js';
import { wallCount } from '../geometry/boundary.js';
import { watched } from '../numeric/checkpoint.js';
import { heldInside, type Packing, packingAt, toPairs } from '../problem/packing.js';
import { countOf, type Problem, withKind } from '../problem/problem.js';
import type { Result } from '../result/result.js';
import { resultOf } from '../result/result-of.js';
import { checkCenters } from '../search/validate.js';
import { MOST_CIRCLES } from '../thresholds.js';
import type { Threads } from '../workers/pool.js';
import { reduce } from './reduce.js';

/** Most small polishes end sooner than a worker is up, so they get this long on the calling thread first. */
const MILLISECONDS_HERE = 200;
/** With more walls, a single step can outlast that. */
const MOST_WALLS_HERE = 200;
/** A longer delay overflows a timer. */
const LONGEST_DELAY = 2 ** 31 - 1;
const CUT_SHORT = 'The polish was cut short, and this is the best packing that it had reached.';

interface Polishing {
  /** Scale the container to the radius that is claimed. */
  readonly toClaim?: boolean;
  /** A `performance.now()` time. */
  readonly stopAt?: number;
  readonly signal?: AbortSignal;
  readonly onStep?: () => void;
}

class TooLongHere extends Error {}

/** The problem of a file, with the size that its circles are claimed to have. */
export function claimedProblem({ packing, claimedRadius }: PackingFile): Problem {
  return withKind(packing.problem, { radius: claimedRadius });
}

/** A polish that is not cut short gives the same result whatever its limits, and whichever thread ran it. */
export async function polishFile(platform: Threads, file: PackingFile, how: Polishing): Promise<Result> {
  checkCenters(toPairs(file.packing.centers));
  const { searched, answer } =
    how.toClaim && file.claimedRadius !== undefined
      ? reduce(claimedProblem(file))
      : { searched: file.packing.problem, answer: resultOf };
  const packing = { ...file.packing, problem: searched };
  const optimum = (await polishHere(packing, how)) ?? (await polishUntilStopped(platform, packing, how));
  return answer(optimum, optimum.status === 'late' ? [CUT_SHORT] : []);
}

/** Undefined if it may have to be stopped, and is not over in a moment. */
async function polishHere(
  packing: Packing,
  { stopAt = Infinity, signal }: Polishing,
): Promise<Optimum | undefined> {
  const { problem } = packing;
  const isStoppable = signal !== undefined || stopAt < Infinity;
  const isSmall =
    countOf(problem) <= MOST_CIRCLES.inShortJob && wallCount(problem.container) <= MOST_WALLS_HERE;
  if (isStoppable && (!isSmall || signal?.aborted)) return undefined;
  await kernelsReady();
  const giveUpAt = isStoppable ? Math.min(stopAt, performance.now() + MILLISECONDS_HERE) : Infinity;
  const watch = (): void => {
    if (performance.now() > giveUpAt) throw new TooLongHere();
  };
  try {
    return watched(watch, () => polishFully(packing));
  } catch (error) {
    if (error instanceof TooLongHere) return undefined;
    throw error;
  }
}

/** Centres that allow no radius are no answer, so a stop waits until they have been parted. */
async function polishUntilStopped(
  platform: Threads,
  packing: Packing,
  { stopAt = Infinity, signal, onStep }: Polishing,
): Promise<Optimum> {
  const { polishApart } = await import('../workers/polish-apart.js');
  const { problem } = packing;
  const measured = (centers: Float64Array): Packing => packingAt(problem, heldInside(problem, centers));
  let best = measured(packing.centers);
  let milestones = 0;
  let isDue = signal?.aborted || performance.now() >= stopAt;
  let settle = (): void => {};
  const stopped = new Promise<undefined>((resolve) => {
    settle = () => {
      if (isDue && best.radius > 0) resolve(undefined);
    };
  });
  const stop = (): void => {
    isDue = true;
    settle();
  };
  const worker = polishApart(platform, packing, (centers) => {
    const reached = measured(centers);
    if (reached.radius > best.radius) best = reached;
    // Exact walls take a second to trace for a long outline, and are kept. This thread is idle now, and not at the stop.
    if (milestones++ === 0) certified(withKind(problem, { count: 1 }), reached.centers.slice(0, 2));
    onStep?.();
    settle();
  });
  const timer = setTimeout(stop, Math.max(0, Math.min(LONGEST_DELAY, stopAt - performance.now())));
  signal?.addEventListener('abort', stop);
  settle();
  const optimum = await Promise.race([worker.optimum, stopped]).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', stop);
    return worker.end();
  });
  return optimum ?? { ...describeInPlace(certified(problem, best.centers)), status: 'late' };
}
