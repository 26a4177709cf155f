import { batch, signal } from '@preact/signals';
import { toPairs } from '../../problem/packing.js';
import { writtenProblem } from '../../problem/parse.js';
import { countOf } from '../../problem/problem.js';
import type { SolveOptions } from '../../solve/solve.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { storageKeyOf } from '../storage-key.js';
import { editable } from './editor.js';
import { FORMS, readSearchProblem, searchProblem, shortSeed, sizesOf, task } from './forms.js';
import { keptFor } from './gallery.js';
import { startJob } from './job.js';
import { emptyScene, scene, startFollowing } from './scene.js';
import { type Solved, solveAndKeep } from './solve.js';
import { charted, resetWatch } from './watch.js';

const DEFAULT_LISTED = 8;

export const lastSearch = signal<Solved | null>(null);

function search(from?: SolveOptions['from']): void {
  startJob('search', (settings) => {
    const problem = readSearchProblem();
    const { container } = problem;
    const sizes = sizesOf(FORMS.search);
    const top =
      FORMS.search.top.read() ?? (countOf(problem) <= MOST_CIRCLES.listedByDefault ? DEFAULT_LISTED : 1);
    // With the same seed, searching on would repeat the chains that have already run.
    const seed = from ? shortSeed() : settings.seed;
    return async () => {
      const goesOn = from && charted.value && storageKeyOf(charted.value) === storageKeyOf(problem);
      if (!goesOn) resetWatch(problem);
      const shown = scene.value;
      const keepsStage = from && shown?.packing.problem.container.spelling === container.spelling;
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
  const written = writtenProblem(packing.problem);
  batch(() => {
    task.value = 'search';
    FORMS.search.container.text.value = packing.problem.container.spelling;
    FORMS.search.n.text.value = String(countOf(packing.problem));
    FORMS.search.points.text.value = written.points ? 'true' : '';
    FORMS.search.diameter.text.value = '';
    for (const name of ['gap', 'margin'] as const) FORMS.search[name].text.value = written[name] ?? '';
  });
  search([{ centers: toPairs(packing.centers) }]);
}
