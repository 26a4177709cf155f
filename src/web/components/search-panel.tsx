import type { JSX } from 'preact';
import type { SolveResult } from '../../library/exports.js';
import { neededInWords } from '../../result/answer.js';
import type { StopReason } from '../../run.js';
import { counted, grouped } from '../../words.js';
import { duration, share } from '../format.js';
import { givenRadius, meritOf } from '../measures.js';
import { FORMS } from '../state/forms.js';
import { keptFor } from '../state/kept.js';
import { searchProblem } from '../state/questions.js';
import { activeRun, type TaskRun } from '../state/runs.js';
import { continueSearch } from '../state/search.js';
import { sceneOf } from '../state/stage.js';
import { inPageTerms } from '../wording.js';
import { Answer } from './answer.js';
import { Button } from './button.js';
import { ContainerField } from './container-field.js';
import { CopyCommand } from './copy-command.js';
import { TextField } from './fields.js';
import { Message } from './message.js';
import { showOnStage } from './reveal.js';
import { SizeFields } from './size-fields.js';
import { SurroundingsFields } from './surroundings-fields.js';
import { Folded, TaskForm } from './task-form.js';

const ENDINGS: Partial<Record<StopReason, string>> = { interrupted: 'Stopped', failed: 'Cut short' };

function summaryOf({ run }: SolveResult): string {
  const ending = (run.stopped && ENDINGS[run.stopped]) ?? 'Finished';
  const shares = (run.units ?? []).map(
    ({ backend, chains }) => `${grouped(chains)} on ${backend === 'gpu' ? 'WebGPU' : 'the CPU'}`,
  );
  const where = shares.length > 1 ? ` (${shares.join(', ')})` : '';
  const spent = `${ending} after ${counted(run.chains, 'chain')}${where} in ${duration(run.seconds)}, with seed ${run.seed}.`;
  return run.hits ? `${spent} The best came from ${counted(run.hits, 'independent start')}.` : spent;
}

function ContinueButton(): JSX.Element {
  const problem = searchProblem.value;
  const whyNot = activeRun.value
    ? 'A run is under way. Stop it first.'
    : !(problem && keptFor(problem).length > 0) &&
      'Nothing is kept for this question yet. Press Start first.';
  return (
    <Button
      whyNot={whyNot}
      title="Search on from the packings kept for this question"
      onClick={continueSearch}
    >
      Continue
    </Button>
  );
}

export function SearchPanel(): JSX.Element {
  const { container, n, time, points, diameter, gap, margin } = FORMS.search;
  return (
    <>
      <TaskForm task="search" action="Start" moreButtons={<ContinueButton />}>
        <ContainerField field={container} />
        <TextField label={points.text === 'true' ? 'Points' : 'Circles'} field={n} inputMode="numeric" />
        <TextField label="Time (s)" field={time} placeholder="automatic" />
        <Folded
          title="Points, size, gap and margin"
          matter={[points, diameter, gap, margin].some(({ text }) => text !== '')}
        >
          <SizeFields form={FORMS.search} placeholder="as large as fits" />
        </Folded>
        <SurroundingsFields />
      </TaskForm>
      <Answer
        task="search"
        hint="Finds the largest circles that fit, or for a given diameter the smallest container."
      >
        {(run) => <Outcome run={run} />}
      </Answer>
    </>
  );
}

function Outcome({ run: { question, results } }: { run: TaskRun<'search'> }): JSX.Element {
  const [{ result, better, continued }] = results;
  const { problem, container } = question;
  const guess = container.outline?.guess;
  return (
    <>
      {givenRadius(problem) && <p class="answer">They need {neededInWords(result, problem.container)}</p>}
      <p role="status">{summaryOf(result)}</p>
      <Message text={result.run.stopped === 'failed' ? result.notes?.at(-1) : null} />
      <Message kind="note" text={guess && inPageTerms(guess.note)} />
      {better && (
        <>
          <p>It is {share(1 - meritOf(result) / meritOf(better))} below the best kept here from earlier.</p>
          <button type="button" onClick={() => showOnStage(sceneOf(better, question))}>
            Show the best kept
          </button>
        </>
      )}
      {!continued && <CopyCommand command="solve" question={question} />}
    </>
  );
}
