// The file that was opened last. Its options are its own, and go with it.
import { signal } from '@preact/signals';
import { messageOf } from '../../errors.js';
import type { AsWritten, PackingOptions } from '../../library/opening.js';
import type { Packing } from '../../problem/packing.js';
import { countOf } from '../../problem/problem.js';
import { isProofName } from '../../proof/wording.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { counted } from '../../words.js';
import { isFit } from '../storage-key.js';
import { tools } from '../workers/connections.js';
import type { FileKind } from '../workers/tools.worker.js';
import { containerChoice } from './container.js';
import { openDrawing } from './drawing.js';
import { forgetShelves } from './kept.js';
import { openCertificate } from './proof.js';
import { askedBy, commitScene } from './stage.js';

export interface OpenedFile {
  readonly file: File;
  /** Unknown while it is being found out. */
  readonly kind?: FileKind | 'proof';
  /** Whether it could be an outline as well as a packing. */
  readonly either?: boolean;
  readonly tone: 'error' | 'note';
  readonly messages: readonly string[];
}

type Report = Pick<OpenedFile, 'tone' | 'messages'>;

export const openedFile = signal<OpenedFile | null>(null);

/** A broken file may claim no radius, or one that would bury the container. */
function drawable(packing: Packing): Packing {
  const { problem, radius } = packing;
  const filling = Math.sqrt(problem.container.area / (Math.PI * countOf(problem)));
  return { ...packing, radius: radius > 0 ? Math.min(radius, 2 * filling) : filling / 2 };
}

function showPacking(
  file: File,
  options: PackingOptions,
  { verification, packing, result, crs }: AsWritten,
): Report {
  const { valid, verdict, inferred, notes = [], n } = verification;
  const about = { asked: askedBy(packing.problem, crs), source: { file, options } };
  const messages = [verdict, ...inferred, ...notes];
  if (result) commitScene({ kind: isFit(result) ? 'fit' : 'file', packing, result, ...about });
  // The overlaps could number n².
  else if (n > MOST_CIRCLES.inWorkgroup) messages.push('an invalid packing this large is not drawn');
  else commitScene({ kind: 'draft', packing: drawable(packing), ...about });
  return { tone: valid ? 'note' : 'error', messages };
}

async function readAs(kind: FileKind | 'proof', file: File, options: PackingOptions): Promise<Report | null> {
  switch (kind) {
    case 'proof':
      await openCertificate(file);
      return { tone: 'note', messages: ['the certificate is sound'] };
    case 'outline':
      await openDrawing(file);
      return containerChoice.peek().drawing?.error
        ? null
        : { tone: 'note', messages: ['read as an outline'] };
    case 'backup': {
      const { kind: tone, text } = await tools.call((api) => api.restoreBackup(file));
      forgetShelves();
      return { tone, messages: [text] };
    }
    case 'packing': {
      const read = await tools.call((api) => api.openPacking(file, options));
      return openedFile.peek()?.file === file ? showPacking(file, options, read) : null;
    }
  }
}

/** Without `as`, its name and contents tell what it is. */
export async function openFile(file: File, as?: FileKind, options: PackingOptions = {}): Promise<void> {
  const either = openedFile.peek()?.file === file && openedFile.peek()?.either;
  let opened: OpenedFile = { file, kind: as, either, tone: 'note', messages: ['reading…'] };
  openedFile.value = opened;
  let report: Report | null;
  try {
    const known = as ?? (isProofName(file.name) ? 'proof' : undefined);
    const found = known ? ({ kind: known } as const) : await tools.call((api) => api.kindOf(file));
    opened = { ...opened, ...found };
    report = await readAs(found.kind, file, options);
  } catch (error) {
    report = { tone: 'error', messages: [messageOf(error)] };
  }
  if (openedFile.peek()?.file === file) openedFile.value = { ...opened, messages: [], ...report };
}

/** The stage holds one packing, so of several files only the first is opened. */
export async function openFiles([first, ...others]: File[]): Promise<void> {
  if (!first) return;
  await openFile(first);
  const opened = openedFile.peek();
  if (others.length === 0 || opened?.file !== first) return;
  const left = `one file opens at a time, so ${counted(others.length, 'other')} stayed closed`;
  openedFile.value = { ...opened, messages: [...opened.messages, left] };
}
