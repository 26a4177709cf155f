import type { Format } from '../../library/exports.js';
import { qualify } from '../../outlines/guess.js';
import { countOf } from '../../problem/problem.js';
import { termsOf } from '../../problem/terms.js';
import { scoreOf } from '../../result/stored.js';
import { pngOf } from '../draw/png.js';
import { trimmed, withUnit } from '../format.js';
import { isWorse } from '../measures.js';
import { saveFile } from '../save-file.js';
import { tools } from '../workers/connections.js';
import { figure } from './marks.js';
import { outlineOf, scene } from './stage.js';

/** Saves the packing on the stage. Returns a warning if the file could not have it as it is drawn. */
export async function downloadScene(format: Format | 'png', author?: string): Promise<string | undefined> {
  const [shown, drawn] = [scene.value, figure.value];
  if (!shown || !drawn) return undefined;
  const { problem, radius } = shown.packing;
  const name = `${problem.container.shape.kind}-${countOf(problem)}.${format}`;
  if (format === 'png') return void saveFile(name, await pngOf(drawn));
  const inPlace = shown.result ?? (await tools.call((api) => api.resultInPlace(shown.packing)));
  const result = qualify(inPlace, outlineOf(shown));
  saveFile(name, await tools.call((api) => api.write(result, format, { author })));
  if (shown.kind !== 'draft' || !isWorse(scoreOf(result), radius)) {
    const remark = await tools.call<string | undefined>((api) => api.remarkOnFile(result, format));
    return remark ? `the drawing is ${remark}` : undefined;
  }
  const [written, asked] = [scoreOf(result), radius].map((each) =>
    withUnit(trimmed(2 * each, 6), problem.container),
  );
  return `the packing is invalid at a ${termsOf(problem).size} of ${asked}, so the file has ${written}, the most that these centres allow`;
}
