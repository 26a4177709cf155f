// Opens a file whose kind no flag has named, and changes nothing in it.

import { printable } from '../certify/certify.js';
import { describeInPlace } from '../contacts/describe-in-place.js';
import { type FileOptions, readAsWritten } from '../formats/read.js';
import { resultSchema } from '../formats/result-schema.js';
import { decodeText, type FileContents, MAX_FILE_BYTES, tooLarge } from '../formats/text.js';
import { type Verification, verifyPacking } from '../formats/verify.js';
import { numberOf } from '../numeric/fraction.js';
import { isOutlineName } from '../outlines/names.js';
import type { Packing } from '../problem/packing.js';
import { georeferenced } from '../result/georeference.js';
import type { Result } from '../result/result.js';
import { resultOf } from '../result/result-of.js';
import { isExactlyValid, packingOfResult, scoreOf } from '../result/stored.js';
import { parseOutline } from './reading.js';

/** What the user can say of a file of a packing. */
export type PackingOptions = FileOptions;

export interface AsWritten {
  verification: Verification;
  /** At the size that the file claims, even if its circles then overlap. */
  packing: Packing;
  /** That packing, if it is valid. The verification has larger circles wherever there is room for them. */
  result?: Result;
  /** Its place on a map. */
  crs?: string;
}

/** Drawings that cannot be read. The reader of outlines says what to export in their place. */
const FOREIGN_DRAWING = /\.(dwg|pdf|ai|eps|png|jpe?g|gif)$/i;
const GEOJSON = /"type"\s*:\s*"(?:Feature|FeatureCollection|GeometryCollection|(?:Multi)?Polygon)"/;

export function bytesOfBlob(file: Blob): Promise<ArrayBuffer> {
  if (file.size > MAX_FILE_BYTES) throw tooLarge('the file');
  return file.arrayBuffer();
}

/** The name under which to read a file as an outline. */
export function outlineNameOf(name: string): string {
  return name.replace(FOREIGN_DRAWING, '.dxf');
}

/** Whether a file could hold an outline as well as a packing, with nothing in it to say which. */
export function mayBeEither(name: string): boolean {
  return /\.csv$/i.test(name);
}

/** A table of bare coordinates is an outline if it is a sound one, and no tight packing. */
export async function holdsOutline(contents: FileContents, name: string): Promise<boolean> {
  if (/\.json$/i.test(name)) return GEOJSON.test(decodeText(contents));
  if (!mayBeEither(name)) return isOutlineName(outlineNameOf(name));
  try {
    const { claimedRadius, valid, notes } = verifyPacking(readAsWritten(contents, { name }));
    if (claimedRadius !== null || (valid && !notes)) return false;
  } catch {
    // It does not settle a container, or is no table at all.
  }
  const [headings] = decodeText(contents).split('\n', 1);
  if (/\b(?:r|radius|diameter|separation)\b/i.test(headings)) return false;
  return parseOutline(contents, { name }).then(
    () => true,
    () => false,
  );
}

/** A result that is sound in exact arithmetic, or else nothing. */
export function soundResult(value: unknown): Result | undefined {
  try {
    resultSchema.parse(value);
    // The value itself, since the schema would reorder its fields.
    return isExactlyValid(value as Result) ? (value as Result) : undefined;
  } catch {
    return undefined;
  }
}

/** The verdict of `verify`, with the packing that it was passed on. */
export function openAsWritten(contents: FileContents, options: PackingOptions): AsWritten {
  const file = readAsWritten(contents, options);
  const verification = verifyPacking(file);
  const { crs } = georeferenced(verification, file.georeference);
  const { valid, verdict, inferred, claimedRadius, allowedRadius, worstOverlap, notes, ...allowed } =
    verification;
  if (!valid) {
    const radius = claimedRadius === null ? file.packing.radius : numberOf(claimedRadius);
    return { verification, packing: { ...file.packing, radius }, crs };
  }
  const { name, ...choices } = options;
  const claimed = claimedRadius === null ? Infinity : printable(claimedRadius);
  const result =
    (Object.values(choices).some(Boolean) ? undefined : ownResult(contents)) ??
    (claimed < scoreOf(allowed)
      ? resultOf(describeInPlace({ ...packingOfResult(allowed), radius: claimed }, file.rounding))
      : allowed);
  return { verification, packing: packingOfResult(result), result, crs };
}

/** A result file also tells of its search, its rows and its alternatives, which are not to be lost. */
function ownResult(contents: FileContents): Result | undefined {
  try {
    return soundResult(JSON.parse(decodeText(contents)));
  } catch {
    return undefined;
  }
}
