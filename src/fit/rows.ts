import { certainlyInside, certifiedAsPrinted } from '../certify/certify.js';
import type { Patience } from '../fill/patience.js';
import { extentAlong, reachOf, rowUp, wallCount } from '../geometry/boundary.js';
import { type Container, shapeKindOf } from '../geometry/container.js';
import { MOST_PARTS } from '../geometry/pocket-shape.js';
import { preciseWalls } from '../geometry/precise-boundary.js';
import type { Room } from '../geometry/room.js';
import { fromNumber } from '../numeric/fixed.js';
import type { Problem } from '../problem/problem.js';
import { centersInRows, layRows, type RowLayout, type RowPlan, type RowSpace } from './row-layout.js';
import { describeRows, type RowDescription } from './row-words.js';
import { clearancesOf, exactClearances, printedRadius, wantedRadius } from './sizes.js';

/** Rows times walls that may be spent on plans beyond the plain ones: a few tenths of a second. */
const WORK_BUDGET = 1_200_000;
/** What a row costs apart from its walls, in walls. */
const ROW_WORK = 12;
/** Offsets of the rows tried against each wall. Its divisors include the symmetric offsets. */
const LIFTS = 120;
const MAX_STRETCHES = 12;
/** A layout's first circles show nearly every way in which printing can spoil it. */
const PRECHECK_COORDINATES = 1000;

export const ROW_KINDS = ['rows', 'square', 'hexagonal'] as const;
/** `rows` is the best of any kind. */
export type RowKind = (typeof ROW_KINDS)[number];

export interface Placement {
  readonly centers: Float64Array;
  /** As printed: the radius asked for, or a rounding error short of it in an exact fit. */
  readonly radius: number;
}

export interface Rows extends Placement {
  readonly pattern: 'square' | 'hexagonal' | 'mixed';
  describe(): RowDescription;
}

/** The best layout in square, hexagonal, stretched or mixed rows. It stops at `upperBound`, or once `patience` ends. */
export async function bestRows(
  problem: Problem,
  room: Room,
  kind: RowKind,
  upperBound: number,
  patience: Patience,
): Promise<Rows> {
  const space = rowSpaceOf(problem, room);
  const { spacing } = clearancesOf(problem);
  const workOf = ({ depth }: RowPlan): number =>
    (depth / spacing + 1) * (wallCount(problem.container) + ROW_WORK);
  const [plain, further] = plansFor(problem).map((plans) => ofKind(plans, kind));
  let best = { plan: plain[0], layout: layRows(space, plain[0]) };
  let work = workOf(plain[0]);
  for (const [k, plan] of [...plain.slice(1), ...further].entries()) {
    work += workOf(plan);
    if ((k + 1 >= plain.length && work > WORK_BUDGET) || best.layout.count >= upperBound) break;
    if (!(await patience())) break;
    const layout = layRows(space, plan);
    if (layout.count > best.layout.count) best = { plan, layout };
  }
  const { plan, layout } = best;
  const hexagonal = plan.rowsGivenUp === undefined ? 'hexagonal' : 'mixed';
  return {
    ...printable(problem, space, plan, layout),
    pattern: plan.staggered ? hexagonal : 'square',
    describe: () => describeRows(space, plan, layout),
  };
}

function ofKind(plans: RowPlan[], kind: RowKind): RowPlan[] {
  if (kind === 'square')
    return plans.filter(({ staggered }) => !staggered).map((plan) => ({ ...plan, aligned: true }));
  return plans.filter(
    ({ staggered, rowsGivenUp }) => kind === 'rows' || (staggered && rowsGivenUp === undefined),
  );
}

function rowSpaceOf(problem: Problem, room: Room): RowSpace {
  const { container } = problem;
  const exact = exactClearances(problem);
  return { container, room, wallAt: preciseWalls(container, exact.bits), ...exact };
}

/** The plain plans are always tried, and the further ones, in order, while the budget lasts. */
function plansFor(problem: Problem): [plain: RowPlan[], further: RowPlan[]] {
  const [{ container }, { spacing, inset }] = [problem, clearancesOf(problem)];
  const kind = shapeKindOf(container);
  // The work budget would end before any further wall's turn.
  const walls = (kind.rowWalls?.(container) ?? [0]).slice(
    0,
    Math.max(9, WORK_BUDGET / 4 / wallCount(container)),
  );
  const bases = walls.flatMap((wall) => {
    const span = spanFrom(container, wall);
    return [false, true].map((staggered): RowPlan => ({ wall, ...span, staggered }));
  });
  if (!kind.rectangleSides) {
    // Halves first, then thirds and so on, so that a short budget still spreads its tries.
    const lifts = Array.from({ length: LIFTS - 1 }, (_, k) => k + 1).sort(
      (a, b) => gcd(b, LIFTS) - gcd(a, LIFTS),
    );
    const lifted = lifts.flatMap((lift) => bases.map((plan): RowPlan => ({ ...plan, lift: [lift, LIFTS] })));
    const always = bases.length <= 16 ? bases.length : 4;
    return [bases.slice(0, always), [...bases.slice(always), ...lifted]];
  }
  const staggered = bases.filter((plan) => plan.staggered);
  const stretched = Array.from({ length: MAX_STRETCHES }).flatMap((_, k) =>
    staggered.flatMap((plan) => {
      const room = spanFrom(container, plan.wall + 1).depth - 2 * inset;
      const halfPitches = Math.max(1, Math.floor((2 * room) / spacing)) - k;
      return halfPitches > 0 ? [{ ...plan, halfPitches }] : [];
    }),
  );
  const mixed = [0, 1].flatMap((rowsGivenUp) =>
    [...staggered, ...stretched].map((plan) => ({ ...plan, rowsGivenUp })),
  );
  // The least stretch in each direction is plain too: in a narrow strip it is the zigzag.
  return [
    [...bases, ...stretched.slice(0, 2)],
    [...stretched.slice(2), ...mixed],
  ];
}

function spanFrom(container: Container, wall: number): Pick<RowPlan, 'low' | 'depth'> {
  const [x, y] = rowUp(container, wall);
  const low = -extentAlong(container, -x, -y);
  return { low, depth: extentAlong(container, x, y) - low };
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

function grown(space: RowSpace, radiusChange: bigint): RowSpace {
  const inset = space.inset + space.share * radiusChange;
  return { ...space, spacing: space.spacing + 2n * radiusChange, inset };
}

/** Touching circles at irrational centres overlap once printed, so they are eased apart wherever there is room. */
function printable(problem: Problem, space: RowSpace, plan: RowPlan, layout: RowLayout): Placement {
  const wanted = wantedRadius(problem);
  if (layout.count === 0) return { centers: new Float64Array(), radius: wanted };
  const lay = (eased: RowSpace, rows: RowLayout): Float64Array =>
    certainlyInside(problem, centersInRows(eased, plan, rows), certifiedAsPrinted);
  const ease = fromNumber(4 * Number.EPSILON * reachOf(problem.container), space.bits);
  const easings = [space, { ...space, extraRise: ease }, grown(space, ease), grown(space, 16n * ease)];
  // Among thousands of walls each try is slow, and only the last is likely to print.
  for (const eased of easings.slice(wallCount(problem.container) > MOST_PARTS ? -1 : 0)) {
    const again = eased === space ? layout : layRows(eased, plan);
    if (again.count !== layout.count) continue;
    const centers = lay(eased, again);
    const parts = [
      centers.subarray(0, PRECHECK_COORDINATES),
      ...(centers.length > PRECHECK_COORDINATES ? [centers] : []),
    ];
    if (parts.every((part) => printedRadius(problem, part) === wanted)) return { centers, radius: wanted };
  }
  const touching = lay(space, layout);
  return { centers: touching, radius: printedRadius(problem, touching) };
}
