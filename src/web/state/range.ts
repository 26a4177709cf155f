import { signal } from '@preact/signals';
import type { Result } from '../../result/result.js';
import { problemOfResult } from '../../result/stored.js';
import { FORMS } from './forms.js';
import { startJob, stopping } from './job.js';
import { emptyScene, startFollowing } from './scene.js';
import { solveAndKeep } from './solve.js';
import { resetWatch } from './watch.js';

/** The best kept for each n so far, and how many there will be. */
export const range = signal<{ rows: Result[]; total: number } | null>(null);

export function startRange(): void {
  startJob('range', (settings) => {
    const container = FORMS.range.container.read();
    const counts = FORMS.range.range.read();
    const points = FORMS.range.points.read();
    return async () => {
      range.value = { rows: [], total: counts.length };
      startFollowing(emptyScene(container));
      for (const n of counts) {
        if (stopping.value) return;
        const problem = problemOfResult({ container: container.spelling, n, points });
        resetWatch(problem);
        const { best } = await solveAndKeep(problem, { ...settings, points });
        range.value = { ...range.value, rows: [...range.value.rows, best] };
      }
    };
  });
}
