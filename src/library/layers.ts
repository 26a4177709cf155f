import type { FileContents } from '../formats/text.js';
import { readDrawing } from '../outlines/drawing.js';

/** A drawing's layers, and those of them that are not hidden. It has them even if they make no outline together. */
export async function layersOfDrawing(
  contents: FileContents,
  name: string,
): Promise<{ layers: string[]; shown: string[] }> {
  const { sketch } = await readDrawing(contents, { name });
  return { layers: [...sketch.layers], shown: [...sketch.layersRead] };
}
