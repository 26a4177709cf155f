// What is in the middle of the page, and the steps that led to it.

import { batch, computed, signal } from '@preact/signals';
import type { Container } from '../../geometry/container.js';
import type { Result } from '../../library/exports.js';
import type { PackingOptions } from '../../library/opening.js';
import type { Packing } from '../../problem/packing.js';
import { countOf, type Problem, plainProblem } from '../../problem/problem.js';
import { hasObstacles, type Surroundings, writtenSurroundings } from '../../problem/surroundings.js';
import { packingOfResult } from '../../result/stored.js';
import { type View, wholeView } from '../draw/camera.js';
import { overlapsOf } from '../gaps.js';
import { isFit } from '../storage-key.js';
import {
  areChosen,
  type ContainerChoice,
  chosenContainer,
  chosenSurroundings,
  containerChoice,
  isSuperseded,
  outlineFor,
} from './container.js';

/** A question's problem, and its container as the user gave it. */
export interface Asked {
  readonly problem: Problem;
  readonly container: ContainerChoice;
}

export type Scene = {
  readonly packing: Packing;
  /** What it answers. Where that gives the circles a size, the packing may be in a scaled container. */
  readonly asked: Asked;
  /** The file that it stands in, unchanged. */
  readonly source?: { file: File; options: PackingOptions };
} & (
  | { kind: 'empty'; result?: undefined }
  /** A running search's best, which has a result once it has been finished in f64. */
  | { kind: 'live'; result?: Result }
  /** Edited by hand, or from a file that is invalid. */
  | { kind: 'draft'; result?: undefined }
  /** From a search or a polish, from a valid file, or from a fit. */
  | { kind: 'optimum' | 'file' | 'fit'; result: Result }
);

interface StageState {
  readonly scene: Scene | null;
  readonly past: readonly Scene[];
  readonly future: readonly Scene[];
  /** The latest from the run that is under way. */
  readonly offered?: Scene;
  /** Whether that replaces the scene. Anything that the user chooses or changes turns this off. */
  readonly following: boolean;
  readonly editing: boolean;
  readonly selected: number | null;
}

const UNDO_DEPTH = 200;

const stage = signal<StageState>({
  scene: null,
  past: [],
  future: [],
  following: false,
  editing: false,
  selected: null,
});
/** Apart from the rest, since it changes with every move of a finger. */
export const view = signal<View>({ center: [0, 0], zoom: 1 });

export const scene = computed(() => stage.value.scene);
export const selected = computed(() => stage.value.selected);
export const editing = computed(() => stage.value.editing);
export const following = computed(() => stage.value.following);
export const canUndo = computed(() => stage.value.past.length > 0);
export const canRedo = computed(() => stage.value.future.length > 0);
export const overlaps = computed(() =>
  scene.value?.kind === 'draft' ? overlapsOf(scene.value.packing) : [],
);

function change(changes: Partial<StageState>): void {
  stage.value = { ...stage.peek(), ...changes };
}

export function sceneOf(result: Result, asked: Asked): Scene {
  return { kind: isFit(result) ? 'fit' : 'optimum', result, packing: packingOfResult(result), asked };
}

/** What is known of the file that gave the packing its container, unless that has since been scaled. */
export function outlineOf({ packing, asked }: Scene): ContainerChoice['outline'] {
  const { outline } = asked.container;
  return outline?.container === packing.problem.container.spelling ? outline : undefined;
}

/** For a packing that comes with no question, and perhaps with a place on the map. */
export function askedBy(problem: Problem, crs?: string): Asked {
  const [chosen, { spelling }] = [chosenContainer.peek(), problem.container];
  const isChosen = typeof chosen !== 'string' && chosen.spelling === spelling;
  const [now, written] = [containerChoice.peek(), writtenSurroundings(problem)];
  const around = isChosen && areChosen(written) ? now.around : written;
  if (isChosen && (!crs || crs === now.outline?.crs)) return { problem, container: { ...now, around } };
  const outline = { ...outlineFor(problem.container), crs };
  return { problem, container: { text: spelling, around, ...(crs && { outline }) } };
}

export function emptyScene(container: Container, choice: ContainerChoice, around?: Surroundings): Scene {
  const problem = { ...plainProblem(container, 0), ...around };
  const packing = { problem, radius: container.inradius, centers: new Float64Array() };
  return { kind: 'empty', packing, asked: { problem, container: choice } };
}

/** Swaps the scene without an undo step. */
export function replaceScene(next: Scene): void {
  const previous = stage.peek().scene?.packing.problem;
  const { problem } = next.packing;
  batch(() => {
    if (previous?.container.spelling !== problem.container.spelling || previous.origin !== problem.origin)
      view.value = wholeView(problem);
    change({ scene: next, ...(previous && countOf(previous) !== countOf(problem) && { selected: null }) });
  });
}

/** The past, with the present added unless it is no loss. */
function remembered(): readonly Scene[] {
  const { scene: shown, past } = stage.peek();
  const isDrawn = (problem: Problem): boolean =>
    problem.container.shape.kind === 'path' || hasObstacles(problem);
  const isWork = shown && (shown.kind !== 'empty' || isDrawn(shown.packing.problem));
  return isWork && past.at(-1) !== shown ? [...past, shown].slice(-UNDO_DEPTH) : past;
}

function turnTo(next: Scene, history: Pick<StageState, 'past' | 'future'>): void {
  batch(() => {
    change({ ...history, following: false });
    containerChoice.value = next.asked.container;
    replaceScene(next);
  });
}

/** Shows the user's choice or edit, as one undo step. Its container becomes that of every task. */
export function commitScene(next: Scene): void {
  turnTo(next, { past: remembered(), future: [] });
}

/** The stage shows another container as soon as it can be read. */
export function chooseContainer(choice: ContainerChoice): void {
  batch(() => {
    containerChoice.value = choice;
    const [container, shown] = [chosenContainer.peek(), stage.peek().scene];
    if (typeof container === 'string') return;
    const isShown = shown && !isSuperseded(shown.asked.container);
    const around = chosenSurroundings.peek();
    const empty = emptyScene(container, choice, typeof around === 'string' ? undefined : around);
    if (!isShown) commitScene(empty);
    else if (shown.kind === 'empty') replaceScene(empty);
  });
}

/** Hands the stage to a run. What is there stays until the run has something to show. */
export function startFollowing(): void {
  change({ following: true, offered: undefined, editing: false, selected: null });
}

/** A packing does not move under the hand of someone who is about to edit it, until it is final. */
export function offerScene(next: Scene): void {
  const { following, editing, offered, scene: shown } = stage.peek();
  batch(() => {
    change({ offered: next });
    if (!following || (editing && next.kind === 'live')) return;
    const isOwn = offered && (shown === offered || shown?.kind === 'live');
    if (!isOwn) change({ past: remembered(), future: [] });
    replaceScene(next);
  });
}

/** Turns back to the run that is under way. */
export function followAgain(): void {
  const { offered } = stage.peek();
  batch(() => {
    if (offered) commitScene(offered);
    change({ following: true, editing: false });
  });
}

export function setEditing(on: boolean): void {
  const { following, offered } = stage.peek();
  change({ editing: on });
  if (!on && following && offered) replaceScene(offered);
}

export function selectCircle(circle: number | null): void {
  change({ selected: circle });
}

export function undo(): void {
  const { scene: shown, past, future } = stage.peek();
  const next = past.at(-1);
  if (shown && next) turnTo(next, { past: past.slice(0, -1), future: [...future, shown] });
}

export function redo(): void {
  const { scene: shown, past, future } = stage.peek();
  const next = future.at(-1);
  if (shown && next) turnTo(next, { past: [...past, shown], future: future.slice(0, -1) });
}
