import type { Analysis } from '../algebra/analyze.js';
import type { ExactValues } from '../algebra/exact-values.js';
import { examine } from '../contacts/describe.js';
import { parseDecimal } from '../numeric/decimal.js';
import { isPlain } from '../problem/problem.js';
import { packingOfResult } from '../result/stored.js';
import { MOST_CIRCLES } from '../thresholds.js';
import type { Theorem } from './check/certificate.js';
import { Unsound } from './check/fields.js';
import { divideUp, rootDown, rootUp } from './check/integers.js';
import type { Local } from './check/local.js';
import { radiusOf } from './check/radius.js';
import { refusalOf, spellingInProofs } from './goal.js';
import { type LocalProof, localProofOf } from './local-report.js';
import { pin } from './prove/pin.js';
import { packingOfPoints, scaleFor } from './prove/points.js';
import { chartNamed } from './prove/setting.js';
import { seal } from './seal.js';

/** The checker's bounds are wider than the points' rounding by the packing's leverage, so they get more digits. */
const SPARE_DIGITS = 20;
/** More than converting the certificate's points to centres in f64 can lose, in edges. */
const ROUNDING = 2e-15;

export type LocalOutcome =
  | (LocalProof & {
      proved: true;
      /** How far the local optimum's centres can be from `centers`, loose circles aside. */
      distance: number;
      /** Whether `exact.radius` and `exact.separation` are proved, to one in their last place. */
      digitsProved: boolean;
    })
  | { proved: false; reason: string };

export interface ProvedAnalysis extends Analysis {
  proof?: LocalOutcome;
  /** The bytes of a `.proof` file, where `proof.proved`. */
  certificate?: Uint8Array;
}

const UNFIT: Record<Analysis['rigidity']['verdict'], string> = {
  jammed: 'it is too nearly flexible for the bounds to hold',
  flexible: 'some circles that bear a load can move to first order, and the certificate needs them rigid',
  'not-jammed': 'it is not a local optimum; polish it first',
  undecided: 'its contacts or their forces are undecided',
};

/** Adds a certificate that the analysed packing is a local optimum, or the reason why there is none. */
export async function proveLocally(analysis: Analysis): Promise<ProvedAnalysis> {
  const refuse = (reason: string): ProvedAnalysis => ({ ...analysis, proof: { proved: false, reason } });
  const { n, exact, rigidity } = analysis;
  const packing = packingOfResult(analysis);
  const container = spellingInProofs(packing.problem.container);
  if (!container) return refuse(refusalOf(packing.problem.container));
  if (!isPlain(packing.problem)) return refuse('proofs are about circles with no gap or margin');
  if (analysis.origin)
    return refuse("a certificate has the container's own origin, and this packing has another");
  if (n < 2 || n > MOST_CIRCLES.provedLocally)
    return refuse(`certificates are for 2 to ${MOST_CIRCLES.provedLocally} circles`);
  if (!exact || rigidity.verdict === 'not-jammed') return refuse(UNFIT[rigidity.verdict]);
  const digits = exact.digits + SPARE_DIGITS;
  const instance = { chart: chartNamed(container), n, scale: scaleFor(digits) };
  const { solution } = examine(packing, digits);
  const proposed = solution && pin(instance, solution);
  if (!proposed) return refuse(UNFIT.undecided);
  try {
    const { theorem, certificate } = await seal(
      { container, n, scale: String(instance.scale), local: proposed },
      [],
    );
    const local = theorem.local as Local;
    const proof = localProofOf(theorem, local);
    const { centers } = packingOfPoints(packing.problem.container, instance, local);
    const moves = local.core.map((i) =>
      Math.hypot(centers[2 * i] - packing.centers[2 * i], centers[2 * i + 1] - packing.centers[2 * i + 1]),
    );
    const furthest =
      Math.max(...moves) +
      Number(proof.error) +
      (ROUNDING * Number(theorem.edge[0])) / Number(theorem.edge[1]);
    const distance = Number(`1e${Math.ceil(Math.log10(furthest))}`);
    return {
      ...analysis,
      proof: { proved: true, ...proof, distance, digitsProved: confirms(theorem, local, exact) },
      certificate,
    };
  } catch (error) {
    if (!(error instanceof Unsound)) throw error;
    return refuse(`${UNFIT[rigidity.verdict]} (${error.message.replace(/^.*?: /, '')})`);
  }
}

function confirms(
  { instance: { chart, scale }, edge }: Theorem,
  { least, most }: Local,
  exact: ExactValues,
): boolean {
  const holds = (text: string | null, bounds: (places: number) => bigint[]): boolean => {
    if (text === null) return true;
    const { mantissa, exponent } = parseDecimal(text);
    const [lower, upper] = bounds(Math.max(0, -exponent));
    return lower >= mantissa - 1n && upper <= mantissa + 1n;
  };
  const radii = (places: number): bigint[] => [
    radiusOf(chart, edge, least, scale, places, false),
    radiusOf(chart, edge, most, scale, places, true),
  ];
  const separations = (places: number): bigint[] => {
    const [top, bottom] = [edge[0] * 10n ** BigInt(places), edge[1] * scale];
    return [(rootDown(least) * top) / bottom, divideUp(rootUp(most) * top, bottom)];
  };
  return holds(exact.radius, radii) && holds(exact.separation, separations);
}
