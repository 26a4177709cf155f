import { appendFile, mkdir, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { uniqueName } from '../platform/node/replace-file.js';
import type { SolveResult } from '../result/result.js';
import { comparableRadius } from '../result/stored.js';
import { nullIfMissing } from './disk.js';

/** One search of a sweep: the `part`th for n in a pass. Passes and parts count from 1. */
export const slotSchema = z.object({
  n: z.int().positive(),
  pass: z.int().positive(),
  part: z.int().positive(),
});
export type Slot = z.infer<typeof slotSchema>;

const entrySchema = slotSchema.extend({
  seed: z.int().nonnegative(),
  radius: z.number().positive(),
  hits: z.int().nonnegative(),
  chains: z.number().nonnegative(),
  seconds: z.number().nonnegative(),
  /** False for a search that was cut short, and so has to be run again. */
  complete: z.boolean(),
  method: z.string(),
  backend: z.string(),
  adapter: z.string(),
  finished: z.string(),
});
export type LogEntry = z.infer<typeof entrySchema>;

export function entryOf({ n, pass, part }: Slot, result: SolveResult, finished: Date): LogEntry {
  const [{ run }, radius] = [result, comparableRadius(result)];
  const { seed, hits = 1, chains, seconds, stopped, method, backend, adapter } = run;
  const complete = stopped !== 'interrupted' && stopped !== 'failed';
  const effort = { seed, radius, hits, chains, seconds, complete, method, backend, adapter };
  return { n, pass, part, ...effort, finished: finished.toISOString() };
}

/** The same for every copy of an entry, however often folders were merged. */
export function entryKey({ n, pass, part, seed, finished }: LogEntry): string {
  return [n, pass, part, seed, finished].join();
}

export interface LogFile {
  path: string;
  entries: LogEntry[];
  /** The first line that is not an entry, counted from 1, or 0 where all are. */
  damagedLine: number;
}

export async function* readLogFiles(dir: string): AsyncGenerator<LogFile> {
  const names = (await readdir(join(dir, 'log')).catch(nullIfMissing)) ?? [];
  for (const name of names.filter((each) => /^[^.].*\.jsonl$/.test(each)).sort()) {
    const path = join(dir, 'log', name);
    const text = (await readFile(path, 'utf8').catch(nullIfMissing)) ?? '';
    // Whatever follows the last line break is still being written, or was cut off by a crash.
    const lines = text.split('\n').slice(0, -1).map(parseEntry);
    yield { path, entries: lines.filter((entry) => entry !== null), damagedLine: lines.indexOf(null) + 1 };
  }
}

function parseEntry(line: string): LogEntry | null {
  try {
    return entrySchema.parse(JSON.parse(line));
  } catch {
    return null;
  }
}

/** Each writer has a file of its own, because appending to a shared one is not atomic on NFS. */
export function logWriter(dir: string): (entries: readonly LogEntry[]) => Promise<void> {
  const path = join(dir, 'log', `${uniqueName()}.jsonl`);
  return async (entries) => {
    if (entries.length === 0) return;
    await mkdir(join(dir, 'log'), { recursive: true });
    await appendFile(path, entries.map((entry) => `${JSON.stringify(entry)}\n`).join(''));
  };
}
