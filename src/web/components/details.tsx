import type { JSX } from 'preact';
import { formatPolynomial } from '../../algebra/polynomial.js';
import type { Analysis } from '../../library/exports.js';
import { numberOf } from '../../numeric/fraction.js';
import { densityOf, separationOf } from '../../problem/packing.js';
import { countOf } from '../../problem/problem.js';
import { termsOf } from '../../problem/terms.js';
import { grouped } from '../../words.js';
import { brief, contactCount, percent, sentence, trimmed, withUnit } from '../format.js';
import { downloadAnalysis, searchLonger, study, THOROUGH } from '../state/analysis.js';
import { contactsKnown } from '../state/marks.js';
import { type Scene, scene } from '../state/stage.js';
import { extentInWords, inPageTerms } from '../wording.js';
import { type Fact, Facts } from './facts.js';
import { LocalProofPanel } from './local-proof.js';
import { Message } from './message.js';

const RIGIDITY: Record<Analysis['rigidity']['verdict'], string> = {
  jammed: 'jammed, to first order',
  flexible: 'some circles can slide',
  'not-jammed': 'not jammed',
  undecided: 'undecided',
};

const HINTS: Partial<Record<Scene['kind'], string>> = {
  empty: 'Start a task, or open a file.',
  live: 'Exact digits and the polynomial follow when the search ends.',
  draft: 'Polish moves the circles to the nearest local optimum, and makes them as large as then fits.',
  file: 'It is shown and saved as written. Polish would move the circles, and make them as large as then fits.',
};

const GLOSSARY = {
  Separation:
    'Spread the centres out until they reach the walls. This is then the least distance between two, which published tables give.',
  Density: 'The share of the container that the circles cover.',
  Contact: 'Two circles that touch, or a circle and a wall. A thicker line bears more stress, or force.',
  Rattler: 'A loose circle, which can move while the others stay. It is drawn dashed.',
  Symmetry: 'Ck looks the same after a k-th of a turn. Dk has k mirror lines too.',
  Polish: 'Moves the circles a little, until no small move lets them grow. That is a local optimum.',
  Chain: 'One try of the search: the circles are shaken, then left to settle.',
  'Below the published value': 'By how much the radius is smaller than the best in print.',
};

function factsOf(shown: Scene, analysis?: Analysis): Fact[] {
  const {
    packing: { problem, radius },
    result,
    kind,
  } = shown;
  const { container } = problem;
  const length = (value?: number | null): string | null =>
    value ? withUnit(trimmed(value), container) : null;
  const sizes: Fact[] =
    termsOf(problem).measure === 'separation'
      ? [['Separation', length(2 * radius)]]
      : [
          // In full, because a rounded radius could be an overstated one.
          ['Radius', withUnit(radius, container)],
          ['Diameter', withUnit(2 * radius, container)],
          [
            'Separation',
            container.shape.unit && kind === 'optimum' ? length(separationOf(problem, radius)) : null,
          ],
          ['Density', percent(densityOf(container, countOf(problem), radius))],
        ];
  const measures: Fact[] = [
    ['Container', extentInWords(container, 8)],
    ...sizes,
    ['Gap', length(numberOf(problem.gap))],
    ['Margin', length(numberOf(problem.margin))],
  ];
  if (!result || !contactsKnown(shown)) return measures;
  const { pairs, walls } = result.contacts;
  const gap = analysis?.smallestGap?.diameters;
  return [
    ...measures,
    [
      'Contacts',
      `${grouped(contactCount(result))} (${grouped(pairs.length)} pairs, ${grouped(walls.length)} at walls)`,
    ],
    ['Rattlers (loose)', grouped(result.rattlers.length)],
    ['Symmetry', result.symmetry === 'C1' ? 'C1 (none)' : result.symmetry],
    ['Rigidity', analysis ? RIGIDITY[analysis.rigidity.verdict] : null],
    // A gap too small for a number stays as the text that it came as.
    ['Narrowest gap', gap ? `${Number(gap) ? brief(Number(gap)) : gap} diameters` : null],
  ];
}

export function Details(): JSX.Element {
  const shown = scene.value;
  const analysis = study.value?.analysis;
  return (
    <section class="card details" aria-label="Details">
      <h2>This packing</h2>
      {shown && shown.kind !== 'empty' && <Facts rows={factsOf(shown, analysis)} />}
      <p class="hint">{HINTS[shown?.kind ?? 'empty']}</p>
      {shown?.kind === 'optimum' &&
        [...new Set([shown.result, analysis].flatMap((each) => each?.notes ?? []))].map((note) => (
          <Message key={note} kind="note" text={inPageTerms(note)} />
        ))}
      <details>
        <summary>What the words mean</summary>
        <dl class="glossary">
          {Object.entries(GLOSSARY).map(([word, meaning]) => (
            <div key={word}>
              <dt>{word}.</dt> <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </details>
      {analysis?.exact && <Exact analysis={analysis} exact={analysis.exact} />}
      {analysis && <LocalProofPanel key={shown} analysis={analysis} />}
      {study.value?.pending && !analysis && <p class="hint">Solving the contact equations…</p>}
      <Message text={study.value?.error} />
    </section>
  );
}

function Exact({
  analysis,
  exact,
}: {
  analysis: Analysis;
  exact: NonNullable<Analysis['exact']>;
}): JSX.Element {
  const [measure, variable] = exact.separation === null ? ['Radius', 'r'] : ['Separation', 't'];
  const { pending, effort } = study.value ?? {};
  return (
    <div class="outcome">
      <h3>
        {measure} {variable}{' '}
        <span class="aside">
          {analysis.unit && `in ${analysis.unit}, `}to {exact.digits} digits
        </span>
      </h3>
      <p class="long digits">{exact.separation ?? exact.radius}</p>
      {exact.closedForm && <p>= {exact.closedForm}</p>}
      <h3>Minimal polynomial</h3>
      {exact.polynomial && <p class="long polynomial">{formatPolynomial(exact.polynomial, variable)}</p>}
      <p class="hint">{pending ? 'Searching…' : sentence(exact.polynomialNote)}</p>
      <div class="buttons stretch">
        {!exact.polynomial && !pending && effort === 'quick' && (
          <button type="button" onClick={searchLonger}>
            Search for up to {THOROUGH.seconds} s
          </button>
        )}
        <button type="button" onClick={() => downloadAnalysis(analysis)}>
          Download the analysis
        </button>
      </div>
    </div>
  );
}
