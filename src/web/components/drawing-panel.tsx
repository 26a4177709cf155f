import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { quote } from '../../errors.js';
import { sentence } from '../format.js';
import { chosenContainer, containerChoice, type DrawingFile } from '../state/container.js';
import { dismissDrawing, openDrawing } from '../state/drawing.js';
import { emptyScene } from '../state/stage.js';
import { inPageTerms } from '../wording.js';
import { FacePicker } from './face-picker.js';
import { Checkbox, Labelled } from './fields.js';
import { FarError } from './message.js';
import { Thumbnail } from './thumbnail.js';

/** The file that the container came from: what was read, and the choices in reading it. */
export function DrawingPanel(): JSX.Element | null {
  const { drawing } = containerChoice.value;
  if (!drawing) return null;
  const { file, notes, error, layers } = drawing;
  return (
    <section class="drawing wide" aria-label="Drawing">
      {error ? (
        <FarError text={`${quote(file.name)}: ${sentence(inPageTerms(error))} The container is as it was.`} />
      ) : (
        <p class="hint" role="status">
          <strong>{file.name}</strong> {notes.map((note) => inPageTerms(note)).join(' ')}
        </p>
      )}
      <FacePicker drawing={drawing} />
      <div class="fields">
        <Setting drawing={drawing} name="drawingUnit" label="Drawing unit" placeholder="as the file says" />
        <Setting drawing={drawing} name="closeGaps" label="Close gaps up to" placeholder="0" />
      </div>
      {layers.length > 1 && <Layers drawing={drawing} />}
      {error && (
        <button type="button" onClick={dismissDrawing}>
          Put this file away
        </button>
      )}
    </section>
  );
}

interface SettingProps {
  drawing: DrawingFile;
  name: 'drawingUnit' | 'closeGaps';
  label: string;
  placeholder: string;
}

/** It takes effect on Enter, or when the field is left. */
function Setting({ drawing: { file, options }, name, label, placeholder }: SettingProps): JSX.Element {
  const typed = useSignal<string | null>(null);
  const apply = (): void => {
    const value = typed.value?.trim() || undefined;
    if (typed.value !== null && value !== options[name])
      void openDrawing(file, {
        ...options,
        [name]: value,
        ...(name === 'closeGaps' && { inside: undefined }),
      });
    typed.value = null;
  };
  return (
    <Labelled label={label}>
      {(wiring) => (
        <input
          {...wiring}
          value={typed.value ?? options[name] ?? ''}
          placeholder={placeholder}
          autocomplete="off"
          spellcheck={false}
          onInput={({ currentTarget }) => {
            typed.value = currentTarget.value;
          }}
          onBlur={apply}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            apply();
          }}
        />
      )}
    </Labelled>
  );
}

function Layers({ drawing: { file, options, layers, taken, error } }: { drawing: DrawingFile }): JSX.Element {
  const container = chosenContainer.value;
  const preview = useMemo(
    () => typeof container !== 'string' && emptyScene(container, { text: '' }).packing,
    [container],
  );
  const toggle = (layer: string, on: boolean): void =>
    void openDrawing(file, {
      ...options,
      // Other lines make other faces.
      inside: undefined,
      layers: layers.filter((each) => (each === layer ? on : taken.includes(each))),
    });
  return (
    <div class="layers">
      <fieldset class="field">
        <legend>Layers</legend>
        <div class="scroller">
          {layers.map((layer) => (
            <Checkbox
              key={layer}
              label={layer}
              checked={taken.includes(layer)}
              onChange={(on) => toggle(layer, on)}
            />
          ))}
        </div>
      </fieldset>
      {preview && !error && <Thumbnail of={preview} />}
    </div>
  );
}
