import { InputError, quote } from '../errors.js';
import { type Container, labelOf } from '../geometry/container.js';
import { parseContainer } from '../geometry/parse-container.js';
import { exactProduct, type Fraction, parseFraction } from '../numeric/fraction.js';
import { MOST_CIRCLES } from '../thresholds.js';
import { inUnit, type Length, parseLength } from '../units/length.js';
import { CHARTS } from './check/chart.js';

export interface ProofGoal {
  /** As a certificate spells it. */
  readonly container: string;
  readonly n: number;
  readonly radius?: Fraction & { readonly text: string };
}

/** Null for a container that proofs do not handle. */
export function spellingInProofs({ shape, spelling }: Container): string | null {
  if (!Object.hasOwn(CHARTS, shape.kind)) return null;
  return spelling === shape.kind
    ? spelling
    : `${shape.kind}:${exactProduct(shape.lengths[0], '1')}${shape.unit ?? ''}`;
}

export function refusalOf(container: Container): string {
  return `proofs cannot handle the container ${quote(labelOf(container))}, only a triangle or a square`;
}

export function parseProve({
  n,
  container: spelling = 'triangle',
  radius,
}: {
  n: number;
  container?: string;
  radius?: Length;
}): ProofGoal {
  if (!Number.isInteger(n) || n < 2 || n > MOST_CIRCLES.proved)
    throw new InputError(
      `n must be a whole number from 2 to ${MOST_CIRCLES.proved} for a proof, not ${quote(n)}`,
    );
  const parsed = parseContainer(spelling);
  const container = spellingInProofs(parsed);
  if (!container) throw new InputError(refusalOf(parsed));
  if (radius === undefined) return { container, n };
  const length = parseLength(radius, 'the radius');
  const { unit } = parsed.shape;
  const text = inUnit(length, unit ?? length.unit);
  // A bare container takes the radius's unit.
  const named =
    unit || !length.unit ? container : `${container}${container.includes(':') ? '' : ':1'}${length.unit}`;
  return { container: named, n, radius: { text, ...parseFraction(text) } };
}
