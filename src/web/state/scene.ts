import { batch, computed, signal } from '@preact/signals';
import type { Container } from '../../geometry/container.js';
import type { Packing } from '../../problem/packing.js';
import { countOf, plainProblem } from '../../problem/problem.js';
import type { Result } from '../../result/result.js';
import { packingOfResult } from '../../result/stored.js';
import { type View, wholeView } from '../draw/camera.js';
import { overlapsOf } from '../gaps.js';

/** The packing in the middle of the page. */
export type Scene = {
  packing: Packing;
} /** `live`: a running search's best, which has a result once it has been finished in f64. */ & (
  | { kind: 'live'; result?: Result }
  /** Edited by hand, or from a file that the exact check found `invalid`. */
  | { kind: 'draft'; result?: undefined; invalid?: true }
  /** `optimum`: polished. `file`: as its file has it. `fit`: circles of a given size. */
  | { kind: 'optimum' | 'file' | 'fit'; result: Result }
);

const UNDO_DEPTH = 200;

export const scene = signal<Scene | null>(null);
export const selected = signal<number | null>(null);
export const view = signal<View>({ center: [0, 0], zoom: 1 });
export const editing = signal(false);
/** Whether a running job may replace the scene. Anything that the user chooses or edits turns this off. */
export const following = signal(true);

const past = signal<Scene[]>([]);
const future = signal<Scene[]>([]);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);

export const overlaps = computed(() => {
  const shown = scene.value;
  return shown?.kind === 'draft' ? overlapsOf(shown.packing) : [];
});

export function sceneOf(result: Result, kind: 'optimum' | 'fit' | 'live' = 'optimum'): Scene {
  return { kind, result, packing: packingOfResult(result) };
}

export function emptyScene(container: Container): Scene {
  return {
    kind: 'live',
    packing: { problem: plainProblem(container, 0), radius: container.inradius, centers: new Float64Array() },
  };
}

/** Swaps the scene without an undo step. */
export function replaceScene(next: Scene): void {
  const previous = scene.value?.packing;
  const { container } = next.packing.problem;
  batch(() => {
    if (previous?.problem.container.spelling !== container.spelling) view.value = wholeView(container);
    if (!previous || countOf(previous.problem) !== countOf(next.packing.problem)) selected.value = null;
    scene.value = next;
  });
}

/** Shows the user's choice or edit, as one undo step. */
export function commitScene(next: Scene): void {
  const current = scene.value;
  batch(() => {
    if (current && countOf(current.packing.problem) > 0)
      past.value = [...past.value, current].slice(-UNDO_DEPTH);
    future.value = [];
    following.value = false;
    replaceScene(next);
  });
}

/** Hands the stage to a job. What was there stays one undo step away. */
export function startFollowing(first: Scene): void {
  batch(() => {
    commitScene(first);
    view.value = wholeView(first.packing.problem.container);
    selected.value = null;
    editing.value = false;
    following.value = true;
  });
}

export function follow(next: Scene): void {
  if (following.value) replaceScene(next);
}

function travel(from: typeof past, to: typeof past): void {
  const [current, next] = [scene.value, from.value.at(-1)];
  if (!current || !next) return;
  batch(() => {
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, current];
    following.value = false;
    replaceScene(next);
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);
