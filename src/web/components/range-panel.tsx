import type { JSX } from 'preact';
import { FORMS, PLACED } from '../state/forms.js';
import { rangeSummary } from '../state/range.js';
import { Answer } from './answer.js';
import { ContainerField } from './container-field.js';
import { SelectField, TextField } from './fields.js';
import { TaskForm } from './task-form.js';

export function RangePanel(): JSX.Element {
  const fields = FORMS.range;
  return (
    <>
      <TaskForm task="range" action="Run">
        <ContainerField field={fields.container} />
        <TextField
          label={fields.points.text === 'true' ? 'Points' : 'Circles'}
          field={fields.range}
          inputMode="text"
        />
        <SelectField label="Place" field={fields.points} choices={PLACED} />
        <TextField label="Time each (s)" field={fields.time} placeholder="automatic" />
      </TaskForm>
      <Answer task="range" hint="Give a range such as 2..20, or a list such as 16,18,30..40.">
        {(run) => <p role="status">{rangeSummary(run)}</p>}
      </Answer>
    </>
  );
}
