import type { JSX } from 'preact';
import { arrangementOf, boundFacts, localFacts, verdictOn } from '../../proof/wording.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { counted } from '../../words.js';
import { sentence } from '../format.js';
import { FORMS } from '../state/forms.js';
import { saveCertificate } from '../state/proof.js';
import type { TaskRun } from '../state/runs.js';
import { sceneOf } from '../state/stage.js';
import { Answer } from './answer.js';
import { ContainerField } from './container-field.js';
import { TextField } from './fields.js';
import { Message } from './message.js';
import { showOnStage } from './reveal.js';
import { TaskForm } from './task-form.js';

const HINT = `Proves the best radius of 2 to ${MOST_CIRCLES.proved} circles in a triangle or a square. The work grows steeply with the count, but Stop gives bounds, and the next run goes on from there. To check a .proof file, open it.`;

export function ProvePanel(): JSX.Element {
  const { container, n, radius, time } = FORMS.prove;
  return (
    <>
      <TaskForm task="prove" action="Prove">
        <ContainerField field={container} only={['triangle', 'square']} />
        <TextField label="Circles" field={n} inputMode="numeric" />
        <TextField label="Time (s)" field={time} placeholder="no limit" />
        <TextField label="Rule out radius" field={radius} placeholder="optional" inputMode="text" />
      </TaskForm>
      <Answer task="prove" hint={HINT}>
        {(run) => <Outcome run={run} />}
      </Answer>
    </>
  );
}

function Outcome({
  run: {
    results: [proof],
    scene,
    question,
  },
}: {
  run: TaskRun<'prove'>;
}): JSX.Element {
  const { local, optima, best, notes, name, certificate, resumed } = proof;
  return (
    <>
      <p class="answer" role="status">
        {sentence(verdictOn(proof))}
      </p>
      {name && <p class="hint">The certificate {name} is sound.</p>}
      {resumed ? <p class="hint">It went on from {counted(resumed, 'piece')} of earlier work.</p> : null}
      <ProofFacts rows={local ? localFacts(local) : boundFacts(proof)} unit={best.unit} />
      {(optima.length > 0 ? optima : [best]).map((optimum) => (
        <button
          key={optimum}
          type="button"
          onClick={() => showOnStage(sceneOf(optimum, scene?.asked ?? question))}
        >
          {arrangementOf(optimum)}
        </button>
      ))}
      {notes?.map((note) => (
        <Message key={note} kind="note" text={`${note} Prove again to go on, even after a reload.`} />
      ))}
      <button type="button" onClick={() => saveCertificate(proof, certificate)}>
        Download the certificate
      </button>
    </>
  );
}

/** Their values are too long to stand beside their labels. */
export function ProofFacts({
  rows,
  unit,
}: {
  rows: [label: string, text: string][];
  unit?: string;
}): JSX.Element {
  return (
    <>
      {rows.map(([label, text]) => (
        <p key={label} class="long digits">
          <span class="hint">{label}</span> {text} {label.startsWith('radius') && unit}
        </p>
      ))}
    </>
  );
}
