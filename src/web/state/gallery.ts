import { computed, effect, signal } from '@preact/signals';
import { messageOf } from '../../errors.js';
import { countOf, type Problem } from '../../problem/problem.js';
import type { Result } from '../../result/result.js';
import { problemOfResult } from '../../result/stored.js';
import { storageKeyOf } from '../storage-key.js';
import { tools } from '../workers/connections.js';
import type { Shelf, Stored } from '../workers/store.js';
import { searchProblem } from './forms.js';
import { askToPersist } from './persistence.js';
import { scene } from './scene.js';

const shelves = signal(new Map<string, Result[]>());
export const storageWarning = signal<string | null>(null);

/** The distinct packings kept for a problem, best first. */
export function keptFor(problem: Problem): Result[] {
  return shelves.value.get(storageKeyOf(problem)) ?? [];
}

/** Those for which this page has seen packings. */
export function knownProblems(): Problem[] {
  return [...shelves.peek().values()].flatMap((results) => results.slice(0, 1).map(problemOfResult));
}

function receive(problem: Problem, { shelf, warning }: Stored): Result[] {
  shelves.value = new Map(shelves.peek()).set(storageKeyOf(problem), shelf.results);
  storageWarning.value = warning ?? null;
  if (shelf.results.length > 0 && !warning) void askToPersist();
  return shelf.results;
}

/** Storage trouble is reported, and never fails the job that ran into it. */
async function visit(problem: Problem, request: Promise<Stored>, fallback: Result[]): Promise<Result[]> {
  try {
    return receive(problem, await request);
  } catch (error) {
    storageWarning.value = messageOf(error);
    return fallback;
  }
}

export function recall(problem: Problem): Promise<Result[]> {
  const request = tools.call((api) => api.recall(problem));
  return visit(problem, request, []);
}

/** Adds a result and its alternatives to the gallery, and returns all that the gallery then holds. */
export function keep(result: Result): Promise<Result[]> {
  const request = tools.call((api) => api.keep(result));
  return visit(problemOfResult(result), request, [result]);
}

export function keepUnfinished(problem: Problem, best: NonNullable<Shelf['unfinished']>): void {
  const request = tools.call((api) => api.keepUnfinished(problem, best));
  void visit(problem, request, []);
}

const shownProblem = computed(() => {
  const problem = scene.value?.packing.problem;
  return problem && countOf(problem) > 0 ? problem : null;
});

/** The packings kept for the problem on the stage, or for the one in the form while the stage is empty. */
export const gallery = computed(() => {
  const problem = shownProblem.value ?? searchProblem.value;
  return problem ? keptFor(problem) : [];
});

/** Keeps the stored packings of both those problems at hand. */
export function recallAsNeeded(): void {
  const asked = new Set<string>();
  effect(() => {
    for (const problem of [shownProblem.value, searchProblem.value]) {
      if (!problem || asked.has(storageKeyOf(problem))) continue;
      asked.add(storageKeyOf(problem));
      void recall(problem);
    }
  });
}
