// From a question as a user puts it to the one problem that a search solves, and back.

import { certified } from '../contacts/describe.js';
import { bareResult } from '../contacts/describe-in-place.js';
import { InputError } from '../errors.js';
import type { Container } from '../geometry/container.js';
import { fromPairs, scaleAbout, separationOf } from '../geometry/packing.js';
import { packingOfResult } from '../geometry/result-packing.js';
import { type Rules, TOUCHING } from '../geometry/rules.js';
import { readSizes, type SizeOptions } from '../geometry/sizes.js';
import { exactProduct, exactQuotient, exactSum, numberOf } from '../numeric/fraction.js';
import type { Result } from '../result.js';
import type { Length } from '../units/length.js';
import { rescaled } from './rescale.js';

/** Keeps the scaled container well inside the lengths that a container may have. */
const [MIN_SPAN, MAX_SPAN] = [1e-20, 1e20];

export interface Question {
  /** Under the rules that the search keeps. */
  readonly container: Container;
  /** The score to stop at. */
  readonly target?: number;
  /** Turns what the search found into what was asked for. */
  answer(found: Result): Result;
}

export function questionOf(
  given: Container,
  n: number,
  options: SizeOptions & { target?: Length },
): Question {
  const { container, diameter, spacing, gap, margin, ...sizes } = readSizes(given, options);
  const target = sizes.target === undefined ? undefined : numberOf(sizes.target);
  const span = spacing ?? diameter;
  if (span && !(numberOf(span) >= MIN_SPAN && numberOf(span) <= MAX_SPAN)) {
    throw new InputError(
      `${spacing ? 'spacing' : 'diameter'} must be from ${MIN_SPAN} to ${MAX_SPAN}; choose other units`,
    );
  }
  if (spacing && n === 1)
    throw new InputError('one point has no spacing; leave it out, or ask for more points');
  if (!span && numberOf(margin) >= container.inradius) {
    throw new InputError(
      `a margin of ${margin} leaves no room in the container; keep it under ${Number(container.inradius.toPrecision(6))}`,
    );
  }
  // There the points are the centres of the densest circles, moved out from the incentre.
  const byCircles = options.points && (n === 1 || (container.tangential && margin === '0'));
  if (options.points && diameter && !byCircles)
    throw new InputError('points have a spacing and no diameter; give --spacing');
  const asked: Rules = { gap, margin, share: options.points && !byCircles ? '0' : '1' };
  // The container is to be scaled, so only the proportions of the lengths count.
  const fromWall = exactSum(exactProduct(span ?? '0', asked.share), exactProduct(margin, '2'));
  const rules = span ? { ...TOUCHING, share: exactQuotient(fromWall, exactSum(span, gap)) } : asked;

  const answer = (found: Result): Result => {
    const sized = span && !(byCircles && spacing) ? rescaled(found, asked, span) : found;
    const spread = byCircles ? withPoints(sized) : sized;
    const result = byCircles && spacing ? rescaled(spread, { ...asked, share: '0' }, spacing) : spread;
    return { ...result, alternatives: found.alternatives.map(answer) };
  };
  const gain = span ? 1 + numberOf(gap) / numberOf(span) : 1;
  const halfSeparation = target && target / (1 - target / container.inradius);
  return {
    container: { ...container, rules },
    target: asked.share === '0' ? halfSeparation : target && target * gain,
    answer,
  };
}

function withPoints(result: Result): Result {
  if (result.n === 1) return { ...result, points: result.centers };
  const { container, radius } = packingOfResult(result);
  const factor = (separationOf(container, result.n, radius) ?? 0) / (2 * radius);
  const points = scaleAbout(fromPairs(result.centers), container.center, factor);
  const { separation, points: inside } = bareResult(
    certified({ ...container, rules: { ...TOUCHING, share: '0' } }, points),
  );
  return { ...result, separation, points: inside };
}
