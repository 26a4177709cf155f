// The checker starts here. docs/proofs.md has the format, and the lemmas that these files cite.
import { Cases } from './cases.js';
import { CHARTS, type Chart, chartSymmetries, difference, GRID, normOf } from './chart.js';
import { demand, integer, list, Unreadable, Unsound, whole } from './fields.js';
import { divideUp, largest } from './integers.js';
import { checkLocal, type Local } from './local.js';
import { checkPoints, type Instance, type Points } from './packing.js';
import { decimalText, type EdgeLength, radiusOf } from './radius.js';

export const PROOF_FORMAT = 'discpack-proof/1';
const CONTAINER = /^(triangle|square)(?::(\d{1,200})(?:\.(\d{1,200})|\/(\d{1,200}))?(?:mm|cm|m|in|ft)?)?$/;

/** What a certificate shows. */
export interface Theorem {
  readonly container: string;
  readonly instance: Instance;
  readonly edge: EdgeLength;
  /** The best radius lies between these. */
  readonly lower: string;
  readonly upper: string;
  /** They agree to 1e-30, and so does every best packing with the core of one of `optima`, up to symmetry. */
  readonly proved: boolean;
  readonly optima: readonly Local[];
  /** It reaches the lower bound. */
  readonly best: Points;
  readonly local?: Local;
}

export function readContainer(spelling: unknown): { chart: Chart; edge: EdgeLength } | null {
  const match = typeof spelling === 'string' && CONTAINER.exec(spelling);
  if (!match) return null;
  const [, kind, units = '1', decimals = '', divisor = '1'] = match;
  const edge = [BigInt(units + decimals), BigInt(divisor) * 10n ** BigInt(decimals.length)] as const;
  return edge.includes(0n) ? null : { chart: CHARTS[kind as keyof typeof CHARTS], edge };
}

/** Takes a certificate line by line. A line that does not follow throws `Unsound`, and is named. */
export class Checker {
  private readonly header: Record<string, unknown>;
  private readonly start: Pick<Theorem, 'instance' | 'edge' | 'best' | 'local'>;
  private readonly cases: Cases | null;
  private line = 1;

  constructor(firstLine: string) {
    const header = (parsed(firstLine) ?? {}) as Record<string, unknown>;
    if (header.format !== PROOF_FORMAT)
      throw new Unreadable(`its first line is not a ${PROOF_FORMAT} header in UTF-8`);
    this.header = header;
    this.start = this.named('header', () => {
      const container = readContainer(header.container);
      demand(container, 'the container must be a triangle or a square');
      const instance = {
        chart: container.chart,
        n: whole(header.n, 2, 10_000, 'n'),
        scale: integer(header.scale, 'the scale'),
      };
      demand(instance.scale > 0n, 'the scale must be positive');
      const local = header.local === undefined ? undefined : checkLocal(instance, header.local);
      return { instance, edge: container.edge, best: local ?? checkPoints(instance, header.points), local };
    });
    this.cases = this.start.local ? null : this.named('header', () => new Cases(this.start.instance, header));
  }

  read(text: string): void {
    this.line++;
    if (text.trim() === '') return;
    const step = parsed(text);
    const name =
      Array.isArray(step) && typeof step[0] === 'string'
        ? step[0].slice(0, 20).replace(/\W/g, '?')
        : 'no step';
    this.named(name, () => {
      demand(this.cases, 'a local certificate has no steps');
      const [first, ...values] = list(step, 'a step');
      this.cases.step(first, values);
    });
  }

  /** What the lines have shown. */
  conclude(): Theorem {
    const { cases, start } = this;
    const { chart, scale } = start.instance;
    this.named('end', () =>
      demand(!cases?.remaining, `the certificate ends with cases open: ${cases?.remaining}`),
    );
    const locals = cases?.locals ?? [];
    const best = locals.reduce((a: Points, b) => (b.least > a.least ? b : a), start.best);
    // With no cases, only this is known: no two points are more than √2 edges apart.
    const threshold = cases
      ? divideUp(BigInt(cases.threshold) * scale * scale, BigInt(GRID) ** 2n)
      : 2n * scale * scale;
    const most = largest([threshold, ...locals.map((local) => local.most)]);
    const places = 40 + Math.max(0, String(start.edge[1]).length - String(start.edge[0]).length);
    const lower = radiusOf(chart, start.edge, best.least, scale, places, false);
    const upper = radiusOf(chart, start.edge, most, scale, places, true);
    const rivals = locals.filter((local) => local.most >= best.least);
    const near = scale / 10n ** 31n;
    const proved =
      cases !== null &&
      best.least >= threshold &&
      (upper - lower) * 10n ** 30n <= lower &&
      rivals.every(({ error }) => error <= near);
    const optima: Local[] = [];
    for (const rival of proved ? rivals : [])
      if (!optima.some((known) => sameCore(start.instance, rival, known, near))) optima.push(rival);
    const container = this.header.container as string;
    return {
      ...start,
      container,
      lower: decimalText(lower, places),
      upper: decimalText(upper, places),
      proved,
      optima,
      best,
    };
  }

  /** The same, if it is what the header claims. */
  finish(): Theorem {
    const theorem = this.conclude();
    for (const claim of ['lower', 'upper', 'proved'] as const)
      if (this.header[claim] !== theorem[claim])
        throw new Unsound(
          `line 1 (header): the steps give "${claim}" as ${theorem[claim]}, which is not what it claims`,
        );
    return theorem;
  }

  private named<Value>(name: string, work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      throw error instanceof Unsound ? new Unsound(`line ${this.line} (${name}): ${error.message}`) : error;
    }
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function sameCore({ chart, scale }: Instance, first: Local, second: Local, near: bigint): boolean {
  return (
    first.core.length === second.core.length &&
    chartSymmetries(chart).some((map) =>
      second.core.every((j) =>
        first.core.some(
          (i) => normOf(chart, difference(map(first.points[i], scale), second.points[j])) <= near,
        ),
      ),
    )
  );
}
