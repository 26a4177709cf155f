import type { JSX } from 'preact';
import type { FitResult } from '../../fit/fit-result.js';
import { grouped } from '../../words.js';
import { digits, sentence } from '../format.js';
import { lastFit, startFit } from '../state/fit.js';
import { FORMS, LAYOUTS } from '../state/forms.js';
import { running } from '../state/job.js';
import { ContainerField } from './container-field.js';
import { SelectField, TextField } from './fields.js';
import { Message } from './message.js';
import { SizeFields } from './size-fields.js';
import { TaskForm } from './task-form.js';

export function FitPanel(): JSX.Element {
  const { container, layout, time } = FORMS.fit;
  return (
    <>
      <TaskForm task="fit" action="Fit" onStart={startFit}>
        <ContainerField field={container} />
        <SizeFields form={FORMS.fit} />
        <SelectField label="Layout" field={layout} choices={LAYOUTS} />
        <TextField label="Time (s)" field={time} placeholder="automatic" />
      </TaskForm>
      <div role="status">
        {lastFit.value ? (
          <Answer result={lastFit.value} />
        ) : (
          <p class="hint">Lengths take fractions and units, such as 8 3/4 in or 51 mm.</p>
        )}
      </div>
    </>
  );
}

function Answer({ result: { n, fit, notes } }: { result: FitResult }): JSX.Element {
  const { proved, upperBound, layout, rows, free, spacing, next } = fit;
  if (running.value === 'fit') return <p class="hint">Rows hold {grouped(n)}. Searching for more…</p>;
  const source = layout === 'search' ? 'by search' : `in ${layout}`;
  return (
    <div class="outcome">
      <p class="answer">
        {grouped(n)} {n === 1 ? 'fits' : 'fit'}
      </p>
      <p>
        {proved
          ? 'A bound proves that no more fit.'
          : `Best found, ${source}. A bound rules out more than ${grouped(upperBound)}.`}
      </p>
      {rows && <p>{sentence(rows.words)}</p>}
      {free !== undefined && (
        <p>
          {free > n
            ? `The best free layout found holds ${grouped(free - n)} more.`
            : 'No free layout was found that holds more.'}
        </p>
      )}
      {next && (
        <p class="hint">
          {grouped(next.n)} would fit at a {spacing ? 'spacing' : 'diameter'} of about{' '}
          {digits(next.diameter, 6)}, or in a container {digits(next.containerScale, 6)} times as large.
        </p>
      )}
      {notes?.map((note) => (
        <Message key={note} kind="note" text={note} />
      ))}
    </div>
  );
}
