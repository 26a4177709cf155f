import { maximiseGrowth } from '../numeric/linear-program.js';
import { allowedRadius, type Packing } from '../problem/packing.js';
import { withoutGap } from '../problem/problem.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { closeContacts } from './active-set.js';
import { Barrier } from './barrier.js';
import { type Configuration, centersAt, configurationOf, isConcentric, move } from './configuration.js';
import { constraintsWithin } from './constraints.js';
import { milestone } from './milestones.js';

/** A soft barrier slips past shallow optima, mostly to a better one. If it ends below the start, a hard one follows. */
const [SOFT, SOFT_WHEN_LARGE, HARD] = [1e-5, 1e-4, 1e-8];
const [LAST_PRODUCT, MAX_BARRIER_STEPS] = [1e-14, 200];
/** How far, in diameters, one linear program may move a circle: at first, at most and at least. */
const [FIRST_BOUND, LONGEST_BOUND, LAST_BOUND] = [1e-4, 0.1, 1e-10];
/** A step opens or closes no gap by more than this many bounds. */
const REACH_IN_BOUNDS = 6;
/** A step is Newton's own, and not cut short, when the bound holds back less force than this. */
const IDLE_FORCE = 1e-10;
/** Rounding in the gaps passes for a force of up to this many roundings per bound. */
const IDLE_ROUNDINGS = 10;
/** A step that gains less than this share of its bound needs only a much finer one after it. */
const SPENT = 1e-7;
const TOLERANCE = 1e-13;
/** Limits on the work spent on a packing that is far from any optimum, in linear programs. */
const [MOST_PROGRAMS, FEWEST_PROGRAMS, PROGRAMS_TIMES_CIRCLES] = [60, 10, 10_000];

/**
 * Takes a packing that is close to a local optimum the rest of the way, to about 1e-14. The radius returned
 * is the one that its centres allow, and never less than the given centres allow. After `stopAt`, a
 * `Date.now()` time, it begins no further step, and returns what it has.
 */
export function finishPacking({ problem, centers }: Packing, stopAt = Infinity): Packing {
  const given = allowedRadius(problem, centers);
  let best: Packing = { problem, centers, radius: given };
  if (!(given + withoutGap(problem).halfGap > 0)) return best;
  const offer = (configuration: Configuration): void => {
    const moved = centersAt(configuration);
    milestone(() => moved);
    const radius = allowedRadius(problem, moved);
    // A tie goes to the later configuration, whose lightly stressed contacts have had longer to close.
    const tie = best.radius - configuration.rounding * configuration.unit;
    if (radius >= Math.max(given, tie)) best = { problem, centers: moved, radius };
  };
  const start = best;
  const close = configurationOf(start);
  if (isConcentric(close)) {
    const middle = Float64Array.from(problem.container.center);
    return { problem, centers: middle, radius: allowedRadius(problem, middle) };
  }
  const closed = closeContacts(close, stopAt);
  offer(close);
  if (closed) return best;
  const isLarge = close.n > MOST_CIRCLES.preconditioned;
  for (const softness of [isLarge ? SOFT_WHEN_LARGE : SOFT, HARD]) {
    if (Date.now() >= stopAt) return best;
    const eased = configurationOf(start);
    const barrier = new Barrier(eased, softness);
    const hasArrived = (): boolean => {
      milestone(() => centersAt(eased));
      return barrier.product < LAST_PRODUCT;
    };
    const arrived = barrier.follow(hasArrived, MAX_BARRIER_STEPS, stopAt);
    offer(eased);
    if (arrived && allowedRadius(problem, centersAt(eased)) >= given) return best;
    // What else there is to try would take minutes, and fare no better.
    if (isLarge && (!arrived || softness === HARD)) return best;
  }
  const far = configurationOf(best);
  // Linear programs circle round an optimum that only the rim's curvature holds. Newton sees that curvature.
  if (!climb(far, offer, stopAt) && closeContacts(far, stopAt)) offer(far);
  return best;
}

/**
 * Where the contacts cannot be guessed, a linear program chooses them, all at once. Its solution is Newton's
 * step on the contacts that it chose, so the last steps converge quadratically. False if it did not arrive.
 */
function climb(
  configuration: Configuration,
  offer: (configuration: Configuration) => void,
  stopAt: number,
): boolean {
  const programs = Math.max(
    FEWEST_PROGRAMS,
    Math.min(MOST_PROGRAMS, PROGRAMS_TIMES_CIRCLES / configuration.n),
  );
  let bound = FIRST_BOUND;
  let longest = LONGEST_BOUND;
  let lastGain = 0;
  for (let done = 0; done < programs && Date.now() < stopAt; done++) {
    const rows = constraintsWithin(configuration, REACH_IN_BOUNDS * bound);
    const { step, heldBack } = maximiseGrowth(configuration.z, rows, bound, TOLERANCE);
    move(configuration, step, bound);
    offer(configuration);
    // The rim curves away from its tangent, so a step can overshoot, which the next one pays for.
    const overshot = step[2 * configuration.n] < -lastGain / bound / 2;
    lastGain = step[2 * configuration.n] * bound;
    const idle = heldBack < IDLE_FORCE + (IDLE_ROUNDINGS * configuration.rounding) / bound;
    if (idle) bound /= Math.abs(lastGain) < SPENT * bound ? 1000 : 4;
    else if (overshot) bound = longest = bound / 4;
    else bound = Math.min(longest, 8 * bound);
    if (bound < LAST_BOUND) return idle;
  }
  return false;
}
