import { signal } from '@preact/signals';
import { messageOf, quote } from '../../errors.js';
import type { Format } from '../../formats/write.js';
import { parseContainer } from '../../geometry/parse-container.js';
import { numberOf } from '../../numeric/fraction.js';
import { isOutlineName } from '../../outlines/names.js';
import { countOf } from '../../problem/problem.js';
import { isProofName } from '../../proof/wording.js';
import { packingOfResult } from '../../result/stored.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { isBackup } from '../backup-format.js';
import { pngOf } from '../draw/png.js';
import { digits, sentence } from '../format.js';
import { saveFile } from '../save-file.js';
import { tools } from '../workers/connections.js';
import { study } from './analysis.js';
import { restoreBackup } from './backup.js';
import { field, length, optional, wholeNumber } from './field.js';
import { FORMS, task } from './forms.js';
import { figure } from './marks.js';
import { checkFile } from './proof.js';
import { commitScene, emptyScene, overlaps, type Scene, scene } from './scene.js';

interface Report {
  kind: 'error' | 'note';
  text: string;
}

export const fileContainer = field('', optional(parseContainer));
export const fileCount = field('', optional(wholeNumber(1, Number.MAX_SAFE_INTEGER)));
export const fileGap = field('', optional(length('the gap', true)));
export const fileMargin = field('', optional(length('the margin', true)));
export const fileLayers = field(
  '',
  optional((text) => text.split(',').map((name) => name.trim())),
);
export const filePoints = signal(false);
export const author = field('', (text) => text);

export const lastFile = signal<File | null>(null);
export const openReport = signal<Report | null>(null);
export const saveReport = signal<Report | null>(null);

/** The readers' messages name the CLI's flags; here the same choices are fields. */
function inPageTerms(message: string): string {
  return message
    .replace(/--container (?=\w+:)/g, '')
    .replaceAll('--container', 'its container under File options')
    .replaceAll('with --n', 'by its count under File options')
    .replaceAll('add --points', 'tick “Points” under File options')
    .replaceAll('leave out --points', 'untick “Points”');
}

function reportOn(file: File, kind: Report['kind'], messages: string[]): void {
  if (lastFile.value !== file) return;
  openReport.value = {
    kind,
    text: `${quote(file.name)}: ${messages.map(inPageTerms).map(sentence).join(' ')}`,
  };
}

/** Makes a drawing the container of the task in view. */
export async function openOutline(file: File): Promise<void> {
  lastFile.value = file;
  try {
    const { container, notes } = await tools.call((api) => api.readOutline(file, fileLayers.read()));
    adoptContainer(container);
    reportOn(file, 'note', notes);
  } catch (error) {
    reportOn(file, 'error', [messageOf(error)]);
  }
}

export function adoptContainer(spelling: string): void {
  FORMS[task.value].container.text.value = spelling;
  commitScene(emptyScene(parseContainer(spelling)));
}

/** A table or JSON is taken for a packing. */
export async function openFile(file: File): Promise<void> {
  if (isProofName(file.name)) return checkFile(file);
  if (isOutlineName(file.name) && !/\.(csv|json)$/i.test(file.name)) return openOutline(file);
  lastFile.value = file;
  const report = (kind: Report['kind'], messages: string[]): void => reportOn(file, kind, messages);
  try {
    if (await isBackup(file)) {
      const { kind, text } = await restoreBackup(file);
      return report(kind, [text]);
    }
    const sizes = { n: fileCount.read(), gap: fileGap.read(), margin: fileMargin.read() };
    const options = { container: fileContainer.read()?.spelling, points: filePoints.value, ...sizes };
    const read = await tools.call((api) => api.read(file, options));
    const { valid, verdict, inferred, claimedRadius, allowedRadius, worstOverlap, ...result } = read;
    report(valid ? 'note' : 'error', [verdict, ...inferred, ...(result.notes ?? [])]);
    // Circles are shown at the size that the file claims, so that its overlaps can be seen and repaired.
    const allowed = packingOfResult(result);
    const packing = valid || !claimedRadius ? allowed : { ...allowed, radius: numberOf(claimedRadius) };
    if (valid) commitScene({ kind: 'file', packing, result });
    // Past the editor's limit nothing can be repaired here, and the overlaps could number n².
    else if (result.n <= MOST_CIRCLES.inWorkgroup)
      commitScene({ kind: 'draft', invalid: true, packing: { ...packing, radius: drawableRadius(packing) } });
  } catch (error) {
    report('error', [messageOf(error)]);
  }
}

/** A broken file may claim no radius, or one that would bury the container. */
function drawableRadius(packing: Scene['packing']): number {
  const filling = Math.sqrt(packing.problem.container.area / (Math.PI * countOf(packing.problem)));
  return packing.radius > 0 ? Math.min(packing.radius, filling) : filling / 2;
}

async function contentsOf(shown: Scene, format: Format): Promise<Blob> {
  const known = shown.result && { ...shown.result, ...study.value?.analysis };
  const overlapped = overlaps.value.length > 0;
  const result = known ?? (await tools.call((api) => api.resultInPlace(shown.packing)));
  if (overlapped) {
    const text = `circles overlap here, so the file has them at the radius that their centres allow, ${digits(result.radius, 6)}`;
    saveReport.value = { kind: 'note', text };
  }
  return tools.call((api) => api.write(result, format, { author: author.read() || undefined }));
}

export async function download(format: Format | 'png'): Promise<void> {
  const [shown, drawn] = [scene.value, figure.value];
  if (!shown || !drawn) return;
  saveReport.value = null;
  try {
    const name = `${shown.packing.problem.container.shape.kind}-${countOf(shown.packing.problem)}.${format}`;
    saveFile(name, await (format === 'png' ? pngOf(drawn) : contentsOf(shown, format)));
  } catch (error) {
    saveReport.value = { kind: 'error', text: messageOf(error) };
  }
}
