import { createStore, get, keys, update } from 'idb-keyval';
import { samePacking } from '../../contacts/same.js';
import { messageOf } from '../../errors.js';
import type { Problem } from '../../problem/problem.js';
import { RESULT_FORMAT, type Result } from '../../result/result.js';
import { packingOfResult, problemOfResult, scoreOf } from '../../result/stored.js';
import type { Progress } from '../../search/options.js';
import { GALLERY_SIZE, problemAtKey, storageKeyOf } from '../storage-key.js';

const VERSION = 1;

/** What is stored for one problem. */
export interface Shelf {
  version: number;
  /** Distinct packings, best first. */
  results: Result[];
  /** The best of a search that was still running, where it beats them. */
  unfinished?: Pick<NonNullable<Progress['best']>, 'radius' | 'centers'>;
}

export interface Stored {
  shelf: Shelf;
  /** Why the shelf will not outlive the page. */
  warning?: string;
}

const EMPTY: Shelf = { version: VERSION, results: [] };
const database = createStore('discpack', 'shelves');
/** Stands in for shelves that the database cannot take. */
const memory = new Map<string, Shelf>();

/** Throws for anything but a shelf of this version, so that it is never written over. */
function checked(shelf: Shelf = EMPTY): Shelf {
  if (shelf?.version > VERSION) throw new Error('a newer discpack stored this problem; reload the page');
  const readable =
    shelf?.version === VERSION &&
    Array.isArray(shelf.results) &&
    shelf.results.every((result) => result?.format === RESULT_FORMAT && result.centers?.length === result.n);
  if (!readable) throw new Error("what is stored for this problem is damaged; clear this site's data");
  return shelf;
}

function unstored(problem: Problem, error: unknown, change?: (shelf: Shelf) => Shelf): Stored {
  const kept = memory.get(storageKeyOf(problem)) ?? EMPTY;
  const shelf = change?.(kept) ?? kept;
  memory.set(storageKeyOf(problem), shelf);
  return { shelf, warning: `results will not survive a reload, so download them (${messageOf(error)})` };
}

export async function readShelf(problem: Problem): Promise<Stored> {
  try {
    const stored = checked(await get(storageKeyOf(problem), database));
    return { shelf: withResults(stored, memory.get(storageKeyOf(problem))?.results ?? []) };
  } catch (error) {
    return unstored(problem, error);
  }
}

/** None, where there is no database. */
export async function storedProblems(): Promise<Problem[]> {
  const stored = await keys<string>(database).catch(() => []);
  return stored.map(problemAtKey);
}

/** Reads and writes in one transaction, so that two tabs cannot undo each other. */
async function changeShelf(problem: Problem, change: (shelf: Shelf) => Shelf): Promise<Stored> {
  let shelf = EMPTY;
  const changeStored = (stored?: Shelf): Shelf => {
    shelf = change(withResults(checked(stored), memory.get(storageKeyOf(problem))?.results ?? []));
    return shelf;
  };
  try {
    await update(storageKeyOf(problem), changeStored, database);
    memory.delete(storageKeyOf(problem));
    return { shelf };
  } catch (error) {
    if (shelf !== EMPTY) memory.set(storageKeyOf(problem), shelf);
    return unstored(problem, error, change);
  }
}

function withResults(shelf: Shelf, found: Result[]): Shelf {
  const results = [...shelf.results];
  for (const result of found) {
    const twin = results.findIndex((kept) => samePacking(packingOfResult(kept), packingOfResult(result)));
    if (twin < 0) results.push(result);
    else if (scoreOf(result) > scoreOf(results[twin])) results[twin] = result;
  }
  return { ...shelf, results: results.sort((a, b) => scoreOf(b) - scoreOf(a)).slice(0, GALLERY_SIZE) };
}

/** `settles` is the radius of the unfinished best that this result makes needless. */
export function keepResult(result: Result, settles: number): Promise<Stored> {
  const found = [{ ...result, alternatives: [] }, ...result.alternatives];
  return changeShelf(problemOfResult(result), (shelf) => {
    const { unfinished, ...kept } = withResults(shelf, found);
    return unfinished && unfinished.radius > settles ? { ...kept, unfinished } : kept;
  });
}

export function storeUnfinished(
  problem: Problem,
  unfinished: NonNullable<Shelf['unfinished']>,
): Promise<Stored> {
  return changeShelf(problem, (shelf) => {
    const best = Math.max(...shelf.results.map(scoreOf), shelf.unfinished?.radius ?? 0);
    return unfinished.radius > best ? { ...shelf, unfinished } : shelf;
  });
}
