// A fit in words, for the command line and the app alike.
import type { FitResult } from '../fit/fit-result.js';
import { counted, grouped } from '../words.js';

/** What there is to say of a fit. A fact with no label goes on from the one before. */
export function fitFacts({ n, unit, fit }: FitResult): [label: string, text: string][] {
  const { spacing, diameter: across, gap, margin, layout, free, proved, upperBound, next } = fit;
  const diameter = spacing ?? across;
  const length = (value: number): string => `${Number(value.toPrecision(15))}${unit ? ` ${unit}` : ''}`;
  const what = spacing
    ? `${counted(n, 'point')} ${length(spacing)} apart`
    : `${counted(n, 'circle')} of diameter ${length(diameter)}`;
  const spaces = [
    ...(gap > 0 ? [`, gap ${length(gap)}`] : []),
    ...(margin > 0 ? [`, margin ${length(margin)}`] : []),
  ];
  const standing = proved ? 'proved to be the most' : `best found; at most ${grouped(upperBound)} can fit`;
  const rows: [label: string, text: string][] = [['fit', `${what}${spaces.join('')}: ${standing}`]];
  if (layout !== 'none') rows.push(['layout', layout === 'search' ? 'found by search' : layout]);
  for (const [k, clause] of (fit.rows?.words.split('; ') ?? []).entries())
    rows.push([k === 0 ? 'rows' : '', clause]);
  if (free !== undefined) {
    const more = `holds ${grouped(free - n)} more, ${grouped(free)} in all`;
    rows.push(['free layout', free > n ? `the best found ${more}` : 'one that holds more was not found']);
  }
  if (next) {
    // Rounded so that each figure still fits, with enough digits to differ from the diameter asked for.
    const digits = Math.min(
      15,
      4 + Math.max(1, Math.ceil(-Math.log10(Math.abs(1 - next.diameter / diameter)))),
    );
    const smaller = rounded(next.diameter, digits, Math.floor);
    const larger = rounded(100 * (next.containerScale - 1), 3, Math.ceil);
    rows.push([
      'one more',
      `${grouped(next.n)} would fit at ${spacing ? 'spacing' : 'diameter'} ${length(smaller)}, or in a container ${larger}% larger across`,
    ]);
  }
  return rows;
}

function rounded(value: number, digits: number, direction: (value: number) => number): number {
  if (value === 0) return 0;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
  // The quotient is tidied first, or an exact 0.3 could come out as 0.2999.
  return Number((direction(Number((value / step).toPrecision(15))) * step).toPrecision(digits));
}
