// The proofs kept in this browser: the latest certificate for each question, and the work towards an answer.
import { createStore, del, entries, get, set } from 'idb-keyval';
import type { ProveOptions } from '../../library/exports.js';
import { parseProve } from '../../proof/goal.js';

const VERSION = 1;

export interface KeptProof {
  version: number;
  question: { container: string; n: number; radius?: string };
  /** The two are absent until a run has ended. */
  certificate?: Uint8Array;
  verdict?: string;
  /** The cases closed so far. Absent once the question is answered. */
  work?: Record<string, string>;
}

const database = createStore('discpack-proofs', 'proofs');

export function questionOfProof(options: ProveOptions): KeptProof['question'] {
  const { container, n, radius } = parseProve(options);
  return { container, n, ...(radius && { radius: radius.text }) };
}

function keyOfProof({ container, n, radius }: KeptProof['question']): string {
  return `${container} ${n}${radius ? ` radius ${radius}` : ''}`;
}

/** Throws for anything but a proof of this version, so that it is never written over. */
export async function readProof(question: KeptProof['question']): Promise<KeptProof | undefined> {
  const kept = await get<KeptProof>(keyOfProof(question), database);
  if (kept && kept.version !== VERSION)
    throw new Error('a newer discpack stored this proof; reload the page');
  return kept;
}

/** A certificate that answers its question stays. */
export async function storeProof(proof: Omit<KeptProof, 'version'>): Promise<void> {
  const { work, ...kept }: Partial<KeptProof> = (await readProof(proof.question)) ?? {};
  if (kept.certificate && !work && proof.work) return;
  await set(keyOfProof(proof.question), { version: VERSION, ...kept, ...proof }, database);
}

/** None, where there is no database. */
export async function keptProofs(): Promise<KeptProof[]> {
  const all = await entries<string, KeptProof>(database).catch(() => []);
  return all.map(([, proof]) => proof).filter(({ version }) => version === VERSION);
}

export function deleteProof(question: KeptProof['question']): Promise<void> {
  return del(keyOfProof(question), database);
}
