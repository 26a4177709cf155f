// What this browser keeps, as far as the page has looked.
import { computed, effect, signal } from '@preact/signals';
import { messageOf } from '../../errors.js';
import type { Result } from '../../library/exports.js';
import type { Packing } from '../../problem/packing.js';
import type { Problem } from '../../problem/problem.js';
import { storageKeyOf } from '../storage-key.js';
import { tools } from '../workers/connections.js';
import type { Shelved, Superseded } from '../workers/shelves.js';
import { containerChoice } from './container.js';
import { searchProblem } from './questions.js';
import { activeRun } from './runs.js';
import { type Asked, scene } from './stage.js';
import { live } from './watch.js';

interface Kept {
  /** The shelves that have been read, by key. */
  readonly shelves: ReadonlyMap<string, Result[]>;
  /** Counts the changes, for whatever lists all of it. */
  readonly revision: number;
  /** Why the last thing could not be stored. */
  readonly refusal?: string;
  /** Whether the browser has promised to leave this site's storage alone. Unknown until something is kept. */
  readonly persistent?: boolean;
}

export const kept = signal<Kept>({ shelves: new Map(), revision: 0 });

function change(changes: Partial<Kept>): void {
  kept.value = { ...kept.peek(), ...changes };
}

/** The distinct packings kept for a problem, best first. */
export function keptFor(problem: Problem): Result[] {
  return kept.value.shelves.get(storageKeyOf(problem)) ?? [];
}

/** Safari clears a site after seven days without a visit, and any browser does when the disk runs low. */
async function askToPersist(): Promise<void> {
  if (kept.peek().persistent !== undefined) return;
  // Firefox asks the user, who may never answer.
  change({ persistent: false });
  const granted = async (): Promise<boolean> =>
    (await navigator.storage.persisted()) || navigator.storage.persist();
  change({ persistent: await granted().catch(() => false) });
}

/** Notes that something was stored, or refused. */
export function noteStored(refusal?: string): void {
  change({ revision: kept.peek().revision + 1, refusal });
  if (!refusal) void askToPersist();
}

/** For after a change to more than one known shelf. */
export function forgetShelves(): void {
  change({ shelves: new Map(), revision: kept.peek().revision + 1 });
}

/** Storage trouble is reported, and never fails the run that met it. */
async function receive(key: string, request: Promise<Shelved>, fallback: Result[] = []): Promise<Shelved> {
  const shelved = await request.catch((error): Shelved => ({ results: fallback, refusal: messageOf(error) }));
  const { shelves, refusal } = kept.peek();
  change({ shelves: new Map(shelves).set(key, shelved.results), refusal: shelved.refusal ?? refusal });
  return shelved;
}

/** The shelf whose unfinished best is still being improved on. */
export function runningKey(): string | undefined {
  const problem = activeRun.peek() && live.peek()?.asked.problem;
  return problem && storageKeyOf(problem);
}

export async function recall(key: string, isRunning = key === runningKey()): Promise<Result[]> {
  return (
    await receive(
      key,
      tools.call((api) => api.readShelf(key, isRunning)),
    )
  ).results;
}

/** Adds a result and its alternatives to those of a problem, and returns all that are then kept for it. */
export async function keep(problem: Problem, result: Result, superseded?: Superseded): Promise<Result[]> {
  const [key, found] = [storageKeyOf(problem), [{ ...result, alternatives: [] }, ...result.alternatives]];
  const { results, refusal } = await receive(
    key,
    tools.call((api) => api.shelve(key, found, superseded)),
    found,
  );
  noteStored(refusal);
  return results;
}

export function keepUnfinished(problem: Problem, best: Packing): void {
  // The run's last store says what is wrong.
  tools.call((api) => api.shelveUnfinished(storageKeyOf(problem), best)).catch(() => {});
}

/** The question on the stage, or the one in the form while the stage is empty. */
export const galleryQuestion = computed((): Asked | null => {
  const [shown, problem] = [scene.value, searchProblem.value];
  if (shown && shown.kind !== 'empty' && shown.kind !== 'fit') return shown.asked;
  return problem && { problem, container: containerChoice.value };
});

/** Keeps the stored packings of both those problems at hand. */
export function recallAsNeeded(): void {
  const underWay = new Set<string>();
  effect(() => {
    for (const problem of [galleryQuestion.value?.problem, searchProblem.value]) {
      const key = problem && storageKeyOf(problem);
      if (!key || underWay.has(key) || kept.value.shelves.has(key)) continue;
      underWay.add(key);
      void recall(key).finally(() => underWay.delete(key));
    }
  });
}
