import type { FitOptions } from '../fit/fit.js';
import type { FitResult } from '../fit/fit-result.js';
import type { SolveResult } from '../result/result.js';
import type { Platform } from '../search/schedule/engine.js';
import { createSolver, type Solver, type SolverOptions } from '../search/solver.js';
import { checkSearchOptions } from '../search/validate.js';
import { type SolveOptions, solveCircles } from '../solve/solve.js';

/** A page keeps its solver between calls, so it gives a function in place of its platform. */
export type OpenSolver = (options: SolverOptions) => Promise<Solver>;

/** Lends `work` one solver, opened when it is first asked for, and closes it afterwards. */
export async function withSolver<Value>(
  platform: Platform | OpenSolver,
  options: SolverOptions,
  work: (solver: () => Promise<Solver>) => Promise<Value>,
): Promise<Value> {
  let opening: Promise<Solver> | undefined;
  try {
    return await work(
      () =>
        (opening ??= typeof platform === 'function' ? platform(options) : createSolver(platform, options)),
    );
  } finally {
    await (await opening?.catch(() => undefined))?.close();
  }
}

export function solveWith(platform: Platform | OpenSolver, options: SolveOptions): Promise<SolveResult> {
  const backend = options?.method === 'quasi-newton' ? 'cpu' : options?.backend;
  return withSolver(platform, { ...options, backend }, (solver) =>
    solveCircles(solver, options, { reframe: true }),
  );
}

export async function fitWith(platform: Platform | OpenSolver, options: FitOptions): Promise<FitResult> {
  checkSearchOptions(options ?? {});
  const { fitCircles } = await import('../fit/fit.js');
  return withSolver(platform, options, (solver) => fitCircles(solver, options ?? {}));
}
