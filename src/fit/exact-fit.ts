import { examine } from '../contacts/describe.js';
import { fromNumber, mul } from '../numeric/fixed.js';
import { exactProduct, exactSum } from '../numeric/fraction.js';
import type { Packing } from '../problem/packing.js';
import { type Problem, withKind } from '../problem/problem.js';
import { EXACT_BITS } from './row-layout.js';
import { exactClearances } from './sizes.js';

/** More digits than decide an exact fit. */
const DIGITS = 50;

/**
 * The same problem without a gap: circles grown by half of it, within a margin that is as much smaller. However
 * many are tried, they then have some radius.
 */
export function gapless(problem: Problem): Problem {
  const margin = exactSum(problem.margin, exactProduct(problem.gap, '-0.5'));
  return { ...withKind(problem, { radius: undefined }), gap: '0', margin };
}

/** The centres of the optimum next to a packing of the gapless problem if, solved in high precision, it has room for the circles. */
export function exactFit(problem: Problem, found: Packing): Float64Array | undefined {
  if (!(found.radius > 0)) return undefined;
  const { optimum, solution } = examine(found, DIGITS);
  if (!solution) return undefined;
  const { configuration, precise } = solution;
  const { bits, spacing } = exactClearances(problem);
  const span = mul(precise.z[2 * configuration.n], fromNumber(2 * configuration.unit, bits), precise.bits);
  return span >= spacing - (spacing >> EXACT_BITS) ? optimum.centers : undefined;
}
