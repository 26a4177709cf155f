import { access, constants, mkdir } from 'node:fs/promises';
import { InputError } from '../errors.js';
import { serialize } from '../formats/write.js';
import { replaceFile } from '../platform/node/replace-file.js';
import { SAME_RADIUS } from '../problem/packing.js';
import type { Problem } from '../problem/problem.js';
import type { Result } from '../result/result.js';
import { comparableRadius } from '../result/stored.js';
import type { Notify } from '../words.js';
import { sameSweep, subjectOf, verifiedResult } from './check.js';
import { Damage, orDamage } from './damage.js';
import { codeOf, onDisk, removeLeftovers, setAside, withLock } from './disk.js';
import { Folder, packingPath, problemsOfPackings } from './folder.js';
import { type LogEntry, type LogFile, logWriter } from './log.js';
import { createManifest, type Manifest, manifestPath, readManifest } from './manifest.js';

const BAD_PATH = ['EEXIST', 'ENOTDIR', 'ENOENT', 'ENAMETOOLONG'];

/** How an offered packing compared with the stored one. */
export type Verdict = 'new' | 'better' | 'same' | 'worse';

/** A sweep's folder, for writing. Any number of processes may have it open, and be killed at any moment. */
export class Store extends Folder {
  readonly id: string;
  private readonly append = logWriter(this.dir);

  constructor(dir: string, { problem, id }: Manifest, notify: Notify) {
    super(dir, problem, notify);
    this.id = id;
  }

  /** Keeps `candidate` if it beats the stored packing of n. Throws Damage if it is not a valid one. */
  async offer(n: number, candidate: unknown): Promise<Verdict> {
    const result = verifiedResult(candidate, n, this.problem);
    const path = packingPath(this.dir, n);
    const text = await serialize(result, 'json');
    return onDisk(this.dir, () =>
      withLock(path, async () => {
        const stored = await this.readLocked(n);
        const [radius, held] = [comparableRadius(result), stored ? comparableRadius(stored) : 0];
        if (radius > held) await replaceFile(path, text);
        if (!stored) return 'new';
        if (Math.abs(radius / held - 1) <= SAME_RADIUS) return 'same';
        return radius > held ? 'better' : 'worse';
      }),
    );
  }

  log(entries: readonly LogEntry[]): Promise<void> {
    return onDisk(this.dir, () => this.append(entries));
  }

  protected override onDamagedPacking(n: number): Promise<Result | null> {
    // Look again under the lock: another process may have put a good packing there since.
    return withLock(packingPath(this.dir, n), () => this.readLocked(n));
  }

  protected override async onDamagedLog({ path, entries }: LogFile, damage: Damage): Promise<void> {
    await logWriter(this.dir)(entries);
    await setAside(this.dir, path, damage, this.notify);
  }

  private async readLocked(n: number): Promise<Result | null> {
    const found = await this.inspect(n);
    if (!(found instanceof Damage)) return found;
    await setAside(this.dir, packingPath(this.dir, n), found, this.notify);
    return null;
  }
}

/** Opens the sweep of `problem` in `dir`, or begins one. Refuses a folder of any other container. */
export function openStore(dir: string, problem: Problem, notify: Notify): Promise<Store> {
  return onDisk(dir, async () => {
    await mkdir(dir, { recursive: true }).catch((error) => {
      if (!BAD_PATH.includes(codeOf(error) ?? '')) throw error;
      throw new InputError(`cannot make the folder "${dir}" (${codeOf(error)}); choose another --dir`);
    });
    // Better now than at the end of a long search.
    await access(dir, constants.W_OK);
    const found = await orDamage(() => readManifest(dir));
    const manifest =
      found && !(found instanceof Damage)
        ? found
        : await withLock(manifestPath(dir), () => establishManifest(dir, problem, notify));
    requireProblem(dir, manifest.problem, problem);
    await removeLeftovers(dir);
    return new Store(dir, manifest, notify);
  });
}

async function establishManifest(dir: string, problem: Problem, notify: Notify): Promise<Manifest> {
  const found = await orDamage(() => readManifest(dir));
  if (found && !(found instanceof Damage)) return found;
  for (const held of await problemsOfPackings(dir)) requireProblem(dir, held, problem);
  if (found) await setAside(dir, manifestPath(dir), found, notify);
  return createManifest(dir, problem);
}

function requireProblem(dir: string, held: Problem, wanted: Problem): void {
  if (sameSweep(held, wanted)) return;
  throw new InputError(
    `${dir} holds a sweep of ${subjectOf(held)}, not of ${subjectOf(wanted)}; keep to that container, or choose another --dir`,
  );
}
