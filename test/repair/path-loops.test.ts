import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loopsOfPathData } from '../../src/repair/path-loops.js';
import { expectInside, loopsOf, measure, pointAlong, sample } from '../outlines/measure.js';

const seed = 14;
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);
const ring = (x, y, r) => `M${x + r},${y} A${r},${r} 0 0 1 ${x - r},${y} A${r},${r} 0 0 1 ${x + r},${y} Z`;

function bezier(controls, t) {
  if (controls.length === 1) return controls[0];
  return bezier(
    controls.slice(1).map((point, k) => point.map((v, axis) => t * v + (1 - t) * controls[k][axis])),
    t,
  );
}

function isAccepted(data) {
  try {
    return Boolean(loopsOfPathData(data));
  } catch (error) {
    expect(error.message).toMatch(/cross|open/);
    return false;
  }
}

describe('the restricted form', () => {
  it.each([
    ['m0,0 h2 v1 z', 'M0,0 L2,0 L2,1 Z'],
    ['m.1.1 .2 0 0 0 0 .2-.2-.2', 'M0.1,0.1 L0.3,0.1 L0.3,0.3 Z'],
    ['M1,0 A1,1 0 0 1 -1,0 Z', 'M1,0 A1,1 0 0,1 0,1 A1,1 0 0,1 -1,0 Z'],
    ['M1,0 A.2,.2 0 0 1 -1,0 Z', 'M1,0 A1,1 0 0,1 0,1 A1,1 0 0,1 -1,0 Z'],
    ['M0,0 C1,0 2,0 3,0 A0,0 0 0 0 0,3 Z', 'M0,0 L3,0 L0,3 Z'],
    ['M0,0 H4 M4,3 V0 M0,0 L4,3', 'M0,0 L4,0 L4,3 Z'],
    ['M500000.1,5000000.1 h30.3 v20.2 z', 'M500000.1,5000000.1 L500030.4,5000000.1 L500030.4,5000020.3 Z'],
  ])('spells %s', (data, spelled) => expect(loopsOfPathData(data)).toBe(spelled));

  it('takes the long way round for a large arc', () => {
    expect(measure(loopsOfPathData('M0,0 L1,0 A1,1 0 1 1 0,-1 Z')).area).toBeCloseTo(0.75 * Math.PI, 10);
  });

  it('nests by the even-odd rule, whatever the winding', () => {
    const { area, parts, holes } = measure(
      loopsOfPathData([3, 2, 1].map((r) => ring(0, 0, r)).join('') + ring(9, 0, 1)),
    );
    expect([parts, holes]).toEqual([3, 1]);
    expect(area).toBeCloseTo(7 * Math.PI, 9);
  });

  it('finds a hole that starts on the chord of an arc', () => {
    expect(measure(loopsOfPathData(`${ring(0, 0, 4)} M2,2 h.2 v.2 z`)).holes).toBe(1);
  });

  it('welds an end that overshoots the start by rounding', () => {
    expect(measure(loopsOfPathData('M0,0 h50 v50 h-49.999 v-50.001 z')).pieces).toBe(4);
  });

  it('leaves its own output as it is', () => {
    const once = loopsOfPathData('M0,0 Q5,-3 10,0 T20,0 C25,5 20,12 10,12 S-5,5 0,0 Z');
    expect(loopsOfPathData(once)).toBe(once);
  });

  it.each([
    ['M0,0 L4,0 L4,3', /gap of 5 from \(4, 3\) to \(0, 0\)/],
    ['M0,0 L2,2 L2,0 L0,2 Z', /itself at \(1, 1\)/],
    [`${ring(0, 0, 5)} ${ring(8, 0, 5)}`, /two loops cross or touch at \(4, -?3\)/],
    [`${ring(0, 0, 10)} ${ring(3, 4, 5)}`, /two loops cross or touch at \(6, 8\)/],
    ['M0,0 A2,2 0 0 1 1,0 A2,2 0 0 0 0,0', /loop at \(0, 0\) encloses nothing/],
    ['M0,0 L2,x', /malformed near/],
    ['M0,0 L1e999,0 L0,1 Z', /out of range/],
    ['', /no closed loop/],
  ])('refuses %s', (data, message) => expect(() => loopsOfPathData(data)).toThrow(message));
});

describe('curves are replaced from the inside', () => {
  it('for ellipses, as parts and as holes', () => {
    fc.assert(
      fc.property(between(0.02, 0.98), between(0, 180), fc.boolean(), (b, degrees, isHole) => {
        const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
        const half = `A1,${b} ${degrees} 0 1`;
        const data = loopsOfPathData(
          `M${cos},${sin} ${half} ${-cos},${-sin} ${half} ${cos},${sin} ${isHole ? ring(0, 0, 1.1) : ''}`,
        );
        const points = sample(3000, (t) => [Math.cos(2 * Math.PI * t), b * Math.sin(2 * Math.PI * t)]);
        expectInside(
          data,
          points.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos]),
          3e-5,
        );
        const { area, pieces } = measure(data);
        expect(Math.abs(area / (Math.PI * (isHole ? 1.21 - b : b)) - 1)).toBeLessThan(5e-4);
        expect(pieces).toBeLessThan(130);
      }),
      { seed, numRuns: 20 },
    );
  });

  it('for wavy loops of cubics, run either way', () => {
    fc.assert(
      fc.property(
        fc.array(between(0.7, 1), { minLength: 15, maxLength: 15 }),
        fc.constantFrom(1, -1),
        (radii, sense) => {
          const controls = [...radii, radii[0]].map((r, k) =>
            [Math.cos, Math.sin].map((f) => r * f((sense * 2 * Math.PI * k) / 15)),
          );
          const cubics = [0, 3, 6, 9, 12].map((k) => controls.slice(k, k + 4));
          const data = loopsOfPathData(`M${controls[0]} C${controls.slice(1).join(' ')} Z`);
          expectInside(
            data,
            cubics.flatMap((cubic) => sample(600, (t) => bezier(cubic, t))),
            2e-5,
          );
        },
      ),
      { seed, numRuns: 20 },
    );
  });

  it.each([
    [
      'a handle on its end',
      [
        [0, 0],
        [0, 0],
        [6, 4],
        [10, 0],
      ],
    ],
    [
      'a nearly straight dent',
      [
        [0, 0],
        [3, -1e-6],
        [6, -1e-6],
        [10, 0],
      ],
    ],
    [
      'an inflection',
      [
        [0, 0],
        [9, 4],
        [1, -4],
        [10, 0],
      ],
    ],
  ])('for %s', (_, cubic) => {
    const data = loopsOfPathData(`M0,0 C${cubic.slice(1).join(' ')} V-9 H0 Z`);
    expectInside(
      data,
      sample(3000, (t) => bezier(cubic, t)),
      1.4e-4,
    );
  });

  it('for the horns of a four-pointed star', () => {
    const data = loopsOfPathData('M1,0 Q0,0 0,1 Q0,0 -1,0 Q0,0 0,-1 Q0,0 1,0 Z');
    expect(measure(data).area).toBeCloseTo(2 / 3, 3);
    for (const [x, y] of loopsOf(data)[0].flatMap((edge) => sample(20, (t) => pointAlong(edge, t)))) {
      expect(Math.sqrt(Math.abs(x)) + Math.sqrt(Math.abs(y))).toBeLessThan(1 + 1e-8);
    }
  });

  it('cuts across a hook that rounding left', () => {
    expect(measure(loopsOfPathData('M0,0 C-.001,0 6,0 10,0 L0,10 Z')).area).toBeCloseTo(50, 3);
  });
});

describe('crossings', () => {
  it('are found in just those polygons in which whole-number arithmetic finds them', () => {
    const turn = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
    const isOn = (p, [a, b]) =>
      p !== a && p !== b && turn(a, b, p) === 0 && [0, 1].every((k) => (p[k] - a[k]) * (p[k] - b[k]) <= 0);
    const straddles = ([a, b], [c, d]) => turn(a, b, c) * turn(a, b, d) < 0;
    const corners = fc.uniqueArray(fc.tuple(fc.nat(5), fc.nat(5)), {
      minLength: 3,
      maxLength: 6,
      selector: String,
    });
    fc.assert(
      fc.property(corners, (points) => {
        const sides = points.map((point, k) => [point, points[(k + 1) % points.length]]);
        const isTangled = sides.some(
          (side) =>
            points.some((p) => isOn(p, side)) ||
            sides.some((other) => straddles(side, other) && straddles(other, side)),
        );
        expect(isAccepted(`M${points.join(' ')} Z`)).toBe(!isTangled);
      }),
      { seed, numRuns: 500 },
    );
  });

  it('are found in just those sets of circles that meet, and the others are nested', () => {
    const place = fc.integer({ min: -12, max: 12 });
    const circle = fc.tuple(
      place,
      place,
      fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 30 })),
    );
    fc.assert(
      fc.property(fc.uniqueArray(circle, { minLength: 2, maxLength: 5, selector: String }), (circles) => {
        const apart = ([x, y], [u, v]) => (x - u) ** 2 + (y - v) ** 2;
        const meets = (a, b) =>
          a !== b && (a[2] - b[2]) ** 2 <= apart(a, b) && apart(a, b) <= (a[2] + b[2]) ** 2;
        const data = circles.map(([x, y, r]) => ring(x, y, r)).join('');
        const isTangled = circles.some((a) => circles.some((b) => meets(a, b)));
        expect(isAccepted(data)).toBe(!isTangled);
        if (isTangled) return;
        const depths = circles.map(
          (a) => circles.filter((b) => a[2] < b[2] && apart(a, b) < b[2] ** 2).length,
        );
        expect(measure(loopsOfPathData(data)).holes).toBe(depths.filter((depth) => depth % 2).length);
      }),
      { seed, numRuns: 500 },
    );
  });

  it('are ruled out among 3,000 rings whose boxes all overlap', () => {
    const rings = Array.from({ length: 3000 }, (_, k) => ring(0, 0, k + 1));
    expect(loopsOfPathData(rings.join('')).match(/ 0,0 \S+ Z/g)).toHaveLength(1500);
  });
});

describe('the limit on pieces', () => {
  const gear = (count) =>
    `M${sample(count, (t) => [Math.cos, Math.sin].map((f) => (9 + Math.sin(999 * t)) * f(2 * Math.PI * t))).join(' ')} Z`;

  it('admits 20,000', () => expect(measure(loopsOfPathData(gear(20_000))).pieces).toBe(20_000));
  it('refuses one more', () => expect(() => loopsOfPathData(gear(20_001))).toThrow('over 20000 pieces'));
  it('counts the arcs that replace curves', () => {
    const ovals = sample(1000, (t) => `M${30 * t},0 q.01,9 .02,0 q-.01,-9 -.02,0 z`);
    expect(() => loopsOfPathData(ovals.join(''))).toThrow('over 20000 pieces');
  });
});
