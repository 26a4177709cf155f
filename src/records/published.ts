import { numberOf } from '../numeric/fraction.js';
import { hasSeparation } from '../problem/packing.js';
import { countOf, type Problem } from '../problem/problem.js';

/** Separations in a triangle of side 1, from Graham & Lubachevsky, Electron. J. Combin. 2 (1995) #A1. */
const TABULATED: Record<number, number> = {
  4: 0.577350269189626,
  7: 0.366025403784439,
  8: 0.343070330817254,
  11: 0.275255128608411,
  12: 0.267949192431123,
  13: 0.251813236653061,
  16: 0.216227269309782,
  17: 0.211324865405187,
  18: 0.203465240539124,
  19: 0.200321458983439,
  22: 0.179396908611866,
  23: 0.175153309170525,
  24: 0.17445763018701,
  25: 0.169065874417891,
  26: 0.166738399395271,
  29: 0.152189614060732,
  30: 0.150761500215428,
  31: 0.148543145110506,
  32: 0.145102169183849,
  33: 0.143447408371201,
  34: 0.142869646754496,
  37: 0.132739196122383,
  40: 0.129331793710034,
  42: 0.125451671189752,
  43: 0.125004280307977,
  46: 0.117209943988839,
  49: 0.114520634618068,
  56: 0.105229325597427,
  57: 0.104447019187802,
  58: 0.103809894100183,
  60: 0.10275326544969,
  63: 0.100080300212798,
  67: 0.0952213722318656,
  71: 0.09317883580039901,
  79: 0.0871159038791759,
  84: 0.08523658961269198,
  92: 0.0801405249366249,
  93: 0.07978572868437232,
  95: 0.0791578042660103,
  106: 0.0742982999063026,
  108: 0.0736689924964931,
  112: 0.07282233469809307,
  121: 0.0691630188894699,
  175: 0.0569014905693285,
  254: 0.0467170396481042,
  255: 0.0465999333293566,
  256: 0.0465050212813994,
  258: 0.0463515918933559,
  260: 0.0462256883510349,
};
/** First found by Melissen & Schuur, Discrete Math. 145 (1995) 333–342. */
const MELISSEN_SCHUUR = [16, 17, 18];

export interface Published {
  /** In the container's units. */
  readonly separation: number;
  readonly source: string;
  /** Whether it has a published proof of optimality. */
  readonly proved: boolean;
}

export function publishedSeparation(problem: Problem): Published | null {
  const [{ shape }, n] = [problem.container, countOf(problem)];
  if (shape.kind !== 'triangle' || !hasSeparation(problem) || problem.margin !== '0') return null;
  const side = numberOf(shape.lengths[0]);
  const rows = Math.ceil((Math.sqrt(8 * n + 1) - 1) / 2);
  const missing = (rows * (rows + 1)) / 2 - n;
  // A proof for 20 was announced by Payan in 1997, and never published.
  const proved = n <= 15 || missing === 0;
  if (missing <= 1) {
    const source =
      missing === 0 ? 'Oler' : proved ? 'Erdős–Oler, a proved case' : 'the Erdős–Oler conjecture';
    return { separation: side / (rows - 1), source, proved };
  }
  if (!(n in TABULATED)) return null;
  const source = MELISSEN_SCHUUR.includes(n) ? 'Melissen & Schuur 1995' : 'Graham & Lubachevsky 1995';
  return { separation: side * TABULATED[n], source, proved };
}
