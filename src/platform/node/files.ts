import { accessSync, constants, createReadStream, existsSync, realpathSync, statSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { BackendError, DiscpackError, InputError, messageOf } from '../../errors.js';
import { MAX_FILE_BYTES, tooLarge } from '../../formats/text.js';
import { replaceFile } from './replace-file.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the limit on the size of a file is reached',
  ENAMETOOLONG: 'its name is too long',
};

export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

/** Throws an InputError unless `writeAtomic` can be expected to succeed. It changes nothing on disk. */
export function checkWritable(path: string): void {
  const refuse = (cause: string, fix = 'choose another path'): InputError =>
    new InputError(`cannot write ${JSON.stringify(path)}: ${cause}; ${fix}`);
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) throw refuse('it is not an ordinary file');
    if (existing) accessSync(path, constants.W_OK);
    const folder = dirname(existing ? realpathSync(path) : path);
    if (!existsSync(folder)) throw refuse('its folder does not exist', 'create the folder first');
    if (!statSync(folder).isDirectory()) throw refuse(CAUSES.ENOTDIR);
    accessSync(folder, constants.W_OK | constants.X_OK);
  } catch (error) {
    throw error instanceof DiscpackError ? error : refuse(causeOf(error));
  }
}

/** Replaces a file all at once: a crash leaves the old contents or the new, never part of either. */
export async function writeAtomic(path: string, contents: string | Uint8Array): Promise<void> {
  try {
    await replaceFile(path, contents);
  } catch (error) {
    throw new BackendError(`cannot write ${JSON.stringify(path)}: ${causeOf(error)}; choose another path`, {
      cause: error,
    });
  }
}

/** A file's bytes, or standard input's for `-`. Stops at the size limit, even on a pipe that never ends. */
export async function readInputFile(path: string, limit = MAX_FILE_BYTES): Promise<Uint8Array> {
  const name = JSON.stringify(path);
  try {
    if (path !== '-' && (await stat(path)).size > limit) throw tooLarge(name, limit);
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      length += chunk.length;
      if (length > limit) throw tooLarge(name, limit);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    if (error instanceof DiscpackError) throw error;
    throw new InputError(`cannot read ${name}: ${causeOf(error)}; check the path`, { cause: error });
  }
}
