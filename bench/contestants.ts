import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { SolveResult } from '../src/result/result.js';
import { type Case, REACHED } from './cases.js';

export interface Trial {
  readonly radius: number;
  readonly reached: boolean;
  /** The whole process, from launch to exit. */
  readonly seconds: number;
  /** The search alone, until its best. */
  readonly secondsToBest: number;
}

/** For a process that is timed as a whole. Node reads extra certificates as it starts, which can double that time. */
export const TIMED_ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const BASELINE = '.cache/hop';
let compiled = false;

/** bench/hop.c, as one process on each core. The first to reach the record ends the trial. */
export async function runBaseline(
  { container, n, record }: Case,
  seconds: number,
  seed: number,
): Promise<Trial> {
  if (!compiled)
    execFileSync('cc', ['-O3', '-march=native', '-ffast-math', 'bench/hop.c', '-lm', '-o', BASELINE]);
  compiled = true;
  const began = performance.now();
  const cores = availableParallelism();
  const children = Array.from({ length: cores }, (_, core) =>
    spawn(BASELINE, [container, n, seconds, seed * cores + core, record].map(String), { env: TIMED_ENV }),
  );
  const trials: Trial[] = [];
  await Promise.all(
    children.map(async (child) => {
      const [chunks, [code]] = await Promise.all([child.stdout.toArray(), once(child, 'close')]);
      if (code !== 0) return;
      const { radius, reached, secondsToBest } = JSON.parse(chunks.join(''));
      trials.push({ radius, reached, secondsToBest, seconds: (performance.now() - began) / 1000 });
      if (reached) for (const other of children) other.kill();
    }),
  );
  return trials.find(({ reached }) => reached) ?? trials.sort((a, b) => b.radius - a.radius)[0];
}

/** The CLI, as users run it, from a built checkout. */
export async function runDiscpack(
  { container, n, record }: Case,
  seconds: number,
  seed: number,
  backend: string,
  checkout = '.',
): Promise<Trial> {
  const flags = { container, backend, seed, time: seconds, target: record };
  const args = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
  const began = performance.now();
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [join(checkout, 'dist/cli.js'), 'solve', `${n}`, '--json', ...args],
    { env: TIMED_ENV },
  );
  const elapsed = (performance.now() - began) / 1000;
  const { radius, run }: SolveResult = JSON.parse(stdout);
  const reached = radius >= record * (1 - REACHED) && run.secondsToBest <= seconds;
  return { radius, reached, seconds: elapsed, secondsToBest: run.secondsToBest };
}
