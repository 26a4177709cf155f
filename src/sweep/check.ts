import type { z } from 'zod';
import { InputError, quote } from '../errors.js';
import { resultSchema } from '../formats/result-schema.js';
import { labelOf, sameContainer } from '../geometry/container.js';
import { densityOf, SAME_RADIUS, separationOf } from '../problem/packing.js';
import { parseProblem, writtenProblem } from '../problem/parse.js';
import { type Problem, plainProblem } from '../problem/problem.js';
import type { Result } from '../result/result.js';
import { isExactlyValid } from '../result/stored.js';
import { Damage } from './damage.js';

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Damage('it is not JSON');
  }
}

/** A later version is not damage: it has to stay where it is. */
export function refuseNewer(value: unknown, known: string, source: string): void {
  const format = String((value as { format?: unknown } | null)?.format);
  const [family, version] = format.split('/');
  const [knownFamily, knownVersion] = known.split('/');
  if (family === knownFamily && Number(version) > Number(knownVersion)) {
    throw new InputError(`${source} is in the newer format ${quote(format)}; upgrade discpack to use it`);
  }
}

export function schemaChecked<T>(schema: z.ZodType<T>, value: unknown): T {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new Damage(path.length > 0 ? `${path.join('.')}: ${message}` : message);
}

export function sweptProblem(spelling: string, points: unknown): Problem {
  try {
    return parseProblem({ container: spelling, points: Boolean(points) });
  } catch (error) {
    if (error instanceof InputError) throw new Damage(`its container ${quote(spelling)} is not valid`);
    throw error;
  }
}

/** `value` as a packing of n in a sweep of `problem`, valid in exact arithmetic. Throws Damage otherwise. */
export function verifiedResult(value: unknown, n: number, problem: Problem): Result {
  const { container } = problem;
  const given: Result = schemaChecked(resultSchema, value);
  if (!sameSweep(sweptProblem(given.container, given.points), problem)) {
    throw new Damage(
      `its container is ${quote(given.container)}${given.points ? ' with points' : ''}, not ${quote(subjectOf(problem))}`,
    );
  }
  if (given.gap || given.margin) throw new Damage('it keeps a gap or a margin');
  if (given.n !== n || given.centers.length !== n) throw new Damage(`it does not hold ${n} circles`);
  const result = { ...given, container: container.spelling };
  if (!isExactlyValid(result)) throw new Damage('its circles overlap or cross a wall');
  const spread = result.points && n > 1;
  const separation =
    spread && result.radius === 0
      ? result.separation
      : separationOf(
          plainProblem({ ...container, tangential: spread || container.tangential }, n),
          result.radius,
        );
  if (
    !agrees(result.density, densityOf(container, n, result.radius)) ||
    !agrees(result.separation ?? 0, separation ?? 0)
  ) {
    throw new Damage('its density or separation does not follow from its radius');
  }
  return result;
}

function agrees(stated: number, derived: number): boolean {
  return Math.abs(stated - derived) <= SAME_RADIUS * derived;
}

/** What a folder is a sweep of, for a message. */
export function subjectOf(problem: Problem): string {
  return `${writtenProblem(problem).points ? 'points in ' : ''}${labelOf(problem.container)}`;
}

export function sameSweep(a: Problem, b: Problem): boolean {
  return a.kinds[0].share === b.kinds[0].share && sameContainer(a.container, b.container);
}
