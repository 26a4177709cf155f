import type { JSX } from 'preact';
import { grouped } from '../../words.js';
import { duration } from '../format.js';
import { running, stopping } from '../state/job.js';
import { device, progress } from '../state/watch.js';
import { ChainWall } from './chain-wall.js';
import { Message } from './message.js';

export function Activity(): JSX.Element {
  const latest = progress.value;
  // A search that loses its device goes on elsewhere, so its own word comes first.
  const where = latest ?? device.value;
  const state = !running.value
    ? 'idle'
    : stopping.value
      ? 'stopping…'
      : latest
        ? `${latest.stage ?? 'searching'}…`
        : 'starting…';
  const gauges = [
    ['chains/s', latest && latest.seconds > 0 ? grouped(latest.chains / latest.seconds) : '–'],
    ['chains', latest ? grouped(latest.chains) : '–'],
    ['elapsed', latest ? duration(latest.seconds) : '–'],
  ];
  return (
    <section class="card activity" aria-label="Activity">
      <h2>
        Live chains <span class="aside">{state}</span>
      </h2>
      <progress aria-label="Budget spent" value={running.value ? (latest?.fraction ?? 0) : 0} />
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
      {device.value?.notices.map((notice) => (
        <Message key={notice} kind="note" text={notice} />
      ))}
    </section>
  );
}
