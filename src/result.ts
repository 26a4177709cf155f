import type { LengthUnit } from './units/length.js';

export const RESULT_FORMAT = 'discpack/1';

export type Backend = 'gpu' | 'cpu';
export type Method = 'auto' | 'anneal' | 'grid-anneal' | 'quasi-newton';

/** Why a search ended. `converged`: it had no budget, and had found its best many times. */
export type StopReason = 'time' | 'chains' | 'target' | 'converged' | 'interrupted' | 'failed';

export interface Contacts {
  /** [circle, circle], counted from 0. */
  pairs: [number, number][];
  /** [circle, wall]. Wall k joins vertex k to vertex k + 1; a circle's rim is wall 0. */
  walls: [number, number][];
}

/** The part of a search that the CPU, or one adapter, did. */
export interface UnitShare {
  backend: Backend;
  adapter: string;
  chains: number;
}

export function addShare(units: UnitShare[], share: UnitShare): void {
  const same = units.find(({ backend, adapter }) => backend === share.backend && adapter === share.adapter);
  if (same) same.chains += share.chains;
  else units.push({ ...share });
}

export interface Run {
  backend: Backend;
  adapter: string;
  method: Method;
  seed: number;
  chains: number;
  /** Who ran those chains. Absent from results of the first release. */
  units?: UnitShare[];
  /** Search time, without start-up. */
  seconds: number;
  secondsToBest: number;
  startupSeconds: number;
  /** How many independent starts reached the best radius. */
  hits?: number;
  stopped?: StopReason;
  /** The best radius before the polish, for `grid-anneal` and `quasi-newton`. */
  radiusBeforePolish?: number;
}

/** A packing with what is known about it. This is also the `discpack/1` file format. */
export interface Result {
  format: typeof RESULT_FORMAT;
  /** A `--container` spelling. */
  container: string;
  /** The unit of every length here. Absent where none was given. */
  unit?: LengthUnit;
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

/** What a search makes as large as it can: the radius, or half the separation of points. */
export function scoreOf({
  radius,
  separation,
  points,
}: Pick<Result, 'radius' | 'separation' | 'points'>): number {
  return points && separation !== null ? separation / 2 : radius;
}
