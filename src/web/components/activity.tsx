import type { JSX } from 'preact';
import { grouped } from '../../words.js';
import { duration } from '../format.js';
import { TASKS, task } from '../state/forms.js';
import { activeRun, stopRun } from '../state/runs.js';
import { live, liveInView } from '../state/watch.js';
import { Button } from './button.js';
import { ChainWall } from './chain-wall.js';
import { Message } from './message.js';
import { useNarrow } from './use-narrow.js';

const PROOF_STAGES = {
  search: 'Searching for the best packing…',
  proof: 'Closing cases…',
  bounds: 'Tightening the upper bound…',
  check: 'Checking the certificate…',
};

/** How far the run that is under way has got, and what it is doing. */
function progressOfRun(): { fraction: number; doing: string } | null {
  const run = activeRun.value;
  if (!run) return null;
  const { progress, proof } = (live.value?.task === run.task && !live.value.ended && live.value) || {};
  const parts = 'counts' in run.question ? run.question.counts.length : run.task === 'race' ? 2 : 0;
  const own = proof?.fraction ?? progress?.fraction ?? 0;
  const fraction = parts ? (run.results.length + own) / parts : own;
  if (run.status === 'stopping') return { fraction, doing: 'Stopping, and finishing the best so far…' };
  if (proof) return { fraction, doing: PROOF_STAGES[proof.stage] };
  if (progress?.stage) return { fraction, doing: 'Polishing the best…' };
  return { fraction, doing: progress || run.results.length > 0 ? 'Searching…' : 'Starting…' };
}

export function StopButton(): JSX.Element {
  const status = activeRun.value?.status;
  return (
    <Button
      class="stop"
      whyNot={status !== 'running' && (status ? 'It is stopping.' : 'Nothing is running.')}
      onClick={stopRun}
    >
      Stop
    </Button>
  );
}

export function RunProgress(): JSX.Element | null {
  const [run, progress] = [activeRun.value, progressOfRun()];
  if (!run || !progress) return null;
  return (
    <div class="run-progress">
      <p class="hint">
        {run.task !== task.value && `${TASKS[run.task]}: `}
        {progress.doing}
      </p>
      <progress aria-label="Progress" value={progress.fraction} />
    </div>
  );
}

/** On a phone the form is below the first screen, so this stays at the foot of it. */
export function RunBar(): JSX.Element | null {
  const narrow = useNarrow();
  return narrow && activeRun.value ? (
    <div class="run-bar">
      <RunProgress />
      <StopButton />
    </div>
  ) : null;
}

export function Activity(): JSX.Element {
  const { progress: latest, device } = liveInView.value ?? {};
  // A search that loses its device goes on elsewhere, so its own word comes first.
  const where = latest ?? device;
  const gauges = [
    ['chains/s', latest && latest.seconds > 0 ? grouped(latest.chains / latest.seconds) : '–'],
    ['chains', latest ? grouped(latest.chains) : '–'],
    ['elapsed', latest ? duration(latest.seconds) : '–'],
  ];
  return (
    <section class="card activity" aria-label="Activity">
      <h2>Live chains</h2>
      <p class="hint">A chain is one try: the circles are shaken, then left to settle.</p>
      <dl class="gauges">
        {gauges.map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <ChainWall />
      {where && (
        <p class="hint adapter">
          <span class="badge">{where.backend === 'gpu' ? 'WebGPU' : 'CPU'}</span> {where.adapter}
        </p>
      )}
      {device?.notices.map((notice) => (
        <Message key={notice} kind="note" text={notice} />
      ))}
    </section>
  );
}
