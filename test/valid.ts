// The one check that the tests' results pass through. It shares no code with src/.
import { expect } from 'vitest';
import { distanceTo, regionOf } from './regions.js';

/** What this check's own f64 arithmetic can be out by, as a share of the largest length in it. */
const ROUNDING = 4 * Number.EPSILON;

function expectInside(places, name, region, least) {
  // The centre of an arc is worked out from its ends, so a flat arc is known less well than its container.
  const rounding = ROUNDING * Math.max(region.size, region.largestRadius);
  places.forEach((place, i) => {
    if (place.length !== 2 || !place.every(Number.isFinite)) expect.fail(`${name} ${i} is at ${place}`);
    const depth = region.depthOf(place, least + 2 * rounding);
    if (depth >= least - rounding) return;
    expect.fail(`${name} ${i} is ${depth < 0 ? 'outside' : `${depth} from a wall, and needs ${least}`}`);
  });
}

/** Stops at the first fault, so no cell of the grid gets crowded. */
function expectApart(places, name, least) {
  if (least <= 0) return;
  const cells = new Map();
  places.forEach(([x, y], i) => {
    const [column, row] = [Math.floor(x / least), Math.floor(y / least)];
    for (let k = 0; k < 9; k++) {
      for (const j of cells.get(`${column + (k % 3) - 1} ${row + Math.floor(k / 3) - 1}`) ?? []) {
        const apart = Math.hypot(x - places[j][0], y - places[j][1]);
        if (apart < least) expect.fail(`${name}s ${j} and ${i} are ${apart} apart, and need ${least}`);
      }
    }
    const key = `${column} ${row}`;
    cells.set(key, [...(cells.get(key) ?? []), i]);
  });
}

/** How far a place is from a keep-out, up to `reach`, and the clearance that it asks for, if any. */
function keepOutOf(spelling, unit) {
  const [shape, ...settings] = spelling.split(/ (?=at=|clearance=)/);
  const { at = '0,0', clearance } = Object.fromEntries(settings.map((setting) => setting.split('=')));
  const [kind, list] = shape.split(':');
  const [dx, dy] = at.split(',').map(Number.parseFloat);
  const area = kind === 'line' || kind === 'point' ? undefined : regionOf(shape, unit);
  const corners = area ? [] : list.split(';').map((corner) => corner.split(',').map(Number));
  const pieces = corners.map(([x, y, bulge], k) => {
    if (bulge) expect.fail('this check knows no arcs in lines');
    return { from: [x, y], to: ((kind === 'line' && corners[k + 1]) || [x, y]).slice(0, 2) };
  });
  return {
    clearance: clearance && Number.parseFloat(clearance),
    distanceOf: ([x, y], reach) =>
      area
        ? -area.depthOf([x - dx, y - dy], reach)
        : Math.min(...pieces.map((piece) => distanceTo(piece, [x - dx, y - dy]))),
  };
}

function expectClear({ avoid = [], fixed = [], unit }, places, { radius, margin, fromFixed, rounding }) {
  for (const spelling of avoid) {
    const { clearance = margin, distanceOf } = keepOutOf(spelling, unit);
    const least = radius + clearance;
    const hit = places.findIndex((place) => distanceOf(place, least + 2 * rounding) < least - rounding);
    if (hit >= 0) expect.fail(`centre ${hit} is too close to the keep-out ${spelling}`);
  }
  for (const [x, y, size] of fixed) {
    const hit = places.findIndex(
      (place) => Math.hypot(place[0] - x, place[1] - y) < size + fromFixed - rounding,
    );
    if (hit >= 0) expect.fail(`centre ${hit} is too close to what is fixed at ${x}, ${y}`);
  }
}

function fromCorner(region) {
  const [left, bottom] = region.lowerLeft;
  return {
    ...region,
    size: 2 * region.size,
    depthOf: ([x, y], reach) => region.depthOf([x + left, y + bottom], reach),
  };
}

/** Checks a result's circles and points against its container, keep-outs, fixed circles, gap and margin, and against what a fit was asked. */
export function expectValid(result) {
  const { n, centers, radius, points, separation, fit } = result;
  const own = regionOf(result.container, result.unit);
  const region = result.origin === 'corner' ? fromCorner(own) : own;
  const rounding = ROUNDING * region.size;
  const [gap, margin] = ['gap', 'margin'].map((name) => Math.max(result[name] ?? 0, fit?.[name] ?? 0));
  expect(centers, 'centers').toHaveLength(n);
  expect(gap + margin, 'gap and margin').toBeGreaterThanOrEqual(0);
  // Points may stand for no circles.
  if (points) expect(radius, 'radius').toBeGreaterThanOrEqual(0);
  else expect(radius, 'radius').toBeGreaterThan(0);

  if (radius > 0) {
    const claimed = Math.max(radius, (fit?.diameter ?? 0) / 2);
    expectInside(centers, 'circle', region, claimed + margin);
    expectApart(centers, 'circle', 2 * (claimed - rounding) + gap);
    expectClear(result, centers, { radius: claimed, margin, fromFixed: claimed + gap, rounding });
  }
  if (points || fit?.spacing) {
    expect(points, 'points').toHaveLength(n);
    expectInside(points, 'point', region, margin);
    expectClear(result, points, {
      radius: 0,
      margin,
      fromFixed: Math.max(separation ?? 0, fit?.spacing ?? 0),
      rounding,
    });
    if (n > 1) {
      expect(separation, 'separation').toBeGreaterThan(0);
      expectApart(points, 'point', Math.max(separation, fit?.spacing ?? 0) - rounding);
    }
  }
  for (const alternative of result.alternatives ?? []) expectValid(alternative);
}
