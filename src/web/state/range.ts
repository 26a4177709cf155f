import type { Result } from '../../library/exports.js';
import { statusOfResult } from '../../result/stored.js';
import { contactCount } from '../format.js';
import { saveFile } from '../save-file.js';
import { problemOfCount, type Questions } from './questions.js';
import { type Searched, startRun, type TaskRun } from './runs.js';
import { solveAndKeep } from './solve.js';
import { type Asked, sceneOf } from './stage.js';

export function askedInRange({ problem, container, options }: Questions['range'], n: number): Asked {
  return { container, problem: problemOfCount({ container: problem.container, points: options.points }, n) };
}

export function startRange(): void {
  startRun('range', async (question, { report, isStopping }) => {
    const rows: Searched[] = [];
    for (const n of question.counts) {
      if (isStopping()) return;
      const asked = askedInRange(question, n);
      const found = await solveAndKeep('range', asked, { ...question.options, n });
      rows.push(found);
      report([...rows], sceneOf(found.result, asked));
    }
  });
}

const TABLE_COLUMNS: Record<string, (result: Result, row: number) => unknown> = {
  n: ({ n }) => n,
  radius: ({ radius }) => radius,
  separation: ({ separation }) => separation,
  unit: ({ unit }) => unit,
  density: ({ density }) => density,
  contacts: contactCount,
  rattlers: ({ rattlers }) => rattlers.length,
  symmetry: ({ symmetry }) => symmetry,
  status: statusOfResult,
  stopped: ({ run }) => run?.stopped,
  seed: ({ run }) => run?.seed,
  chains: ({ run }) => run?.chains,
  seconds: ({ run }) => run?.seconds.toFixed(3),
  // Once, since an outline's spelling is long.
  container: ({ container }, row) => (row === 0 ? `"${container}"` : ''),
};

/** As CSV, with every digit. */
export function downloadRange({ question, results }: TaskRun<'range'>): void {
  const rows = results.map(({ result }, row) =>
    Object.values(TABLE_COLUMNS).map((cell) => cell(result, row)),
  );
  const text = [Object.keys(TABLE_COLUMNS), ...rows].map((cells) => `${cells.join(',')}\n`).join('');
  const counts = `${results[0].result.n}-${results.at(-1)?.result.n}`;
  saveFile(`${question.problem.container.shape.kind}-${counts}.csv`, new Blob([text]));
}

export function wasCutShort({ run }: Result): boolean {
  return run?.stopped === 'interrupted' || run?.stopped === 'failed';
}

export function rangeSummary({ status, question: { counts }, results }: TaskRun<'range'>): string {
  const done = results.filter(({ result }) => !wasCutShort(result)).length;
  const tally = `${done} of ${counts.length} done`;
  if (done === counts.length || status === 'running' || status === 'stopping') return `${tally}.`;
  return `${status === 'stopped' ? 'Stopped' : 'Cut short'}, with ${tally}.`;
}
