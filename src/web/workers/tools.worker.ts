import { expose } from 'comlink';
import type { Analysis, AnalyzeOptions } from '../../algebra/analyze.js';
import { certified } from '../../certify/certify.js';
import { describeInPlace } from '../../contacts/describe-in-place.js';
import { optimumNear, withoutDoubt } from '../../contacts/optimum.js';
import { contactStresses, type Stresses } from '../../contacts/stress.js';
import { InputError } from '../../errors.js';
import type { FileOptions } from '../../formats/read.js';
import { MAX_FILE_BYTES, tooLarge } from '../../formats/text.js';
import type { Verification } from '../../formats/verify.js';
import type { Format, WriteOptions } from '../../formats/write.js';
import type { Outline } from '../../outlines/read-outline.js';
import { finishPacking } from '../../polish/finish.js';
import { allowedRadius, fromPairs, type Packing } from '../../problem/packing.js';
import type { Problem } from '../../problem/problem.js';
import type { ProvedAnalysis } from '../../proof/prove-locally.js';
import type { ProofCheck } from '../../proof/report.js';
import type { Result } from '../../result/result.js';
import { resultOf } from '../../result/result-of.js';
import { packingOfResult, problemOfResult, scoreOf } from '../../result/stored.js';
import { keepResult, readShelf, type Stored, storeUnfinished } from './store.js';

/** A packing as it stands, with circles no larger than its centres allow. */
function resultInPlace({ problem, centers, radius }: Packing): Result {
  if (!(allowedRadius(problem, centers) > 0)) {
    throw new InputError('two centres coincide or one is not inside the container; move it, or polish');
  }
  const most = certified(problem, centers);
  return resultOf(describeInPlace({ ...most, radius: Math.min(radius, most.radius) }));
}

/** The best of a search that never ended is polished, and joins the stored results. */
async function settled(problem: Problem, stored: Stored): Promise<Stored> {
  if (!stored.shelf.unfinished) return stored;
  const { radius, centers } = stored.shelf.unfinished;
  return keepResult(resultOf(optimumNear({ problem, radius, centers: fromPairs(centers) })), radius);
}

function bytesOf(file: File): Promise<ArrayBuffer> {
  if (file.size > MAX_FILE_BYTES) throw tooLarge('the file');
  return file.arrayBuffer();
}

const api = {
  polish: (packing: Packing): Result => resultOf(withoutDoubt(optimumNear(packing))),
  resultInPlace,
  contactStresses: (result: Result): Stresses | null => contactStresses(packingOfResult(result)),
  keepUnfinished: storeUnfinished,

  /** In f64 only, which is quick enough to keep up with a search. */
  finish: (packing: Packing): Result => resultInPlace(finishPacking(packing)),

  recall: async (problem: Problem): Promise<Stored> => settled(problem, await readShelf(problem)),
  keep: async (result: Result): Promise<Stored> =>
    settled(problemOfResult(result), await keepResult(result, scoreOf(result))),

  async analyze(packing: Packing, options: AnalyzeOptions): Promise<Analysis> {
    return (await import('../../algebra/analyze.js')).analyzePacking(packing, options);
  },

  async proveLocally(analysis: Analysis): Promise<ProvedAnalysis> {
    return (await import('../../proof/prove-locally.js')).proveLocally(analysis);
  },

  check: async (file: File): Promise<ProofCheck> => (await import('../../proof/report.js')).checkProof(file),

  async read(file: File, options: FileOptions): Promise<Verification> {
    const [{ readPacking }, { verifyPacking }] = await Promise.all([
      import('../../formats/read.js'),
      import('../../formats/verify.js'),
    ]);
    return verifyPacking(readPacking(await bytesOf(file), { ...options, name: file.name }));
  },

  async readOutline(file: File, layers?: string[]): Promise<Outline> {
    const { readOutline } = await import('../../outlines/read-outline.js');
    return readOutline(await bytesOf(file), { name: file.name, layers });
  },

  async write(result: Result, format: Format, options: WriteOptions): Promise<Blob> {
    const { serialize } = await import('../../formats/write.js');
    return new Blob([await serialize(result, format, options)]);
  },
};

export type ToolsApi = typeof api;
expose(api);
