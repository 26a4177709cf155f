import type { JSX } from 'preact';
import { type FORMS, PLACED } from '../state/forms.js';
import { SelectField, TextField } from './fields.js';

interface SizeFieldsProps {
  form: typeof FORMS.search | typeof FORMS.fit;
  placeholder?: string;
}

export function SizeFields({
  form: { points, diameter, gap, margin },
  placeholder,
}: SizeFieldsProps): JSX.Element {
  const spread = points.text === 'true';
  return (
    <>
      <SelectField label="Place" field={points} choices={PLACED} />
      <TextField
        label={spread ? 'Spacing' : 'Circle diameter'}
        field={diameter}
        placeholder={placeholder}
        inputMode="text"
      />
      {!spread && <TextField label="Gap between circles" field={gap} placeholder="0" inputMode="text" />}
      <TextField label="Margin to the wall" field={margin} placeholder="0" inputMode="text" />
    </>
  );
}
