import { curvatureOf, type Edge, sagittaOf } from '../curves/edge.js';
import { boxOf, distance } from '../curves/vectors.js';
import { InputError } from '../errors.js';
import type { Point } from '../numeric/point.js';

/** Significant digits: of the outline's size, and of a coordinate, which f64 can always print back. */
const [SIZE_DIGITS, COORDINATE_DIGITS] = [12, 15];
/** With fewer digits of its size left, or a size below this, an outline is mostly rounding. */
const [MIN_SIZE_DIGITS, MIN_SIZE] = [8, 1e-15];

/** In steps of the grid: loops this close touch. */
export const TOUCHING_STEPS = 10;

/** The power of ten to which an outline through these points is rounded. */
export function gridStep(points: readonly Point[]): number {
  const [left, bottom, right, top] = boxOf(points);
  const size = Math.max(right - left, top - bottom);
  const [own, farthest] = [size, Math.max(-left, -bottom, right, top)].map(
    (length) => Math.floor(Math.log10(length)) + 1,
  );
  const exponent = Math.max(own - SIZE_DIGITS, farthest - COORDINATE_DIGITS);
  if (!(size >= MIN_SIZE) || own - exponent < MIN_SIZE_DIGITS) {
    throw new InputError(
      'the outline is too small to tell its points apart; enlarge it, or move it near the origin',
    );
  }
  return Number(`1e${exponent}`);
}

/** An edge as it is spelled. A segment's radius is infinite. */
export interface SnappedEdge extends Edge {
  readonly radius: number;
}

export function snapLoop(loop: readonly Edge[], step: number): SnappedEdge[] {
  const snap = (value: number): number =>
    Number((Math.round(value / step) * step).toPrecision(COORDINATE_DIGITS));
  const snapPoint = ([x, y]: Point): Point => [snap(x), snap(y)];
  return loop.flatMap((edge) => {
    const [from, to] = [snapPoint(edge.from), snapPoint(edge.to)];
    if (distance(from, to) === 0) return [];
    if (sagittaOf(edge) <= step / 2) return { from, to, bulge: 0, radius: Infinity };
    const radius = Number(snap(1 / Math.abs(curvatureOf(edge))).toPrecision(SIZE_DIGITS + 1));
    return { from, to, bulge: edge.bulge, radius };
  });
}

export function spellEdge({ to, bulge, radius }: SnappedEdge): string {
  return bulge === 0 ? `L${to.join()}` : `A${radius},${radius} 0 0,${bulge > 0 ? 1 : 0} ${to.join()}`;
}

/** SVG path data, with y up. */
export function spellLoops(loops: readonly (readonly SnappedEdge[])[]): string {
  return loops
    .map((loop) => {
      const drawn = loop[loop.length - 1].bulge === 0 ? loop.slice(0, -1) : loop;
      return `M${loop[0].from.join()} ${drawn.map(spellEdge).join(' ')} Z`;
    })
    .join(' ');
}
