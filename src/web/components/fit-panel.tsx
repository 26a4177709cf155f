import type { JSX } from 'preact';
import { fitFacts } from '../../library/fit-words.js';
import { grouped } from '../../words.js';
import { sentence } from '../format.js';
import { FORMS, LAYOUTS } from '../state/forms.js';
import { keptFor } from '../state/kept.js';
import type { TaskRun } from '../state/runs.js';
import { sceneOf } from '../state/stage.js';
import { inPageTerms } from '../wording.js';
import { Answer } from './answer.js';
import { ContainerField } from './container-field.js';
import { CopyCommand } from './copy-command.js';
import { SelectField, TextField } from './fields.js';
import { Message } from './message.js';
import { showOnStage } from './reveal.js';
import { SizeFields } from './size-fields.js';
import { SurroundingsFields } from './surroundings-fields.js';
import { TaskForm } from './task-form.js';

export function FitPanel(): JSX.Element {
  const { container, layout, time } = FORMS.fit;
  return (
    <>
      <TaskForm task="fit" action="Fit">
        <ContainerField field={container} />
        <SizeFields form={FORMS.fit} />
        <SelectField label="Layout" field={layout} choices={LAYOUTS} />
        <TextField label="Time (s)" field={time} placeholder="automatic" />
        <SurroundingsFields />
      </TaskForm>
      <Answer task="fit" hint="Lengths take fractions and units, such as 8 3/4 in or 51 mm.">
        {(run) => <Outcome run={run} />}
      </Answer>
    </>
  );
}

/** The question stands above, so of the first fact only the end is news. */
function inSentence([label, text]: [string, string]): string {
  if (label === 'fit') return sentence(text.slice(text.indexOf(': ') + 2));
  return sentence(label === 'rows' || !label ? text : `${label}: ${text}`);
}

function Outcome({ run: { question, status, results } }: { run: TaskRun<'fit'> }): JSX.Element {
  const [result] = results;
  const { n, notes, fit } = result;
  // Where only rows were asked for, a free layout is no rival.
  const better = keptFor(question.problem).find((other) => other.n > n && fit.free === undefined);
  return (
    <>
      <p class="answer" role="status">
        {grouped(n)} {n === 1 ? 'fits' : 'fit'}
      </p>
      {status === 'stopped' && !fit.proved && <Message kind="note" text="Stopped early." />}
      {fitFacts(result).map((fact) => (
        <p key={fact[1]}>{inSentence(fact)}</p>
      ))}
      {notes?.map((note) => (
        <Message key={note} kind="note" text={inPageTerms(note)} />
      ))}
      {better && (
        <button type="button" onClick={() => showOnStage(sceneOf(better, question))}>
          Show the {grouped(better.n)} kept from earlier
        </button>
      )}
      <CopyCommand command="fit" question={question} />
    </>
  );
}
