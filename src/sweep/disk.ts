import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { lock } from 'proper-lockfile';
import { BackendError, DiscpackError, messageOf } from '../errors.js';
import { renamePatiently } from '../platform/node/rename.js';
import { TEMPORARY, uniqueName } from '../platform/node/replace-file.js';
import type { Notify } from '../words.js';
import type { Damage } from './damage.js';

/** A lock is held for milliseconds, so one this old belongs to a process that was killed. */
const STALE_LOCK_MS = 5000;
const LOCK_RETRY_MS = 20;
/** A minute in all, which also outlasts a stale lock on a file server whose clock runs ahead. */
const LOCK_TRIES = 3000;

/** No live process is still writing a temporary file this old. */
const LEFTOVER_MS = 3_600_000;

// proper-lockfile's exit hook makes a file size limit fatal unless another listener hears of it. With one, the
// write fails in the ordinary way.
process.on('SIGXFSZ', () => {});

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | null)?.code;
}

/** Null for a file that is not there: another process may have set it aside a moment ago. */
export function nullIfMissing(error: unknown): null {
  if (codeOf(error) === 'ENOENT') return null;
  throw error;
}

/** Runs `action`, reporting a fault of the file system as a BackendError. */
export async function onDisk<T>(dir: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof DiscpackError || !codeOf(error)) throw error;
    throw new BackendError(
      `cannot use the folder ${dir} (${messageOf(error)}); check its free space and permissions, then run again to go on`,
    );
  }
}

/** Runs `action` while no other process, on any machine, does so for `path`. */
export async function withLock<T>(path: string, action: () => Promise<T>): Promise<T> {
  const release = await acquire(path);
  try {
    return await action();
  } finally {
    // A lock that cannot be removed goes stale by itself.
    await release().catch(() => {});
  }
}

/** The library's own retries would also spend their minute on a full or read-only disk. */
async function acquire(path: string): Promise<() => Promise<void>> {
  for (let tries = 1; ; tries++) {
    try {
      // A process suspended past the limit loses its lock. Should it then overwrite a better packing, the log
      // shows the loss and the next run repeats that search, so there is no reason to crash.
      return await lock(path, { realpath: false, stale: STALE_LOCK_MS, onCompromised: () => {} });
    } catch (error) {
      if (codeOf(error) !== 'ELOCKED') throw error;
      if (tries === LOCK_TRIES) {
        throw new BackendError(`${path} stays locked; if no sweep is running, remove ${path}.lock`);
      }
      await sleep(LOCK_RETRY_MS);
    }
  }
}

/** Removes what `replaceFile` left behind in processes that were killed. */
export async function removeLeftovers(dir: string): Promise<void> {
  for (const name of (await readdir(dir)).filter((each) => TEMPORARY.test(each))) {
    const status = await stat(join(dir, name)).catch(nullIfMissing);
    if (status && Date.now() - status.mtimeMs > LEFTOVER_MS) await rm(join(dir, name), { force: true });
  }
}

/** Moves a damaged file into `dir`/damaged, where nothing is ever overwritten, and says so. */
export async function setAside(dir: string, path: string, damage: Damage, notify: Notify): Promise<void> {
  const target = join(dir, 'damaged', `${basename(path)}.${uniqueName()}`);
  await mkdir(join(dir, 'damaged'), { recursive: true });
  if ((await renamePatiently(path, target).catch(nullIfMissing)) === null) return;
  notify(`${path} is damaged (${damage.message}); set aside as ${target}`);
}
