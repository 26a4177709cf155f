import { InputError } from '../../errors.js';
import { problemOfResult } from '../../result/stored.js';
import { saveFile } from '../save-file.js';
import { tools } from '../workers/connections.js';
import type { ToolsApi } from '../workers/tools.worker.js';
import { FORMS } from './forms.js';
import { noteStored } from './kept.js';
import { adoptAnswer, startRun } from './runs.js';
import { askedBy, sceneOf } from './stage.js';
import { watch } from './watch.js';

export function startProof(): void {
  startRun('prove', async (question, { report }) => {
    const { proof, resumed, refusal } = await watch({ task: 'prove', asked: question }, (api) =>
      api.prove(question.options),
    );
    noteStored(refusal);
    report(
      [{ ...proof, resumed }],
      sceneOf(proof.best, { ...question, problem: problemOfResult(proof.best) }),
    );
  });
}

/** Checks a certificate, and shows it if it is sound. Otherwise this throws, and changes nothing. */
export async function openCertificate(file: File): Promise<void> {
  const checked = await tools.call<Awaited<ReturnType<ToolsApi['check']>>>((api) => api.check(file));
  if (!checked.sound) throw new InputError(`the certificate fails at ${checked.failure}`);
  const { container, n, best } = checked;
  const asked = askedBy(problemOfResult(best));
  const results = [{ ...checked, name: file.name, certificate: new Uint8Array(await file.arrayBuffer()) }];
  adoptAnswer({
    task: 'prove',
    question: { ...asked, options: { container, n } },
    results,
    scene: sceneOf(best, asked),
  });
  FORMS.prove.n.text = String(n);
}

export function certificateFile({ container, n }: { container: string; n: number }, bytes: Uint8Array): File {
  return new File([bytes as BlobPart], `${container.split(':')[0]}-${n}.proof`);
}

export function saveCertificate(...what: Parameters<typeof certificateFile>): void {
  const file = certificateFile(...what);
  saveFile(file.name, file);
}
