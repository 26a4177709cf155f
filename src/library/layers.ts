import type { FileContents } from '../formats/text.js';
import { readDrawing } from '../outlines/drawing.js';
import { takeByDefault } from '../outlines/taking.js';

/** A drawing's layers, and those that count if none is named. It has them even if they make no outline together. */
export async function layersOfDrawing(
  contents: FileContents,
  name: string,
): Promise<{ layers: string[]; taken: string[] }> {
  const drawing = await readDrawing(contents, { name });
  let { strokes } = drawing.siting;
  try {
    ({ strokes } = takeByDefault(drawing, true));
  } catch {
    // Then all that are shown are to blame, and reading the outline says how.
  }
  return {
    layers: [...drawing.sketch.layers],
    taken: [...new Set(strokes.flatMap(({ layer }) => layer ?? []))],
  };
}
