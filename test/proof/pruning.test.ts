// A packing that reaches the threshold survives whatever the prover does, and whatever the checker allows.
import { describe, expect, it } from 'vitest';
import { solve } from '../../src/index.js';
import { seededRandom } from '../../src/numeric/random.js';
import { leadsEarlier } from '../../src/proof/check/cases.js';
import { CHARTS, chartSymmetries, difference, GRID, squared } from '../../src/proof/check/chart.js';
import { Unsound } from '../../src/proof/check/fields.js';
import { checkForces } from '../../src/proof/check/forces.js';
import { rootDown, rootUp } from '../../src/proof/check/integers.js';
import { above, below, cornersOfRegion, tooClose } from '../../src/proof/check/region.js';
import { tilingOf } from '../../src/proof/check/tiling.js';
import { cutRegions } from '../../src/proof/prove/cuts.js';
import { refutingForces } from '../../src/proof/prove/links.js';
import { Relaxation } from '../../src/proof/prove/relaxation.js';
import { lengthSquared, settingOf } from '../../src/proof/prove/setting.js';
import { squeeze } from '../../src/proof/prove/squeeze.js';
import { randomPoints } from './helpers.js';

describe.each(['triangle', 'square'] as const)('in the %s', (container) => {
  const frame = CHARTS[container];
  const skew = Number(frame.skew);
  const random = seededRandom(16);
  const pick = (count: number): number => Math.floor(random() * count);
  const height = (side: number, [u, v]: number[]): number =>
    frame.sides[side][0] * u + frame.sides[side][1] * v;
  const holds = (region, point): boolean =>
    region?.bounds.every((bound, side) => height(side, point) <= bound) ?? false;
  const onGrid = (point: number[]): number[] => point.map((value) => Math.floor(value * GRID));
  const distance = (p, q): number => lengthSquared(skew, p[0] - q[0], p[1] - q[1]);
  /** Random splits of a region, each keeping the side with the point. */
  const narrowed = (start, point: number[], splits: number) => {
    let region = start;
    for (let k = 0; k < splits; k++) {
      const side = pick(frame.sides.length);
      const own = height(side, point);
      region = below(frame, region, side, Math.ceil(own + random() * (region.bounds[side] - own)));
    }
    return region;
  };

  it('has tiles that cover it, and symmetries that keep distances and take tiles to tiles', () => {
    const maps = chartSymmetries(frame);
    for (const rows of [1, 2, 5, 16]) {
      const { tiles, images } = tilingOf(frame, rows);
      expect(tiles).toHaveLength(rows * rows);
      for (const point of randomPoints(container, 100, random).map(onGrid)) {
        const tile = tiles.findIndex((region) => holds(region, point));
        const [p, q] = [point.map(BigInt), [5n, 7n]];
        maps.forEach((map, k) => {
          const [image, other] = [map(p, BigInt(GRID)), map(q, BigInt(GRID))];
          expect(holds(tiles[images[k][tile]], image.map(Number))).toBe(true);
          expect(squared(frame, difference(image, other))).toBe(squared(frame, difference(p, q)));
        });
      }
    }
  });

  it('never lets symmetry close every image of a choice of tiles', () => {
    const { tiles, images } = tilingOf(frame, 3);
    const order = [4, 0, 7, 2, 8, 1, 3, 6, 5];
    let closed = 0;
    for (let choice = 0; choice < 2 ** tiles.length; choice++) {
      const isClosed = (image): boolean => {
        const has = (tile: number): boolean => ((choice >> image[tile]) & 1) === 1;
        // Each step of deciding the tiles, in another order than that of the comparison.
        return tiles.some((_, last) => {
          const regions = tiles.map((region, tile) => (tile > last || has(tile) ? region : null));
          const occupied = tiles.map((_, tile) => tile <= last && has(tile));
          return images.some((other) => leadsEarlier({ regions, occupied }, order, other));
        });
      };
      expect(images.every(isClosed)).toBe(false);
      closed += images.filter(isClosed).length;
    }
    expect(closed).toBeGreaterThan(2 ** tiles.length * (images.length - 2));
  });

  it('splits regions without losing a point, and keeps them within their corners', () => {
    const [whole] = tilingOf(frame, 1).tiles;
    for (const point of randomPoints(container, 500, random).map(([u, v]) => [u * GRID, v * GRID])) {
      const region = narrowed(whole, point, pick(200));
      expect(holds(region, point)).toBe(true);
      const [side, [a, b]] = [pick(frame.sides.length), [random() - 0.5, random() - 0.5]];
      const bound = Math.round(height(side, point)) + pick(5) - 2;
      expect([above, below].some((part) => holds(part(frame, region, side, bound), point))).toBe(true);
      const reaches = cornersOfRegion(region).map(([u, v]) => a * Number(u) + b * Number(v));
      expect(Math.max(...reaches)).toBeGreaterThanOrEqual(a * point[0] + b * point[1]);
    }
  });

  it('lets the checker part two regions only if their points are too close', () => {
    const [whole] = tilingOf(frame, 1).tiles;
    let refuted = 0;
    for (let trial = 0; trial < 1000; trial++) {
      const [p, q] = randomPoints(container, 2, random).map(onGrid);
      const regions = [p, q].map((point) => narrowed(whole, point, 10 + pick(150)));
      const push = p.map((value, k) => BigInt(Math.round((value - q[k] + (random() - 0.5) * 1e6) / 1e3)));
      const refutes = (threshold: number): boolean => {
        try {
          checkForces(
            frame,
            new Map(regions.map(cornersOfRegion).entries()),
            [{ on: 0, from: 1, push }],
            BigInt(threshold),
          );
          return true;
        } catch (error) {
          expect(error).toBeInstanceOf(Unsound);
          return false;
        }
      };
      expect(refutes(distance(p, q)) || tooClose(frame, regions[0], regions[1], distance(p, q))).toBe(false);
      refuted += Number(refutes(Math.round(1.1 * distance(p, q))));
    }
    expect(refuted).toBeGreaterThan(300);
  });

  it.each([6, 11, 13])('never prunes a shaken packing of %i', async (n) => {
    const { centers, radius } = await solve({
      n,
      container,
      backend: 'cpu',
      chains: 200,
      seed: 1,
      threads: 1,
    });
    const inner = 1 - radius * Math.sqrt(Number(frame.edgeInInradiiSquared));
    const best = centers.map(([x, y]) => {
      if (container === 'square') return [x / inner + 0.5, y / inner + 0.5];
      const v = (y - radius) / inner / (Math.sqrt(3) / 2);
      return [(x - Math.sqrt(3) * radius) / inner - v / 2, v];
    });
    let pruned = 0;
    for (let trial = 0; trial < 20; trial++) {
      const [shake, towards] = [0.1 * 0.5 ** trial, randomPoints(container, n, random)];
      const points = best.map((point, i) =>
        onGrid(point.map((value, k) => value + shake * (towards[i][k] - value))).map((value) =>
          Math.max(0, value),
        ),
      );
      const threshold = Math.min(...points.flatMap((p, i) => points.slice(0, i).map((q) => distance(p, q))));
      const setting = settingOf({ container, n, threshold, reached: false });
      const homes = points.map((point) => setting.tiles.findIndex((tile) => holds(tile, point)));
      const occupied = setting.tiles.map((_, tile) => homes.includes(tile));
      const regions = setting.tiles.map((region, tile) =>
        occupied[tile] ? narrowed(region, points[homes.indexOf(tile)], pick(30)) : null,
      );
      pruned += cutRegions(setting, regions, occupied, homes).length;
      const relaxation = new Relaxation(setting, regions);
      expect(refutingForces(setting, regions, relaxation.links, relaxation.spread().loads)).toBeNull();
      for (let round = 0; round < 3; round++) pruned += squeeze(setting, regions).length;
      expect(points.filter((point, i) => !holds(regions[homes[i]], point))).toEqual([]);
    }
    expect(pruned).toBeGreaterThan(1000);
  });
});

it('takes integer roots both ways', () => {
  for (const root of [1n, 2n, 15n, 16n, 10n ** 40n + 7n]) {
    expect([-1n, 0n, 1n].map((step) => rootDown(root * root + step))).toEqual([root - 1n, root, root]);
    expect([0n, 1n].map((step) => rootUp(root * root + step))).toEqual([root, root + 1n]);
  }
});
