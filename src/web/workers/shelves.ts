// The packings kept in this browser: one shelf for each problem.
import { createStore, del, get, keys, update } from 'idb-keyval';
import { messageOf } from '../../errors.js';
import { parseContainer } from '../../geometry/parse-container.js';
import type { Result } from '../../library/exports.js';
import { resultInPlace } from '../../library/in-place.js';
import { rankResults } from '../../library/ranking.js';
import { fromPairs, type Packing, toPairs } from '../../problem/packing.js';
import { countOf, withKind } from '../../problem/problem.js';
import { RESULT_FORMAT, WIDER_FORMAT } from '../../result/result.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { meritOf } from '../measures.js';
import { GALLERY_SIZE, isFit, problemAtKey } from '../storage-key.js';

const VERSION = 1;

interface Shelf {
  version: number;
  /** Distinct packings, best first. */
  results: Result[];
  /** The best of a search that was still running, where it beats them. It has a container if that was scaled. */
  unfinished?: { radius: number; centers: Result['centers']; container?: string };
}

export interface Shelved {
  results: Result[];
  /** Why they will not outlive the page. */
  refusal?: string;
}

/** What a new result makes needless, so that one packing is not listed twice. */
export interface Superseded {
  /** The best that its search stored as it went. */
  unfinished?: Packing;
  /** The result that was polished into it. */
  rough?: Result;
}

const EMPTY: Shelf = { version: VERSION, results: [] };
const database = createStore('discpack', 'shelves');
/** Stands in for shelves that the database cannot take. */
const memory = new Map<string, Result[]>();

/** Throws for anything but a shelf of this version, so that it is never written over. */
function checked(shelf: Shelf = EMPTY): Shelf {
  if (shelf?.version > VERSION) throw new Error('a newer discpack stored this problem; reload the page');
  const readable =
    shelf?.version === VERSION &&
    Array.isArray(shelf.results) &&
    shelf.results.every(
      (result) =>
        [RESULT_FORMAT, WIDER_FORMAT].includes(result?.format) && result.centers?.length === result.n,
    );
  if (!readable) throw new Error('what is stored for this problem is damaged; delete it from what is kept');
  return shelf;
}

/** Of layouts for a fit, the fullest of each kind stays. */
function ranked(results: Result[]): Result[] {
  if (!results.some(isFit)) return rankResults(results, GALLERY_SIZE);
  const fits = results.filter(isFit).sort((a, b) => b.n - a.n);
  return fits.filter(({ fit }, k) => fits.findIndex((other) => other.fit.layout === fit.layout) === k);
}

function withResults(shelf: Shelf, found: Result[] = []): Shelf {
  return found.length > 0 ? { ...shelf, results: ranked([...shelf.results, ...found]) } : shelf;
}

function unfinishedOn(key: string, { unfinished }: Shelf): Packing | undefined {
  if (!unfinished) return undefined;
  const problem = withKind(problemAtKey(key), { radius: undefined });
  const container = unfinished.container ? parseContainer(unfinished.container) : problem.container;
  return {
    problem: { ...problem, container },
    radius: unfinished.radius,
    centers: fromPairs(unfinished.centers),
  };
}

function meritInPlace(packing?: Packing): number {
  return packing ? packing.radius / packing.problem.container.inradius : 0;
}

/** Reads and writes in one transaction, so that two tabs cannot undo each other. */
async function changeShelf(key: string, change: (shelf: Shelf) => Shelf): Promise<Shelved> {
  let changed: Shelf | undefined;
  try {
    await update<Shelf>(
      key,
      (stored) => (changed = change(withResults(checked(stored), memory.get(key)))),
      database,
    );
    memory.delete(key);
    return { results: changed?.results ?? [] };
  } catch (error) {
    const { results } = changed ?? change({ ...EMPTY, results: memory.get(key) ?? [] });
    memory.set(key, results);
    return { results, refusal: messageOf(error) };
  }
}

export function shelve(
  key: string,
  found: Result[],
  { unfinished, rough }: Superseded = {},
): Promise<Shelved> {
  const settled = Math.max(meritInPlace(unfinished), ...found.map(meritOf));
  const roughCenters = rough && meritOf(rough) <= settled && String(rough.centers);
  const isRough = ({ radius, centers }: Result): boolean =>
    radius === rough?.radius && String(centers) === roughCenters;
  return changeShelf(key, (shelf) => {
    const results = shelf.results.filter((result) => !isRough(result));
    const merged = { ...withResults({ ...shelf, results }, found) };
    if (meritInPlace(unfinishedOn(key, shelf)) <= settled) delete merged.unfinished;
    return merged;
  });
}

export function shelveUnfinished(key: string, packing: Packing): Promise<Shelved> {
  const { spelling } = packing.problem.container;
  const scaled = spelling !== problemAtKey(key).container.spelling;
  const unfinished = {
    radius: packing.radius,
    centers: toPairs(packing.centers),
    ...(scaled && { container: spelling }),
  };
  return changeShelf(key, (shelf) => {
    const best = Math.max(...shelf.results.map(meritOf), meritInPlace(unfinishedOn(key, shelf)));
    return meritInPlace(packing) > best ? { ...shelf, unfinished } : shelf;
  });
}

/** The best of a search that never ended joins the results, polished if that is quick. `isRunning` leaves it be. */
export async function readShelf(key: string, isRunning = false): Promise<Shelved> {
  let shelf: Shelf;
  try {
    shelf = withResults(checked(await get(key, database)), memory.get(key));
  } catch (error) {
    return { results: memory.get(key) ?? [], refusal: messageOf(error) };
  }
  const unfinished = isRunning ? undefined : unfinishedOn(key, shelf);
  if (!unfinished) return { results: shelf.results };
  const polishes = countOf(unfinished.problem) <= MOST_CIRCLES.finishedAhead && !shelf.unfinished?.container;
  try {
    const result = polishes
      ? await (await import('./library.js')).polishByHand(unfinished)
      : resultInPlace(unfinished, 'late');
    return await shelve(key, [result], { unfinished });
  } catch {
    // An earlier release could store a best that had no room for its gap.
    return shelve(key, [], { unfinished });
  }
}

export async function shelfKeys(): Promise<string[]> {
  const stored = await keys<string>(database).catch(() => []);
  return [...new Set([...stored, ...memory.keys()])];
}

export async function deleteShelf(key: string): Promise<void> {
  memory.delete(key);
  await del(key, database);
}
