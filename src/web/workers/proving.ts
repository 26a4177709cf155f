import { messageOf } from '../../errors.js';
import type { ProveOptions, ProveResult } from '../../library/exports.js';
import { proveWith } from '../../library/proving.js';
import { browserPlatform } from '../../platform/browser/platform.js';
import { verdictOn } from '../../proof/wording.js';
import { type KeptProof, questionOfProof, readProof, storeProof } from './proof-store.js';

/** The work is stored this often, or so that storing it takes a twentieth of the time. */
const [LEAST_INTERVAL_MS, REST_FACTOR] = [2000, 20];

export interface ProofOutcome {
  proof: ProveResult;
  /** How many cases were closed by earlier runs. */
  resumed: number;
  /** Why it will not outlive the page. */
  refusal?: string;
}

/** Stands in for work that the database cannot take. */
let unstored: Omit<KeptProof, 'version'> | undefined;

/** Goes on from the work that is kept for the question, and keeps its own as it goes. */
export async function proveAndKeep(options: ProveOptions): Promise<ProofOutcome> {
  const question = questionOfProof(options);
  const inMemory = JSON.stringify(unstored?.question) === JSON.stringify(question) ? unstored : undefined;
  const work = { ...(inMemory ?? (await readProof(question).catch(() => undefined)))?.work };
  const resumed = Object.keys(work).length;
  let refusal: string | undefined;
  const store = async (more: Partial<KeptProof>): Promise<void> => {
    refusal = await storeProof({ question, ...more }).then(() => undefined, messageOf);
    unstored = refusal ? { question, ...more } : undefined;
  };
  let [storing, dueAt] = [Promise.resolve(), 0];
  const set = (name: string, done: string): void => {
    work[name] = done;
    const began = performance.now();
    if (began < dueAt) return;
    dueAt = Infinity;
    storing = store({ work }).then(() => {
      dueAt = performance.now() + Math.max(LEAST_INTERVAL_MS, REST_FACTOR * (performance.now() - began));
    });
  };
  const checkpoints = { get: (name: string): string | undefined => work[name], set };
  const proof = await proveWith(browserPlatform, { ...options, checkpoints }).finally(() => storing);
  await store({ certificate: proof.certificate, verdict: verdictOn(proof), ...(proof.notes && { work }) });
  return { proof, resumed, refusal };
}
