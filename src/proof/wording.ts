// Proofs in words, for the command line and the app alike.
import type { Result } from '../result/result.js';
import { counted } from '../words.js';
import type { LocalProof } from './local-report.js';
import type { LocalOutcome } from './prove-locally.js';
import type { Proof } from './report.js';

type Fact = [label: string, text: string];

export function isProofName(path: string): boolean {
  return /\.proof$/i.test(path);
}

export function verdictOn({ proved, local, asked }: Proof): string {
  if (asked?.verdict === 'reached') return `a packing reaches the radius ${asked.radius}`;
  if (asked?.verdict === 'out-of-reach') return `proved that no packing reaches the radius ${asked.radius}`;
  if (asked) return `undecided whether a packing reaches the radius ${asked.radius}`;
  return proved ? 'proved optimal' : local ? 'a proved local optimum' : 'bounds only';
}

export function arrangementOf({ contacts, rattlers, symmetry }: Result): string {
  return `${contacts.pairs.length + contacts.walls.length} contacts, ${counted(rattlers.length, 'rattler')}, symmetry ${symmetry}`;
}

export function boundFacts({ lower, upper }: Pick<Proof, 'lower' | 'upper'>): Fact[] {
  return [
    ['radius at least', lower],
    ['radius at most', upper],
  ];
}

export function localFacts(proof: LocalProof): Fact[] {
  const { neighbourhood, loose, contacts, widestGap, noOtherContacts } = proof;
  const closed = widestGap === '0' ? 'close exactly' : `close to within ${widestGap}`;
  return [
    ...boundFacts(proof),
    [
      'unbeaten',
      `within ${neighbourhood.toExponential()} of these centres${loose.length > 0 ? ', wherever the loose circles are' : ''}`,
    ],
    [
      'proved contacts',
      `${contacts} bear the load, and ${closed}${noOtherContacts ? '; nothing else need touch' : ''}`,
    ],
  ];
}

/** For an analysis, whose `exact.radius` stands for the bounds where they confirm it. */
export function outcomeFacts(outcome: LocalOutcome): Fact[] {
  if (!outcome.proved) return [['local optimum', `not proved: ${outcome.reason}`]];
  return [
    ['local optimum', `proved to lie within ${outcome.distance.toExponential()} of these centres`],
    ...localFacts(outcome).slice(outcome.digitsProved ? 2 : 0),
  ];
}

/** Which of an analysis's exact values are proved. */
export function trustOf(outcome: LocalOutcome | undefined, hasPolynomial: boolean): string {
  if (outcome?.proved && outcome.digitsProved)
    return `the digits are proved${hasPolynomial ? '; the polynomial is only computed' : ''}`;
  return `the digits ${hasPolynomial ? 'and the polynomial ' : ''}are only computed, not proved`;
}
