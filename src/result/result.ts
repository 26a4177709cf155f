import type { Contacts } from '../contacts/contacts.js';
import type { Status } from '../contacts/status.js';
import type { Run } from '../run.js';
import type { LengthUnit } from '../units/length.js';

export const RESULT_FORMAT = 'discpack/1';

/** A packing with what is known about it. This is also the `discpack/1` file format. */
export interface Result {
  format: typeof RESULT_FORMAT;
  /** A `--container` spelling. */
  container: string;
  /** The unit of every length here. Absent where none was given. */
  unit?: LengthUnit;
  /** For a container from a map, the PROJ string of every coordinate here. */
  crs?: string;
  n: number;
  /** Never overstated: as printed, the circles overlap nothing in exact arithmetic. */
  radius: number;
  /** The least space between two circles, and from a wall. Each is absent where it is 0. */
  gap?: number;
  margin?: number;
  /** That of `points`, if there are any. Otherwise null where the container has no incircle touching every wall. */
  separation: number | null;
  density: number;
  centers: [x: number, y: number][];
  /** Where points were asked for. The centres then follow from them. */
  points?: [x: number, y: number][];
  contacts: Contacts;
  rattlers: number[];
  /** Ck or Dk, with rattlers placed as symmetrically as they can be. */
  symmetry: string;
  /** How far the contacts were decided. Absent where nobody tried, and from results of the first two releases. */
  status?: Status;
  /** The next distinct packings, best first. */
  alternatives: Result[];
  /** What could not be decided or done, in words for the user. Absent when there is nothing to say. */
  notes?: string[];
  /** Absent where no search ran. */
  run?: Run;
}

export interface SolveResult extends Result {
  run: Run;
}
