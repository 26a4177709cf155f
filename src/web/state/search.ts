import type { SolveOptions } from '../../library/exports.js';
import { type Packing, scaleAbout, toPairs } from '../../problem/packing.js';
import { isOfPoints, type Problem } from '../../problem/problem.js';
import { packingOfResult } from '../../result/stored.js';
import { fillForm } from './forms.js';
import { keptFor } from './kept.js';
import { searchProblem, shortSeed } from './questions.js';
import { startRun } from './runs.js';
import { solveAndKeep } from './solve.js';
import { scene, sceneOf } from './stage.js';

/** A packing to search on from, at the size of the container that is asked about. */
function startIn(
  { container }: Problem,
  { problem, centers }: Packing,
): NonNullable<SolveOptions['from']>[number] {
  const places = toPairs(scaleAbout(centers, [0, 0], container.inradius / problem.container.inradius));
  return { centers: places, ...(isOfPoints(problem) && { points: places }) };
}

function search(starts?: Packing[]): void {
  startRun('search', async (question, { report }) => {
    // With the same seed, searching on would repeat the chains that have already run.
    const onward = starts && {
      seed: shortSeed(),
      from: starts.map((start) => startIn(question.problem, start)),
    };
    const found = await solveAndKeep('search', question, { ...question.options, ...onward });
    report([{ ...found, ...(onward && { continued: true }) }], sceneOf(found.result, question));
  });
}

export const startSearch = (): void => search();

/** Searches on from the gallery's packings. */
export function continueSearch(): void {
  const problem = searchProblem.value;
  if (problem) search(keptFor(problem).map(packingOfResult));
}

/** Searches on from the packing on the stage, whatever problem the form held. */
export function searchFromScene(): void {
  const shown = scene.value;
  if (!shown) return;
  fillForm(shown.kind === 'fit' ? shown.packing.problem : shown.asked.problem);
  search([shown.packing]);
}
