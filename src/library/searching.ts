// The library's functions that need a solver. Each entry binds them to its platform.
import type { FitOptions, FitResult } from '../fit/fit.js';
import type { SolveResult } from '../result/result.js';
import type { Solver, SolverOptions } from '../search/solver.js';
import { checkSearchOptions } from '../search/validate.js';
import { type SolveOptions, solveCircles } from '../solve/solve.js';

export type OpenSolver = (options: SolverOptions) => Promise<Solver>;

/** Lends `work` a solver, opened only if it asks for one, and closes it afterwards. */
async function withSolver<Value>(
  open: () => Promise<Solver>,
  work: (solver: () => Promise<Solver>) => Promise<Value>,
): Promise<Value> {
  let opened: Solver | undefined;
  try {
    return await work(async () => (opened ??= await open()));
  } finally {
    await opened?.close();
  }
}

export function solveWith(openSolver: OpenSolver, options: SolveOptions): Promise<SolveResult> {
  return withSolver(
    () => openSolver({ ...options, backend: options.method === 'quasi-newton' ? 'cpu' : options.backend }),
    (solver) => solveCircles(solver, options, { reframe: true }),
  );
}

export async function fitWith(openSolver: OpenSolver, options: FitOptions): Promise<FitResult> {
  checkSearchOptions(options ?? {});
  const { fitCircles } = await import('../fit/fit.js');
  return withSolver(
    () => openSolver(options),
    (solver) => fitCircles(solver, options ?? {}),
  );
}
