import { messageOf } from '../../errors.js';
import { tools } from '../workers/connections.js';
import type { DrawingOptions, DrawingRead } from '../workers/tools.worker.js';
import { containerChoice } from './container.js';
import { chooseContainer } from './stage.js';

let newest: unknown;

/** Makes a drawing the container. One that cannot be read leaves the container as it is, and says why. */
export async function openDrawing(file: File, options: DrawingOptions = {}): Promise<void> {
  const before = containerChoice.peek();
  const same = before.drawing?.file === file ? before.drawing : undefined;
  // A tick shows at once, and the next one builds on it.
  if (same)
    containerChoice.value = { ...before, drawing: { ...same, options, taken: options.layers ?? same.taken } };
  newest = options;
  // To the reader, no layers would mean all.
  const read: DrawingRead =
    options.layers?.length === 0
      ? { error: 'no layer is ticked; tick those that hold the outline' }
      : await tools
          .call((api) => api.readDrawing(file, options))
          .catch((error) => ({ error: messageOf(error) }));
  if (newest !== options) return;
  const { container = containerChoice.peek().text, notes = [], layers = same?.layers ?? [], error } = read;
  const taken = options.layers ?? read.taken ?? layers;
  const outline = read.size ? { ...read, container, size: read.size } : containerChoice.peek().outline;
  chooseContainer({ text: container, outline, drawing: { file, options, layers, taken, notes, error } });
}

/** Puts away a drawing that made no container. */
export function dismissDrawing(): void {
  chooseContainer({ ...containerChoice.peek(), drawing: undefined });
}
