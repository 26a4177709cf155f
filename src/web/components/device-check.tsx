import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { messageOf } from '../../errors.js';
import { activeRun } from '../state/runs.js';
import { searcher } from '../workers/connections.js';
import { Button } from './button.js';
import { CopyButton } from './copy-button.js';

export function DeviceCheck(): JSX.Element {
  const [checking, report] = [useSignal(false), useSignal('')];
  const check = async (): Promise<void> => {
    checking.value = true;
    report.value = await searcher.call((api) => api.reportOnDevices()).catch(messageOf);
    checking.value = false;
  };
  const whyNot = checking.value
    ? 'The check is under way.'
    : activeRun.value && 'A run would spoil the timings. Stop it first.';
  return (
    <>
      <div class="buttons stretch">
        <Button whyNot={whyNot} onClick={check}>
          {checking.value ? 'Checking…' : 'Check the adapters'}
        </Button>
        {report.value && <CopyButton label="Copy the report" text={report.value} />}
      </div>
      {report.value && <pre class="message device-report">{report.value}</pre>}
    </>
  );
}
