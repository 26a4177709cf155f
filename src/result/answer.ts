// The answer to "how large must the container be?", in the terms in which it was asked.

import { boundsOf } from '../geometry/boundary.js';
import { type Container, containerInWords, shapeKindOf } from '../geometry/container.js';
import { parseContainer } from '../geometry/parse-container.js';
import { numberOf } from '../numeric/fraction.js';
import type { Problem } from '../problem/problem.js';
import { termsOf } from '../problem/terms.js';
import { counted } from '../words.js';
import type { Result } from './result.js';

const DIGITS = 6;

/**
 * Such as "7 circles of diameter 2 mm need a circle of diameter 6 mm". Undefined unless `asked` gives the circles
 * a size, so that its container was scaled.
 */
export function answerInWords(result: Result, asked: Problem): string | undefined {
  const [{ radius }] = asked.kinds;
  if (radius === undefined) return undefined;
  const { noun, size } = termsOf(asked);
  const length = `${tidy(2 * numberOf(radius))}${result.unit ? ` ${result.unit}` : ''}`;
  const what = `${counted(result.n, noun)} ${{ diameter: `of diameter ${length}`, spacing: `${length} apart` }[size]}`;
  return `${what} ${result.n === 1 ? 'needs' : 'need'} ${neededInWords(result, asked.container)}`;
}

/** The result's container, which is a scaled copy of `asked`. It is rounded up, so that it still holds the packing. */
export function neededInWords(result: Pick<Result, 'container' | 'unit'>, asked: Container): string {
  const needed = parseContainer(result.container);
  const unit = result.unit ? ` ${result.unit}` : '';
  const name = containerInWords(needed);
  if (needed.shape.kind === 'circle') return `${name} of diameter ${roundedUp(2 * needed.inradius)}${unit}`;
  const scale = roundedUp(needed.perimeter / asked.perimeter);
  // Several lengths must keep their proportions: a hole that was rounded up by itself would take room away.
  const lengths =
    needed.shape.lengths.length === 1
      ? needed.shape.lengths.map((length) => roundedUp(numberOf(length)))
      : asked.shape.lengths.map((length) => numberOf(length) * scale);
  const words = shapeKindOf(needed).sizeInWords(
    { ...needed.shape, lengths: lengths.map(String) },
    tidy,
    scale,
  );
  if (words.startsWith('the ')) {
    const { minX, minY, maxX, maxY } = boundsOf(needed);
    return `${words} (${roundedUp(maxX - minX)} x ${roundedUp(maxY - minY)}${unit} overall)`;
  }
  if (words.startsWith(name)) return words + unit;
  return `${name} ${/^\d/.test(words) ? 'of' : 'with'} ${words}${unit}`;
}

function tidy(value: number): string {
  return String(Number(value.toPrecision(14)));
}

/** What is only rounding above a short figure, as 3.0000000000000004 is, counts as that figure. */
function roundedUp(value: number): number {
  const step = 10 ** (Math.floor(Math.log10(value)) + 1 - DIGITS);
  return Number((Math.ceil((value / step) * (1 - 1e-14)) * step).toPrecision(DIGITS));
}
