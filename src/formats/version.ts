import { InputError, quote } from '../errors.js';
import { RESULT_FORMAT } from '../result/result.js';

/** Refuses the `format` field of a discpack file that this version cannot read. */
export function checkFormatVersion(format: unknown): void {
  if (typeof format === 'string' && format.startsWith('discpack/') && format !== RESULT_FORMAT) {
    throw new InputError(
      `the file's format is ${quote(format)}, and this version reads ${RESULT_FORMAT}; upgrade discpack`,
    );
  }
}
