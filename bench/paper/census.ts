import { type Analysis, analyzePacking } from '../../src/algebra/analyze.js';
import { examine } from '../../src/contacts/describe.js';
import { samePacking } from '../../src/contacts/same.js';
import { isInDoubt, type Optimum } from '../../src/contacts/status.js';
import type { Container } from '../../src/geometry/container.js';
import { polishPacking } from '../../src/polish/polish-packing.js';
import type { Packing } from '../../src/problem/packing.js';
import type { Result } from '../../src/result/result.js';
import { chainsOf } from './chains.js';

/** Polished radii this close, relatively, are one value. */
export const SAME_RADIUS = 1e-9;
const MAX_DEGREE = 32;

interface Arrangement {
  readonly analysis: Analysis;
  /** How many chains ended in it. */
  readonly chains: number;
}

/** The distinct arrangements that share one radius, fewest contacts first. The first has their polynomial. */
export type Level = readonly Arrangement[];

export interface Census {
  readonly n: number;
  readonly chains: number;
  /** Best first. */
  readonly levels: readonly Level[];
  /** Chains at those radii whose contacts the analysis left undecided. They are in no arrangement. */
  readonly undecided: number;
}

export interface CensusPlan {
  readonly n: number;
  readonly chains: number;
  /** How many of the largest radii to list. */
  readonly depth: number;
}

export function contactCount({ contacts }: Pick<Result, 'contacts'>): number {
  return contacts.pairs.length + contacts.walls.length;
}

/** Anneals from random starts, polishes every chain, and sorts the best of them into distinct arrangements. */
export function takeCensus(
  container: Container,
  plan: CensusPlan,
  seed: number,
  polynomialSeconds: number,
): Census {
  const { n, chains, depth } = plan;
  let rest: Packing[] = [];
  for (const packing of chainsOf('anneal', container, n, seed)) {
    if (rest.push(polishPacking(packing)) === chains) break;
  }
  const levels: Level[] = [];
  let undecided = 0;
  while (levels.length < depth && rest.length > 0) {
    const least = Math.max(...rest.map(({ radius }) => radius)) * (1 - SAME_RADIUS);
    const optima = rest.filter(({ radius }) => radius >= least).map((packing) => examine(packing).optimum);
    const decided = optima.filter((optimum) => !isInDoubt(optimum));
    undecided += optima.length - decided.length;
    if (decided.length > 0) levels.push(levelOf(decided, polynomialSeconds));
    rest = rest.filter(({ radius }) => radius < least);
  }
  return { n, chains, levels, undecided };
}

function levelOf(optima: readonly Optimum[], seconds: number): Level {
  const classes: Optimum[][] = [];
  for (const optimum of optima) {
    const known = classes.find(([first]) => samePacking(first, optimum));
    if (known) known.push(optimum);
    else classes.push([optimum]);
  }
  classes.sort((a, b) => contactCount(a[0]) - contactCount(b[0]) || b.length - a.length);
  return classes.map((members, k) => {
    const analysis = analyzePacking(members[0], { degree: k === 0 ? MAX_DEGREE : 0, seconds });
    return { analysis, chains: members.length };
  });
}
