import type { Gap } from '../algebra/analyze.js';
import type { ExactValues } from '../algebra/exact-values.js';
import { formatPolynomial } from '../algebra/polynomial.js';
import type { Rigidity } from '../contacts/rigidity.js';
import type { Stresses } from '../contacts/stress.js';
import type { ProvedAnalysis } from '../proof/prove-locally.js';
import { outcomeFacts, trustOf } from '../proof/wording.js';
import type { Line } from './summary.js';

/** What an analysis adds to a result's summary. */
export function analysisRows({ exact, smallestGap, stresses, rigidity, proof }: ProvedAnalysis): Line[] {
  const rows: Line[] = [['rigidity', verdictText(rigidity)]];
  if (stresses) rows.push(['stresses', stressText(stresses)]);
  if (smallestGap) rows.push(['smallest gap', gapText(smallestGap)]);
  if (exact) rows.push(...exactRows(exact), ['standing', trustOf(proof, exact.polynomial !== null)]);
  return proof ? [...rows, ...outcomeFacts(proof)] : rows;
}

function verdictText({ verdict, sliders, redundantContacts }: Rigidity): string {
  switch (verdict) {
    case 'jammed':
      return `jammed to first order, rattlers aside; redundant contacts: ${redundantContacts}`;
    case 'flexible':
      return `to first order the radius cannot grow, but ${sliders.length} of the circles in contact can move`;
    case 'not-jammed':
      return 'not jammed: the radius can grow; try discpack polish';
    case 'undecided':
      return 'undecided';
  }
}

function stressText({ pairs, walls }: Stresses): string {
  const all = [...pairs, ...walls];
  const bearing = all.filter((stress) => stress > 0);
  const free = bearing.length < all.length ? `; ${all.length - bearing.length} contacts carry none` : '';
  return `${Math.min(...bearing).toPrecision(3)} to ${Math.max(...bearing).toPrecision(3)} times the mean${free}`;
}

function gapText({ diameters, kind, between: [circle, other] }: Gap): string {
  return `${Number(diameters) || diameters} diameters, between circle ${circle} and ${kind === 'wall' ? 'wall' : 'circle'} ${other}`;
}

function exactRows({ radius, separation, polynomial, closedForm, polynomialNote }: ExactValues): Line[] {
  const variable = separation === null ? 'r' : 't';
  const rows: Line[] = [['exact radius', radius]];
  if (separation !== null) rows.push(['exact separation', separation]);
  if (closedForm !== null) rows.push(['closed form', `${variable} = ${closedForm}`]);
  const equation = polynomial && `${formatPolynomial(polynomial, variable)} = 0 (${polynomialNote})`;
  return [...rows, ['polynomial', equation ?? polynomialNote]];
}
