import type { JSX } from 'preact';
import { containerInWords } from '../../geometry/container.js';
import { numberOf } from '../../numeric/fraction.js';
import { separationOf } from '../../problem/packing.js';
import { countOf } from '../../problem/problem.js';
import { termsOf } from '../../problem/terms.js';
import { neededInWords } from '../../result/answer.js';
import { counted } from '../../words.js';
import { brief, digits, trimmed, withUnit } from '../format.js';
import { givenRadius } from '../measures.js';
import { study } from '../state/analysis.js';
import { activeRun } from '../state/runs.js';
import { following, overlaps, type Scene, scene } from '../state/stage.js';
import { type Badge, extentInWords, publishedBadge, statusBadge } from '../wording.js';
import { BadgeView } from './badge.js';

/** The one figure that answers the question. */
function measureOf({ kind, packing: { problem, radius }, asked }: Scene): {
  name: string;
  value: string;
  after?: string;
} {
  const { container } = problem;
  const { size, measure } = termsOf(problem);
  const { unit } = container.shape;
  if (kind === 'empty') return { name: `${containerInWords(container)},`, value: extentInWords(container) };
  const solved = kind === 'live' || kind === 'optimum';
  if (!solved) return { name: size, value: trimmed(2 * radius, 12), after: unit };
  if (givenRadius(asked.problem)) {
    const name = `at ${size} ${withUnit(trimmed(2 * radius, 12), container)} they need`;
    return { name, value: neededInWords({ container: container.spelling, unit }, asked.problem.container) };
  }
  // Someone who gives a unit is after real circles.
  const separation = unit && measure === 'radius' ? null : separationOf(problem, radius);
  if (separation === null) return { name: 'radius', value: String(radius), after: unit };
  // The radius is rounded down, which can cost the separation its last digit.
  const value = digits(Number(study.value?.analysis?.exact?.separation ?? separation));
  return {
    name: 'separation',
    value,
    after: `${unit ?? ''} (${measure === 'radius' ? 'of the closest centres, spread to the walls' : 'of the closest two points'})`,
  };
}

function badgesOf(shown: Scene): Badge[] {
  const found = overlaps.value;
  const { problem, radius } = shown.packing;
  const deepest =
    found.reduce((most, { width }) => Math.max(most, -width), 0) * (2 * radius + numberOf(problem.gap));
  const crosses: Badge = {
    tone: 'bad',
    text: `✕ ${counted(found.length, 'overlap')}, up to ${withUnit(brief(deepest), problem.container)}`,
  };
  switch (shown.kind) {
    case 'empty':
      return [];
    case 'draft':
      if (shown.source)
        return [{ tone: 'bad', text: '✕ Invalid as written' }, ...(found.length > 0 ? [crosses] : [])];
      return [found.length > 0 ? crosses : { text: 'Edited, with no overlap' }];
    case 'file':
    case 'fit':
      if (following.value && activeRun.value?.task === 'fit' && !shown.source)
        return [{ text: 'First layout' }];
      return [{ text: shown.source ? 'Valid, as in its file' : 'Layout' }];
    case 'live':
      return [{ text: 'Best so far' }];
    case 'optimum': {
      const [status, published] = [statusBadge(shown.result), publishedBadge(shown.packing)];
      if (!published) return [status];
      return [
        ...(status.tone ? [status] : []),
        { ...published, text: `${published.text} the published value` },
      ];
    }
  }
}

export function Headline(): JSX.Element {
  const shown = scene.value;
  const { name, value = '\u00a0', after } = shown ? measureOf(shown) : ({} as ReturnType<typeof measureOf>);
  const problem = shown?.kind !== 'empty' && shown?.packing.problem;
  return (
    <div class="headline">
      <h2>
        {problem
          ? `${counted(countOf(problem), termsOf(problem).noun)} in ${containerInWords(problem.container)}`
          : 'No packing yet'}
      </h2>
      <div class="buttons">
        {shown && badgesOf(shown).map((badge) => <BadgeView key={badge.text} {...badge} />)}
      </div>
      <p class="value">
        {name} <strong>{value}</strong> {after}
      </p>
    </div>
  );
}
