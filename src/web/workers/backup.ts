// A backup is `{ format, results, proofs }`: all that a browser keeps, each packing as a result.
import { z } from 'zod';
import { InputError, messageOf, quote } from '../../errors.js';
import type { Result } from '../../library/exports.js';
import { soundResult } from '../../library/opening.js';
import { check } from '../../library/reading.js';
import { verdictOn } from '../../proof/wording.js';
import { counted } from '../../words.js';
import { problemAnswered, storageKeyOf } from '../storage-key.js';
import { keptProofs, questionOfProof, storeProof } from './proof-store.js';
import { readShelf, shelfKeys, shelve } from './shelves.js';

const BACKUP_FORMAT = 'discpack-backup/1';
/** The format comes first in the file, with room for whatever an editor puts before it. */
const HEAD_BYTES = 256;

const backupSchema = z.object({
  format: z.string(),
  results: z.array(z.unknown()).optional(),
  proofs: z.array(z.unknown()).optional(),
});
const proofSchema = z.object({ radius: z.string().optional(), certificate: z.string() });

export interface BackupReport {
  kind: 'error' | 'note';
  text: string;
}

export async function isBackup(file: File): Promise<boolean> {
  return /"format"\s*:\s*"discpack-backup\//.test(await file.slice(0, HEAD_BYTES).text());
}

function andProofs(count: number): string {
  return count > 0 ? `, and ${counted(count, 'certificate')}` : '';
}

export async function writeBackup(runningKey?: string): Promise<BackupReport & { contents: Blob }> {
  const shelves = await Promise.all((await shelfKeys()).map((key) => readShelf(key, key === runningKey)));
  const results = shelves.flatMap((shelf) => shelf.results);
  const proofs = (await keptProofs()).flatMap(({ question, certificate }) =>
    certificate
      ? {
          ...question,
          certificate: btoa(Array.from(certificate, (byte) => String.fromCharCode(byte)).join('')),
        }
      : [],
  );
  const list = (items: object[]): string => `[\n${items.map((each) => JSON.stringify(each)).join(',\n')}\n]`;
  const more = proofs.length > 0 ? `,"proofs":${list(proofs)}` : '';
  const contents = new Blob([`{"format":"${BACKUP_FORMAT}","results":${list(results)}${more}}\n`]);
  const saved = `saved ${counted(results.length, 'packing')}${andProofs(proofs.length)}`;
  const unread = shelves.filter(({ results, refusal }) => refusal && results.length === 0).length;
  return unread > 0
    ? {
        contents,
        kind: 'error',
        text: `${saved}, but could not read what is kept for ${counted(unread, 'problem')}`,
      }
    : { contents, kind: 'note', text: `${saved}; drop the file on this page to bring them back` };
}

function parsedBackup(text: string): z.infer<typeof backupSchema> | undefined {
  try {
    return backupSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** Nothing, for one that the checker does not pass. */
async function soundProof(value: unknown): Promise<Parameters<typeof storeProof>[0] | undefined> {
  try {
    const { radius, certificate: text } = proofSchema.parse(value);
    const certificate = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    const proof = await check(certificate);
    if (!proof.sound) return undefined;
    const question = questionOfProof({ container: proof.container, n: proof.n, radius });
    return { question, certificate, verdict: verdictOn(proof), ...(!proof.proved && { work: {} }) };
  } catch {
    return undefined;
  }
}

/** Adds a backup's contents to what is kept. A kept packing yields to a better one, so a false radius must not get in. */
export async function restoreBackup(file: File): Promise<BackupReport> {
  const backup = parsedBackup(await file.text());
  if (backup && backup.format !== BACKUP_FORMAT)
    throw new InputError(
      `its format is ${quote(backup.format)}, and this version reads ${BACKUP_FORMAT}; use a newer discpack`,
    );
  if (!backup?.results) throw new InputError('this backup is damaged or cut short; download it again');
  const results = backup.results.flatMap((value) => soundResult(value) ?? []).filter(({ n }) => n > 0);
  const proofs = (await Promise.all((backup.proofs ?? []).map(soundProof))).flatMap((proof) => proof ?? []);
  const shelves = new Map<string, Result[]>();
  for (const result of results) {
    const key = storageKeyOf(problemAnswered(result));
    shelves.set(key, [...(shelves.get(key) ?? []), { ...result, alternatives: [] }]);
  }
  const refusals: string[] = [];
  for (const [key, found] of shelves) {
    const { refusal } = await shelve(key, found);
    if (refusal) refusals.push(refusal);
  }
  for (const proof of proofs) await storeProof(proof).catch((error) => refusals.push(messageOf(error)));

  const what = `${counted(results.length, 'packing')} for ${counted(shelves.size, 'problem')}${andProofs(proofs.length)}`;
  const invalid = backup.results.length + (backup.proofs?.length ?? 0) - results.length - proofs.length;
  const refused = invalid > 0 ? `, and refused ${invalid} as invalid` : '';
  if (refusals.length === 0)
    return { kind: invalid > 0 ? 'error' : 'note', text: `took in ${what}${refused}` };
  return {
    kind: 'error',
    text: `read ${what}${refused}, but this browser would not store ${refusals.length} of those problems (${refusals[0]}); keep the file`,
  };
}
