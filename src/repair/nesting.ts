import type { Edge } from '../curves/edge.js';
import { sweepLine } from './sweep.js';

/** For each loop, whether an odd number of the others enclose it. */
export function findHoles(loops: readonly (readonly Edge[])[]): boolean[] {
  const owners = loops.flatMap((loop, k) => loop.map(() => k));
  const isHole: boolean[] = [];
  sweepLine(loops.flat(), {
    // Where the line first reaches a loop, all that it crosses below belongs to others.
    reached: (index, below): void => {
      isHole[owners[index]] ??= below % 2 === 1;
    },
  });
  return isHole;
}
