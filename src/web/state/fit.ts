import { qualify } from '../../outlines/guess.js';
import { searcher } from '../workers/connections.js';
import { keep } from './kept.js';
import { currentAnswer, startRun } from './runs.js';
import { offerScene, sceneOf } from './stage.js';
import { watch } from './watch.js';

export function startFit(): void {
  startRun('fit', async (question, { report, isStopping }) => {
    // A first layout needs no search, so there is one to see at once.
    let result = await searcher.call((api) => api.fitAtOnce(question.options));
    offerScene(sceneOf(result, question));
    try {
      if (!isStopping())
        result = await watch({ task: 'fit', asked: question }, (api) => api.fit(question.options));
    } catch (error) {
      // The last answer still stands, so its picture comes back.
      const last = currentAnswer('fit')?.scene;
      if (last) offerScene(last);
      throw error;
    }
    result = qualify(result, question.container.outline);
    if (result.n > 0) await keep(question.problem, result);
    report([result], sceneOf(result, question));
  });
}
