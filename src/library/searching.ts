import type { FitOptions, FitResult } from '../fit/fit.js';
import type { SolveResult } from '../result/result.js';
import type { Platform } from '../search/schedule/engine.js';
import { createSolver, type Solver, type SolverOptions } from '../search/solver.js';
import { checkSearchOptions } from '../search/validate.js';
import { type SolveOptions, solveCircles } from '../solve/solve.js';

/** Lends `work` one solver, opened when it is first asked for, and closes it afterwards. */
export async function withSolver<Value>(
  platform: Platform,
  options: SolverOptions,
  work: (solver: () => Promise<Solver>) => Promise<Value>,
): Promise<Value> {
  let opening: Promise<Solver> | undefined;
  try {
    return await work(() => (opening ??= createSolver(platform, options)));
  } finally {
    await (await opening?.catch(() => undefined))?.close();
  }
}

export function solveWith(platform: Platform, options: SolveOptions): Promise<SolveResult> {
  const backend = options?.method === 'quasi-newton' ? 'cpu' : options?.backend;
  return withSolver(platform, { ...options, backend }, (solver) =>
    solveCircles(solver, options, { reframe: true }),
  );
}

export async function fitWith(platform: Platform, options: FitOptions): Promise<FitResult> {
  checkSearchOptions(options ?? {});
  const { fitCircles } = await import('../fit/fit.js');
  return withSolver(platform, options, (solver) => fitCircles(solver, options ?? {}));
}
