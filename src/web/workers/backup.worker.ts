import { expose } from 'comlink';
import { z } from 'zod';
import { InputError, quote } from '../../errors.js';
import { resultSchema } from '../../formats/result-schema.js';
import type { Result } from '../../result/result.js';
import { isExactlyValid } from '../../result/stored.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { BACKUP_FORMAT } from '../backup-format.js';
import { storedProblems } from './store.js';

const backupSchema = z.object({ format: z.string(), results: z.array(z.unknown()).optional() });

function parsed(text: string): z.infer<typeof backupSchema> | undefined {
  try {
    return backupSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** What is kept is never displaced but by a better packing, so a false radius must not get in. */
function soundResult(value: unknown): Result[] {
  try {
    const result = resultSchema.parse(value);
    return result.n > 0 && result.n <= MOST_CIRCLES.searched && isExactlyValid(result)
      ? [{ ...result, alternatives: [] }]
      : [];
  } catch {
    return [];
  }
}

const api = {
  storedProblems,

  write: (results: Result[]): Blob =>
    new Blob([
      `{"format":"${BACKUP_FORMAT}","results":[\n${results.map((each) => JSON.stringify(each)).join(',\n')}\n]}\n`,
    ]),

  async read(file: File): Promise<{ results: Result[]; refused: number }> {
    const backup = parsed(await file.text());
    if (backup && backup.format !== BACKUP_FORMAT)
      throw new InputError(
        `its format is ${quote(backup.format)}, and this version reads ${BACKUP_FORMAT}; use a newer discpack`,
      );
    if (!backup?.results) throw new InputError('this backup is damaged or cut short; download it again');
    const results = backup.results.flatMap(soundResult);
    return { results, refused: backup.results.length - results.length };
  },
};

export type BackupApi = typeof api;
expose(api);
