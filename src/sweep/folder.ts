import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../errors.js';
import type { Problem } from '../problem/problem.js';
import { RESULT_FORMAT, type Result } from '../result/result.js';
import { comparableRadius } from '../result/stored.js';
import type { Notify } from '../words.js';
import { parseJson, refuseNewer, sweptProblem, verifiedResult } from './check.js';
import { Damage, orDamage } from './damage.js';
import { codeOf, nullIfMissing, onDisk } from './disk.js';
import { History } from './history.js';
import { entryKey, type LogEntry, type LogFile, readLogFiles } from './log.js';
import { manifestPath, readManifest } from './manifest.js';

/** A sweep's folder, for reading. It hands out only verified packings, and names what is damaged. */
export class Folder {
  /** Spares verifying a file again while it stays the same. Radius 0 marks a damaged one. */
  private readonly known = new Map<number, { stamp: string; radius: number }>();
  private readonly named = new Set<string>();

  constructor(
    readonly dir: string,
    readonly problem: Problem,
    protected readonly notify: Notify,
  ) {}

  read(n: number): Promise<Result | null> {
    return onDisk(this.dir, async () => {
      const found = await this.inspect(n);
      return found instanceof Damage ? this.onDamagedPacking(n, found) : found;
    });
  }

  /** The stored radius of each n, in rising order of n. */
  radii(): Promise<Map<number, number>> {
    return onDisk(this.dir, async () => {
      const radii = new Map<number, number>();
      for (const n of await storedCounts(this.dir)) {
        const status = await stat(packingPath(this.dir, n)).catch(nullIfMissing);
        const stamp = [status?.ino, status?.size, status?.ctimeMs].join();
        const known = this.known.get(n);
        const fresh = known?.stamp === stamp ? null : await this.read(n);
        const radius = known?.stamp === stamp ? known.radius : fresh ? comparableRadius(fresh) : 0;
        this.known.set(n, { stamp, radius });
        if (radius > 0) radii.set(n, radius);
      }
      return radii;
    });
  }

  entries(): Promise<LogEntry[]> {
    return onDisk(this.dir, async () => {
      const entries = new Map<string, LogEntry>();
      for await (const file of readLogFiles(this.dir)) {
        if (file.damagedLine)
          await this.onDamagedLog(file, new Damage(`line ${file.damagedLine} is no entry`));
        for (const entry of file.entries) entries.set(entryKey(entry), entry);
      }
      return [...entries.values()];
    });
  }

  async history(): Promise<History> {
    // A packing is stored before it is logged, so in this order no entry can be newer than the radii.
    const entries = await this.entries();
    return new History(entries, await this.radii());
  }

  protected inspect(n: number): Promise<Result | Damage | null> {
    return orDamage(async () => {
      const value = await readPackingJson(this.dir, n);
      return value === undefined ? null : verifiedResult(value, n, this.problem);
    });
  }

  /** Returns what stands in for the damaged packing. */
  protected async onDamagedPacking(n: number, damage: Damage): Promise<Result | null> {
    this.nameOnce(packingPath(this.dir, n), damage);
    return null;
  }

  protected async onDamagedLog({ path }: LogFile, damage: Damage): Promise<void> {
    this.nameOnce(path, damage);
  }

  private nameOnce(path: string, damage: Damage): void {
    if (!this.named.has(path)) this.notify(skipping(path, damage));
    this.named.add(path);
  }
}

/** Opens a sweep without changing anything in it. A folder of `<n>.json` results alone will do. */
export function openFolder(dir: string, notify: Notify): Promise<Folder> {
  return onDisk(dir, async () => {
    await readdir(dir).catch((error) => {
      if (codeOf(error) !== 'ENOENT' && codeOf(error) !== 'ENOTDIR') throw error;
      throw new InputError(`there is no folder ${dir}; name the --dir of a sweep`);
    });
    const manifest = await orDamage(() => readManifest(dir));
    if (manifest instanceof Damage) notify(skipping(manifestPath(dir), manifest));
    else if (manifest) return new Folder(dir, manifest.problem, notify);
    const [problem] = await problemsOfPackings(dir);
    if (!problem) throw new InputError(`${dir} holds no sweep; name the --dir of a sweep`);
    return new Folder(dir, problem, notify);
  });
}

function skipping(path: string, damage: Damage): string {
  return `${path} is damaged (${damage.message}); going on without the damaged part`;
}

export function packingPath(dir: string, n: number): string {
  return join(dir, `${n}.json`);
}

/** The problem that each readable packing names: all there is to go by in a folder with no manifest. */
export async function problemsOfPackings(dir: string): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const n of await storedCounts(dir)) {
    const found = await orDamage(async () => {
      const value = (await readPackingJson(dir, n)) as Partial<Result> | null | undefined;
      return sweptProblem(String(value?.container), value?.points);
    });
    if (!(found instanceof Damage)) problems.push(found);
  }
  return problems;
}

async function storedCounts(dir: string): Promise<number[]> {
  return (await readdir(dir))
    .filter((name) => /^[1-9]\d{0,8}\.json$/.test(name))
    .map((name) => Number.parseInt(name, 10))
    .sort((a, b) => a - b);
}

/** Undefined where there is no file. */
async function readPackingJson(dir: string, n: number): Promise<unknown> {
  const path = packingPath(dir, n);
  const text = await readFile(path, 'utf8').catch((error) => {
    if (codeOf(error) === 'EISDIR') throw new Damage('it is a folder');
    return nullIfMissing(error);
  });
  if (text === null) return undefined;
  const value = parseJson(text);
  refuseNewer(value, RESULT_FORMAT, path);
  return value;
}
