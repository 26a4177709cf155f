import type { Proof } from '../proof/report.js';
import { arrangementOf, boundFacts, localFacts, verdictOn } from '../proof/wording.js';
import { counted } from '../words.js';
import { formatRows, type Line } from './summary.js';

export function summarizeProof(proof: Proof, extra: readonly Line[] = []): string {
  const { n, container, asked, best, local, notes = [] } = proof;
  const rows: Line[] = [
    ...(local ? localFacts(local) : boundFacts(proof)),
    ...proof.optima.map((optimum, k): Line => [`optimum ${k + 1}`, arrangementOf(optimum)]),
    ...(asked?.verdict === 'reached'
      ? best.centers.map((center, k): Line => [`centre ${k}`, center.join(' ')])
      : []),
    ...extra,
    ...notes.map((note): Line => ['note', note]),
  ];
  return `${counted(n, 'circle')} in ${container}: ${verdictOn(proof)}\n${formatRows(rows)}`;
}
