import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { trimmed } from '../format.js';
import { ARROWS, historyStep, isBareKey, isForControl } from '../keys.js';
import {
  addCorner,
  addHole,
  adoptSketch,
  board,
  changeCorner,
  chooseNextCorner,
  chosenCorner,
  discardBoard,
  type Handle,
  keepChosenInView,
  putBoardAway,
  removeCorner,
  showWholeSketch,
  sketched,
  snapStep,
  stepThroughSketch,
  whyCornerStays,
  zoomSketch,
} from '../state/sketch.js';
import { Button, IconButton } from './button.js';
import { Labelled } from './fields.js';
import { Message } from './message.js';
import { SketchBoard } from './sketch-board.js';

const DEGREES_PER_QUARTER_RADIAN = 720 / Math.PI;
const ZOOM_STEP = 2;
/** With Shift, an arrow key moves a corner this many steps. */
const LONG_NUDGE = 10;

/** Returns whether the key means anything. */
function pressKey({ key, shiftKey }: KeyboardEvent, chosen: Handle): boolean {
  if (Object.hasOwn(ARROWS, key)) {
    const step = snapStep() * (shiftKey ? LONG_NUDGE : 1);
    const [x, y] = chosenCorner().at.map((value, axis) =>
      Number(trimmed(value + step * ARROWS[key][axis], 12)),
    );
    changeCorner(chosen, { at: [x, y] });
    keepChosenInView();
  } else if (key.toLowerCase() === 'n') chooseNextCorner(shiftKey ? -1 : 1);
  else if (key.toLowerCase() === 'a') addCorner();
  else if (key === 'Delete' || key === 'Backspace') removeCorner();
  else if (key === '+' || key === '=') zoomSketch(ZOOM_STEP);
  else if (key === '-') zoomSketch(1 / ZOOM_STEP);
  else if (key === '0') showWholeSketch();
  else return false;
  return true;
}

/** On the window, since the handle that has the focus may be removed. */
function onKey(event: KeyboardEvent): void {
  if (!board.value || isForControl(event)) return;
  const step = historyStep(event);
  if (step) stepThroughSketch(step);
  if (step || (isBareKey(event) && pressKey(event, board.value.chosen))) event.preventDefault();
}

export function SketchDialog(): JSX.Element | null {
  return board.value?.open ? <OpenDialog /> : null;
}

function OpenDialog(): JSX.Element | null {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    dialog.current?.showModal();
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  if (!board.value) return null;
  const { past, future, chosen, backdrop } = board.value;
  const title = backdrop ? 'Draw a keep-out' : 'Draw an outline';
  const fault = typeof sketched.value === 'string' ? sketched.value : null;
  const whyNot = fault && 'The outline is not sound yet. The message says why.';
  return (
    <dialog ref={dialog} class="card sketch" aria-label={title} onClose={putBoardAway}>
      <div class="card-head">
        <h2>{title}</h2>
        <div class="buttons">
          <IconButton icon="plus" label="Zoom in on the corner" onClick={() => zoomSketch(ZOOM_STEP)} />
          <IconButton
            icon="minus"
            label="Zoom out of the outline"
            onClick={() => zoomSketch(1 / ZOOM_STEP)}
          />
          <IconButton icon="whole" label="Show the whole outline" onClick={showWholeSketch} />
          <IconButton
            icon="undo"
            label="Undo in the outline"
            whyNot={past.length === 0 && 'There is nothing to undo.'}
            onClick={() => stepThroughSketch(-1)}
          />
          <IconButton
            icon="redo"
            label="Redo in the outline"
            whyNot={future.length === 0 && 'There is nothing to redo.'}
            onClick={() => stepThroughSketch(1)}
          />
        </div>
      </div>
      <SketchBoard />
      <p class="hint">
        Drag a square to move a corner, or a dot to bend a side.
        {backdrop && ' Drag the inside to move it all.'}{' '}
        <span class="for-mouse">
          <kbd>N</kbd> takes the next corner, and the arrows move it. <kbd>Esc</kbd> puts this away, and keeps
          your work.
        </span>
      </p>
      <CornerFields
        key={`${chosen.loop} ${chosen.corner}`}
        handle={chosen}
        unit={board.value.origin.shape.unit}
      />
      <div class="buttons stretch">
        <Button onClick={addCorner}>Add a corner</Button>
        <Button whyNot={whyCornerStays()} onClick={removeCorner}>
          Remove it
        </Button>
        <Button whyNot={whyNot} onClick={addHole}>
          Add a hole
        </Button>
      </div>
      <div class="buttons stretch">
        <Button class="primary" whyNot={whyNot} onClick={adoptSketch}>
          Use this {backdrop ? 'keep-out' : 'outline'}
        </Button>
        <Button onClick={discardBoard}>{past.length > 0 ? 'Discard the changes' : 'Cancel'}</Button>
      </div>
      <Message text={fault} />
    </dialog>
  );
}

/** The exact way to do what dragging does. */
function CornerFields({ handle, unit }: { handle: Handle; unit?: string }): JSX.Element {
  const {
    at: [x, y],
    bulge,
  } = chosenCorner();
  const named = (axis: string): string => `Corner ${axis}${unit ? ` (${unit})` : ''}`;
  return (
    <div class="fields">
      <NumberField
        label={named('x')}
        value={x}
        onValue={(to, gesture) => changeCorner(handle, { at: [to, y] }, gesture)}
      />
      <NumberField
        label={named('y')}
        value={y}
        onValue={(to, gesture) => changeCorner(handle, { at: [x, to] }, gesture)}
      />
      <NumberField
        label="Side’s turn (°)"
        value={Math.atan(bulge) * DEGREES_PER_QUARTER_RADIAN}
        under={360}
        onValue={(turn, gesture) =>
          changeCorner(handle, { bulge: Math.tan(turn / DEGREES_PER_QUARTER_RADIAN) }, gesture)
        }
      />
    </div>
  );
}

interface NumberFieldProps {
  label: string;
  value: number;
  /** A bound on its size. */
  under?: number;
  onValue(value: number, gesture: unknown): void;
}

/** What is typed takes effect at once, so that no click elsewhere can lose it. */
function NumberField({ label, value, under = Infinity, onValue }: NumberFieldProps): JSX.Element {
  const typed = useSignal<string | null>(null);
  const gesture = useMemo(() => ({}), [typed.value === null]);
  const isSound = (text: string): boolean => text.trim() !== '' && Math.abs(Number(text)) < under;
  const finish = (): void => {
    typed.value = null;
    if (board.value) keepChosenInView();
  };
  const isWrong = typed.value !== null && /[^\s.+-]/.test(typed.value) && !isSound(typed.value);
  return (
    <Labelled
      label={label}
      error={isWrong ? `enter a number${under < Infinity ? ` between −${under} and ${under}` : ''}` : null}
    >
      {(wiring) => (
        <input
          {...wiring}
          autocomplete="off"
          value={typed.value ?? trimmed(value, 9)}
          onFocus={({ currentTarget }) => {
            typed.value = currentTarget.value;
          }}
          onInput={({ currentTarget }) => {
            typed.value = currentTarget.value;
            if (isSound(currentTarget.value)) onValue(Number(currentTarget.value), gesture);
          }}
          onBlur={finish}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
        />
      )}
    </Labelled>
  );
}
