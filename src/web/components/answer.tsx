import type { ComponentChildren, JSX } from 'preact';
import { sentence } from '../format.js';
import type { Task } from '../state/forms.js';
import { activeRun, answerTo, currentAnswer, isUnderWay, type TaskRun } from '../state/runs.js';
import { scene } from '../state/stage.js';
import { problemInWords } from '../wording.js';
import { showOnStage } from './reveal.js';

interface AnswerProps<Name extends Task> {
  task: Name;
  /** For while there is no answer. */
  hint?: string;
  children(run: TaskRun<Name>): ComponentChildren;
}

/** A task's answer, under the question that it answers. One for another container is only a button away. */
export function Answer<Name extends Task>({ task, hint, children }: AnswerProps<Name>): JSX.Element | null {
  const [run, any] = [currentAnswer(task), answerTo(task)];
  // The last answer comes back if this run fails.
  if (activeRun.value?.task === task && !isUnderWay(any)) return null;
  const own = any?.scene;
  if (!run) {
    return own ? (
      <button type="button" onClick={() => showOnStage(own)}>
        Back to the last answer’s container
      </button>
    ) : (
      <p class="hint">{hint}</p>
    );
  }
  const isAway =
    own && scene.value?.result !== own.result && !isUnderWay(run) && task !== 'range' && task !== 'prove';
  return (
    <div class={`outcome ${task}-answer`}>
      <p class="hint question">{sentence(problemInWords(run.question.problem))}</p>
      {children(run)}
      {isAway && (
        <button type="button" onClick={() => showOnStage(own)}>
          Show this answer
        </button>
      )}
    </div>
  );
}
