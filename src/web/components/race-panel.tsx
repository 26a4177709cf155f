import type { JSX } from 'preact';
import type { Backend } from '../../run.js';
import { FORMS } from '../state/forms.js';
import { running } from '../state/job.js';
import {
  LANE_NAMES,
  MEASURES,
  RACERS,
  type Race,
  race,
  raceAsText,
  rateOf,
  startRace,
  verdictOf,
} from '../state/race.js';
import { ContainerField } from './container-field.js';
import { CopyButton } from './copy-button.js';
import { DeviceCheck } from './device-check.js';
import { Facts } from './facts.js';
import { TextField } from './fields.js';
import { Message } from './message.js';
import { TaskForm } from './task-form.js';

export function RacePanel(): JSX.Element {
  const { container, n, time } = FORMS.race;
  const shown = race.value;
  return (
    <>
      <TaskForm task="race" action="Race" onStart={startRace}>
        <ContainerField field={container} />
        <TextField label="Circles" field={n} inputMode="numeric" />
        <TextField label="Time each (s)" field={time} />
      </TaskForm>
      {!shown && <p class="hint">WebGPU, then the CPU, searches the same problem for the same time.</p>}
      {shown && RACERS.map((backend) => <Lane key={backend} race={shown} backend={backend} />)}
      {shown && running.value !== 'race' && (
        <div class="outcome">
          <p role="status">{verdictOf(shown)}</p>
          <CopyButton label="Copy the result" text={raceAsText(shown)} />
        </div>
      )}
      <DeviceCheck />
    </>
  );
}

function Lane({ race: { lanes }, backend }: { race: Race; backend: Backend }): JSX.Element {
  const lane = lanes[backend];
  const rates = Object.values(lanes).map((each) => (typeof each === 'object' ? rateOf(each) : 0));
  const next = RACERS.find((racer) => !lanes[racer]);
  const waiting = running.value !== 'race' ? 'Did not run.' : backend === next ? 'Running…' : 'Waiting.';
  return (
    <div class="outcome">
      <h3>
        {LANE_NAMES[backend]} {typeof lane === 'object' && <span class="aside">{lane.run.adapter}</span>}
      </h3>
      {lane === undefined && <p class="hint">{waiting}</p>}
      {typeof lane === 'string' && <Message text={lane} />}
      {typeof lane === 'object' && (
        <>
          <progress
            aria-label="Speed, against the faster backend"
            value={rateOf(lane)}
            max={Math.max(...rates)}
          />
          <Facts rows={MEASURES.map(([label, text]) => [label, text(lane)])} />
        </>
      )}
    </div>
  );
}
