import { useComputed, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { messageOf } from '../../errors.js';
import { sentence } from '../format.js';
import { downloadBackup, type KeptEntry, listKept } from '../state/inventory.js';
import { kept } from '../state/kept.js';
import type { BackupReport } from '../workers/backup.js';
import { Button } from './button.js';
import { Message } from './message.js';
import { revealStage } from './reveal.js';

/** Does something, and reports if it fails. */
type Attempt = (action: () => Promise<unknown>) => Promise<void>;

export function KeptPanel(): JSX.Element {
  const [listing, report] = [useSignal(false), useSignal<BackupReport | undefined>(undefined)];
  const { refusal, persistent } = kept.value;
  const attempt: Attempt = async (action) => {
    report.value = undefined;
    await action().catch((error) => {
      report.value = { kind: 'error', text: messageOf(error) };
    });
  };
  const backUp = async (): Promise<void> => {
    report.value = await downloadBackup();
  };
  const toggle = (): void => {
    listing.value = !listing.value;
  };
  return (
    <section class="card kept" aria-label="Kept">
      <div class="card-head">
        <h2>Kept in this browser</h2>
        <div class="buttons">
          <button type="button" aria-expanded={listing.value} onClick={toggle}>
            {listing.value ? 'Hide the list' : 'List all'}
          </button>
          <button type="button" onClick={() => attempt(backUp)}>
            Download all that is kept
          </button>
        </div>
      </div>
      <Message text={refusal && `results will not survive a reload, so download them (${refusal})`} />
      <Message {...report.value} text={report.value?.text} />
      {listing.value && <KeptList attempt={attempt} />}
      {persistent === false && (
        <p class="hint">
          This browser has not promised to keep them. Safari clears a site after seven days without a visit.
        </p>
      )}
    </section>
  );
}

function KeptList({ attempt }: { attempt: Attempt }): JSX.Element {
  const entries = useSignal<KeptEntry[] | null>(null);
  const revision = useComputed(() => kept.value.revision).value;
  useEffect(() => {
    listKept().then(
      (listed) => {
        entries.value = listed;
      },
      (error) => attempt(() => Promise.reject(error)),
    );
  }, [revision]);
  if (!entries.value?.length)
    return <p class="hint">{entries.value ? 'Nothing is kept yet.' : 'Reading…'}</p>;
  return (
    <ul class="scroller">
      {entries.value.map((entry) => (
        <Entry key={entry.key} entry={entry} attempt={attempt} />
      ))}
    </ul>
  );
}

function Entry({ entry, attempt }: { entry: KeptEntry; attempt: Attempt }): JSX.Element {
  const sure = useSignal(false);
  const toggle = (): void => {
    sure.value = !sure.value;
  };
  return (
    <li>
      <p>
        {sentence(entry.title).slice(0, -1)} <span class="hint">{entry.detail}</span>
      </p>
      {sure.value ? (
        <div class="buttons">
          <Button class="danger" onClick={() => attempt(entry.remove)}>
            Delete for good
          </Button>
          <Button onClick={toggle}>Keep it</Button>
        </div>
      ) : (
        <div class="buttons">
          <Button whyNot={entry.whyNoOpen} onClick={() => attempt(entry.open).then(revealStage)}>
            Open
          </Button>
          <Button whyNot={entry.whyNoDownload} onClick={() => attempt(entry.download)}>
            Download
          </Button>
          <Button onClick={toggle}>Delete</Button>
        </div>
      )}
    </li>
  );
}
