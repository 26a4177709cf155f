import { checkWhole, InputError, quote, shown } from '../errors.js';
import { checkPaperMethodTakes } from '../paper/methods.js';
import { countOf, type Problem } from '../problem/problem.js';
import { METHODS, type Method } from '../run.js';
import { MOST_CIRCLES } from '../thresholds.js';
import type { BackendOptions, SearchOptions } from './options.js';

const BACKENDS = ['auto', 'gpu', 'cpu'];
const MAX_THREADS = 256;
export const MAX_SEED = 2 ** 32 - 1;

export function randomSeed(): number {
  return Math.floor(Math.random() * MAX_SEED);
}

function checkPositive(name: string, value: number | undefined): void {
  if (value === undefined || (Number.isFinite(value) && value > 0)) return;
  throw new InputError(`${name} must be a positive number, not ${shown(value)}`);
}

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new InputError(`unknown ${name} ${quote(value)}; use one of ${choices.join(', ')}`);
}

function checkAdapters({ adapters = [], backend, method }: BackendOptions & SearchOptions): void {
  if (!Array.isArray(adapters) || !adapters.every((name) => typeof name === 'string' && name.trim()))
    throw new InputError('each adapter must be given as text: part of its name, its number, or all');
  if (adapters.length > 0 && (backend === 'cpu' || method === 'quasi-newton'))
    throw new InputError(
      'a search on the CPU takes no adapter; leave it out, or change the backend or method',
    );
}

export function checkSearchOptions(options: Omit<SearchOptions, 'onProgress'> & BackendOptions): void {
  checkChoice('backend', options.backend, BACKENDS);
  checkChoice('method', options.method, METHODS);
  checkAdapters(options);
  checkPositive('the time in seconds', options.seconds);
  checkWhole('chains', options.chains, 1, 1e15);
  checkWhole('seed', options.seed, 0, MAX_SEED);
  checkWhole('threads', options.threads, 1, MAX_THREADS);
  checkMethodRunsOn(options.method, options.backend);
}

export function checkMethodRunsOn(method: Method | undefined, backend: BackendOptions['backend']): void {
  if (method === 'quasi-newton' && backend === 'gpu')
    throw new InputError('the quasi-newton method runs only on the CPU; use the cpu or auto backend');
}

export function checkMethodTakes(method: Method | undefined, problem: Problem): void {
  const n = countOf(problem);
  if (method === 'grid-anneal' || method === 'quasi-newton') checkPaperMethodTakes(method, problem);
  if (method === 'anneal' && n > MOST_CIRCLES.inWorkgroup)
    throw new InputError(
      `Method anneal takes up to ${MOST_CIRCLES.inWorkgroup} circles, not ${n}; use method auto.`,
    );
}

export function checkCenters(centers: unknown): void {
  const isPoint = (point: unknown): boolean =>
    Array.isArray(point) && point.length === 2 && point.every(Number.isFinite);
  if (!Array.isArray(centers) || !centers.every(isPoint)) {
    throw new InputError("a packing's centers must be a list of [x, y] pairs of finite numbers");
  }
  checkWhole('the number of circles in a packing to improve', centers.length, 1, MOST_CIRCLES.searched);
}
