// The one container, which all tasks share.
import { computed, signal } from '@preact/signals';
import { messageOf } from '../../errors.js';
import type { Container } from '../../geometry/container.js';
import { parseContainer } from '../../geometry/parse-container.js';
import type { qualify } from '../../outlines/guess.js';
import type { DrawingOptions } from '../workers/tools.worker.js';

/** A file that holds an outline, how it was read, and what came of that. */
export interface DrawingFile {
  readonly file: File;
  readonly options: DrawingOptions;
  readonly layers: readonly string[];
  /** Those of them that were read. */
  readonly taken: readonly string[];
  readonly notes: readonly string[];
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

/** Whether the user has turned to another container. A spelling that is half typed is none. */
export function isSuperseded({ text }: ContainerChoice): boolean {
  const chosen = chosenContainer.value;
  if (typeof chosen === 'string' || text.trim() === spelling.value) return false;
  return parseContainer(text.trim()).spelling !== chosen.spelling;
}
