// What the checker has shown, as users see it.

import { examine } from '../contacts/describe.js';
import { InputError } from '../errors.js';
import { parseContainer } from '../geometry/parse-container.js';
import type { Result } from '../result/result.js';
import { resultOf } from '../result/result-of.js';
import { type CertificateSource, checkCertificate } from './certificate-file.js';
import { PROOF_FORMAT, type Theorem } from './check/certificate.js';
import { Unreadable, Unsound } from './check/fields.js';
import type { Points } from './check/packing.js';
import { type LocalProof, localProofOf } from './local-report.js';
import { packingOfPoints } from './prove/points.js';

export interface Proof {
  format: typeof PROOF_FORMAT;
  container: string;
  n: number;
  /** The best possible radius lies between these decimals. */
  lower: string;
  upper: string;
  /** They agree to 1e-30, relatively, and every best packing is one of `optima`, up to symmetry and loose circles. */
  proved: boolean;
  /** Empty unless `proved`. */
  optima: Result[];
  /** The packing behind `lower`. */
  best: Result;
  /** Present for the certificate of one local optimum. */
  local?: LocalProof;
  /** Present if a radius was asked about. Where it is `reached`, `best` does so. */
  asked?: { radius: string; verdict: 'out-of-reach' | 'reached' | 'undecided' };
  /** Why the question is not answered. Absent if it is. */
  notes?: string[];
}

/** `failure` names the line and the step. */
export type ProofCheck =
  (Proof & { sound: true }) | { format: typeof PROOF_FORMAT; sound: false; proved: false; failure: string };

export function proofOf(theorem: Theorem): Proof {
  const { container, instance, lower, upper, proved, local } = theorem;
  const resultAt = (points: Points): Result =>
    resultOf(examine(packingOfPoints(parseContainer(container), instance, points)).optimum);
  const optima = theorem.optima.map(resultAt);
  return {
    ...{ format: PROOF_FORMAT, container, n: instance.n, lower, upper, proved, optima },
    best: optima[0] ?? resultAt(theorem.best),
    ...(local && { local: localProofOf(theorem, local) }),
  };
}

export async function checkProof(source: CertificateSource): Promise<ProofCheck> {
  try {
    return { ...proofOf(await checkCertificate(source)), sound: true };
  } catch (error) {
    if (error instanceof Unreadable)
      throw new InputError(`this is no certificate that this discpack can read: ${error.message}`);
    if (error instanceof Unsound)
      return { format: PROOF_FORMAT, sound: false, proved: false, failure: error.message };
    throw error;
  }
}
