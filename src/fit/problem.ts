import { certifiedAsPrinted, printable } from '../certify/certify.js';
import { InputError } from '../errors.js';
import { reachOf } from '../geometry/boundary.js';
import { mostPoints } from '../geometry/capacity.js';
import type { Container } from '../geometry/container.js';
import { parseContainer } from '../geometry/parse-container.js';
import { isForPoints } from '../geometry/rules.js';
import { readSizes, type SizeOptions } from '../geometry/sizes.js';
import { exactQuotient, numberOf } from '../numeric/fraction.js';
import { MOST_CIRCLES } from '../thresholds.js';
import type { Length } from '../units/length.js';

/** The bound is worked out in f64 for a container this much larger, relatively, so that it errs upwards. */
const BOUND_ALLOWANCE = 1e-13;

/** Give one of `diameter`, `radius` and, with `points`, `spacing`. */
export interface FitSizes extends SizeOptions {
  /** A `--container` spelling. Default: `triangle`. */
  container?: string;
  radius?: Length;
}

export interface FitProblem {
  /** Its rules hold the gap and the margin. */
  readonly container: Container;
  /** Exact text: 0.1 means one tenth, not the f64 nearest to it. For points, half their spacing. */
  readonly radius: string;
  /** How far centres keep from each other, and from the walls. */
  readonly spacing: number;
  readonly inset: number;
  /** The farthest that the container gets from the origin, which sets how coarse f64 centres are. */
  readonly reach: number;
  /** No more than this many fit, by proof. */
  readonly upperBound: number;
}

export function defineProblem(options: FitSizes): FitProblem {
  const sizes = readSizes(parseContainer(options.container ?? 'triangle'), options);
  const { gap, margin } = sizes;
  const span = options.points ? sizes.spacing : sizes.diameter;
  if (span === undefined) {
    throw new InputError(
      options.points
        ? 'fit needs the least distance between the points; give --spacing'
        : 'fit needs the size of the circles, once; give either --diameter or --radius',
    );
  }
  const container = { ...sizes.container, rules: { gap, margin, share: options.points ? '0' : '1' } };
  const [radius, reach] = [exactQuotient(span, '2'), reachOf(container)];
  const spacing = numberOf(span) + numberOf(gap);
  const inset = (options.points ? 0 : numberOf(radius)) + numberOf(margin);
  const upperBound = mostPoints(container, spacing, inset - BOUND_ALLOWANCE * reach);
  if (upperBound > MOST_CIRCLES.fitted) {
    throw new InputError(
      `up to ${Number(upperBound.toPrecision(3))} circles would fit, and fit lays out at most ${MOST_CIRCLES.fitted}; check the units, or fit a part of the container`,
    );
  }
  if (numberOf(radius) < 1e-9 * reach) {
    throw new InputError(
      'the circles are under a billionth of the container, too small to place; check the units',
    );
  }
  return { container, radius, spacing, inset, reach, upperBound };
}

/** The radius that was asked for, as it prints. */
export function wantedRadius({ radius }: FitProblem): number {
  return printable(radius);
}

/** The largest radius, up to the one asked for, at which these centres as printed keep the gap and margin. */
export function printedRadius(problem: FitProblem, centers: Float64Array): number {
  const allowed = certifiedAsPrinted(problem.container, centers, problem.radius);
  // One point has no spacing to keep.
  const lone = centers.length === 2 && isForPoints(problem.container.rules) && allowed >= 0;
  return lone ? wantedRadius(problem) : Math.min(wantedRadius(problem), allowed);
}
