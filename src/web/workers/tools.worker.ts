// The library's functions that need no solver, and the browser's storage.
import { expose } from 'comlink';
import { messageOf } from '../../errors.js';
import { analyze, check, parseOutline, polish, type Result, serialize } from '../../library/exports.js';
import { resultInPlace, roughResult, stressesOf } from '../../library/in-place.js';
import type * as Opening from '../../library/opening.js';
import type { VerifyOptions } from '../../library/reading.js';
import type { BackupReport } from './backup.js';
import { polishByHand } from './polishing.js';
import { deleteProof, type KeptProof, keptProofs, readProof } from './proof-store.js';
import { deleteShelf, readShelf, shelfKeys, shelve, shelveUnfinished } from './shelves.js';

export type DrawingOptions = Omit<Parameters<typeof parseOutline>[1], 'name'>;

/** A drawing that makes no container may still have layers to choose among. */
export type DrawingRead = Partial<Awaited<ReturnType<typeof parseOutline>>> & {
  error?: string;
  taken?: string[];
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
const bytesOf = async (file: File): Promise<ArrayBuffer> => (await opening()).bytesOfBlob(file);

const api = {
  analyze,
  check,
  polishByHand,
  resultInPlace,
  roughResult,
  stressesOf,
  shelve,
  shelveUnfinished,
  readShelf,
  deleteShelf,
  deleteProof,

  write: async (...what: Parameters<typeof serialize>): Promise<Blob> => new Blob([await serialize(...what)]),

  /** `either` says that it could be read as the other kind too. */
  async kindOf(file: File): Promise<{ kind: FileKind; either: boolean }> {
    if (await (await import('./backup.js')).isBackup(file)) return { kind: 'backup', either: false };
    const { holdsOutline, mayBeEither } = await opening();
    const kind = (await holdsOutline(await bytesOf(file), file.name)) ? 'outline' : 'packing';
    return { kind, either: mayBeEither(file.name) };
  },

  openPacking: async (file: File, options: VerifyOptions): Promise<Opening.AsWritten> =>
    (await opening()).openAsWritten(await bytesOf(file), { ...options, name: file.name }),

  /** A diameter judges a file, but would have `polish` scale its container. */
  polishFile: async (file: File, { diameter, ...options }: VerifyOptions): ReturnType<typeof polish> =>
    polish(await bytesOf(file), { ...options, name: file.name }),

  async readDrawing(file: File, options: DrawingOptions): Promise<DrawingRead> {
    try {
      const name = (await opening()).outlineNameOf(file.name);
      return await parseOutline(await bytesOf(file), { ...options, name });
    } catch (error) {
      return { error: messageOf(error), layers: (error as DrawingRead).layers };
    }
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
