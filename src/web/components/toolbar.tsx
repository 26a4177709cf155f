import type { JSX } from 'preact';
import { countOf } from '../../problem/problem.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { digits } from '../format.js';
import { centerOf } from '../gaps.js';
import {
  addCircle,
  editable,
  editError,
  polishing,
  polishScene,
  removeSelected,
  setEditing,
} from '../state/editor.js';
import { LAYERS, narrowestGap, zoomToGap } from '../state/marks.js';
import { canRedo, canUndo, editing, redo, scene, selected, undo } from '../state/scene.js';
import { searchFromScene } from '../state/search.js';
import { Checkbox } from './fields.js';
import { IconButton } from './icon-button.js';
import { Message } from './message.js';

/** Its height never changes with the selection or the mode, so the packing stays under the pointer. */
export function Toolbar(): JSX.Element {
  return (
    <div class="toolbar">
      <ViewRow />
      <EditRow />
      <Selection />
      <Message text={editError.value} />
    </div>
  );
}

function ViewRow(): JSX.Element {
  return (
    <div class="legend">
      <Checkbox label="Contacts" state={LAYERS.contacts}>
        <path class="contact" d="M1 7h16" />
      </Checkbox>
      <Checkbox label="Stresses" state={LAYERS.stresses}>
        <path class="stress" d="m1 6.5 16-3v7l-16-3z" />
      </Checkbox>
      <Checkbox label="Rattlers" state={LAYERS.rattlers}>
        <circle class="rattler" cx="8" cy="7" r="6" />
      </Checkbox>
      <Checkbox label="Numbers" state={LAYERS.numbers} />
      <button type="button" disabled={!narrowestGap.value} onClick={zoomToGap}>
        Narrowest gap
      </button>
    </div>
  );
}

function EditRow(): JSX.Element {
  const [packing, open] = [editable(), editing.value];
  const n = packing ? countOf(packing.problem) : 0;
  return (
    <div class="rows">
      <div class="buttons">
        <button
          type="button"
          aria-pressed={open}
          disabled={!open && n === 0}
          onClick={() => setEditing(!open)}
        >
          Edit
        </button>
        <button
          type="button"
          disabled={n === 0 || n === MOST_CIRCLES.inWorkgroup}
          onClick={() => addCircle()}
        >
          Add
        </button>
        <button type="button" disabled={n < 2 || selected.value === null} onClick={removeSelected}>
          Remove
        </button>
        <IconButton icon="undo" label="Undo" disabled={!canUndo.value} onClick={undo} />
        <IconButton icon="redo" label="Redo" disabled={!canRedo.value} onClick={redo} />
      </div>
      <div class="buttons">
        <button
          type="button"
          class={scene.value?.kind === 'draft' ? 'primary' : undefined}
          disabled={n === 0}
          aria-busy={polishing.value}
          onClick={polishScene}
        >
          {polishing.value ? 'Polishing…' : 'Polish'}
        </button>
        <button type="button" disabled={n === 0} onClick={searchFromScene}>
          Search from here
        </button>
      </div>
    </div>
  );
}

function Selection(): JSX.Element {
  const [packing, circle] = [scene.value?.packing, selected.value];
  const center = packing && circle !== null ? centerOf(packing, circle) : null;
  return (
    <p class="hint selection" role="status">
      {center
        ? `Circle ${circle} at (${center.map((value) => digits(value, 9)).join(', ')})`
        : editable() && (
            <>
              <span class="for-touch">
                {editing.value ? 'Drag a circle, or pinch to zoom.' : 'Choose Edit to drag circles.'}
              </span>
              <span class="for-mouse">
                Drag a circle, or press <kbd>N</kbd> then the arrows.
              </span>
            </>
          )}
    </p>
  );
}
