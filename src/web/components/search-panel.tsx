import type { JSX } from 'preact';
import { termsOf } from '../../problem/terms.js';
import { problemOfResult, scoreOf } from '../../result/stored.js';
import type { StopReason } from '../../run.js';
import { counted } from '../../words.js';
import { digits, duration } from '../format.js';
import { isWorse } from '../standing.js';
import { FORMS, searchProblem } from '../state/forms.js';
import { keptFor } from '../state/gallery.js';
import { running } from '../state/job.js';
import { continueSearch, lastSearch, startSearch } from '../state/search.js';
import type { Solved } from '../state/solve.js';
import { ContainerField } from './container-field.js';
import { TextField } from './fields.js';
import { Message } from './message.js';
import { SizeFields } from './size-fields.js';
import { TaskForm } from './task-form.js';

const ENDINGS: Partial<Record<StopReason, string>> = { interrupted: 'Stopped', failed: 'Cut short' };

function summaryOf({ result, best }: Solved): string {
  const [{ run }, radius] = [result, scoreOf(result)];
  const ending = (run.stopped && ENDINGS[run.stopped]) ?? 'Finished';
  const shares = (run.units ?? []).map(
    ({ backend, chains }) => `${chains.toLocaleString('en')} on ${backend === 'gpu' ? 'WebGPU' : 'the CPU'}`,
  );
  const where = shares.length > 1 ? ` (${shares.join(', ')})` : '';
  const spent = `${ending} after ${counted(run.chains, 'chain')}${where} in ${duration(run.seconds)}, with seed ${run.seed}.`;
  const { measure, radii } = termsOf(problemOfResult(result));
  if (isWorse(radius, scoreOf(best)))
    return `${spent} Its ${measure}, ${digits(radii * radius, 10)}, is below the best kept here.`;
  return run.hits ? `${spent} The best came from ${counted(run.hits, 'independent start')}.` : spent;
}

export function SearchPanel(): JSX.Element {
  const { container, n, time, points, diameter, gap, margin } = FORMS.search;
  const problem = searchProblem.value;
  const last = lastSearch.value?.result;
  const canContinue = !running.value && problem !== null && keptFor(problem).length > 0;
  const continueButton = (
    <button type="button" disabled={!canContinue} onClick={continueSearch}>
      Continue
    </button>
  );
  return (
    <>
      <TaskForm task="search" action="Start" onStart={startSearch} moreButtons={continueButton}>
        <ContainerField field={container} />
        <TextField label="Circles" field={n} inputMode="numeric" />
        <TextField label="Time (s)" field={time} placeholder="automatic" />
        <details
          class="wide"
          open={[points, diameter, gap, margin].some(({ text }) => text.peek() !== '') || undefined}
        >
          <summary>Points, size, gap and margin</summary>
          <div class="fields">
            <SizeFields form={FORMS.search} placeholder="as large as fits" />
          </div>
        </details>
      </TaskForm>
      <p class="hint" role="status">
        {lastSearch.value && summaryOf(lastSearch.value)}
      </p>
      <Message text={last?.run.stopped === 'failed' ? last.notes?.at(-1) : null} />
    </>
  );
}
