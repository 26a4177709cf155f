import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { BACKENDS, FORMS, METHOD_NAMES, type SettingFields, type Task } from '../state/forms.js';
import { failure, running, stopJob, stopping } from '../state/job.js';
import { SelectField, TextField } from './fields.js';
import { Message } from './message.js';

interface TaskFormProps {
  task: Task;
  action: string;
  onStart(): void;
  /** The task's own fields. */
  children: ComponentChildren;
  moreButtons?: ComponentChildren;
}

export function TaskForm({ task, action, onStart, children, moreButtons }: TaskFormProps): JSX.Element {
  const submit = (event: Event): void => {
    event.preventDefault();
    (event.currentTarget as HTMLFormElement).querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
    onStart();
  };
  return (
    <form onSubmit={submit} noValidate>
      <div class="fields">{children}</div>
      <Advanced fields={FORMS[task]} />
      <div class="buttons stretch">
        <button type="submit" class="primary">
          {action}
        </button>
        <button type="button" disabled={!running.value || stopping.value} onClick={stopJob}>
          Stop
        </button>
        {moreButtons}
      </div>
      <Message text={failure.value?.task === task ? failure.value.message : null} />
    </form>
  );
}

function Advanced({ fields }: { fields: SettingFields }): JSX.Element {
  const { method, backend, adapter, chains, seed, threads, top } = fields;
  const details = useRef<HTMLDetailsElement>(null);
  const valid = [method, backend, chains, seed, threads, top].every((field) => !field?.error.value);
  useEffect(() => {
    if (!valid && details.current) details.current.open = true;
  }, [valid]);
  return (
    <details ref={details}>
      <summary>Advanced</summary>
      <div class="fields">
        {method && <SelectField label="Method" field={method} choices={METHOD_NAMES} />}
        {backend && <SelectField label="Backend" field={backend} choices={BACKENDS} />}
        {adapter && <TextField label="Adapters" field={adapter} placeholder="the best" inputMode="text" />}
        {seed && <TextField label="Seed" field={seed} placeholder="random" inputMode="numeric" />}
        {chains && <TextField label="Chains" field={chains} placeholder="no limit" inputMode="numeric" />}
        <TextField label="CPU workers" field={threads} placeholder="all cores" inputMode="numeric" />
        {top && (
          <TextField label="Packings to list" field={top} placeholder="automatic" inputMode="numeric" />
        )}
      </div>
    </details>
  );
}
