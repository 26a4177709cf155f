// Seeded awkward containers, and the obvious way to fill them.

import { boundsOf, clearance } from '../src/geometry/boundary.js';
import { parseContainer } from '../src/geometry/parse-container.js';
import { between, seededRandom } from '../src/numeric/random.js';

export interface Offcut {
  readonly name: string;
  readonly container: string;
  readonly diameter: number;
  readonly gap: number;
  readonly margin: number;
}

const [WIDTH, HEIGHT] = [600, 400];
const text = (value: number): string => value.toFixed(2);
const polygon = (corners: number[][]): string => `M${corners.map((corner) => corner.map(text)).join(' L')} Z`;
const box = (x: number, y: number, width: number, height: number): string =>
  polygon([
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ]);

function disc(x: number, y: number, radius: number): string {
  const arc = (to: number): string => `A${radius},${radius} 0 0,1 ${Math.round(x) + to},${text(y)}`;
  return `M${Math.round(x) + radius},${text(y)} ${arc(-radius)} ${arc(radius)} Z`;
}

/** Each gives the loops of a path. */
const FAMILIES: Record<string, (within: (low: number, high: number) => number) => string[]> = {
  /** A sheet from which blanks have been cut. */
  offcut(within) {
    const holes: number[][] = [];
    for (let tries = 0; tries < 60; tries++) {
      const radius = Math.round(within(25, 75));
      const [x, y] = [WIDTH, HEIGHT].map((side) => within(radius + 4, side - radius - 4));
      if (holes.every(([u, v, other]) => Math.hypot(x - u, y - v) > radius + other + 4))
        holes.push([x, y, radius]);
    }
    return [box(0, 0, WIDTH, HEIGHT), ...holes.map(([x, y, radius]) => disc(x, y, radius))];
  },
  comb(within) {
    const spine = within(15, 80);
    const corners = [[0, 0]];
    let x = 0;
    while (x < WIDTH) {
      const [tooth, top, notch] = [within(30, 110), within(150, HEIGHT), within(5, 40)];
      corners.push([x, top], [x + tooth, top], [x + tooth, spine], [x + tooth + notch, spine]);
      x += tooth + notch;
    }
    return [polygon([...corners, [x, 0]])];
  },
  /** Rooms in a row, with passages between. */
  necks(within) {
    const [above, below]: number[][][] = [[], []];
    for (let [x, room] = [0, true]; x < WIDTH; room = !room) {
      const length = room ? within(70, 170) : within(15, 70);
      const [top, bottom] = [1, -1].map((way) => way * (room ? within(40, 120) : within(5, 30)));
      above.push([x, top], [x + length, top]);
      below.push([x, bottom], [x + length, bottom]);
      x += length;
    }
    return [polygon([...below, ...above.reverse()])];
  },
  /** Separate pieces. */
  parts: (within) =>
    Array.from({ length: 12 }, (_, k) => {
      const [x, y, size, sides] = [200 * (k % 4), 200 * (k >> 2), within(35, 95), Math.floor(within(3, 8))];
      const corner = (_: unknown, at: number): number[] => {
        const [angle, reach] = [(2 * Math.PI * (at + within(0, 0.4))) / sides, size * within(0.7, 1)];
        return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
      };
      return sides === 7 ? disc(x, y, Math.round(size)) : polygon(Array.from({ length: sides }, corner));
    }),
};

/** One of each family. */
export function offcutsFor(seed: number): Offcut[] {
  const random = seededRandom(seed);
  const within = (low: number, high: number): number => between(low, high, random);
  return Object.entries(FAMILIES).map(([family, draw]) => {
    const [diameter, gap, margin] = [within(24, 48), within(0, 4), within(0, 6)].map(Math.floor);
    return { name: `${family} ${seed}`, container: `path:${draw(within).join(' ')}`, diameter, gap, margin };
  });
}

/** Scans a fine grid from the bottom left, and puts a circle wherever one fits. Returns those that it adds to `given`. */
export function scanGreedily(
  { container, diameter, gap, margin }: Omit<Offcut, 'name'>,
  given: readonly (readonly number[])[] = [],
  stepsPerDiameter = 60,
): number[][] {
  const outline = parseContainer(container);
  const { minX, minY, maxX, maxY } = boundsOf(outline);
  const [step, inset, spacing] = [diameter / stepsPerDiameter, diameter / 2 + margin, diameter + gap];
  const added: number[][] = [];
  for (let y = minY + inset; y <= maxY - inset; y += step) {
    const near = [...given, ...added].filter(([, v]) => Math.abs(v - y) < spacing);
    for (let x = minX + inset; x <= maxX - inset; x += step) {
      if (
        near.some(([u, v]) => (x - u) ** 2 + (y - v) ** 2 < spacing ** 2) ||
        clearance(outline, x, y) < inset
      )
        continue;
      added.push([x, y]);
      near.push([x, y]);
    }
  }
  return added;
}
