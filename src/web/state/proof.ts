import { signal } from '@preact/signals';
import { proxy } from 'comlink';
import { messageOf, quote } from '../../errors.js';
import type { ProofProgress } from '../../proof/enclose.js';
import { parseProve } from '../../proof/goal.js';
import type { Proof, ProofCheck } from '../../proof/report.js';
import { saveFile } from '../save-file.js';
import { searcher, tools } from '../workers/connections.js';
import { FORMS, task } from './forms.js';
import { failure, startJob } from './job.js';
import { commitScene, emptyScene, follow, sceneOf, startFollowing } from './scene.js';
import { resetWatch } from './watch.js';

/** A proof that was made here has its `certificate`, and one that was checked has its file's `name`. */
export const proof = signal<(Proof & { certificate?: Uint8Array; name?: string }) | null>(null);
export const proofProgress = signal<ProofProgress | null>(null);

export function startProof(): void {
  startJob('prove', ({ seconds, threads }) => {
    const { container, n, radius } = FORMS.prove;
    const shape = container.read();
    const options = { container: shape.spelling, n: n.read(), radius: radius.read(), seconds, threads };
    parseProve(options);
    return async () => {
      proof.value = null;
      resetWatch(null);
      startFollowing(emptyScene(shape));
      let running = true;
      // Reports travel apart from the result, so one may come after it.
      const report = proxy((latest: ProofProgress): void => {
        if (running) proofProgress.value = latest;
      });
      try {
        proof.value = await searcher.call((api) => api.prove(options, report));
        follow(sceneOf(proof.value.best));
      } finally {
        running = false;
        proofProgress.value = null;
      }
    };
  });
}

export async function checkFile(file: File): Promise<void> {
  task.value = 'prove';
  proof.value = failure.value = null;
  proofProgress.value = { stage: 'check', fraction: 0 };
  try {
    const checked = await tools.call<ProofCheck>((api) => api.check(file));
    if (!checked.sound) throw new Error(`the certificate fails at ${checked.failure}`);
    proof.value = { ...checked, name: file.name };
    commitScene(sceneOf(checked.best));
  } catch (error) {
    failure.value = { task: 'prove', message: `${quote(file.name)}: ${messageOf(error)}` };
  }
  proofProgress.value = null;
}

export function saveCertificate(
  { container, n }: Pick<Proof, 'container' | 'n'>,
  certificate: Uint8Array,
): void {
  saveFile(`${container.split(':')[0]}-${n}.proof`, new Blob([certificate as BlobPart]));
}
