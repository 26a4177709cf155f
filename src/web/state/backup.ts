import { signal } from '@preact/signals';
import { messageOf } from '../../errors.js';
import type { Problem } from '../../problem/problem.js';
import type { Result } from '../../result/result.js';
import { problemOfResult } from '../../result/stored.js';
import { counted } from '../../words.js';
import { saveFile } from '../save-file.js';
import { storageKeyOf } from '../storage-key.js';
import type { BackupApi } from '../workers/backup.worker.js';
import { linkWorker } from '../workers/connect.js';
import { keep, knownProblems, recall, storageWarning } from './gallery.js';

export interface BackupReport {
  kind: 'error' | 'note';
  text: string;
}

const archivist = linkWorker<BackupApi>(
  () => new Worker(new URL('../workers/backup.worker.ts', import.meta.url), { type: 'module' }),
);

export const backupReport = signal<BackupReport | null>(null);

function byProblem<Item>(items: Item[], problemOf: (item: Item) => Problem): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = storageKeyOf(problemOf(item));
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return [...groups.values()];
}

export async function downloadBackup(): Promise<void> {
  backupReport.value = null;
  try {
    // Where the database has failed, what this page has seen is all there is.
    const problems = byProblem(
      [...(await archivist.call((api) => api.storedProblems())), ...knownProblems()],
      (problem) => problem,
    );
    const results: Result[] = [];
    let unread = 0;
    for (const [problem] of problems) {
      const kept = await recall(problem);
      results.push(...kept);
      if (kept.length === 0 && storageWarning.value) unread++;
    }
    const day = new Date().toISOString().slice(0, 10);
    saveFile(`discpack-${day}.json`, await archivist.call((api) => api.write(results)));
    const saved = `saved ${counted(results.length, 'packing')}`;
    backupReport.value =
      unread > 0
        ? {
            kind: 'error',
            text: `${saved}, but could not read what is kept for ${counted(unread, 'problem')}`,
          }
        : { kind: 'note', text: `${saved}; drop the file on this page to bring them back` };
  } catch (error) {
    backupReport.value = { kind: 'error', text: messageOf(error) };
  }
}

/** Adds a backup's packings to those kept, as if a search had found them. */
export async function restoreBackup(file: File): Promise<BackupReport> {
  const { results, refused } = await archivist.call((api) => api.read(file));
  const shelves = byProblem(results, problemOfResult);
  for (const [first, ...alternatives] of shelves) await keep({ ...first, alternatives });
  const text = `took in ${counted(results.length, 'packing')} for ${counted(shelves.length, 'problem')}`;
  return refused > 0
    ? { kind: 'error', text: `${text}, and refused ${refused} as invalid` }
    : { kind: 'note', text };
}
