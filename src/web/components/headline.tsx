import type { JSX } from 'preact';
import { containerInWords } from '../../geometry/container.js';
import { separationOf } from '../../problem/packing.js';
import { countOf } from '../../problem/problem.js';
import { termsOf } from '../../problem/terms.js';
import { counted } from '../../words.js';
import { brief, digits } from '../format.js';
import { badgeOf } from '../standing.js';
import { study } from '../state/analysis.js';
import { overlaps, type Scene, scene } from '../state/scene.js';

function measureOf({ kind, packing }: Scene): [name: string, value: string] {
  const { problem, radius } = packing;
  const unit = problem.container.shape.unit ? ` ${problem.container.shape.unit}` : '';
  const { size, measure } = termsOf(problem);
  if (kind === 'fit') return [size, Number(digits(2 * radius, 12)) + unit];
  const solved = kind === 'live' || kind === 'optimum';
  const separation = solved || measure === 'separation' ? separationOf(problem, radius) : null;
  if (separation === null) return ['radius', digits(radius) + unit];
  // The radius is rounded down, which can cost the separation its last digit.
  return ['separation', digits(Number(study.value?.analysis?.exact?.separation ?? separation)) + unit];
}

export function Headline(): JSX.Element {
  const shown = scene.value;
  const n = shown ? countOf(shown.packing.problem) : 0;
  if (!shown || (n === 0 && shown.kind === 'live')) {
    return (
      <div class="headline">
        <h2>No packing yet</h2>
        <p class="value">
          <strong>&nbsp;</strong>
        </p>
      </div>
    );
  }
  const [measure, value] = measureOf(shown);
  return (
    <div class="headline">
      <h2>
        {counted(n, termsOf(shown.packing.problem).noun)} in{' '}
        {containerInWords(shown.packing.problem.container)}
      </h2>
      <Verdict shown={shown} />
      <p class="value">
        {measure} <strong>{value}</strong>
      </p>
    </div>
  );
}

function Verdict({ shown }: { shown: Scene }): JSX.Element {
  const found = overlaps.value;
  if (found.length > 0) {
    const deepest = found.reduce((most, { width }) => Math.max(most, -width), 0);
    return (
      <span class="badge bad">
        ✕ {counted(found.length, 'overlap')}, up to {brief(deepest)} diameters
      </span>
    );
  }
  if (shown.kind === 'draft' && shown.invalid) return <span class="badge bad">✕ Invalid as written</span>;
  if (shown.kind === 'draft') return <span class="badge">Edited, with no overlap</span>;
  if (shown.kind === 'file') return <span class="badge">As in its file</span>;
  if (shown.kind === 'fit') return <span class="badge">Layout</span>;
  const standing = shown.result && badgeOf(shown.packing);
  if (!standing) return <span class="badge">{shown.kind === 'live' ? 'Best so far' : 'Polished'}</span>;
  return (
    <span class={standing.reached ? 'badge good' : 'badge'} title={standing.source}>
      {standing.phrase}
    </span>
  );
}
