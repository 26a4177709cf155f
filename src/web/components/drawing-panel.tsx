import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { quote } from '../../errors.js';
import { sentence } from '../format.js';
import { chosenContainer, containerChoice, type DrawingFile } from '../state/container.js';
import { dismissDrawing, openDrawing } from '../state/drawing.js';
import { emptyScene } from '../state/stage.js';
import { inPageTerms } from '../wording.js';
import { Checkbox } from './fields.js';
import { FarError } from './message.js';
import { Thumbnail } from './thumbnail.js';

/** The fields that stand for the command line's flags. */
const FLAGS = { layer: 'Layers' };

/** The file that the container came from: what was read, and the choices in reading it. */
export function DrawingPanel(): JSX.Element | null {
  const { drawing } = containerChoice.value;
  if (!drawing) return null;
  const { file, notes, error, layers } = drawing;
  return (
    <section class="drawing wide" aria-label="Drawing">
      {error ? (
        <FarError
          text={`${quote(file.name)}: ${sentence(inPageTerms(error, FLAGS))} The container is as it was.`}
        />
      ) : (
        <p class="hint" role="status">
          <strong>{file.name}</strong> {notes.map((note) => inPageTerms(note, FLAGS)).join(' ')}
        </p>
      )}
      {layers.length > 1 && <Layers drawing={drawing} />}
      {error && (
        <button type="button" onClick={dismissDrawing}>
          Put this file away
        </button>
      )}
    </section>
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
