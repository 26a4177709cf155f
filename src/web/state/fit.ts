import { signal } from '@preact/signals';
import type { FitResult } from '../../fit/fit-result.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { searcher } from '../workers/connections.js';
import { FORMS, sizesOf } from './forms.js';
import { startJob, stopping } from './job.js';
import { emptyScene, follow, sceneOf, startFollowing } from './scene.js';
import { resetWatch, watch } from './watch.js';

export const lastFit = signal<FitResult | null>(null);

function show(result: FitResult): void {
  lastFit.value = result;
  follow(sceneOf(result, 'fit'));
}

export function startFit(): void {
  startJob('fit', (settings) => {
    const container = FORMS.fit.container.read();
    const sizes = { container: container.spelling, ...sizesOf(FORMS.fit), layout: FORMS.fit.layout.read() };
    return async () => {
      resetWatch(null);
      lastFit.value = null;
      startFollowing(emptyScene(container));
      // Rows are known at once, so there is a layout to see, and to keep if the search fails.
      const rows = await searcher.call((api) => api.fitRows(sizes));
      show(rows);
      if (stopping.value || rows.n >= MOST_CIRCLES.searched) return;
      show(await watch((api) => api.fit({ ...sizes, ...settings })));
    };
  });
}
