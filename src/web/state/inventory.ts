// All that this browser keeps, as entries to open, download or delete.
import { parseContainer } from '../../geometry/parse-container.js';
import { writtenProblem } from '../../problem/parse.js';
import { countOf, plainProblem } from '../../problem/problem.js';
import { termsOf } from '../../problem/terms.js';
import { counted, grouped } from '../../words.js';
import { trimmed, withUnit } from '../format.js';
import { givenRadius } from '../measures.js';
import { saveFile } from '../save-file.js';
import { isFit, problemAtKey } from '../storage-key.js';
import { problemInWords } from '../wording.js';
import type { BackupReport } from '../workers/backup.js';
import { tools } from '../workers/connections.js';
import type { Inventory } from '../workers/tools.worker.js';
import { openFile } from './files.js';
import { FORMS, fillForm, task } from './forms.js';
import { forgetShelves, recall, runningKey } from './kept.js';
import { certificateFile, saveCertificate } from './proof.js';
import { adoptAnswer } from './runs.js';
import { askedBy, commitScene, sceneOf } from './stage.js';

export interface KeptEntry {
  key: string;
  title: string;
  detail: string;
  /** Why it cannot be opened, or downloaded. */
  whyNoOpen?: string;
  whyNoDownload?: string;
  open(): Promise<void>;
  download(): Promise<void>;
  remove(): Promise<void>;
}

function shelfEntry({ key, count, best, refusal }: Inventory['shelves'][number]): KeptEntry {
  const problem = problemAtKey(key);
  const { measure, size } = termsOf(problem);
  const figure =
    best && !givenRadius(problem)
      ? `, ${measure} ${withUnit(trimmed(best[measure] ?? 0, 8), problem.container)}`
      : '';
  const holds = Number.isFinite(countOf(problem))
    ? counted(count, 'packing') + figure
    : `${grouped(best?.n ?? 0)} fit`;
  return {
    key,
    title: problemInWords(problem),
    detail: best ? holds : `cannot be read: ${refusal}`,
    ...(!best && { whyNoOpen: 'It cannot be read.', whyNoDownload: 'It cannot be read.' }),
    async open() {
      const [first] = await recall(key);
      const asked = askedBy(problem, first.crs);
      const scene = sceneOf(first, asked);
      fillForm(problem);
      if (!isFit(first)) return commitScene(scene);
      const options = { ...writtenProblem(problem), [size]: first.fit[size] };
      adoptAnswer({ task: 'fit', question: { ...asked, options }, results: [first], scene });
    },
    async download() {
      const [first, ...alternatives] = await recall(key);
      const contents = await tools.call((api) => api.write({ ...first, alternatives }, 'json'));
      saveFile(`${problem.container.shape.kind}-${first.n}.json`, contents);
    },
    remove: () => tools.call((api) => api.deleteShelf(key)).finally(forgetShelves),
  };
}

function proofEntry({ question, verdict, unfinished }: Inventory['proofs'][number]): KeptEntry {
  const { container, n, radius } = question;
  const stored = (): Promise<Uint8Array | undefined> => tools.call((api) => api.certificateOf(question));
  return {
    key: JSON.stringify(question),
    title: `proof for ${problemInWords(plainProblem(parseContainer(container), n))}`,
    detail: [verdict, unfinished && 'Prove goes on from here'].filter(Boolean).join('; '),
    ...(!verdict && { whyNoDownload: 'It has no certificate yet. Open it, and press Prove.' }),
    async open() {
      task.value = 'prove';
      FORMS.prove.container.text = container;
      FORMS.prove.n.text = String(n);
      FORMS.prove.radius.text = radius ?? '';
      const certificate = await stored();
      if (certificate) await openFile(certificateFile(question, certificate));
    },
    download: async () => saveCertificate(question, (await stored()) ?? new Uint8Array()),
    remove: () => tools.call((api) => api.deleteProof(question)).finally(forgetShelves),
  };
}

export async function listKept(): Promise<KeptEntry[]> {
  const { shelves, proofs } = await tools.call((api) => api.inventory(runningKey()));
  const inOrder = (a: KeptEntry, b: KeptEntry): number => a.key.localeCompare(b.key, 'en', { numeric: true });
  return [...shelves.map(shelfEntry).sort(inOrder), ...proofs.map(proofEntry).sort(inOrder)];
}

export async function downloadBackup(): Promise<BackupReport> {
  const { contents, ...report } = await tools.call((api) => api.writeBackup(runningKey()));
  saveFile(`discpack-${new Date().toISOString().slice(0, 10)}.json`, contents);
  return report;
}
