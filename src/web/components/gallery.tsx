import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Result } from '../../library/exports.js';
import { neededInWords } from '../../result/answer.js';
import { share } from '../format.js';
import { givenRadius, meritOf } from '../measures.js';
import { galleryQuestion, keptFor } from '../state/kept.js';
import { type Asked, scene, sceneOf } from '../state/stage.js';
import { arrangementInBrief } from '../wording.js';
import { showOnStage } from './reveal.js';
import { Thumbnail } from './thumbnail.js';

/** Radii closer than this, relatively, differ only by f64 rounding. */
const ROUNDING = 1e-13;

/** Results cross from a worker as copies, and a twin that was kept earlier may stand for the one on the stage. */
function placeOf(shown: Result, results: Result[]): number {
  const alike = (result: Result): boolean =>
    Math.abs(meritOf(result) / meritOf(shown) - 1) < ROUNDING &&
    arrangementInBrief(result) === arrangementInBrief(shown);
  const same = results.findIndex(({ centers }) => String(centers) === String(shown.centers));
  return same >= 0 ? same : results.findIndex(alike);
}

export function Gallery(): JSX.Element {
  const asked = galleryQuestion.value;
  const results = asked ? keptFor(asked.problem) : [];
  const shown = scene.value?.kind === 'optimum' ? scene.value.result : undefined;
  const pressed = useMemo(() => shown && placeOf(shown, results), [shown, results]);
  return (
    <section class="card gallery" aria-label="Gallery">
      <h2>
        Distinct packings <span class="aside">best first, from this run and earlier ones</span>
      </h2>
      {results.length === 0 && <p class="hint">The best packings of a search or a polish appear here.</p>}
      <ol>
        {asked &&
          results.map((result, rank) => (
            <li key={rank}>
              <Tile asked={asked} result={result} best={results[0]} pressed={rank === pressed} />
            </li>
          ))}
      </ol>
    </section>
  );
}

function Tile({
  asked,
  result,
  best,
  pressed,
}: {
  asked: Asked;
  result: Result;
  best: Result;
  pressed: boolean;
}): JSX.Element {
  const sized = givenRadius(asked.problem) !== undefined;
  const [shortfall, size] = useMemo(
    () => [1 - meritOf(result) / meritOf(best), sized && neededInWords(result, asked.problem.container)],
    [result, best, sized],
  );
  const behind = sized ? `${share(shortfall / (1 - shortfall))} larger` : `${share(shortfall)} smaller`;
  const ties = shortfall < ROUNDING;
  return (
    <button
      type="button"
      class="tile"
      aria-pressed={pressed}
      title={
        ties
          ? undefined
          : `Against their container, its circles are smaller than the best by ${shortfall.toExponential(1)} of their size`
      }
      onClick={() => showOnStage(sceneOf(result, asked))}
    >
      <Thumbnail of={result} />
      <strong>{result === best ? 'best' : ties ? 'ties the best' : behind}</strong>
      {size && <span>{size.replace(/^(?:an? .*? (?:with a|with|of)|the) /, '')}</span>}
      <span>{arrangementInBrief(result)}</span>
    </button>
  );
}
