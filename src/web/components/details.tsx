import type { JSX } from 'preact';
import type { Analysis } from '../../algebra/analyze.js';
import type { ExactValues } from '../../algebra/exact-values.js';
import { formatPolynomial } from '../../algebra/polynomial.js';
import { densityOf } from '../../problem/packing.js';
import { countOf } from '../../problem/problem.js';
import { termsOf } from '../../problem/terms.js';
import { grouped } from '../../words.js';
import { brief, contactCount, digits, percent, sentence } from '../format.js';
import { searchLonger, study, THOROUGH } from '../state/analysis.js';
import { type Scene, scene } from '../state/scene.js';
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
  live: 'Exact digits and the polynomial follow when the search ends.',
  draft: 'Polish moves the circles to the nearest local optimum, and sizes them to fit.',
  file: 'Polish it for its exact contacts, digits and polynomial, and to keep it in the gallery.',
};

function factsOf({ packing, result, kind }: Scene, analysis?: Analysis): Fact[] {
  const { problem, radius } = packing;
  const sizes: Fact[] =
    termsOf(problem).measure === 'separation'
      ? [['Separation', digits(2 * radius)]]
      : [
          ['Radius', kind === 'fit' ? String(radius) : digits(radius)],
          ['Density', percent(densityOf(problem.container, countOf(packing.problem), radius))],
        ];
  const measures: Fact[] = [
    ...sizes,
    ['Gap', problem.gap === '0' ? null : problem.gap],
    ['Margin', problem.margin === '0' ? null : problem.margin],
  ];
  if (!result || kind === 'fit') return measures;
  const { pairs, walls } = result.contacts;
  const gap = analysis?.smallestGap;
  return [
    ...measures,
    [
      'Contacts',
      `${grouped(contactCount(result))} (${grouped(pairs.length)} pairs, ${grouped(walls.length)} at walls)`,
    ],
    ['Rattlers', grouped(result.rattlers.length)],
    ['Symmetry', result.symmetry === 'C1' ? 'C1 (none)' : result.symmetry],
    ['Rigidity', analysis ? RIGIDITY[analysis.rigidity.verdict] : null],
    // A gap too small for a number stays as the text that it came as.
    [
      'Narrowest gap',
      gap ? `${Number(gap.diameters) ? brief(Number(gap.diameters)) : gap.diameters} diameters` : null,
    ],
  ];
}

export function Details(): JSX.Element {
  const shown = scene.value;
  const analysis = study.value?.analysis;
  const empty = !shown || (countOf(shown.packing.problem) === 0 && !shown.result);
  return (
    <section class="card details" aria-label="Details">
      <h2>This packing</h2>
      {!empty && <Facts rows={factsOf(shown, analysis)} />}
      <p class="hint">{shown && HINTS[shown.kind]}</p>
      {shown?.kind === 'optimum' &&
        (analysis ?? shown.result).notes?.map((note) => <Message key={note} kind="note" text={note} />)}
      {analysis?.exact && <Exact exact={analysis.exact} />}
      {analysis && <LocalProofPanel key={shown} analysis={analysis} />}
      {study.value?.pending && !analysis && <p class="hint">Solving the contact equations…</p>}
      <Message text={study.value?.error} />
    </section>
  );
}

function Exact({ exact }: { exact: ExactValues }): JSX.Element {
  const [measure, variable] = exact.separation === null ? ['Radius', 'r'] : ['Separation', 't'];
  const { pending, effort } = study.value ?? {};
  return (
    <div class="outcome">
      <h3>
        {measure} {variable} <span class="aside">to {exact.digits} digits</span>
      </h3>
      <p class="long digits">{exact.separation ?? exact.radius}</p>
      {exact.closedForm && <p>= {exact.closedForm}</p>}
      <h3>Minimal polynomial</h3>
      {exact.polynomial && <p class="long polynomial">{formatPolynomial(exact.polynomial, variable)}</p>}
      <p class="hint">{pending ? 'Searching…' : sentence(exact.polynomialNote)}</p>
      {!exact.polynomial && !pending && effort === 'quick' && (
        <button type="button" onClick={searchLonger}>
          Search for up to {THOROUGH.seconds} s
        </button>
      )}
    </div>
  );
}
