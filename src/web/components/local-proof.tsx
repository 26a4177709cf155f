import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Analysis } from '../../algebra/analyze.js';
import { messageOf } from '../../errors.js';
import type { ProvedAnalysis } from '../../proof/prove-locally.js';
import { outcomeFacts, trustOf } from '../../proof/wording.js';
import { sentence } from '../format.js';
import { saveCertificate } from '../state/proof.js';
import { tools } from '../workers/connections.js';
import { Message } from './message.js';
import { ProofFacts } from './prove-panel.js';

/** Give it a new key for each packing. */
export function LocalProofPanel({ analysis }: { analysis: Analysis }): JSX.Element {
  const outcome = useSignal<ProvedAnalysis | 'pending' | Error | null>(null);
  const start = async (): Promise<void> => {
    outcome.value = 'pending';
    outcome.value = await tools
      .call((api) => api.proveLocally(analysis))
      .catch((error) => new Error(messageOf(error)));
  };
  const shown = outcome.value;
  const { proof, certificate }: Partial<ProvedAnalysis> =
    shown === 'pending' || shown instanceof Error ? {} : (shown ?? {});
  return (
    <div class="outcome">
      {analysis.exact && <p class="hint">{sentence(trustOf(proof, analysis.exact.polynomial !== null))}</p>}
      {proof ? (
        <ProofFacts rows={outcomeFacts(proof)} />
      ) : (
        <button type="button" disabled={shown === 'pending'} onClick={start}>
          Prove it a local optimum
        </button>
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
