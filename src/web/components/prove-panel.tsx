import type { JSX } from 'preact';
import type { ProofProgress } from '../../proof/enclose.js';
import { arrangementOf, boundFacts, localFacts, verdictOn } from '../../proof/wording.js';
import { counted } from '../../words.js';
import { sentence } from '../format.js';
import { FORMS } from '../state/forms.js';
import { proof, proofProgress, saveCertificate, startProof } from '../state/proof.js';
import { commitScene, sceneOf } from '../state/scene.js';
import { ContainerField } from './container-field.js';
import { TextField } from './fields.js';
import { Message } from './message.js';
import { TaskForm } from './task-form.js';

const STAGES: Record<ProofProgress['stage'], string> = {
  search: 'Searching for the best packing…',
  proof: 'Closing cases…',
  bounds: 'Tightening the upper bound…',
  check: 'Checking the certificate…',
};

export function ProvePanel(): JSX.Element {
  const { container, n, radius, time } = FORMS.prove;
  const progress = proofProgress.value;
  return (
    <>
      <TaskForm task="prove" action="Prove" onStart={startProof}>
        <ContainerField field={container} />
        <TextField label="Circles" field={n} inputMode="numeric" />
        <TextField label="Time (s)" field={time} placeholder="no limit" />
        <TextField label="Rule out radius" field={radius} placeholder="optional" inputMode="text" />
      </TaskForm>
      {progress && <progress aria-label="Proof" value={progress.fraction} />}
      {progress && <p class="hint">{STAGES[progress.stage]}</p>}
      {!progress && !proof.value && (
        <p class="hint">In a triangle or a square. To check a .proof file, open it or drop it on the page.</p>
      )}
      {proof.value && <Outcome shown={proof.value} />}
    </>
  );
}

function Outcome({ shown }: { shown: NonNullable<typeof proof.value> }): JSX.Element {
  const { n, container, local, optima, notes, name, certificate } = shown;
  return (
    <div class="outcome proof">
      <p role="status">{sentence(`${counted(n, 'circle')} in ${container}: ${verdictOn(shown)}`)}</p>
      {name && <p class="hint">The certificate {name} is sound.</p>}
      <ProofFacts rows={local ? localFacts(local) : boundFacts(shown)} />
      {optima.map((optimum) => (
        <button key={optimum} type="button" onClick={() => commitScene(sceneOf(optimum))}>
          {arrangementOf(optimum)}
        </button>
      ))}
      {notes?.map((note) => (
        <Message key={note} kind="note" text={`${note} Prove again to go on.`} />
      ))}
      {certificate && (
        <button type="button" onClick={() => saveCertificate(shown, certificate)}>
          Download the certificate
        </button>
      )}
    </div>
  );
}

/** Their values are too long to stand beside their labels. */
export function ProofFacts({ rows }: { rows: [label: string, text: string][] }): JSX.Element {
  return (
    <>
      {rows.map(([label, text]) => (
        <p key={label} class="long digits">
          <span class="hint">{label}</span> {text}
        </p>
      ))}
    </>
  );
}
