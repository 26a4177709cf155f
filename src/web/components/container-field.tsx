import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { SHAPE_KINDS } from '../../geometry/container.js';
import { chosenContainer } from '../state/container.js';
import type { Field } from '../state/field.js';
import { openFile } from '../state/files.js';
import { FORMS, task } from '../state/forms.js';
import { openBoard } from '../state/sketch.js';
import { Button } from './button.js';
import { DrawingPanel } from './drawing-panel.js';
import { Labelled } from './fields.js';
import { UnusedSurroundings } from './surroundings-fields.js';

/** A container's spelling is one of these prefixes, followed by its size. */
const SHAPES = SHAPE_KINDS.flatMap(({ presets }) => presets);
/** For a spelling from the URL that starts with none of them. */
const AS_WRITTEN = { prefix: '', name: 'As written', size: 'Spelling', example: '' };

/** `only` names the shapes that a task takes, if it does not take all. */
export function ContainerField({ field, only }: { field: Field<unknown>; only?: string[] }): JSX.Element {
  const { text } = field;
  const spelling = SHAPES.map(({ prefix }) => `${prefix}1`).find((unit) => isShortFor(text, unit)) ?? text;
  const shape = SHAPES.find(({ prefix }) => spelling.startsWith(prefix)) ?? AS_WRITTEN;
  const offered = [
    ...new Set([...SHAPES.filter(({ prefix }) => only?.includes(prefix.split(':')[0]) ?? true), shape]),
  ];
  return (
    <>
      <Labelled label="Container">
        {(wiring) => (
          <select
            {...wiring}
            value={shape.prefix}
            onChange={({ currentTarget }) => {
              const { prefix, example } = offered[currentTarget.selectedIndex];
              field.text = prefix + example;
            }}
          >
            {offered.map(({ prefix, name }) => (
              <option key={prefix} value={prefix}>
                {name}
              </option>
            ))}
          </select>
        )}
      </Labelled>
      <Labelled label={shape.size} error={field.error}>
        {(wiring) => (
          <input
            {...wiring}
            value={spelling.slice(shape.prefix.length)}
            autocomplete="off"
            spellcheck={false}
            onInput={({ currentTarget }) => {
              field.text = shape.prefix + currentTarget.value;
            }}
          />
        )}
      </Labelled>
      {!only && <OutlineButtons />}
      <DrawingPanel />
      {!('avoid' in FORMS[task.value]) && <UnusedSurroundings />}
    </>
  );
}

/** `triangle` is short for `triangle:1`, and `circle` for `circle:r=1`. */
function isShortFor(text: string, spelling: string): boolean {
  return text === spelling.split(':')[0];
}

function OutlineButtons(): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const container = chosenContainer.value;
  const choose = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.files?.[0]) void openFile(currentTarget.files[0], 'outline');
    currentTarget.value = '';
  };
  return (
    <div class="buttons stretch wide">
      <button
        type="button"
        title="A DXF, SVG, CSV, GeoJSON, KML or KMZ file, or a zipped shapefile"
        onClick={() => picker.current?.click()}
      >
        Open an outline
      </button>
      <input ref={picker} type="file" aria-label="Outline file" hidden onChange={choose} />
      <Button
        whyNot={typeof container === 'string' && 'Drawing starts from the container, so correct that first.'}
        onClick={() => typeof container !== 'string' && openBoard(container)}
      >
        Draw
      </Button>
    </div>
  );
}
