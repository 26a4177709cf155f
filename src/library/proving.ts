// `prove`, which each entry binds to its platform.

import { BackendError } from '../errors.js';
import { parseFraction } from '../numeric/fraction.js';
import { Unsound } from '../proof/check/fields.js';
import { type Enclosure, enclose, type ProofProgress } from '../proof/enclose.js';
import { type ProofGoal, parseProve } from '../proof/goal.js';
import { type Proof, proofOf } from '../proof/report.js';
import type { Checkpoints, Workers } from '../proof/tree.js';
import { packingOfResult } from '../result/stored.js';
import type { Platform } from '../search/schedule/engine.js';
import { checkSearchOptions } from '../search/validate.js';
import type { Length } from '../units/length.js';
import { WorkerPool } from '../workers/pool.js';
import { tasks } from '../workers/tasks.js';
import type { Noticing } from './known-options.js';
import { solveWith } from './searching.js';

/** The search only saves the prover time, so it is short. Its seed is fixed so that checkpoints meet the same goal again. */
const SEARCH = { backend: 'cpu', seed: 1 } as const;
const CHAINS_PER_CIRCLE = 50;
const SEARCH_SHARE = 0.2;

export interface ProveOptions extends Noticing {
  /** The number of circles, from 2 to 100. */
  n: number;
  /** A triangle or a square, of any size. Default: `triangle`. */
  container?: string;
  /** Prove only that no packing reaches this radius. */
  radius?: Length;
  /** After this long, settle for bounds. Checking them takes extra. Default: no limit. */
  seconds?: number;
  /** CPU workers. Default: one for each core. */
  threads?: number;
  /** Finished work is kept here. Pass the same Map again to go on from where a call stopped. */
  checkpoints?: Checkpoints;
  /** Aborting ends the work early; the promise still resolves, with bounds. */
  signal?: AbortSignal;
  onProgress?: (progress: ProofProgress) => void;
}

export interface ProveResult extends Proof {
  /** The bytes of a `.proof` file, which has passed the checker. */
  certificate: Uint8Array;
}

export async function proveWith(platform: Platform, options: ProveOptions): Promise<ProveResult> {
  const asked = parseProve(options ?? {});
  const { seconds, threads, signal, checkpoints, onProgress } = options;
  checkSearchOptions({ seconds, threads });
  const stopAt = performance.now() + 1000 * (seconds ?? Infinity);
  const found = await solveWith(platform, {
    ...{ ...SEARCH, n: asked.n, container: asked.container, threads, signal },
    chains: CHAINS_PER_CIRCLE * asked.n,
    seconds: seconds && SEARCH_SHARE * seconds,
    onProgress: ({ fraction }) => onProgress?.({ stage: 'search', fraction }),
  });
  await tasks.ready();
  const pool = new WorkerPool(platform, threads ?? platform.cores);
  const workers: Workers = {
    threads: pool.threads,
    explore(goal, start) {
      // A tree that ends with its first job is not worth starting workers for.
      if (start) pool.start();
      return pool.run('explore', goal, start);
    },
  };
  try {
    const enclosure = await enclose(workers, asked, packingOfResult(found), {
      stopAt,
      signal,
      checkpoints,
      onProgress,
    });
    return resultOf(asked, enclosure);
  } catch (error) {
    if (!(error instanceof Unsound)) throw error;
    const fix = checkpoints ? 'try again without the work saved earlier' : 'please report this';
    throw new BackendError(`the checker refused the prover's certificate, at ${error.message}; ${fix}`);
  } finally {
    await pool.close();
  }
}

function resultOf({ radius }: ProofGoal, { theorem, certificate, reached, note }: Enclosure): ProveResult {
  const proof = { ...proofOf(theorem), certificate };
  const noted = (unanswered: boolean): { notes?: string[] } =>
    unanswered ? { notes: [note ?? 'The bounds do not settle it.'] } : {};
  if (!radius) return { ...proof, ...noted(!proof.proved) };
  const upper = parseFraction(proof.upper);
  const isBeyond = upper.numerator * radius.denominator < radius.numerator * upper.denominator;
  const verdict = reached ? 'reached' : isBeyond ? 'out-of-reach' : 'undecided';
  return { ...proof, asked: { radius: radius.text, verdict }, ...noted(verdict === 'undecided') };
}
