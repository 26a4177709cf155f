// Runs as values. A task's answer stays until another run of that task has one.

import { batch, computed, signal } from '@preact/signals';
import { messageOf } from '../../errors.js';
import type { FitResult, ProveResult, Result, SolveResult } from '../../library/exports.js';
import type { Backend } from '../../run.js';
import { searcher } from '../workers/connections.js';
import { containerChoice, isSuperseded } from './container.js';
import { sizeDrawing } from './drawing.js';
import { allValid } from './field.js';
import { fieldsInUse, type Task, task } from './forms.js';
import { type Questions, READ_QUESTION } from './questions.js';
import { commitScene, followAgain, offerScene, type Scene, scene, startFollowing } from './stage.js';
import { writeUrl } from './url.js';

export interface Searched {
  result: SolveResult;
  /** A better packing that was kept from earlier, if there is one. */
  better?: Result;
  /** It went on from other packings, so its question alone does not repeat it. */
  continued?: boolean;
}

export type RaceLane = { backend: Backend } & (
  | { result: SolveResult; software: boolean; warmUpSeconds: number; error?: undefined }
  | { result?: undefined; error: string }
);

/** A proof that was checked has the `name` of its file. */
type ShownProof = ProveResult & { name?: string; resumed?: number };

interface Results {
  search: Searched;
  fit: FitResult;
  race: RaceLane;
  range: Searched;
  prove: ShownProof;
}

export interface TaskRun<Name extends Task = Task> {
  readonly task: Name;
  readonly question: Questions[Name];
  readonly status: 'running' | 'stopping' | 'finished' | 'stopped' | 'failed';
  readonly results: readonly Results[Name][];
  /** The picture of its latest result. */
  readonly scene?: Scene;
  readonly error?: string;
}

interface Runs {
  /** The one that began last. */
  readonly latest?: TaskRun;
  /** For each task, the last that gave a result. */
  readonly answers: { readonly [Name in Task]?: TaskRun<Name> };
  /** Why the last question was not even begun. */
  readonly refused?: { task: Task; error: string };
}

/** What a run's work can do. */
export interface Reporter<Name extends Task> {
  report(results: readonly Results[Name][], shown?: Scene): void;
  isStopping(): boolean;
}

const runs = signal<Runs>({ answers: {} });

export function isUnderWay(run?: Pick<TaskRun, 'status'>): boolean {
  return run?.status === 'running' || run?.status === 'stopping';
}

export const activeRun = computed(() => (isUnderWay(runs.value.latest) ? runs.value.latest : undefined));

export function answerTo<Name extends Task>(name: Name): TaskRun<Name> | undefined {
  return runs.value.answers[name];
}

/** The answer to show beside the form: none that is for another container. */
export function currentAnswer<Name extends Task>(name: Name): TaskRun<Name> | undefined {
  const answer = answerTo(name);
  return answer && !isSuperseded(answer.question.container) ? answer : undefined;
}

export function failureOf(name: Task): string | undefined {
  const { refused, latest } = runs.value;
  if (refused?.task === name) return refused.error;
  return latest?.task === name && !isSuperseded(latest.question.container) ? latest.error : undefined;
}

function record(run: TaskRun): void {
  const { answers } = runs.peek();
  runs.value = { latest: run, answers: run.results.length > 0 ? { ...answers, [run.task]: run } : answers };
}

/** Takes an answer that was not worked out just now, and turns to it. */
export function adoptAnswer<Name extends Task>(run: Omit<TaskRun<Name>, 'status'> & { scene: Scene }): void {
  const before = runs.peek();
  batch(() => {
    runs.value = { ...before, answers: { ...before.answers, [run.task]: { ...run, status: 'finished' } } };
    task.value = run.task;
    commitScene(run.scene);
  });
}

export function stopRun(): void {
  const run = activeRun.peek();
  if (!run) return;
  record({ ...run, status: 'stopping' });
  // A worker that has failed has nothing to stop, and its run reports the failure.
  searcher.call((api) => api.stop()).catch(() => {});
}

/** Turns to a task, and to its own picture, unless the user's file or edit is on the stage. */
export function chooseTask(name: Task): void {
  const [run, own, shown] = [activeRun.peek(), currentAnswer(name)?.scene, scene.peek()];
  batch(() => {
    task.value = name;
    if (shown?.kind === 'draft' || shown?.source) return;
    if (run?.task === name && !isSuperseded(run.question.container)) followAgain();
    else if (own && own !== shown) commitScene(own);
  });
}

let queue = Promise.resolve();
let newest: unknown;

/** Runs a task on its form's question, if that is valid. One run has the solver at a time, so any other stops first. */
export function startRun<Name extends Task>(
  name: Name,
  work: (question: Questions[Name], reporter: Reporter<Name>) => Promise<void>,
): void {
  if (!allValid(fieldsInUse(name))) return;
  const sizing = sizeDrawing(name);
  if (sizing) {
    // A drawing that no longer makes a container says so.
    void sizing.then(() => containerChoice.peek().drawing?.error ?? startRun(name, work));
    return;
  }
  let question: Questions[Name];
  try {
    question = READ_QUESTION[name]();
  } catch (error) {
    // Fields that are each valid may still disagree, as units can.
    runs.value = { ...runs.peek(), refused: { task: name, error: messageOf(error) } };
    return;
  }
  writeUrl(name, 'seed' in question.options ? question.options.seed : undefined);
  stopRun();
  newest = question;
  const update = (changes: Partial<TaskRun>): void =>
    record({ ...(runs.peek().latest as TaskRun), ...changes });
  const isStopping = (): boolean => runs.peek().latest?.status === 'stopping';
  const report: Reporter<Name>['report'] = (results, shown) =>
    batch(() => {
      update({ results, ...(shown && { scene: shown }) });
      if (shown) offerScene(shown);
    });
  queue = queue.then(async () => {
    if (newest !== question) return;
    batch(() => {
      record({ task: name, question, status: 'running', results: [] });
      if (!isSuperseded(question.container)) startFollowing();
    });
    try {
      await work(question, { report, isStopping });
      update({ status: isStopping() ? 'stopped' : 'finished' });
    } catch (error) {
      update({ status: 'failed', error: messageOf(error) });
    }
  });
}
