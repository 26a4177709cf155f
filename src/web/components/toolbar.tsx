import type { JSX } from 'preact';
import { countOf } from '../../problem/problem.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { grouped } from '../../words.js';
import { trimmed, withUnit } from '../format.js';
import { centerOf } from '../gaps.js';
import {
  addCircle,
  editable,
  polishing,
  polishScene,
  removeSelected,
  stopPolish,
  whyNotEditable,
  whyNotPolishable,
  whyNotWorkable,
} from '../state/editor.js';
import { narrowestGap, shownMarks, zoomToGap } from '../state/marks.js';
import { searchFromScene } from '../state/search.js';
import { canRedo, canUndo, editing, redo, scene, selected, setEditing, undo } from '../state/stage.js';
import { hasContacts } from '../wording.js';
import { Button, IconButton } from './button.js';
import { Checkbox } from './fields.js';
import { Message } from './message.js';

/** Its height never changes with the selection or the mode, so the packing stays under the pointer. */
export function Toolbar(): JSX.Element {
  const polish = polishing.value;
  return (
    <div class="toolbar">
      <ViewRow />
      <EditRow />
      <Selection />
      {polish !== 'running' && polish?.scene === scene.value && (
        <Message kind={polish?.tone} text={polish?.text} />
      )}
    </div>
  );
}

function ViewRow(): JSX.Element {
  const wiring = (
    mark: keyof typeof shownMarks.value,
  ): { checked: boolean; onChange(on: boolean): void } => ({
    checked: shownMarks.value[mark],
    onChange(on) {
      shownMarks.value = { ...shownMarks.value, [mark]: on };
    },
  });
  return (
    <div class="legend">
      <Checkbox label="Contacts" title="Where circles touch" {...wiring('contacts')}>
        <path class="contact" d="M1 7h16" />
      </Checkbox>
      <Checkbox label="Stresses" title="A thicker line bears more force" {...wiring('stresses')}>
        <path class="stress" d="m1 6.5 16-3v7l-16-3z" />
      </Checkbox>
      <Checkbox
        label="Rattlers"
        title="Loose circles, which can move while the others stay"
        {...wiring('rattlers')}
      >
        <circle class="rattler" cx="8" cy="7" r="6" />
      </Checkbox>
      <Checkbox label="Numbers" {...wiring('numbers')} />
      <Button
        whyNot={
          !narrowestGap.value &&
          'This zooms to circles that nearly touch in a polished packing, and here there are none.'
        }
        onClick={zoomToGap}
      >
        Narrowest gap
      </Button>
    </div>
  );
}

function EditRow(): JSX.Element {
  const [shown, open, fixed] = [scene.value, editing.value, whyNotEditable()];
  const n = shown ? countOf(shown.packing.problem) : 0;
  const wantsPolish = shown?.kind === 'draft' || (shown?.kind === 'optimum' && !hasContacts(shown.result));
  const whyNoRemove = n < 2 ? 'The last circle stays.' : selected.value === null && 'Select a circle first.';
  return (
    <div class="rows">
      <div class="buttons">
        <Button aria-pressed={open} whyNot={!open && fixed} onClick={() => setEditing(!open)}>
          Edit
        </Button>
        <Button
          whyNot={
            fixed ?? (n === MOST_CIRCLES.inWorkgroup && `The editor holds at most ${grouped(n)} circles.`)
          }
          onClick={() => addCircle()}
        >
          Add
        </Button>
        <Button whyNot={fixed ?? whyNoRemove} onClick={removeSelected}>
          Remove
        </Button>
        <IconButton
          icon="undo"
          label="Undo"
          whyNot={!canUndo.value && 'There is nothing to undo.'}
          onClick={undo}
        />
        <IconButton
          icon="redo"
          label="Redo"
          whyNot={!canRedo.value && 'There is nothing to redo.'}
          onClick={redo}
        />
      </div>
      <div class="buttons">
        {polishing.value === 'running' ? (
          <Button aria-busy onClick={stopPolish}>
            Stop the polish
          </Button>
        ) : (
          <Button
            class={wantsPolish ? 'primary' : undefined}
            title="Move the circles to the nearest local optimum, and make them as large as then fits"
            whyNot={whyNotPolishable()}
            onClick={polishScene}
          >
            Polish
          </Button>
        )}
        <Button whyNot={whyNotWorkable(MOST_CIRCLES.searched, 'searched from')} onClick={searchFromScene}>
          Search from here
        </Button>
      </div>
    </div>
  );
}

function Selection(): JSX.Element {
  const [packing, circle] = [scene.value?.packing, selected.value];
  const center = packing && circle !== null ? centerOf(packing, circle) : null;
  return (
    <p class="hint selection" role="status">
      {center && packing
        ? withUnit(
            `Circle ${circle} at (${center.map((value) => trimmed(value, 9)).join(', ')})`,
            packing.problem.container,
          )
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
