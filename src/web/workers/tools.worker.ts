// The library's functions that need no solver, and the browser's storage.

import { expose } from 'comlink';
import { messageOf } from '../../errors.js';
import type { Library } from '../../library/bound.js';
import { check, type Format, type Result } from '../../library/exports.js';
import { resultInPlace, roughResult, stressesOf } from '../../library/in-place.js';
import type * as Opening from '../../library/opening.js';
import type { Packing } from '../../problem/packing.js';
import type { Disc } from '../../problem/surroundings.js';
import type { BackupReport } from './backup.js';
import { deleteProof, type KeptProof, keptProofs, readProof } from './proof-store.js';
import { deleteShelf, readShelf, shelfKeys, shelve, shelveUnfinished } from './shelves.js';

export type DrawingOptions = Omit<NonNullable<Parameters<Library['parseOutline']>[1]>, 'name'>;

/** A drawing that makes no container may still have layers to choose among. */
export type DrawingRead = Partial<Awaited<ReturnType<Library['parseOutline']>>> & {
  error?: string;
  taken?: string[];
  drawn?: Awaited<ReturnType<Library['parseFaces']>>;
};

export type FileKind = 'backup' | 'outline' | 'packing';

export interface Inventory {
  shelves: {
    key: string;
    count: number;
    best?: Pick<Result, 'n' | 'radius' | 'separation'>;
    refusal?: string;
  }[];
  proofs: (Pick<KeptProof, 'question' | 'verdict'> & { unfinished: boolean })[];
}

const opening = (): Promise<typeof Opening> => import('../../library/opening.js');
const library = async (): Promise<Library> => (await import('./library.js')).library;
const bytesOf = async (file: File): Promise<ArrayBuffer> => (await opening()).bytesOfBlob(file);

let polishing = new AbortController();

const api = {
  check,
  resultInPlace,
  roughResult,
  stressesOf,
  shelve,
  shelveUnfinished,
  readShelf,
  deleteShelf,
  deleteProof,

  analyze: async (...what: Parameters<Library['analyze']>): ReturnType<Library['analyze']> =>
    (await library()).analyze(...what),

  write: async (...what: Parameters<Library['serialize']>): Promise<Blob> =>
    new Blob([await (await library()).serialize(...what)]),

  remarkOnFile: async (result: Result, format: Format): Promise<string | undefined> =>
    (await import('../../library/writing.js')).remarkOnFile(result, format),

  /** `either` says that it could be read as the other kind too. */
  async kindOf(file: File): Promise<{ kind: FileKind; either: boolean }> {
    if (await (await import('./backup.js')).isBackup(file)) return { kind: 'backup', either: false };
    const { holdsOutline, mayBeEither } = await opening();
    const kind = (await holdsOutline(await bytesOf(file), file.name)) ? 'outline' : 'packing';
    return { kind, either: mayBeEither(file.name) };
  },

  openPacking: async (file: File, options: Opening.PackingOptions): Promise<Opening.AsWritten> =>
    (await opening()).openAsWritten(await bytesOf(file), { ...options, name: file.name }),

  /** A packing that stands unchanged in a file is polished as that file, as the command line would. */
  async polish(
    packing: Packing,
    source?: { file: File; options: Opening.PackingOptions },
  ): ReturnType<Library['polish']> {
    polishing = new AbortController();
    const { signal } = polishing;
    if (!source) return (await import('./library.js')).polishByHand(packing, signal);
    // A diameter judges a file, but would have its container scaled here.
    const { diameter, ...options } = source.options;
    return (await library()).polish(await bytesOf(source.file), {
      ...options,
      name: source.file.name,
      signal,
    });
  },

  stopPolish: (): void => polishing.abort(),

  async readDrawing(file: File, options: DrawingOptions, withFaces: boolean): Promise<DrawingRead> {
    const [name, bytes] = [(await opening()).outlineNameOf(file.name), await bytesOf(file)];
    const read: DrawingRead = await (await library())
      .parseOutline(bytes, { ...options, name })
      .catch((error) => ({ error: messageOf(error) }));
    // Where they cannot be found, the outline's error says why.
    if (withFaces)
      read.drawn = await (await library()).parseFaces(bytes, { ...options, name }).catch(() => undefined);
    // Once layers are chosen, the page knows them all.
    if (options.layers || (read.layers && read.layers.length < 2)) return read;
    const { layersOfDrawing } = await import('../../library/layers.js');
    return { ...read, ...(await layersOfDrawing(bytes, name).catch(() => ({}))) };
  },

  async readObstacles(
    file: File,
    as: 'avoid' | 'fixed',
    options: Parameters<Library['parseFixed']>[1],
  ): Promise<{ avoid?: string[]; fixed?: Disc[]; notes: string[] }> {
    const { parseKeepOuts, parseFixed } = await library();
    return (as === 'avoid' ? parseKeepOuts : parseFixed)(await bytesOf(file), {
      ...options,
      name: file.name,
    });
  },

  writeBackup: async (runningKey?: string): Promise<BackupReport & { contents: Blob }> =>
    (await import('./backup.js')).writeBackup(runningKey),
  restoreBackup: async (file: File): Promise<BackupReport> =>
    (await import('./backup.js')).restoreBackup(file),

  certificateOf: async (question: KeptProof['question']): Promise<Uint8Array | undefined> =>
    (await readProof(question))?.certificate,

  async inventory(runningKey?: string): Promise<Inventory> {
    const shelves: Inventory['shelves'] = [];
    for (const key of await shelfKeys()) {
      const { results, refusal } = await readShelf(key, key === runningKey);
      const [best] = results.map(({ n, radius, separation }) => ({ n, radius, separation }));
      if (best || refusal) shelves.push({ key, count: results.length, best, refusal });
    }
    const proofs = (await keptProofs()).map(({ question, verdict, work }) => ({
      question,
      verdict,
      unfinished: Boolean(work),
    }));
    return { shelves, proofs };
  },
};

export type ToolsApi = typeof api;
expose(api);
