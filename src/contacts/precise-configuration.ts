import { rollingRadius } from '../geometry/boundary.js';
import {
  type PreciseCircle,
  type PreciseContainer,
  preciseBoundary,
  preciseRebased,
  preciseWallGap,
  wallExcess,
  wallExcessGradient,
} from '../geometry/precise-boundary.js';
import { abs, bitLength, fromExact, fromNumber, hypot } from '../numeric/fixed.js';
import { exactProduct, exactSum, type Fraction, parseFraction } from '../numeric/fraction.js';
import type { PreciseRow } from '../numeric/precise-stiffness.js';
import { NONE } from '../numeric/rows.js';
import { type Configuration, standoffOf } from '../polish/configuration.js';
import type { Constraint } from '../polish/constraints.js';

/** Bits beyond the digits asked for, to absorb rounding and the conditioning of the contact equations. */
export const GUARD_BITS = 96;

/** A `Configuration` in fixed point. */
export interface PreciseConfiguration extends PreciseContainer {
  readonly bits: number;
  readonly share: Fraction;
  readonly margin: bigint;
  readonly z: bigint[];
}

/** Numbers that may be too small for f64: each is its value times 2^exponent. The largest value is about 1. */
export interface Scaled {
  readonly values: Float64Array;
  readonly exponent: number;
}

export function bitsFor(digits: number): number {
  return Math.ceil(digits * Math.log2(10)) + GUARD_BITS;
}

/** The configuration's own centres, or those of an `earlier` solution, among walls that are exact to `bits`. */
export function preciseConfigurationOf(
  configuration: Configuration,
  bits: number,
  earlier?: PreciseConfiguration,
): PreciseConfiguration {
  const { problem, unit } = configuration;
  const { container, gap, margin } = problem;
  const [{ share }] = problem.kinds;
  const unitBits = Math.round(Math.log2(unit));
  // Wide enough for normals to keep their digits when multiplied by a distant centre.
  const wide = bits + Math.abs(unitBits) + GUARD_BITS;
  const [centerX, centerY] = container.center.map((coordinate) => fromNumber(coordinate, wide));
  const boundary = preciseRebased(
    preciseBoundary(container, wide),
    [centerX, centerY],
    wide,
    wide - bits,
    unitBits,
  );
  const z = earlier
    ? earlier.z.map((value) => value << BigInt(bits - earlier.bits))
    : Array.from(configuration.z, (value) => fromNumber(value, bits));
  const grown = exactSum(margin, exactProduct(exactProduct(gap, share), '-0.5'));
  return {
    ...boundary,
    bits,
    share: parseFraction(share),
    margin: fromExact(grown, wide) >> BigInt(wide - bits + unitBits),
    z,
  };
}

/**
 * A polynomial that vanishes with the gap, with twice the fraction bits. It needs no square root, and for a
 * small gap it is the gap times `leverOf`.
 */
export function excessOf(precise: PreciseConfiguration, { i, j, wall }: Constraint): bigint {
  const { bits, z } = precise;
  if (j === NONE) return wallExcess(precise, wall, circleOf(precise, i), bits);
  const [dx, dy, radius] = [z[2 * i] - z[2 * j], z[2 * i + 1] - z[2 * j + 1], z[z.length - 1]];
  return ((dx * dx + dy * dy) >> 1n) - 2n * radius * radius;
}

/** A circle as the walls see it. */
function circleOf({ z, share, margin }: PreciseConfiguration, i: number): PreciseCircle {
  return {
    x: z[2 * i],
    y: z[2 * i + 1],
    radius: (z[z.length - 1] * share.numerator) / share.denominator + margin,
  };
}

/** The gradient of `excessOf`. */
export function excessRowOf(precise: PreciseConfiguration, { i, j, wall }: Constraint): PreciseRow {
  const { bits, z, share } = precise;
  if (j !== NONE)
    return { i, j, x: z[2 * i] - z[2 * j], y: z[2 * i + 1] - z[2 * j + 1], growth: -4n * z[z.length - 1] };
  const { x, y, radius } = wallExcessGradient(precise, wall, circleOf(precise, i), bits);
  return { i, j, x, y, growth: (radius * share.numerator) / share.denominator };
}

export function gapOf(precise: PreciseConfiguration, { i, j, wall }: Constraint): bigint {
  const { bits, z } = precise;
  if (j === NONE) return preciseWallGap(precise, wall, circleOf(precise, i), bits);
  return hypot(z[2 * i] - z[2 * j], z[2 * i + 1] - z[2 * j + 1]) - 2n * z[z.length - 1];
}

export function leverOf(configuration: Configuration, { j, wall }: Constraint): number {
  const { n, z, boundary } = configuration;
  return j === NONE ? (rollingRadius(boundary, wall, standoffOf(configuration)) ?? 1) : 2 * z[2 * n];
}

export function scaledFrom(numbers: readonly bigint[], bits: number): Scaled {
  const length = bitLength(numbers.reduce((most, number) => most | abs(number), 1n));
  const dropped = BigInt(length - 60);
  const values = new Float64Array(numbers.map((number) => Number(number >> dropped) / 2 ** 60));
  return { values, exponent: length - bits };
}

export function addScaled(numbers: bigint[], bits: number, { values, exponent }: Scaled): void {
  const shift = BigInt(bits + exponent - 60);
  values.forEach((value, k) => {
    if (value !== 0) numbers[k] += BigInt(Math.round(value * 2 ** 60)) << shift;
  });
}

/** Copies the precise unknowns, rounded, into the configuration. */
export function roundInto(configuration: Configuration, { bits, z }: PreciseConfiguration): void {
  const dropped = BigInt(bits - GUARD_BITS);
  configuration.z.set(
    z.map((value) => Number((value + (1n << (dropped - 1n))) >> dropped) / 2 ** GUARD_BITS),
  );
}
