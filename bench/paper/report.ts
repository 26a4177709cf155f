// The arrangements of docs/reference/paper.md, and the hit rates, as Markdown.
import { cpus } from 'node:os';
import { type Census, contactCount, type Level } from './census.js';
import { letterOf } from './figure.js';
import { type HitRate, NEAR_ENOUGH } from './hit-rates.js';

const SHOWN_DECIMALS = 40;

export function figureName(n: number): string {
  return `paper-${n}.svg`;
}

/** `images` is the folder of the figures, as seen from the page. */
export function censusSection({ n, chains, levels, undecided }: Census, images: string): string {
  const rows = levels.flat().map(({ analysis, chains }, index) => {
    const { rattlers, symmetry, rigidity, smallestGap } = analysis;
    const gap = smallestGap && `${Number(smallestGap.diameters).toPrecision(3)} (${smallestGap.kind})`;
    return [
      letterOf(index),
      contactCount(analysis),
      rattlers.length,
      symmetry,
      rigidity.verdict,
      gap ?? '',
      chains,
    ];
  });
  const header = [
    '',
    'contacts',
    'rattlers',
    'symmetry',
    'to first order',
    'smallest gap, in diameters',
    `chains, of ${chains}`,
  ];
  return [
    `### ${n} circles`,
    `![The best arrangements found of ${n} circles](${images}/${figureName(n)})`,
    table(header, rows),
    ...(undecided > 0 ? [`Another ${undecided} reached these values with their contacts undecided.`] : []),
    ...levels.map((level, rank) => describeValue(level, rank === 0 ? 'Best found' : 'Runner-up')),
  ].join('\n\n');
}

function describeValue([{ analysis }]: Level, label: string): string {
  const { exact } = analysis;
  if (!exact?.separation) return `${label}: undecided.`;
  const closedForm = exact.closedForm ? `${exact.closedForm} = ` : '';
  const value = `${label}: t = ${closedForm}${exact.separation.slice(0, 2 + SHOWN_DECIMALS)}…`;
  const polynomial = exact.polynomial ? `\n\n> ${polynomialText(exact.polynomial)}` : '';
  return `${value}\nPolynomial: ${exact.polynomialNote}.${polynomial}`;
}

/** From coefficients with the constant first. */
export function polynomialText(coefficients: readonly string[]): string {
  const power = (k: number): string =>
    k < 2 ? 't'.repeat(k) : `t${[...String(k)].map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]).join('')}`;
  const terms = coefficients.flatMap((coefficient, k) => {
    const size = coefficient.replace('-', '');
    const sign = size === coefficient ? '+' : '−';
    return size === '0' ? [] : [`${sign} ${size === '1' && k > 0 ? '' : size}${power(k)}`];
  });
  return terms.reverse().join(' ').replace(/^\+ /, '');
}

export function hitRateSection(rates: readonly HitRate[], seconds: number, seed: number): string {
  const header = [
    'n',
    'method',
    'chains',
    `before polish: within ${100 * NEAR_ENOUGH}%`,
    'before polish: best is short by',
    'after polish: hits',
    'hits a second',
  ];
  const rows = rates.map(({ n, method, chains, hitsBefore, shortfallBefore, hitsAfter }) => {
    const withShare = (hits: number): string => `${hits} (${((100 * hits) / chains).toFixed(1)}%)`;
    return [
      n,
      method,
      chains,
      withShare(hitsBefore),
      shortfallBefore.toExponential(0),
      withShare(hitsAfter),
      (hitsAfter / seconds).toFixed(1),
    ];
  });
  const machine = `${cpus()[0]?.model.trim() ?? 'an unnamed CPU'}, Node ${process.versions.node}`;
  return `${table(header, rows)}\n\nEach row had ${seconds} s of processor time, with seed ${seed}, on one thread of ${machine}.`;
}

function table(header: readonly string[], rows: readonly (string | number)[][]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** The page with new text between `<!-- name -->` and `<!-- /name -->`. */
export function withSection(page: string, name: string, text: string): string {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const [start, end] = [page.indexOf(open), page.indexOf(close)];
  if (start < 0 || end < start) throw new Error(`the page has no ${open} … ${close}`);
  return `${page.slice(0, start)}${open}\n\n${text}\n\n${page.slice(end)}`;
}
