import { messageOf } from '../../errors.js';
import { hasObstacles } from '../../problem/surroundings.js';
import { measureOf } from '../../units/length.js';
import { tools } from '../workers/connections.js';
import type { DrawingOptions, DrawingRead } from '../workers/tools.worker.js';
import { containerChoice } from './container.js';
import { lengthsGiven, type Task, task } from './forms.js';
import { chooseContainer } from './stage.js';

const RESIZED =
  'Its size has changed, and the keep-outs and fixed circles kept their numbers; check their places.';

let newest: unknown;
let reading: Promise<void> | undefined;

async function readDrawing(file: File, options: DrawingOptions): Promise<void> {
  const before = containerChoice.peek();
  const same = before.drawing?.file === file ? before.drawing : undefined;
  // A tick shows at once, and the next one builds on it.
  if (same)
    containerChoice.value = { ...before, drawing: { ...same, options, taken: options.layers ?? same.taken } };
  newest = options;
  const lines = JSON.stringify([options.layers, options.closeGaps]);
  const known = same?.faces?.lines === lines ? same.faces : undefined;
  // To the reader, no layers would mean all.
  const read: DrawingRead =
    options.layers?.length === 0
      ? { error: 'no layer is ticked; tick those that hold the outline' }
      : await tools
          .call((api) => api.readDrawing(file, options, !known))
          .catch((error) => ({ error: messageOf(error) }));
  if (newest !== options) return;
  const now = containerChoice.peek();
  const { drawn, container = now.text, layers = same?.layers ?? [], error, size, unit, guess, crs } = read;
  const taken = options.layers ?? read.taken ?? layers;
  const outline = size ? { container, size, unit, guess, crs } : now.outline;
  const isResized =
    same && hasObstacles(now.around ?? {}) && String(outline?.size) !== String(now.outline?.size);
  const notes = [...(read.notes ?? []), ...(isResized ? [RESIZED] : [])];
  const faces = known ?? (drawn && { ...drawn, lines });
  const drawing = { file, options, layers, taken, notes, error, faces };
  chooseContainer({ text: container, around: now.around, outline, drawing });
}

/** Makes a drawing the container. One that cannot be read leaves the container as it is, and says why. */
export function openDrawing(
  file: File,
  options: DrawingOptions = { lengths: lengthsGiven(task.peek(), false) },
): Promise<void> {
  const own = readDrawing(file, options).finally(() => {
    if (reading === own) reading = undefined;
  });
  reading = own;
  return own;
}

/**
 * A file with no unit gets its size from the lengths that are used with it. So this reads it again if their
 * unit has changed. It returns nothing if there is nothing to wait for.
 */
export function sizeDrawing(name: Task): Promise<void> | undefined {
  if (reading) return reading.then(() => sizeDrawing(name));
  const { drawing, outline, around = {} } = containerChoice.peek();
  if (!drawing || drawing.error || (name !== 'search' && name !== 'fit')) return undefined;
  // Obstacles were placed at the size that it has.
  if (outline?.unit && (!outline.guess || hasObstacles(around))) return undefined;
  const lengths = lengthsGiven(name, true);
  const unitOf = (all: DrawingOptions['lengths'] = []): string | undefined =>
    all.map((length) => measureOf(String(length))?.unit).find(Boolean);
  return unitOf(lengths) === unitOf(drawing.options.lengths)
    ? undefined
    : openDrawing(drawing.file, { ...drawing.options, lengths });
}

/** Puts away a drawing that made no container. */
export function dismissDrawing(): void {
  chooseContainer({ ...containerChoice.peek(), drawing: undefined });
}
