// The one container, which all tasks share.

import { computed, signal } from '@preact/signals';
import { messageOf } from '../../errors.js';
import { boundsOf } from '../../geometry/boundary.js';
import type { Container } from '../../geometry/container.js';
import { parseContainer } from '../../geometry/parse-container.js';
import type { qualify } from '../../outlines/guess.js';
import {
  parseSurroundings,
  type Surroundings,
  type WrittenSurroundings,
  writtenSurroundings,
} from '../../problem/surroundings.js';
import type { DrawingOptions, DrawingRead } from '../workers/tools.worker.js';

/** A file that holds an outline, how it was read, and what came of that. */
export interface DrawingFile {
  readonly file: File;
  readonly options: DrawingOptions;
  readonly layers: readonly string[];
  /** Those of them that were read. */
  readonly taken: readonly string[];
  readonly notes: readonly string[];
  /** What there is to pick from, and the options that gave its lines. */
  readonly faces?: NonNullable<DrawingRead['drawn']> & { readonly lines: string };
  /** Why these options make no container. */
  readonly error?: string;
}

export interface ContainerChoice {
  /** Its spelling, as typed. */
  readonly text: string;
  /** What was read from a file to give it, with its place on a map and any guess at its size. */
  readonly outline?: Parameters<typeof qualify>[1];
  /** Where it came from, or the drawing that has yet to replace it. */
  readonly drawing?: DrawingFile;
  /** Its keep-outs, fixed circles and origin, as given. */
  readonly around?: WrittenSurroundings;
}

/** An outline for a container that came with no file. */
export function outlineFor(container: Container): NonNullable<ContainerChoice['outline']> {
  const { minX, minY, maxX, maxY } = boundsOf(container);
  return { container: container.spelling, unit: container.shape.unit, size: [maxX - minX, maxY - minY] };
}

/** Change it through the stage, which shows it and can undo it. */
export const containerChoice = signal<ContainerChoice>({ text: 'triangle' });

const spelling = computed(() => containerChoice.value.text.trim());

/** The container, or what is wrong with its spelling. */
export const chosenContainer = computed((): Container | string => {
  try {
    return parseContainer(spelling.value);
  } catch (error) {
    return messageOf(error);
  }
});

const around = computed(() => containerChoice.value.around);

function surroundingsIn(
  container: Container | string,
  written: WrittenSurroundings = {},
): Surroundings | string {
  try {
    return parseSurroundings(written, typeof container === 'string' ? undefined : container.shape.unit);
  } catch (error) {
    return messageOf(error);
  }
}

/** The surroundings, or what is wrong with them. */
export const chosenSurroundings = computed(() => surroundingsIn(chosenContainer.value, around.value));

/** However they are spelled. */
export function areChosen(written?: WrittenSurroundings): boolean {
  const keyOf = (parsed: Surroundings | string): string =>
    typeof parsed === 'string' ? parsed : JSON.stringify(writtenSurroundings(parsed));
  return (
    written === around.value ||
    keyOf(surroundingsIn(chosenContainer.value, written)) === keyOf(chosenSurroundings.value)
  );
}

/** Whether the user has turned to another container, or other surroundings. A spelling that is half typed is none. */
export function isSuperseded({ text, around: written }: ContainerChoice): boolean {
  const chosen = chosenContainer.value;
  if (typeof chosen === 'string') return false;
  if (!areChosen(written)) return true;
  if (text.trim() === spelling.value) return false;
  return parseContainer(text.trim()).spelling !== chosen.spelling;
}
