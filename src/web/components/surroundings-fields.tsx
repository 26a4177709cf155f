import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { hasSurroundings, obstaclesInWords } from '../../problem/surroundings.js';
import { trimmed } from '../format.js';
import { containerChoice } from '../state/container.js';
import { whyNotWorkable } from '../state/editor.js';
import { FORMS } from '../state/forms.js';
import { openKeepOutBoard } from '../state/sketch.js';
import {
  addFixedCircle,
  addObstaclesFrom,
  addTypedKeepOut,
  changeSurroundings,
  fixCirclesOnStage,
  inChosenFrame,
  moveOrigin,
  NEXT_OBSTACLE,
  obstacleReport,
  placing,
} from '../state/surroundings.js';
import { inPageTerms } from '../wording.js';
import { Button } from './button.js';
import { Checkbox, TextField } from './fields.js';
import { Message } from './message.js';
import { Folded } from './task-form.js';

/** A longer list can only be removed as a whole. */
const MOST_LISTED = 100;
const LONGEST_LABEL = 60;

export function SurroundingsFields(): JSX.Element {
  const { around = {} } = containerChoice.value;
  const { avoid = [], fixed = [], origin } = around;
  const { shape, clearance, x, y, diameter } = NEXT_OBSTACLE;
  const [report, error] = [obstacleReport.value, FORMS.fit.avoid.error];
  const chosen = [obstaclesInWords(around), origin && 'from the corner'].filter(Boolean).join(', ');
  const setPlacing = (on: boolean): void => {
    placing.value = on;
  };
  useEffect(() => () => setPlacing(false), []);
  return (
    <Folded title={`Keep-outs and fixed circles${chosen && ` (${chosen})`}`} matter={error !== null}>
      <div class="wide">
        <Checkbox
          label="Measure from the lower left corner"
          checked={Boolean(origin)}
          onChange={moveOrigin}
        />
      </div>

      <TextField
        label="Keep-out"
        field={shape}
        placeholder="circle:d=2 at=5,0"
        inputMode="text"
        onEnter={addTypedKeepOut}
      />
      <TextField
        label="Its clearance"
        field={clearance}
        placeholder="the margin"
        inputMode="text"
        onEnter={addTypedKeepOut}
      />

      <div class="buttons stretch wide">
        <Button onClick={addTypedKeepOut}>Add the keep-out</Button>
        <Button
          whyNot={clearance.error && 'Correct the clearance first.'}
          onClick={() => inChosenFrame((frame) => openKeepOutBoard(frame, around))}
        >
          Draw one
        </Button>
        <FromFile as="avoid" label="Keep-outs from a file" />
      </div>
      <Listed
        noun="keep-out"
        items={avoid}
        labelOf={(text) => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}…` : text)}
        onChange={(left) => changeSurroundings({ avoid: left })}
      />

      <TextField label="Fixed x" field={x} inputMode="text" onEnter={addFixedCircle} />
      <TextField label="Fixed y" field={y} inputMode="text" onEnter={addFixedCircle} />
      <TextField
        label="Fixed diameter"
        field={diameter}
        placeholder="0 for a point"
        inputMode="text"
        onEnter={addFixedCircle}
      />
      <Checkbox label="Place by click" checked={placing.value} onChange={setPlacing} />

      <div class="buttons stretch wide">
        <Button onClick={() => addFixedCircle()}>Add the fixed circle</Button>
        <FromFile as="fixed" label="Fixed circles from a file" />
        <Button whyNot={whyNotWorkable(Infinity, 'fixed')} onClick={fixCirclesOnStage}>
          Keep these circles as fixed
        </Button>
      </div>
      <Listed
        noun="fixed circle"
        items={fixed}
        labelOf={([atX, atY, radius]) =>
          `⌀ ${trimmed(2 * radius, 6)} at ${trimmed(atX, 6)}, ${trimmed(atY, 6)}`
        }
        onChange={(left) => changeSurroundings({ fixed: left })}
      />
      <Message text={error} />
      <Message kind={report?.kind} text={report && inPageTerms(report.text)} />
    </Folded>
  );
}

/** For the tasks that take the bare container. */
export function UnusedSurroundings(): JSX.Element | null {
  return hasSurroundings(containerChoice.value.around ?? {}) ? (
    <Message kind="note" text="this task leaves out the keep-outs, the fixed circles and the corner origin" />
  ) : null;
}

function FromFile({ as, label }: { as: 'avoid' | 'fixed'; label: string }): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const choose = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.files?.[0]) void addObstaclesFrom(currentTarget.files[0], as);
    currentTarget.value = '';
  };
  return (
    <>
      <Button onClick={() => picker.current?.click()}>{label}</Button>
      <input ref={picker} type="file" aria-label={label} hidden onChange={choose} />
    </>
  );
}

interface ListedProps<Item> {
  noun: string;
  items: readonly Item[];
  labelOf(item: Item): string;
  onChange(left: Item[]): void;
}

function Listed<Item>({ noun, items, labelOf, onChange }: ListedProps<Item>): JSX.Element | null {
  if (items.length === 0) return null;
  return (
    <div class="obstacles wide">
      <ul>
        {(items.length > MOST_LISTED ? [] : items).map((item, k) => (
          <li key={k}>
            <span>{labelOf(item)}</span>
            <Button aria-label={`Remove ${noun} ${k + 1}`} onClick={() => onChange(items.toSpliced(k, 1))}>
              Remove
            </Button>
          </li>
        ))}
      </ul>
      {items.length > 1 && <Button onClick={() => onChange([])}>Remove every {noun}</Button>}
    </div>
  );
}
