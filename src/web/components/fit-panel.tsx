import type { JSX } from 'preact';
import { fitFacts } from '../../library/fit-words.js';
import { grouped } from '../../words.js';
import { sentence } from '../format.js';
import { FORMS, LAYOUTS } from '../state/forms.js';
import { commandOf } from '../state/questions.js';
import { isUnderWay, type TaskRun } from '../state/runs.js';
import { Answer } from './answer.js';
import { ContainerField } from './container-field.js';
import { CopyButton } from './copy-button.js';
import { SelectField, TextField } from './fields.js';
import { Message } from './message.js';
import { SizeFields } from './size-fields.js';
import { TaskForm } from './task-form.js';

const CAVEATS: Partial<Record<TaskRun['status'], string>> = {
  stopped: 'Stopped early, so a full search may find more.',
  failed: 'The search failed, so this is only the first layout.',
};

export function FitPanel(): JSX.Element {
  const { container, layout, time } = FORMS.fit;
  return (
    <>
      <TaskForm task="fit" action="Fit">
        <ContainerField field={container} />
        <SizeFields form={FORMS.fit} />
        <SelectField label="Layout" field={layout} choices={LAYOUTS} />
        <TextField label="Time (s)" field={time} placeholder="automatic" />
      </TaskForm>
      <Answer task="fit" hint="Lengths take fractions and units, such as 8 3/4 in or 51 mm.">
        {(run) => <Outcome run={run} />}
      </Answer>
    </>
  );
}

function Outcome({ run }: { run: TaskRun<'fit'> }): JSX.Element {
  const [result] = run.results;
  const { n, notes, fit } = result;
  if (isUnderWay(run)) return <p role="status">A first layout holds {grouped(n)}. Searching for more…</p>;
  return (
    <>
      <p class="answer" role="status">
        {grouped(n)} {n === 1 ? 'fits' : 'fit'}
      </p>
      {!fit.proved && <Message kind="note" text={CAVEATS[run.status]} />}
      {fitFacts(result).map(([label, text]) => (
        // The question stands above, so of the first fact only the end is news.
        <p key={text}>
          {sentence(
            label === 'fit'
              ? text.slice(text.indexOf(': ') + 2)
              : label === 'rows' || !label
                ? text
                : `${label}: ${text}`,
          )}
        </p>
      ))}
      {notes?.map((note) => (
        <Message key={note} kind="note" text={note} />
      ))}
      <CopyButton label="Copy as a command" text={commandOf('fit', run.question.options)} />
    </>
  );
}
