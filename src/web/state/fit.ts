import { searcher } from '../workers/connections.js';
import { keep } from './kept.js';
import { startRun } from './runs.js';
import { sceneOf } from './stage.js';
import { watch } from './watch.js';

export function startFit(): void {
  startRun('fit', async (question, { report, isStopping }) => {
    // A first layout needs no search, so there is one to see, and to download if the search fails.
    let result = await searcher.call((api) => api.fitAtOnce(question.options));
    report([result], sceneOf(result, question));
    if (!isStopping())
      result = await watch({ task: 'fit', asked: question }, (api) => api.fit(question.options));
    if (result.n > 0) await keep(question.problem, result);
    report([result], sceneOf(result, question));
  });
}
