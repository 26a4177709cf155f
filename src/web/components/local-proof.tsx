import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { messageOf } from '../../errors.js';
import type { Library } from '../../library/bound.js';
import type { Analysis } from '../../library/exports.js';
import { outcomeFacts, trustOf } from '../../proof/wording.js';
import { sentence } from '../format.js';
import { saveCertificate } from '../state/proof.js';
import { analyst } from '../workers/connections.js';
import { Button } from './button.js';
import { Message } from './message.js';
import { ProofFacts } from './prove-panel.js';

type ProvedAnalysis = Awaited<ReturnType<Library['analyze']>>;

/** Give it a new key for each packing. */
export function LocalProofPanel({ analysis }: { analysis: Analysis }): JSX.Element {
  const outcome = useSignal<ProvedAnalysis | 'pending' | Error | null>(null);
  const start = async (): Promise<void> => {
    outcome.value = 'pending';
    outcome.value = await analyst
      .call((api) => api.analyze(analysis, { degree: 0, prove: true }))
      .catch((error) => new Error(messageOf(error)));
  };
  const shown = outcome.value;
  const { proof, certificate }: Partial<ProvedAnalysis> =
    shown === 'pending' || shown instanceof Error ? {} : (shown ?? {});
  return (
    <div class="outcome">
      {analysis.exact && <p class="hint">{sentence(trustOf(proof, analysis.exact.polynomial !== null))}</p>}
      {proof ? (
        <ProofFacts rows={outcomeFacts(proof)} unit={analysis.unit} />
      ) : (
        <Button whyNot={shown === 'pending' && 'The proof is under way.'} onClick={start}>
          {shown === 'pending' ? 'Proving…' : 'Prove it a local optimum'}
        </Button>
      )}
      {shown instanceof Error && <Message text={shown.message} />}
      {certificate && (
        <button type="button" onClick={() => saveCertificate(analysis, certificate)}>
          Download the local certificate
        </button>
      )}
    </div>
  );
}
