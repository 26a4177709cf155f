import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import type { Field } from '../state/field.js';
import { Message } from './message.js';

interface FieldProps {
  label: string;
  field: Field<unknown>;
}

/** What ties a control to its label and its message. */
interface Wiring {
  id: string;
  'aria-invalid': boolean;
  'aria-describedby': string | undefined;
}

interface LabelledProps {
  label: string;
  error?: string | null;
  children: (wiring: Wiring) => ComponentChildren;
}

export function Labelled({ label, error = null, children }: LabelledProps): JSX.Element {
  const id = useId();
  const messageId = error === null ? undefined : `${id}-message`;
  return (
    <>
      <div class="field">
        <label for={id}>{label}</label>
        {children({ id, 'aria-invalid': error !== null, 'aria-describedby': messageId })}
      </div>
      <Message id={messageId} text={error} />
    </>
  );
}

interface TextFieldProps extends FieldProps {
  placeholder?: string;
  inputMode?: 'numeric' | 'decimal' | 'text';
  /** In place of submitting its form. */
  onEnter?(): unknown;
}

export function TextField({
  label,
  field,
  placeholder,
  inputMode = 'decimal',
  onEnter,
}: TextFieldProps): JSX.Element {
  return (
    <Labelled label={label} error={field.error}>
      {(wiring) => (
        <input
          {...wiring}
          value={field.text}
          placeholder={placeholder}
          inputMode={inputMode}
          autocomplete="off"
          spellcheck={false}
          onKeyDown={(event) => {
            if (!onEnter || event.key !== 'Enter') return;
            event.preventDefault();
            onEnter();
          }}
          onInput={({ currentTarget }) => {
            field.text = currentTarget.value;
          }}
        />
      )}
    </Labelled>
  );
}

export function SelectField({ label, field, choices }: FieldProps & { choices: object }): JSX.Element {
  const text = field.text;
  // A value from the URL that is no choice stays in view, beside its message.
  const options = Object.entries(Object.hasOwn(choices, text) ? choices : { ...choices, [text]: text });
  return (
    <Labelled label={label} error={field.error}>
      {(wiring) => (
        <select
          {...wiring}
          value={text}
          onChange={({ currentTarget }) => {
            field.text = currentTarget.value;
          }}
        >
          {options.map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

interface CheckboxProps {
  label: string;
  checked: boolean;
  title?: string;
  onChange(checked: boolean): void;
  /** SVG shapes that show what the box turns on. */
  children?: ComponentChildren;
}

export function Checkbox({ label, checked, title, onChange, children }: CheckboxProps): JSX.Element {
  return (
    <label class="checkbox" title={title}>
      <input
        type="checkbox"
        checked={checked}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      {label}
      {children && (
        <svg viewBox="0 0 18 14" aria-hidden="true">
          {children}
        </svg>
      )}
    </label>
  );
}
