import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as boundary from '../../src/geometry/boundary.js';
import { SHAPE_KINDS } from '../../src/geometry/container.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import {
  preciseBoundary,
  preciseWallGap,
  wallExcess,
  wallExcessGradient,
} from '../../src/geometry/precise-boundary.js';
import { arcWall, polygonWalls } from '../../src/geometry/wall.js';
import { touchOf, wallBuffer } from '../../src/geometry/wall-buffer.js';
import { fromNumber, toDecimal, toNumber } from '../../src/numeric/fixed.js';

const BITS = 200;
const fixed = (value) => fromNumber(value, BITS);
const EXAMPLES = SHAPE_KINDS.flatMap(({ presets }) => presets.map(({ prefix, example }) => prefix + example));

test.each([...EXAMPLES, 'triangle:3', 'rectangle:3x0.2', 'polygon:7:2', 'vertices:0,0;0,1;2,3;3,0'])(
  'f64, fixed point and the buffer agree on the walls of %s',
  (spelling) => {
    const container = parseContainer(spelling);
    const precise = preciseBoundary(container, BITS);
    const buffer = wallBuffer(container);
    expect(toNumber(precise.inradius, BITS)).toBeCloseTo(container.inradius, 14);
    expect(precise.walls).toHaveLength(boundary.wallCount(container));
    for (const [x, y] of [
      [0.3, 0.1],
      [-0.7, 0.4],
      [0.2, -1.5],
    ]) {
      for (let wall = 0; wall < boundary.wallCount(container); wall++) {
        const distance = boundary.wallDistance(container, wall, x, y);
        const circle = { x: fixed(x), y: fixed(y), radius: 0n };
        expect(toNumber(preciseWallGap(precise, wall, circle, BITS), BITS)).toBeCloseTo(distance, 14);
        const { outX, outY, beyond } = touchOf(buffer, wall, x, y);
        const [normalX, normalY] = boundary.wallNormal(container, wall, [x, y]);
        expect(Math.hypot(beyond + distance, outX - normalX, outY - normalY)).toBeLessThan(1e-10);
      }
    }
  },
);

test('the inradius of the unit triangle is √3 / 6 to 40 digits', () => {
  expect(toDecimal(preciseBoundary(parseContainer('triangle'), BITS).inradius, BITS, 40)).toBe(
    '0.2886751345948128822545743902509787278238',
  );
});

describe('a square of side 10 with a round hole', () => {
  const outline = polygonWalls([
    [0, 0],
    [10, 0],
    [10, 10],
    [0, 10],
  ]);
  const plate = boundary.boundaryOf([outline, [arcWall([3, 4], 2, Math.PI, -2 * Math.PI)]]);
  const HOLE = 4;

  test('has the right measures', () => {
    expect(boundary.areaOf(plate)).toBeCloseTo(100 - 4 * Math.PI, 12);
    expect(boundary.perimeterOf(plate)).toBeCloseTo(40 + 4 * Math.PI, 12);
    expect(boundary.boundsOf(plate)).toEqual({ minX: 0, minY: 0, maxX: 10, maxY: 10 });
    expect(boundary.turnsFreely(plate)).toBe(false);
  });

  test('keeps circles out of the hole, in every form', () => {
    expect(boundary.clearance(plate, 6, 4)).toBe(1);
    expect(boundary.clearance(plate, 3.5, 4)).toBe(-1.5);
    expect(boundary.wallsNear(plate, 6, 4, 1.5)).toEqual([HOLE]);
    expect(boundary.footOnWall(plate, HOLE, [6, 4])).toEqual([5, 4]);
    expect(boundary.rollingRadius(plate, HOLE, 1)).toBe(3);
    const { outX, beyond } = touchOf(wallBuffer(plate), HOLE, 6, 4);
    expect(Math.hypot(outX + 1, beyond + 1)).toBeLessThan(1e-10);

    const precise = { walls: [{ kind: 'arc', center: [fixed(3), fixed(4)], radius: fixed(2), side: -1n }] };
    const touching = { x: fixed(6), y: fixed(4), radius: fixed(1) };
    expect(wallExcess(precise, 0, touching, BITS)).toBe(0n);
    expect(wallExcessGradient(precise, 0, touching, BITS)).toEqual({ x: fixed(3), y: 0n, radius: fixed(-3) });
  });
});

test('in an L, a wall ends where it ends, and the jutting corner is a wall of its own', () => {
  const walls = polygonWalls([
    [0, 0],
    [4, 0],
    [4, 2],
    [2, 2],
    [2, 4],
    [0, 4],
  ]);
  const shape = boundary.boundaryOf([walls]);
  expect(boundary.areaOf(shape)).toBe(12);
  expect(boundary.clearance(shape, 1.7, 1.6)).toBeCloseTo(0.5, 14);
  expect(boundary.wallsNear(shape, 1.7, 1.6, 0.6)).toEqual([6]);
  // Beyond the line of wall 2, and yet inside.
  expect(boundary.clearance(shape, 0.8, 3)).toBeCloseTo(0.8, 14);
  expect(boundary.wallsNear(shape, 1, 2.2, 0.5)).toEqual([]);
  expect(boundary.clearance(shape, 3, 2.5)).toBe(-0.5);
  expect(boundary.clearance(shape, -3, -4)).toBeCloseTo(-5, 10);
});

test('few files outside geometry know what a wall is made of', () => {
  const knows =
    /\bn[xy]\b|'(arc|segment)'|WALL_(NORMAL|SIDE|OFFSET)|wall\.(normal|side)|drawOutline|(container|boundary|precise|field)\.walls\b/;
  const files = ['src', 'assembly', 'shaders']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((path) => /\.(tsx?|wgsl)$/.test(path) && !path.startsWith('src/geometry'));
  expect(files.filter((path) => knows.test(readFileSync(path, 'utf8'))).sort()).toEqual([
    'assembly/problem.ts',
    'assembly/walls.ts',
    'shaders/walls-convex.wgsl',
    'shaders/walls.wgsl',
    'src/formats/dxf.ts',
    'src/formats/maps/degrees.ts',
    'src/formats/svg.ts',
    'src/web/draw/paths.ts',
    'src/web/state/sketch.ts',
  ]);
});
