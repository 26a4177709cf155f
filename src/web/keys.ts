// What the stage and the drawing board both make of a key.
import type { Point } from '../numeric/point.js';

export const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Whether the focus is in a field that takes keys itself. */
export function isForControl({ target }: KeyboardEvent): boolean {
  return (
    target instanceof Element && target.matches('select, textarea, input:not([type=checkbox], [type=file])')
  );
}

export function isBareKey({ ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return !ctrlKey && !metaKey && !altKey;
}

/** −1 for undo, 1 for redo, and otherwise 0. */
export function historyStep({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): number {
  const letter = (ctrlKey || metaKey) && key.toLowerCase();
  if (letter === 'z') return shiftKey ? 1 : -1;
  return letter === 'y' ? 1 : 0;
}
