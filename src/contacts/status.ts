import type { Described } from './contacts.js';

/** How far a packing's contacts are known. Anything but `decided` leaves a doubt, though the radius holds. */
export const STATUSES = [
  'decided',
  // Some motion makes room for larger circles, at first order or by bending a straight chain.
  'not-jammed',
  'buckling',
  // The contacts close, but some bear too little force to tell whether the optimum keeps them.
  'faint',
  // The contact equations were not solved: they resisted, the time ran out, or there are too many.
  'unsolved',
  'late',
  'too-many',
] as const;

export type Status = (typeof STATUSES)[number];

/** Where a polish ended. */
export interface Optimum extends Described {
  readonly status: Status;
  /** The time ran out while a doubt was being looked into, so more time may settle it. */
  readonly cutShort?: true;
}

export function isInDoubt({ status }: Pick<Optimum, 'status'>): boolean {
  return status !== 'decided';
}
