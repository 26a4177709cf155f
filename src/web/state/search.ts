import { batch, signal } from '@preact/signals';
import { toPairs } from '../../geometry/packing.js';
import { isForPoints } from '../../geometry/rules.js';
import type { ProblemOptions } from '../../search/options.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { keyOf, problemIn } from '../problem.js';
import { editable } from './editor.js';
import { FORMS, randomSeed, searchContainer, searchProblem, sizesOf, task } from './forms.js';
import { keptFor } from './gallery.js';
import { startJob } from './job.js';
import { countOf, emptyScene, scene, startFollowing } from './scene.js';
import { type Solved, solveAndKeep } from './solve.js';
import { resetWatch, watched } from './watch.js';

const DEFAULT_LISTED = 8;

export const lastSearch = signal<Solved | null>(null);

function search(from?: ProblemOptions['from']): void {
  startJob('search', (settings) => {
    const container = searchContainer();
    const problem = problemIn(container, FORMS.search.n.read());
    const sizes = sizesOf(FORMS.search);
    const top = FORMS.search.top.read() ?? (problem.n <= MOST_CIRCLES.listedByDefault ? DEFAULT_LISTED : 1);
    // With the same seed, searching on would repeat the chains that have already run.
    const seed = from ? randomSeed() : settings.seed;
    return async () => {
      const goesOn = from && watched.value && keyOf(watched.value) === keyOf(problem);
      if (!goesOn) resetWatch(problem);
      const shown = scene.value;
      const keepsStage = from && shown?.packing.container.spelling === problem.container;
      startFollowing(keepsStage ? shown : emptyScene(container));
      lastSearch.value = null;
      lastSearch.value = await solveAndKeep(problem, { ...settings, ...sizes, seed, from, top });
    };
  });
}

export const startSearch = (): void => search();

/** Searches on from the gallery's packings. */
export function continueSearch(): void {
  const problem = searchProblem.value;
  if (problem) search(keptFor(problem).map(({ centers, points }) => ({ centers, points })));
}

/** Searches on from the packing on the stage, whatever problem the form held. */
export function searchFromScene(): void {
  const packing = editable();
  if (!packing) return;
  const { rules } = packing.container;
  batch(() => {
    task.value = 'search';
    FORMS.search.container.text.value = packing.container.spelling;
    FORMS.search.n.text.value = String(countOf(packing));
    FORMS.search.points.text.value = isForPoints(rules) ? 'true' : '';
    FORMS.search.diameter.text.value = '';
    for (const name of ['gap', 'margin'] as const)
      FORMS.search[name].text.value = rules[name] === '0' ? '' : rules[name];
  });
  search([{ centers: toPairs(packing.centers) }]);
}
