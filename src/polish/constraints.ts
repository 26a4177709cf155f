import { approachWall, wallsNear } from '../geometry/boundary.js';
import { forEachClosePair } from '../geometry/close-pairs.js';
import { NONE, type Row } from '../numeric/rows.js';
import { type Configuration, standoffOf } from './configuration.js';

/** Two circles, or a circle and a wall, that must not overlap. */
export interface Constraint extends Row {
  /** NONE for two circles. */
  wall: number;
  /** The gap's second derivative across u: positive for two circles, negative on the rim. */
  bend: number;
}

export function constraintOf(configuration: Configuration, i: number, j: number, wall: number): Constraint {
  const demand = j === NONE ? configuration.share : 2;
  const constraint = { i, j, ux: NaN, uy: NaN, demand, gap: NaN, wall, bend: NaN };
  measure(configuration, constraint);
  return constraint;
}

/** Names a constraint, whenever it was measured. */
export function keyOf({ i, j, wall }: Constraint): string {
  return j === NONE ? `${i}w${wall}` : `${Math.min(i, j)}c${Math.max(i, j)}`;
}

/** Every constraint whose gap is under `reach`, measured. */
export function constraintsWithin(configuration: Configuration, reach: number): Constraint[] {
  const { n, z, boundary } = configuration;
  const found: Constraint[] = [];
  forEachClosePair(z.subarray(0, 2 * n), 2 * z[2 * n] + reach, (i, j) =>
    found.push(constraintOf(configuration, i, j, NONE)),
  );
  for (let i = 0; i < n; i++) {
    for (const wall of wallsNear(boundary, z[2 * i], z[2 * i + 1], standoffOf(configuration) + reach))
      found.push(constraintOf(configuration, i, NONE, wall));
  }
  return found;
}

/** Brings a constraint's gap and derivatives up to date with the configuration. */
export function measure(configuration: Configuration, constraint: Constraint): void {
  const { n, z, boundary } = configuration;
  const { i, j, wall } = constraint;
  const radius = z[2 * n];
  if (j === NONE) {
    approachWall(boundary, wall, z[2 * i], z[2 * i + 1], constraint).gap -= standoffOf(configuration);
    return;
  }
  const dx = z[2 * i] - z[2 * j];
  const dy = z[2 * i + 1] - z[2 * j + 1];
  const distance = Math.sqrt(dx * dx + dy * dy);
  const inverse = distance > 0 ? 1 / distance : 0;
  constraint.ux = dx * inverse;
  constraint.uy = dy * inverse;
  constraint.gap = distance - 2 * radius;
  constraint.bend = inverse;
}
