import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { quote } from '../../errors.js';
import { parseContainer } from '../../geometry/parse-container.js';
import { sentence } from '../format.js';
import { containerChoice } from '../state/container.js';
import { allValid, fieldIn, length, optional, wholeNumber } from '../state/field.js';
import { type OpenedFile, openedFile, openFile, openFiles } from '../state/files.js';
import { inPageTerms } from '../wording.js';
import { Button } from './button.js';
import { Checkbox, TextField } from './fields.js';
import { FarError, Message } from './message.js';
import { revealStage } from './reveal.js';
import { Folded } from './task-form.js';

/** The fields that stand for the command line's flags. */
const FLAGS = {
  container: 'File’s container',
  n: 'Which count',
  diameter: 'File’s diameter',
  gap: 'File’s gap',
  margin: 'File’s margin',
  points: 'Points, not centres',
};

async function openAndReveal(files: FileList | null | undefined): Promise<void> {
  await openFiles([...(files ?? [])]);
  const { tone, kind, messages } = openedFile.value ?? {};
  if (tone === 'note' && messages?.length && kind !== 'backup') revealStage();
}

export function FilesPanel(): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const opened = openedFile.value;
  const choose = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    void openAndReveal(currentTarget.files);
    // So that choosing the same file again counts as a change.
    currentTarget.value = '';
  };
  return (
    <div class="outcome">
      <button type="button" onClick={() => picker.current?.click()}>
        Open a file
      </button>
      <input ref={picker} type="file" aria-label="File to open" hidden onChange={choose} />
      {opened ? (
        <Opened key={opened.file} opened={opened} />
      ) : (
        <p class="hint">Or drop it on the page: a packing, an outline, a certificate or a backup.</p>
      )}
    </div>
  );
}

function Opened({ opened }: { opened: OpenedFile }): JSX.Element {
  const { file, kind, either, tone, messages } = opened;
  const said = messages.map((message) => sentence(inPageTerms(message, FLAGS))).join(' ');
  const text = said && `${quote(file.name)}: ${said}`;
  return (
    <>
      {tone === 'error' ? <FarError text={text} /> : <Message kind="note" text={text} />}
      {kind === 'packing' && <FileOptions file={file} matter={said.includes('“')} />}
      {either && (
        <button type="button" onClick={() => openFile(file, kind === 'packing' ? 'outline' : 'packing')}>
          Read it as {kind === 'packing' ? 'an outline' : 'a packing'} instead
        </button>
      )}
    </>
  );
}

/** They live as long as their file is the one that is open. */
function FileOptions({ file, matter }: { file: File; matter: boolean }): JSX.Element {
  const [texts, points, surrounded] = [useSignal({}), useSignal(false), useSignal(false)];
  const fields = {
    container: fieldIn(
      texts,
      'container',
      '',
      optional((text) => parseContainer(text).spelling),
    ),
    diameter: fieldIn(texts, 'diameter', '', optional(length('the diameter'))),
    gap: fieldIn(texts, 'gap', '', optional(length('the gap', true))),
    margin: fieldIn(texts, 'margin', '', optional(length('the margin', true))),
    n: fieldIn(texts, 'n', '', optional(wholeNumber(1, Number.MAX_SAFE_INTEGER))),
  };
  const readAgain = (): Promise<void> => {
    const options = Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, field.read()]));
    return openFile(file, 'packing', {
      ...options,
      ...(surrounded.value && containerChoice.value.around),
      points: points.value || undefined,
    });
  };
  const tick = (on: boolean): void => {
    points.value = on;
  };
  return (
    <Folded title="Options for this file" matter={matter}>
      {Object.entries(fields).map(([name, field]) => (
        <TextField
          key={name}
          label={FLAGS[name as keyof typeof fields]}
          field={field}
          placeholder="as the file says"
          inputMode="text"
        />
      ))}
      <Checkbox label={FLAGS.points} checked={points.value} onChange={tick} />
      <Checkbox
        label="With the task’s keep-outs"
        title="Adds the task’s keep-outs, fixed circles and origin to the file’s own"
        checked={surrounded.value}
        onChange={(on) => {
          surrounded.value = on;
        }}
      />
      <Button
        class="wide"
        whyNot={!allValid(fields) && 'Correct the marked field first.'}
        onClick={readAgain}
      >
        Read the file again
      </Button>
    </Folded>
  );
}

export function DropVeil(): JSX.Element | null {
  const dragging = useSignal(false);
  useEffect(() => {
    const types = ['dragover', 'dragleave', 'drop'] as const;
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      dragging.value = event.type === 'dragover';
      if (event.type === 'drop') void openAndReveal(event.dataTransfer.files);
    };
    for (const type of types) addEventListener(type, handle);
    return () => {
      for (const type of types) removeEventListener(type, handle);
    };
  }, [dragging]);
  return dragging.value ? (
    <div class="drop-veil">Drop a packing, an outline, a certificate or a backup</div>
  ) : null;
}
