import { expect, test } from 'vitest';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { parseProblem } from '../../src/problem/parse.js';
import { cameraOf, toScreen, wholeView, zoomAbout } from '../../src/web/draw/camera.js';
import { traceCircle } from '../../src/web/draw/paths.js';
import { overlapsOf } from '../../src/web/gaps.js';

const square = parseContainer('square');

test.each([1e2, 1e6, 1e10])('at zoom %d, a rim is drawn within a tenth of a pixel', (zoom) => {
  const camera = cameraOf({ container: square }, 800, 600, { center: [0.15, 0.2], zoom });
  const corners = [];
  const add = (x, y) => corners.push([x, y]);
  traceCircle({ moveTo: add, lineTo: add, closePath() {} }, camera, [0, 0], 0.25);
  const [centerX, centerY] = toScreen(camera, [0, 0]);
  const visible = corners.filter(([x, y]) => x >= 0 && x <= 800 && y >= 0 && y <= 600);
  expect(visible.length).toBeGreaterThan(10);
  for (const [x, y] of visible) {
    expect(Math.abs(Math.hypot(x - centerX, y - centerY) - 0.25 * camera.scale)).toBeLessThan(0.1);
  }
  expect(Math.max(...corners.flat().map(Math.abs))).toBeLessThan(1000);
});

test('zooming keeps the point under the pointer in place', () => {
  const anchor = [0.3, -0.1];
  const before = toScreen(cameraOf({ container: square }, 800, 600), anchor);
  const after = toScreen(
    cameraOf(
      { container: square },
      800,
      600,
      zoomAbout({ container: square }, wholeView({ container: square }), anchor, 1e6),
    ),
    anchor,
  );
  for (const axis of [0, 1]) expect(after[axis]).toBeCloseTo(before[axis], 3);
});

test.each([1e-6, 1, 1e9])('at scale %d, touching is no overlap and 1e-11 deeper is', (side) => {
  const overlaps = (x) =>
    overlapsOf({
      problem: parseProblem({ container: `square:${side}` }, 2),
      radius: side / 4,
      centers: Float64Array.of(-side / 4, 0, x * side, 0),
    }).map(({ kind }) => kind);
  expect(overlaps(0.25)).toEqual([]);
  expect(overlaps(0.25 - 1e-11)).toEqual(['pairs']);
  expect(overlaps(0.25 + 1e-11)).toEqual(['walls']);
});
