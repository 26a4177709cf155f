import { strToU8, zipSync } from 'fflate';
import { BackendError } from '../../errors.js';
import { packomaniaNameOf } from '../../formats/packomania.js';
import { readAsWritten } from '../../formats/read.js';
import { verifyPacking } from '../../formats/verify.js';
import { serialize } from '../../formats/write.js';
import { SAME_RADIUS } from '../../problem/packing.js';
import type { Folder } from '../folder.js';
import type { Report } from './report.js';

/** A zip of the packings that beat the table, as Packomania takes them. Each is judged again by its name and text alone. */
export async function zipOfBetter(
  { problem, rows }: Report,
  folder: Folder,
  author?: string,
): Promise<Uint8Array> {
  const files: Record<string, Uint8Array> = {};
  for (const { n, status, record } of rows) {
    if (status !== 'better' || record === null) continue;
    const [name, result] = [packomaniaNameOf(problem, n), await folder.read(n)];
    const text = result ? await serialize(result, 'pck', { author }) : '';
    const { valid, verdict, claimedRadius, ...read } = verifyPacking(readAsWritten(text, { name }));
    const isSame = read.n === n && read.container === problem.container.spelling;
    if (!valid || !isSame || !(Number(claimedRadius) > record * (1 + SAME_RADIUS)))
      throw new BackendError(
        `${name} does not beat the table when it is read back (${verdict}); no zip was written`,
      );
    files[name] = strToU8(text);
  }
  return zipSync(files);
}
