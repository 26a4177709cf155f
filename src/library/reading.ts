// The library's face of the readers: plain data in and out. They load on first use, to keep `solve` quick to start.

import type { AnalyzeOptions } from '../algebra/analyze.js';
import type { ReadOptions } from '../formats/reading.js';
import type { FileContents } from '../formats/text.js';
import type { Verification } from '../formats/verify.js';
import type { OutlineOptions, OutlineSource } from '../outlines/drawing.js';
import { qualify } from '../outlines/guess.js';
import type { DrawnFaces } from '../outlines/read-faces.js';
import type { Outline } from '../outlines/read-outline.js';
import { toPairs } from '../problem/packing.js';
import { type WrittenProblem, writtenProblem } from '../problem/parse.js';
import type { CertificateSource } from '../proof/certificate-file.js';
import type { ProvedAnalysis } from '../proof/prove-locally.js';
import type { ProofCheck } from '../proof/report.js';
import { RESULT_FORMAT, type Result } from '../result/result.js';
import { checkSearchOptions } from '../search/validate.js';
import type { Length } from '../units/length.js';
import type { Threads } from '../workers/pool.js';
import type { Noticing } from './known-options.js';
import { rereadableOutline, spelled, type WithOutline } from './with-outline.js';

/** A file's text or bytes, or a packing in memory, such as a result. */
export type PackingSource =
  | FileContents
  | {
      readonly centers: readonly (readonly [x: number, y: number])[];
      readonly container?: string;
      readonly radius?: number;
    };

type Spaced = WithOutline<ReadOptions> & Noticing & Pick<WrittenProblem, 'gap' | 'margin'>;

export interface PolishOptions extends Spaced, Pick<WrittenProblem, 'diameter'> {
  /** After this long, settle for the best packing reached. Its `status` is then `late`. Default: no limit. */
  seconds?: number;
  /** Aborting does the same: the promise still resolves. */
  signal?: AbortSignal;
}

export interface VerifyOptions extends Spaced, Pick<WrittenProblem, 'diameter'> {
  /** The radius to judge, instead of the one that the source states. As text, it keeps all its digits. */
  radius?: Length;
}

export interface ParsedPacking {
  container: string;
  /** That of a stored result from a map. */
  crs?: string;
  /** The largest that the centres allow, to f64 rounding. `verify` gives the exact figure. */
  radius: number;
  centers: [x: number, y: number][];
  /** Present for a file of points that stand for no circles. The centres are then the same, and the radius is 0. */
  points?: [x: number, y: number][];
  /** What was worked out about the file and not stated in it. */
  inferred: string[];
}

/**
 * Reads a packing in any supported dialect.
 * @example const start = await parsePacking(bytes, { name: 'csq47.txt' });
 * await solve({ n: 48, container: start.container, from: [start] });
 */
export async function parsePacking(contents: FileContents, options: Spaced = {}): Promise<ParsedPacking> {
  const [plain, outline] = await spelled(options);
  const { packing, inferred, georeference } = (await import('../formats/read.js')).readPacking(
    contents,
    plain,
  );
  const crs = outline?.crs ?? georeference?.crs;
  const { problem, radius, centers } = packing;
  const { container, points } = writtenProblem(problem);
  const parsed = { container, ...(crs && { crs }), radius, centers: toPairs(centers), inferred };
  return points ? { ...parsed, radius: 0, points: parsed.centers } : parsed;
}

/**
 * Reads a drawing or a map as a container.
 * @example const outline = await parseOutline(bytes, { name: 'plate.dxf' });
 * await fit({ container: outline, diameter: '8mm' });
 */
export async function parseOutline(
  contents: OutlineSource,
  options?: OutlineOptions & Noticing,
): Promise<Outline> {
  return rereadableOutline(contents, options);
}

/**
 * The faces and layers of a drawing, to choose from where its region is unclear.
 * @example const { faces } = await parseFaces(bytes, { name: 'plate.dxf' });
 * await parseOutline(bytes, { name: 'plate.dxf', inside: [faces[0].inside] });
 */
export async function parseFaces(
  contents: OutlineSource,
  options?: OutlineOptions & Noticing,
): Promise<DrawnFaces> {
  return (await import('../outlines/read-faces.js')).readFaces(contents, options ?? {});
}

/**
 * Judges a packing in exact arithmetic. What is no list of equal circles at all throws an InputError.
 * @example const { valid, verdict } = await verify(text, { container: 'square', radius: '0.25' });
 */
export async function verify(source: PackingSource, options: VerifyOptions = {}): Promise<Verification> {
  const { readAsWritten } = await import('../formats/read.js');
  const { verifyPacking } = await import('../formats/verify.js');
  const [plain, outline] = await spelled(options);
  const file = readAsWritten(contentsOf(source), plain);
  return qualify(verifyPacking(file), outline, file.georeference);
}

export async function polishWith(
  platform: Threads,
  source: PackingSource,
  options: PolishOptions = {},
): Promise<Result & { inferred?: string[] }> {
  const { seconds, signal, diameter } = options;
  checkSearchOptions({ seconds });
  const stopAt = performance.now() + 1000 * (seconds ?? Infinity);
  const { readPacking } = await import('../formats/read.js');
  const { polishFile } = await import('../solve/polish-file.js');
  const [plain, outline] = await spelled(options);
  const file = readPacking(contentsOf(source), plain);
  const toClaim = diameter !== undefined;
  const polished = await polishFile(platform, file, { toClaim, stopAt, signal });
  return noting(file.inferred, qualify(polished, outline, file.georeference));
}

/**
 * A packing's exact contacts, digits, polynomial, stresses and rigidity. `prove` adds a certificate that it is a
 * local optimum.
 * @example const { exact } = await analyze(await solve({ n: 17 }), { digits: 200 });
 */
export async function analyze(
  source: PackingSource,
  options: Spaced & Omit<AnalyzeOptions, 'rounding'> & { prove?: boolean } = {},
): Promise<ProvedAnalysis & { inferred?: string[] }> {
  const { readPacking } = await import('../formats/read.js');
  const { analyzePacking } = await import('../algebra/analyze.js');
  const [plain, outline] = await spelled(options);
  const { packing, rounding, inferred, georeference } = readPacking(contentsOf(source), plain);
  const analysis = qualify(analyzePacking(packing, { ...options, rounding }), outline, georeference);
  if (!options.prove) return noting(inferred, analysis);
  return noting(inferred, await (await import('../proof/prove-locally.js')).proveLocally(analysis));
}

/**
 * Replays a certificate in exact arithmetic. What is no certificate at all throws an InputError.
 * @example const { sound, proved } = await check(bytes);
 */
export async function check(certificate: CertificateSource): Promise<ProofCheck> {
  return (await import('../proof/report.js')).checkProof(certificate);
}

function noting<Value extends Result>(inferred: string[], result: Value): Value & { inferred?: string[] } {
  return inferred.length > 0 ? { ...result, inferred } : result;
}

function contentsOf(source: PackingSource): FileContents {
  if (typeof source !== 'object' || source === null || !('centers' in source)) return source;
  const { container, radius, centers, gap, margin, points, separation }: Partial<Result> = source as Result;
  const { crs } = source as Result;
  const ruled =
    gap || margin || points || crs ? { format: RESULT_FORMAT, crs, gap, margin, points, separation } : {};
  // As text, so that NaN does not turn into null.
  return JSON.stringify({ container, radius, centers, ...ruled }, (_, value) =>
    typeof value === 'number' ? String(value) : value,
  );
}
