import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import icon from '../icon.svg';
import { TASKS, type Task, task } from '../state/forms.js';
import { chooseTask } from '../state/runs.js';
import { theme, toggleTheme } from '../state/theme.js';
import { linkFaults } from '../state/url.js';
import { liveInView } from '../state/watch.js';
import { Activity, RunBar } from './activity.js';
import { IconButton } from './button.js';
import { ClimbChart } from './climb-chart.js';
import { Details } from './details.js';
import { Downloads } from './downloads.js';
import { DropVeil, FilesPanel } from './files-panel.js';
import { FitPanel } from './fit-panel.js';
import { Gallery } from './gallery.js';
import { KeptPanel } from './kept-panel.js';
import { Message } from './message.js';
import { OptimaChart } from './optima-chart.js';
import { ProvePanel } from './prove-panel.js';
import { RacePanel } from './race-panel.js';
import { RangePanel } from './range-panel.js';
import { RangeTable } from './range-table.js';
import { SearchPanel } from './search-panel.js';
import { SketchDialog } from './sketch-dialog.js';
import { Stage } from './stage.js';

const PANELS = { search: SearchPanel, fit: FitPanel, race: RacePanel, range: RangePanel, prove: ProvePanel };

const hasRun = computed(() => liveInView.value !== null);

export function App(): JSX.Element {
  const Panel = PANELS[task.value];
  const dark = theme.value === 'dark';
  const ranksPackings = task.value !== 'fit' && task.value !== 'prove';
  return (
    <>
      <header class="masthead">
        <img src={icon} alt="" width={24} height={24} />
        <h1>discpack</h1>
        <p>Dense packings of equal circles, found on your own machine</p>
        <IconButton
          icon={dark ? 'sun' : 'moon'}
          label={dark ? 'Light theme' : 'Dark theme'}
          onClick={toggleTheme}
        />
      </header>
      <LinkFaults />
      <main>
        <div class="column left">
          <section class="card task" aria-label="Task">
            <TaskTabs />
            <Panel />
          </section>
          {task.value !== 'prove' && hasRun.value && <Activity />}
        </div>
        <div class="column middle">
          <Stage />
          {task.value === 'range' && <RangeTable />}
          {ranksPackings && <Gallery />}
          <KeptPanel />
        </div>
        <div class="column right">
          <section class="card files" aria-label="Files">
            <Downloads />
            <FilesPanel />
          </section>
          <Details />
          {ranksPackings && hasRun.value && (
            <section class="card charts" aria-label="Charts">
              <ClimbChart />
              <OptimaChart />
            </section>
          )}
        </div>
      </main>
      <RunBar />
      <SketchDialog />
      <DropVeil />
    </>
  );
}

function LinkFaults(): JSX.Element | null {
  const dismiss = (): void => {
    linkFaults.value = [];
  };
  if (linkFaults.value.length === 0) return null;
  return (
    <div class="link-faults">
      <div class="column">
        {linkFaults.value.map((fault) => (
          <Message key={fault} text={fault} />
        ))}
      </div>
      <button type="button" onClick={dismiss}>
        Dismiss
      </button>
    </div>
  );
}

function TaskTabs(): JSX.Element {
  return (
    <nav class="tabs" aria-label="Tasks">
      {Object.entries(TASKS).map(([name, label]) => (
        <button
          key={name}
          type="button"
          aria-current={task.value === name}
          onClick={() => chooseTask(name as Task)}
        >
          {label}
        </button>
      ))}
    </nav>
  );
}
