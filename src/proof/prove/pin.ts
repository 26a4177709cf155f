// Proposes the stresses and the left inverse of a local certificate, in floating point.
import type { Solution } from '../../contacts/describe.js';
import { balancedForces, stressedAmong } from '../../contacts/stress.js';
import { addGradient, largestMagnitude, NONE, type Row, rateAlong } from '../../numeric/rows.js';
import { Stiffness } from '../../numeric/stiffness.js';
import { along, difference, type Vector } from '../check/chart.js';
import type { Instance } from '../check/packing.js';
import { pointsAsText, pointsOf, ratioOf } from './points.js';

/** The largest stress, and the largest entry of the inverse, as whole numbers. */
const [STRESS_RANGE, INVERSE_RANGE] = [1e15, 1e9];

/** As a certificate has it: see docs/proofs.md. */
export interface LocalCertificate {
  readonly points: readonly (readonly string[])[];
  readonly pairs: readonly (readonly number[])[];
  readonly walls: readonly (readonly number[])[];
  readonly unit: number;
  readonly inverse: readonly (readonly number[])[];
}

/** Null if no forces balance. Otherwise only the checker can tell whether it holds. */
export function pin(
  { chart, scale }: Instance,
  { configuration, precise, contacts: all }: Solution,
): LocalCertificate | null {
  const contacts = stressedAmong(configuration, all);
  const forces = contacts && balancedForces(configuration, contacts);
  if (!contacts || !forces) return null;
  const points = pointsOf(chart, precise, scale);
  const rows = contacts.map(({ i, j, wall }): Row => {
    const rate = (axis: Vector): number =>
      ratioOf(along(chart, difference(points[i], points[j]), axis), scale);
    const [ux, uy] = j === NONE ? chart.walls[wall].map(Number) : [rate([1n, 0n]), rate([0n, 1n])];
    return { i, j, ux, uy, demand: 0, gap: 0 };
  });
  // A force is a stress times the length of its row.
  const skew = Number(chart.skew);
  const weights = forces.map(
    (force, c) => force / Math.sqrt(rows[c].ux ** 2 - skew * rows[c].ux * rows[c].uy + rows[c].uy ** 2),
  );
  const stiffness = new Stiffness(configuration.z, rows);
  stiffness.reset(0);
  const imbalance = new Float64Array(configuration.z.length);
  rows.forEach((row, c) => {
    stiffness.add(row, weights[c]);
    addGradient(row, weights[c], imbalance);
  });
  stiffness.factor();
  /** Multiples of the rows that add up to `load`, and spare the lightly stressed ones. */
  const bearing = (load: Float64Array): number[] => {
    const move = stiffness.solve(load);
    return rows.map((row, c) => weights[c] * rateAlong(row, move));
  };

  const stresses = bearing(imbalance).map((surplus, c) => weights[c] - surplus);
  const heaviest = Math.max(...stresses);
  const core = [...new Set(rows.flatMap(({ i, j }) => (j === NONE ? [i] : [i, j])))].sort((i, j) => i - j);
  const inverse = core
    .flatMap((i) => [2 * i, 2 * i + 1])
    .map((k) => bearing(imbalance.map((_, at) => Number(at === k))));
  const unit = Math.ceil(
    INVERSE_RANGE / Math.max(...inverse.map((row) => largestMagnitude(Float64Array.from(row)))),
  );

  const [pairs, walls] = [false, true].map((isWall) =>
    [...rows.keys()].filter((c) => (rows[c].j === NONE) === isWall),
  );
  const entry = (c: number): number[] => {
    const { i, j, wall } = contacts[c];
    return [i, j === NONE ? wall : j, Math.round((STRESS_RANGE * stresses[c]) / heaviest)];
  };
  const listed = [...pairs, ...walls];
  return {
    points: pointsAsText(points),
    pairs: pairs.map(entry),
    walls: walls.map(entry),
    unit,
    inverse: inverse.map((row) => listed.map((c) => Math.round(unit * row[c]))),
  };
}
