// How a search ran.

export type Backend = 'gpu' | 'cpu';
export const METHODS = ['auto', 'anneal', 'grid-anneal', 'quasi-newton'] as const;
export type Method = (typeof METHODS)[number];

/** Why a search ended. `converged`: it had no budget, and had found its best many times. */
export type StopReason = 'time' | 'chains' | 'target' | 'converged' | 'interrupted' | 'failed';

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
