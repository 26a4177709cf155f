import { InputError } from '../errors.js';
import { isPlain, type Problem } from '../problem/problem.js';

const CONTAINERS: Record<string, string> = { cci: 'circle', csq: 'square', crt: 'right-triangle' };

/** The name under which Packomania takes a packing of n. Its frames are those of the unit containers. */
export function packomaniaNameOf(problem: Problem, n: number): string {
  const { spelling } = problem.container;
  const [prefix] = Object.entries(CONTAINERS).find(([, container]) => container === spelling) ?? [];
  if (prefix && isPlain(problem)) return `${prefix}${n}.pck`;
  throw new InputError(
    `a .zip holds Packomania's files, which are of circles in the unit ${Object.values(CONTAINERS).join(', ')}; for any other sweep, write .csv`,
  );
}

/**
 * What a Packomania name such as `csq47` says. A fourth letter marks a series of unequal circles, whose
 * files list no radii, so that the name is the only warning.
 */
export function readPackomaniaName(name: string): { container: string; count: string } | undefined {
  const [, prefix, series, count] =
    /^(cci|csq|crt)([nrsbc]?)(\d+)(?![\p{L}\d])/u.exec(name.toLowerCase()) ?? [];
  if (series) {
    throw new InputError(
      `Packomania's ${prefix}${series} files hold unequal circles; discpack takes equal circles only, as in the ${prefix} files`,
    );
  }
  return prefix ? { container: CONTAINERS[prefix], count } : undefined;
}
