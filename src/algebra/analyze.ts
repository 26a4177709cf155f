import {
  DEFAULT_DIGITS,
  type Examined,
  examine,
  examineDeeply,
  type Solution,
} from '../contacts/describe.js';
import { gapOf } from '../contacts/precise-configuration.js';
import { type Rigidity, UNDECIDED } from '../contacts/rigidity.js';
import { isInDoubt } from '../contacts/status.js';
import { contactStresses, type Stresses } from '../contacts/stress.js';
import { checkWhole, InputError, quote } from '../errors.js';
import { bitLength } from '../numeric/fixed.js';
import { NONE } from '../numeric/rows.js';
import { constraintsWithin, keyOf } from '../polish/constraints.js';
import { finishPacking } from '../polish/finish.js';
import { allowedRadius, inOwnContainer, type Packing } from '../problem/packing.js';
import type { Problem } from '../problem/problem.js';
import { hasObstacles } from '../problem/surroundings.js';
import { restated } from '../result/restate.js';
import type { Result } from '../result/result.js';
import { resultOf } from '../result/result-of.js';
import { type ExactValues, exactValuesOf } from './exact-values.js';
import { MAX_DEGREE } from './polynomial.js';

const [MIN_DIGITS, MAX_DIGITS] = [20, 1000];
const [DEFAULT_DEGREE, DEFAULT_SECONDS] = [32, 10];
/** A radius short of an optimum's by this share is always put down to rounding, and by more than the second never. */
const [SURELY_ROUNDING, NEVER_ROUNDING] = [1e-6, 1e-3];
/** A barrier that gains more than this share of the radius has left the packing for a better one. */
const SAME_OPTIMUM = 1e-13;
/** Gaps are looked for up to this many radii. */
const GAP_REACH = 4;

export interface AnalyzeOptions {
  /** Significant digits to solve the contacts to, from 20 to 1000. Default 100. */
  digits?: number;
  /** The highest degree of polynomial to search for, up to 64. Default 32; 0 skips the search. */
  degree?: number;
  /** The time that search may take. Default 10, or no limit if `degree` is given. */
  seconds?: number;
  /** How far rounding may have moved each coordinate, if they were written with few digits. */
  rounding?: number;
}

export interface Gap {
  /** Six significant digits, as text because a gap can be too small for a number. */
  diameters: string;
  /** [circle, circle] for a pair, and [circle, wall] for a wall. */
  kind: 'pair' | 'wall';
  between: [number, number];
}

/** `exact`, `smallestGap` and `stresses` are null where the contacts were not decided, and `notes` says why. */
export interface Analysis extends Result {
  exact: ExactValues | null;
  /** The smallest gap that is not a contact, with the rattlers in the middle of their cages. */
  smallestGap: Gap | null;
  stresses: Stresses | null;
  rigidity: Rigidity;
}

/**
 * Works out a packing's exact contacts, digits, polynomial, stresses and rigidity. A packing that is only
 * rounding away from a local optimum is analysed as that optimum.
 */
export function analyzePacking(packing: Packing, options: AnalyzeOptions = {}): Analysis {
  if (hasObstacles(packing.problem))
    throw new InputError(
      'a packing among keep-outs or fixed circles cannot be analysed; verify and polish take it',
    );
  if (packing.problem.origin)
    return fromOrigin(analyzePacking(inOwnContainer(packing), options), packing.problem);
  const { digits, degree, seconds, rounding } = checkAnalyzeOptions(options);
  const { optimum, solution, growth } = examineRounded(packing, digits, rounding);
  const result = resultOf(optimum);
  if (growth !== undefined) {
    const note = `This is the local optimum next to the given centres. Its radius is larger by ${growth.toExponential(1)} of itself.`;
    result.notes = [note, ...(result.notes ?? [])];
  }
  if (!solution) {
    const rigidity: Rigidity = {
      ...UNDECIDED,
      verdict: optimum.status === 'not-jammed' ? 'not-jammed' : 'undecided',
    };
    return { ...result, exact: null, smallestGap: null, stresses: null, rigidity };
  }
  return {
    ...result,
    smallestGap: smallestGapOf(solution),
    stresses: contactStresses(optimum),
    rigidity: solution.rigidity,
    exact: exactValuesOf(solution, digits, { degree, seconds }),
  };
}

function fromOrigin(analysis: Analysis, problem: Problem): Analysis {
  const { exact, notes = [] } = analysis;
  const note = "The long digits of `exact.centers` are measured from the container's own origin.";
  return { ...restated(analysis, problem), ...(exact && { notes: [...notes, note] }) };
}

/** The options with their defaults. Throws an InputError for one that is out of range. */
export function checkAnalyzeOptions(options: AnalyzeOptions): Required<AnalyzeOptions> {
  const { digits = DEFAULT_DIGITS, degree = DEFAULT_DEGREE, rounding = 0 } = options;
  const { seconds = options.degree === undefined ? DEFAULT_SECONDS : Infinity } = options;
  checkWhole('digits', digits, MIN_DIGITS, MAX_DIGITS);
  checkWhole('degree', degree, 0, MAX_DEGREE);
  if (!(seconds > 0)) throw new InputError(`seconds must be a positive number, not ${quote(seconds)}`);
  if (!(rounding >= 0)) throw new InputError(`rounding must be a number from 0 up, not ${quote(rounding)}`);
  return { digits, degree, seconds, rounding };
}

/** A doubt is settled by the optimum that the barrier leads to, unless that is another packing. */
function examineFully(packing: Packing, digits: number): Examined {
  const first = examine(packing, digits);
  if (!isInDoubt(first.optimum) || first.optimum.status === 'not-jammed') return first;
  const deeper = examineDeeply(packing, digits, { mostGain: SAME_OPTIMUM });
  return deeper === 'late' ? first : (deeper ?? first);
}

function examineRounded(packing: Packing, digits: number, rounding: number): Examined & { growth?: number } {
  const asGiven = examineFully(packing, digits);
  if (asGiven.solution || asGiven.optimum.status === 'too-many') return asGiven;
  const radius = allowedRadius(packing.problem, packing.centers);
  const finished = finishPacking(packing);
  const growth = finished.radius / radius - 1;
  // Rounding both coordinates of two centres can bring them 2√2 roundings closer.
  if (growth > Math.min(NEVER_ROUNDING, Math.max(SURELY_ROUNDING, (2 * rounding) / radius))) return asGiven;
  const near = examineFully(finished, digits);
  return near.solution ? { ...near, growth } : asGiven;
}

function smallestGapOf({ configuration, precise, contacts }: Solution): Gap | null {
  const closed = new Set(contacts.map(keyOf));
  const open = constraintsWithin(configuration, GAP_REACH * configuration.z[2 * configuration.n]).filter(
    (constraint) => !closed.has(keyOf(constraint)),
  );
  if (open.length === 0) return null;
  const least = open.reduce((smallest, { gap }) => Math.min(smallest, gap), Infinity);
  const { gap, constraint } = open
    .filter((candidate) => candidate.gap <= least + 16 * configuration.rounding)
    .map((candidate) => ({ gap: gapOf(precise, candidate), constraint: candidate }))
    .reduce((a, b) => (b.gap < a.gap ? b : a));
  const { i, j, wall } = constraint;
  return {
    diameters: scientific(gap, 2n * precise.z[2 * configuration.n]),
    kind: j === NONE ? 'wall' : 'pair',
    between: [i, j === NONE ? wall : j],
  };
}

/** A positive quotient, to six significant digits. */
function scientific(numerator: bigint, denominator: bigint): string {
  const shift = Math.max(0, Math.ceil((bitLength(denominator) - bitLength(numerator)) * Math.log10(2))) + 20;
  const [mantissa, exponent] = Number((numerator * 10n ** BigInt(shift)) / denominator)
    .toExponential(5)
    .split('e');
  return `${mantissa}e${Number(exponent) - shift}`;
}
