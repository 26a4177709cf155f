import type { JSX } from 'preact';
import { saveFile } from '../save-file.js';
import { commandOf, FIXED_FILE, type Questions } from '../state/questions.js';
import { CopyButton } from './copy-button.js';

interface CopyCommandProps {
  command: 'solve' | 'fit';
  question: Questions['search' | 'fit'];
}

/** The command line takes fixed circles only from a file, so that is offered beside the command. */
export function CopyCommand({ command, question: { options, container } }: CopyCommandProps): JSX.Element {
  const { fixed = [] } = options;
  const save = (): void => saveFile(FIXED_FILE, new Blob([`x,y,radius\n${fixed.join('\n')}\n`]));
  return (
    <>
      <CopyButton label="Copy as a command" text={commandOf(command, options, container.drawing)} />
      {fixed.length > 0 && (
        <button type="button" onClick={save}>
          Download the command’s {FIXED_FILE}
        </button>
      )}
    </>
  );
}
