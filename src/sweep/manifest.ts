import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { replaceFile } from '../platform/node/replace-file.js';
import { writtenProblem } from '../problem/parse.js';
import type { Problem } from '../problem/problem.js';
import { parseJson, refuseNewer, schemaChecked, sweptProblem } from './check.js';
import { nullIfMissing } from './disk.js';

/** Only a sweep of points takes the second, which keeps the first release from adding circles to it. */
const [FOLDER_FORMAT, POINTS_FORMAT] = ['discpack-sweep/1', 'discpack-sweep/2'];

const manifestSchema = z.object({
  format: z.literal([FOLDER_FORMAT, POINTS_FORMAT]),
  container: z.string(),
  points: z.boolean().optional(),
  id: z.string().regex(/^[\da-f-]{1,64}$/),
});

/** What makes a folder a sweep. Its format is the version of the whole folder. */
export interface Manifest {
  problem: Problem;
  /** Tells this folder's jobs from those of other sweeps on the same queue. */
  id: string;
}

export function manifestPath(dir: string): string {
  return join(dir, 'sweep.json');
}

/** Null where there is none. Throws Damage for one that cannot be read. */
export async function readManifest(dir: string): Promise<Manifest | null> {
  const text = await readFile(manifestPath(dir), 'utf8').catch(nullIfMissing);
  if (text === null) return null;
  const value = parseJson(text);
  refuseNewer(value, POINTS_FORMAT, dir);
  const { container, points, id } = schemaChecked(manifestSchema, value);
  return { problem: sweptProblem(container, points), id };
}

export async function createManifest(dir: string, problem: Problem): Promise<Manifest> {
  const id = randomUUID();
  const written = writtenProblem(problem);
  const stored = { format: written.points ? POINTS_FORMAT : FOLDER_FORMAT, ...written, id };
  await replaceFile(manifestPath(dir), `${JSON.stringify(stored, null, 2)}\n`);
  return { problem, id };
}
