import { SAME_RADIUS } from '../../problem/packing.js';
import type { Problem } from '../../problem/problem.js';
import { comparableRadius, statusOfResult } from '../../result/stored.js';
import type { Folder } from '../folder.js';
import type { Effort } from '../history.js';

/** Known radii to compare with. They only annotate. */
export interface Reference {
  /** What the table is, in words that can follow "compared with". */
  name: string;
  radius(n: number): number | null;
}

export type Standing = 'better' | 'reached' | 'below';

export interface ReportRow extends Effort {
  n: number;
  radius: number;
  separation: number | null;
  density: number;
  contacts: number;
  rattlers: number;
  symmetry: string;
  /** The reference's radius. This and the next two are null where it has none. */
  record: number | null;
  /** (record − radius) / record: negative where the sweep did better. */
  gap: number | null;
  status: Standing | null;
  hits: number;
}

export interface Report {
  problem: Problem;
  /** The reference's name, or null where it has a value for no row. */
  reference: string | null;
  rows: ReportRow[];
  /** The n whose contacts are in doubt. */
  undecided: number[];
}

/** A folder hands out only what it has verified in exact arithmetic, so a row marked `better` is verified. */
export async function reportOn(
  folder: Folder,
  reference: Reference,
  range?: readonly number[],
): Promise<Report> {
  const history = await folder.history();
  const [rows, undecided]: [ReportRow[], number[]] = [[], []];
  for (const n of range ?? (await folder.radii()).keys()) {
    const result = await folder.read(n);
    if (!result) continue;
    if (statusOfResult(result) !== 'decided') undecided.push(n);
    const radius = comparableRadius(result);
    const { separation, density, contacts, rattlers, symmetry } = result;
    const record = reference.radius(n);
    const gap = record === null ? null : (record - radius) / record;
    rows.push({
      n,
      radius,
      separation,
      density,
      contacts: contacts.pairs.length + contacts.walls.length,
      rattlers: rattlers.length,
      symmetry,
      record,
      gap,
      status: gap === null ? null : statusOf(gap),
      hits: history.hits(n),
      ...history.effort(n),
    });
  }
  const compared = rows.some((row) => row.record !== null);
  return { problem: folder.problem, reference: compared ? reference.name : null, rows, undecided };
}

function statusOf(gap: number): Standing {
  if (Math.abs(gap) <= SAME_RADIUS) return 'reached';
  return gap < 0 ? 'better' : 'below';
}
