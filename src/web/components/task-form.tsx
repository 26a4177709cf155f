import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Field } from '../state/field.js';
import { BACKENDS, FORMS, METHOD_NAMES, type Task } from '../state/forms.js';
import { failureOf } from '../state/runs.js';
import { STARTS } from '../state/starts.js';
import { linkFaults } from '../state/url.js';
import { inPageTerms } from '../wording.js';
import { RunProgress, StopButton } from './activity.js';
import { SelectField, TextField } from './fields.js';
import { FarError } from './message.js';
import { revealStage } from './reveal.js';
import { useNarrow } from './use-narrow.js';

interface TaskFormProps {
  task: Task;
  action: string;
  /** The task's own fields. */
  children: ComponentChildren;
  moreButtons?: ComponentChildren;
}

export function TaskForm({ task, action, children, moreButtons }: TaskFormProps): JSX.Element {
  const narrow = useNarrow();
  const failure = failureOf(task);
  const submit = (event: Event): void => {
    event.preventDefault();
    const wrong = (event.currentTarget as HTMLFormElement).querySelector<HTMLElement>('[aria-invalid=true]');
    wrong?.closest('details')?.setAttribute('open', '');
    wrong?.focus();
    linkFaults.value = [];
    STARTS[task]();
    // The answers of the other tasks are not in the picture.
    if (narrow && !wrong && (task === 'search' || task === 'fit') && !failureOf(task)) revealStage();
  };
  return (
    <form onSubmit={submit} noValidate>
      <div class="fields">{children}</div>
      <Advanced fields={FORMS[task]} />
      <div class="buttons stretch">
        <button type="submit" class="primary">
          {action}
        </button>
        {!narrow && <StopButton />}
        {moreButtons}
      </div>
      {!narrow && <RunProgress />}
      <FarError text={failure && inPageTerms(failure)} />
    </form>
  );
}

/** Fields that are folded away until `matter` says that the user must see them. */
export function Folded({
  title,
  matter,
  children,
}: {
  title: string;
  matter: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const details = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (matter && details.current) details.current.open = true;
  }, [matter]);
  return (
    <details ref={details} class="wide">
      <summary>{title}</summary>
      <div class="fields">{children}</div>
    </details>
  );
}

function Advanced({ fields }: { fields: Record<string, Field<unknown>> }): JSX.Element {
  const { method, backend, adapter, chains, seed, threads, top } = fields;
  // They carry over from a link or another task, so they show even while folded.
  const chosen = Object.entries({ method, backend, adapter, seed, chains, threads, top })
    .filter(([, field]) => field && field.text !== field.initial)
    .map(([name, { text }]) => `${name} ${text}`);
  return (
    <Folded
      title={chosen.length > 0 ? `Advanced: ${chosen.join(', ')}` : 'Advanced'}
      matter={[method, backend, chains, seed, threads, top].some((field) => field?.error)}
    >
      {method && <SelectField label="Method" field={method} choices={METHOD_NAMES} />}
      {backend && <SelectField label="Backend" field={backend} choices={BACKENDS} />}
      {adapter && <TextField label="Adapters" field={adapter} placeholder="the best" inputMode="text" />}
      {seed && <TextField label="Seed" field={seed} placeholder="random" inputMode="numeric" />}
      {chains && (
        <TextField label="Chains" field={chains} placeholder="no limit on tries" inputMode="numeric" />
      )}
      <TextField label="CPU workers" field={threads} placeholder="all cores" inputMode="numeric" />
      {top && <TextField label="Packings to list" field={top} placeholder="automatic" inputMode="numeric" />}
    </Folded>
  );
}
