// In a long tray, the densest packings known are triangles of circles that stand on its two sides in turn
// (J. Molnár's packing of a strip). Only the two ends need a search.

import { distance, leftOf, plus, times } from '../curves/vectors.js';
import { parseContainer } from '../geometry/parse-container.js';
import { inwardsOfLongest, spanOfRim } from '../geometry/room.js';
import type { Point } from '../numeric/point.js';
import { fromPairs, type Packing, toPairs } from '../problem/packing.js';
import { asPoints, type Problem, plainProblem } from '../problem/problem.js';
import type { Filling } from './greedy.js';

/** A tray is this many times as long as it is wide, and at most this many rows wide. Plain rows do as well in a wider one. */
const [LEAST_ASPECT, MOST_ROWS] = [3, 12];
const MOST_PHASES = 12;
/** In spacings. */
const MOST_GAIN_AT_ENDS = 0.5;
const ROW = Math.sqrt(3) / 2;

export class Tray {
  /** In the order of their distance along, and far enough for any phase. Lengths are in spacings. */
  private readonly pattern: Point[] = [];
  /** The places in the pattern that a layout can begin with. */
  private readonly phases: number[];
  /** The length and the circles of two triangles, after which the pattern repeats. */
  private readonly cell: { length: number; count: number };

  private constructor(
    private readonly length: number,
    private readonly width: number,
    private readonly place: (point: Point) => Point,
  ) {
    const steps = Math.floor(width / ROW);
    const period = steps / 2 + Math.sqrt(1 - (width - steps * ROW) ** 2);
    for (let triangle = 0; triangle < length / period + 8; triangle++) {
      for (let row = 0; row <= steps; row++) {
        const up = triangle % 2 === 0 ? row * ROW : width - row * ROW;
        for (let k = 0; k <= steps - row; k++) this.pattern.push([triangle * period + row / 2 + k, up]);
      }
    }
    this.pattern.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const inTriangle = ((steps + 1) * (steps + 2)) / 2;
    this.cell = { length: 2 * period, count: 2 * inTriangle };
    const count = Math.min(MOST_PHASES, inTriangle);
    this.phases = Array.from({ length: count }, (_, k) => inTriangle + Math.floor((k * inTriangle) / count));
  }

  /** Undefined unless the pocket is long, and runs along its longest straight side. */
  static of({ pockets: { room, spacing: asked }, rim }: Filling): Tray | undefined {
    const [up] = inwardsOfLongest(rim, 1);
    if (!up) return undefined;
    // All keep a hair apart, and off the walls.
    const hair = 8 * room.allowance;
    const spacing = asked + hair;
    const along = times(leftOf(up), -1);
    const [[start, end], [bottom, top]] = [along, up].map((axis) => spanOfRim(rim, axis));
    const [length, width] = [(end - start - 2 * hair) / spacing, (top - bottom - 2 * hair) / spacing];
    if (!(width > 0 && width < MOST_ROWS * ROW && length > LEAST_ASPECT * (width + 1))) return undefined;
    return new Tray(length, width, ([x, y]) =>
      plus(times(along, start + hair + x * spacing), times(up, bottom + hair + y * spacing)),
    );
  }

  /** For each phase, the centres that are within the tray's length. In a pocket that is no rectangle, some lie outside. */
  layouts(): Point[][] {
    return this.phases.map((first) => {
      const [start] = this.pattern[first];
      const within = this.pattern.slice(first).filter(([x]) => x - start <= this.length);
      return within.map(([x, y]) => this.place([x - start, y]));
    });
  }

  /** Whether the pattern comes so near to holding `count` that better ends may do the rest. */
  nearlyHolds(count: number): boolean {
    const lengthFrom = (first: number): number =>
      (this.pattern[first + count - 1]?.[0] ?? Infinity) - this.pattern[first][0];
    return this.phases.some((first) => lengthFrom(first) < this.length + MOST_GAIN_AT_ENDS);
  }

  /**
   * The tray with all but about `kept` cells cut from its middle, as points 1 apart in a rectangle, and the way
   * back. Undefined if there is none to cut.
   */
  shortened(
    count: number,
    kept: number,
  ): { problem: Problem; lengthened(found: Packing): Float64Array } | undefined {
    const { cell, width } = this;
    const cells = Math.floor(this.length / cell.length) - kept;
    if (cells < 1) return undefined;
    const length = this.length - cells * cell.length;
    return {
      problem: asPoints(
        plainProblem(parseContainer(`rectangle:${length}x${width}`), count - cells * cell.count),
      ),
      lengthened: ({ centers }) => {
        const points = toPairs(centers).map(([x, y]): Point => [x + length / 2, y + width / 2]);
        return fromPairs(
          this.spliced(
            points.sort((a, b) => a[0] - b[0]),
            cells,
          ).map(this.place),
        );
      },
    };
  }

  /** Puts cells back, where the points are most like the pattern. */
  private spliced(points: readonly Point[], cells: number): Point[] {
    const { pattern, cell } = this;
    const window = cell.count / 2 + 1;
    let best = { misfit: Infinity, at: 0, first: 0, shift: 0 };
    for (let at = 0; at + window <= points.length; at++) {
      for (let first = cell.count; first < 2 * cell.count; first++) {
        const shift = points[at][0] - pattern[first][0];
        let misfit = 0;
        for (let k = 0; k < window; k++)
          misfit += distance(points[at + k], plus(pattern[first + k], [shift, 0]));
        if (misfit < best.misfit) best = { misfit, at, first, shift };
      }
    }
    const cut = best.at + (window >> 1);
    const first = best.first + (window >> 1);
    return [
      ...points.slice(0, cut),
      ...pattern.slice(first, first + cells * cell.count).map((point) => plus(point, [best.shift, 0])),
      ...points.slice(cut).map((point) => plus(point, [cells * cell.length, 0])),
    ];
  }
}
