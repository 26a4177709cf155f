import { type Capacity, capacityOf } from '../geometry/capacity.js';
import { Pockets } from '../geometry/pockets.js';
import { Room } from '../geometry/room.js';
import type { Problem } from '../problem/problem.js';
import { clearancesOf } from './sizes.js';

/** Where the centres of circles of one size can go, and how many at most. */
export interface Survey {
  readonly problem: Problem;
  readonly pockets: Pockets;
  readonly capacity: Capacity;
}

export function pocketsOf(problem: Problem): Pockets {
  const { spacing, inset } = clearancesOf(problem);
  return new Pockets(new Room(problem.container, inset), spacing);
}

export function surveyOf(problem: Problem): Survey {
  const pockets = pocketsOf(problem);
  return { problem, pockets, capacity: capacityOf(pockets) };
}
