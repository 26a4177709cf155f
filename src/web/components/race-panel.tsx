import type { JSX } from 'preact';
import { FORMS } from '../state/forms.js';
import { LANE_NAMES, laneFacts, RACERS, raceAsText, rateOf, verdictOf } from '../state/race.js';
import { isUnderWay, type TaskRun } from '../state/runs.js';
import { Answer } from './answer.js';
import { ContainerField } from './container-field.js';
import { CopyButton } from './copy-button.js';
import { DeviceCheck } from './device-check.js';
import { Facts } from './facts.js';
import { TextField } from './fields.js';
import { Message } from './message.js';
import { TaskForm } from './task-form.js';

export function RacePanel(): JSX.Element {
  const { container, n, time } = FORMS.race;
  return (
    <>
      <TaskForm task="race" action="Race">
        <ContainerField field={container} />
        <TextField label="Circles" field={n} inputMode="numeric" />
        <TextField label="Time each (s)" field={time} />
      </TaskForm>
      <Answer task="race" hint="WebGPU, then the CPU, searches the same problem for the same time.">
        {(race) => (
          <>
            {RACERS.map((backend, place) => (
              <Lane key={backend} race={race} place={place} />
            ))}
            {!isUnderWay(race) && <p role="status">{verdictOf(race)}</p>}
            {!isUnderWay(race) && <CopyButton label="Copy the result" text={raceAsText(race)} />}
          </>
        )}
      </Answer>
      <DeviceCheck />
    </>
  );
}

function Lane({ race, place }: { race: TaskRun<'race'>; place: number }): JSX.Element {
  const lane = race.results.at(place);
  const fastest = Math.max(...race.results.map(({ result }) => (result ? rateOf(result) : 0)));
  return (
    <>
      <h3>
        {LANE_NAMES[RACERS[place]]} <span class="aside">{lane?.result?.run.adapter}</span>
      </h3>
      {!lane && <p class="hint">{isUnderWay(race) ? 'Running…' : 'Did not run.'}</p>}
      <Message text={lane?.error} />
      {lane?.result && (
        <>
          <progress
            aria-label="Speed, against the faster backend"
            value={rateOf(lane.result)}
            max={fastest || 1}
          />
          <Facts rows={laneFacts(lane)} />
        </>
      )}
    </>
  );
}
