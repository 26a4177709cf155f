import { certified, printable } from '../certify/certify.js';
import type { Optimum } from '../contacts/status.js';
import { InputError } from '../errors.js';
import { scaleContainer } from '../geometry/container.js';
import { parseContainer } from '../geometry/parse-container.js';
import { type Exact, exactProduct, numberOf } from '../numeric/fraction.js';
import { tidied } from '../problem/packing.js';
import type { Problem } from '../problem/problem.js';
import { termsOf } from '../problem/terms.js';

/** The same packing as one of `problem`, with a radius of exactly `wanted`, in the smallest copy of its container that holds it. */
export function rescaled(found: Optimum, problem: Problem, wanted: Exact): Optimum {
  const [radius, size] = [printable(wanted), exactProduct(wanted, '2')];
  // A separation loses its last bit when it is printed, and the container must not.
  const { radii } = termsOf(found.problem);
  const printed = printable(exactProduct(String(found.radius), String(radii))) / radii;
  const exact = (numberOf(size) + numberOf(problem.gap)) / 2 / printed;
  const attempt = (factor: number, round: (values: Float64Array) => Float64Array): Optimum | undefined => {
    const container = parseContainer(scaleContainer(problem.container, factor).spelling);
    const packing = certified({ ...problem, container }, round(found.centers.map((value) => value * factor)));
    return packing.radius >= radius ? { ...found, ...packing, radius } : undefined;
  };
  const [round] = tidied(Float64Array.of(exact), 0);
  let scaled =
    Math.abs(round / exact - 1) < 16 * Number.EPSILON
      ? attempt(round, (values) => tidied(values, radius))
      : undefined;
  // Scaling rounds the centres, so the container grows by a few roundings until they are valid again.
  for (let allowance = 0; !scaled && allowance < 1e-6; allowance = 2 * allowance + Number.EPSILON)
    scaled = attempt(exact * (1 + allowance), (values) => values);
  if (scaled) return scaled;
  throw new InputError(`the container cannot be scaled to a size of ${size}; choose other units`);
}
