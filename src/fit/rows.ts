import { certainlyInside, certifiedAsPrinted } from '../certify/certify.js';
import { extentAlong, reachOf, rowUp, wallCount } from '../geometry/boundary.js';
import { type Container, shapeKindOf } from '../geometry/container.js';
import { preciseBoundary } from '../geometry/precise-boundary.js';
import { fromExact, fromNumber } from '../numeric/fixed.js';
import { numberOf } from '../numeric/fraction.js';
import type { Problem } from '../problem/problem.js';
import { centersInRows, layRows, type RowLayout, type RowPlan, type RowSpace } from './row-layout.js';
import { describeRows, type RowDescription } from './row-words.js';
import { askedRadius, clearancesOf, printedRadius, wantedRadius } from './sizes.js';

/** Rows times walls that may be spent on plans beyond the plain ones: a few tenths of a second. */
const WORK_BUDGET = 1_200_000;
/** What a row costs apart from its walls, in walls. */
const ROW_WORK = 12;
/** Offsets of the rows tried against each wall. Its divisors include the symmetric offsets. */
const LIFTS = 120;
const MAX_STRETCHES = 12;
/** A layout's first circles show nearly every way in which printing can spoil it. */
const PRECHECK_COORDINATES = 4000;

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
  /** The largest radius at which rows like these were found to hold `count` circles; 0 if there is none. */
  radiusFor(count: number): number;
}

/** The best layout in square, hexagonal, stretched or mixed rows. */
export function bestRows(problem: Problem, kind: RowKind, upperBound: number): Rows {
  const field = rowSpaceOf(problem);
  const { spacing } = clearancesOf(problem);
  const workOf = ({ depth }: RowPlan): number =>
    (depth / spacing + 1) * (wallCount(problem.container) + ROW_WORK);
  const [plain, further] = plansFor(problem).map((plans) => ofKind(plans, kind));
  let best = { plan: plain[0], layout: layRows(field, plain[0]) };
  let work = 0;
  for (const [k, plan] of [...plain, ...further].entries()) {
    work += workOf(plan);
    if ((k >= plain.length && work > WORK_BUDGET) || best.layout.count >= upperBound) break;
    const layout = k === 0 ? best.layout : layRows(field, plan);
    if (layout.count > best.layout.count) best = { plan, layout };
  }
  const { plan, layout } = best;
  const hexagonal = plan.rowsGivenUp === undefined ? 'hexagonal' : 'mixed';
  return {
    ...printable(problem, field, plan, layout),
    pattern: plan.staggered ? hexagonal : 'square',
    describe: () => describeRows(field, plan, layout),
    radiusFor: (count) => radiusFor(problem, field, plan, count, WORK_BUDGET / 2 / workOf(plan)),
  };
}

function ofKind(plans: RowPlan[], kind: RowKind): RowPlan[] {
  if (kind === 'square')
    return plans.filter(({ staggered }) => !staggered).map((plan) => ({ ...plan, aligned: true }));
  return plans.filter(
    ({ staggered, rowsGivenUp }) => kind === 'rows' || (staggered && rowsGivenUp === undefined),
  );
}

export function rowSpaceOf(problem: Problem): RowSpace {
  const { container, gap, margin } = problem;
  const [radius, share] = [askedRadius(problem), BigInt(problem.kinds[0].share)];
  // Room for the 128 bits that decide an exact fit, under circles of any size in containers of any size.
  const bits = 192 + Math.ceil(Math.abs(Math.log2(numberOf(radius))));
  const [r, between, toWall] = [radius, gap, margin].map((text) => fromExact(text, bits));
  return {
    ...preciseBoundary(container, bits),
    container,
    bits,
    spacing: 2n * r + between,
    inset: share * r + toWall,
    share,
  };
}

/** The plain plans are always tried, and the further ones, in order, while the budget lasts. */
function plansFor(problem: Problem): [plain: RowPlan[], further: RowPlan[]] {
  const [{ container }, { spacing, inset }] = [problem, clearancesOf(problem)];
  const kind = shapeKindOf(container);
  const bases = (kind.rowWalls?.(container) ?? [0]).flatMap((wall) => {
    return [false, true].map((staggered): RowPlan => ({ wall, ...spanFrom(container, wall), staggered }));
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

function grown(field: RowSpace, radiusChange: bigint): RowSpace {
  const inset = field.inset + field.share * radiusChange;
  return { ...field, spacing: field.spacing + 2n * radiusChange, inset };
}

/** Touching circles at irrational centres overlap once printed, so they are eased apart wherever there is room. */
function printable(problem: Problem, field: RowSpace, plan: RowPlan, layout: RowLayout): Placement {
  const wanted = wantedRadius(problem);
  if (layout.count === 0) return { centers: new Float64Array(), radius: wanted };
  const lay = (eased: RowSpace, rows: RowLayout): Float64Array =>
    certainlyInside(problem, centersInRows(eased, plan, rows), certifiedAsPrinted);
  const touching = lay(field, layout);
  const ease = fromNumber(4 * Number.EPSILON * reachOf(problem.container), field.bits);
  for (const eased of [field, { ...field, extraRise: ease }, grown(field, ease), grown(field, 16n * ease)]) {
    const again = eased === field ? layout : layRows(eased, plan);
    if (again.count !== layout.count) continue;
    const centers = eased === field ? touching : lay(eased, again);
    const parts = [centers.subarray(0, PRECHECK_COORDINATES), centers];
    if (parts.every((part) => printedRadius(problem, part) === wanted)) return { centers, radius: wanted };
  }
  return { centers: touching, radius: printedRadius(problem, touching) };
}

function radiusFor(problem: Problem, field: RowSpace, plan: RowPlan, count: number, tries: number): number {
  const radius = numberOf(askedRadius(problem));
  const holds = (shrink: number): boolean =>
    layRows(grown(field, -fromNumber(shrink, field.bits)), plan).count >= count;
  let [tooLittle, enough] = [0, radius / (2 * count)];
  while (!holds(enough)) {
    [tooLittle, enough] = [enough, Math.min(4 * enough, (enough + radius) / 2)];
    if (enough > 0.999 * radius) return 0;
  }
  for (let step = 0; step < Math.min(40, tries); step++) {
    const middle = (tooLittle + enough) / 2;
    if (holds(middle)) enough = middle;
    else tooLittle = middle;
  }
  return radius - enough;
}
