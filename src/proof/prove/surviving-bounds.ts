import type { Region } from '../check/region.js';
import type { Setting } from './setting.js';

/** In grid units. It covers floating point here, and the checker's rounding of corners outwards. */
const SAFETY = 100;

/**
 * Bounds on the part of `region` that is not too close to all of `by`: −Infinity if there is no such part, and
 * null if it has every corner. What is too close is convex, so the rest is bounded on the region's outline.
 */
export function survivingBounds(
  { chart, skew, separation }: Setting,
  { corners }: Region,
  { corners: others }: Region,
): number[] | null {
  const limit = (separation - SAFETY) ** 2;
  let lost = 0;
  for (let p = 0, q = 0; p < corners.length; p += 2) {
    // The corner that was too far from the last one is tried first.
    let tried = 0;
    for (; tried < others.length; tried += 2) {
      const u = corners[p] - others[q];
      const v = corners[p + 1] - others[q + 1];
      if (u * u + skew * u * v + v * v >= limit) break;
      q = q + 2 === others.length ? 0 : q + 2;
    }
    if (tried === others.length) lost |= 1 << (p / 2);
  }
  if (lost === 0) return null;

  const { sides } = chart;
  const bounds = sides.map(() => -Infinity);
  const keep = (u: number, v: number): void => {
    for (let k = 0; k < sides.length; k++) bounds[k] = Math.max(bounds[k], sides[k][0] * u + sides[k][1] * v);
  };
  const keepExit = (inside: number, outside: number): void => {
    const du = corners[outside] - corners[inside];
    const dv = corners[outside + 1] - corners[inside + 1];
    const a = du * du + skew * du * dv + dv * dv;
    let exit = 1;
    for (let q = 0; q < others.length; q += 2) {
      const u = corners[inside] - others[q];
      const v = corners[inside + 1] - others[q + 1];
      const b = u * du + v * dv + (skew * (u * dv + v * du)) / 2;
      const c = u * u + skew * u * v + v * v - limit;
      if ((a * exit + 2 * b) * exit + c > 0) exit = (Math.sqrt(b * b - a * c) - b) / a;
    }
    keep(corners[inside] + exit * du, corners[inside + 1] + exit * dv);
  };
  for (let p = 0; p < corners.length; p += 2) {
    const next = (p + 2) % corners.length;
    const isLost = (lost >> (p / 2)) & 1;
    if (!isLost) keep(corners[p], corners[p + 1]);
    if (isLost === ((lost >> (next / 2)) & 1)) continue;
    if (isLost) keepExit(p, next);
    else keepExit(next, p);
  }
  return bounds;
}
