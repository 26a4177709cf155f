import { describe, expect, it } from 'vitest';
import { arc, block, box, circle, dxf, insert, line, polyline, record, spline } from './drawings.js';
import { expectInside, read, refusal, sample } from './measure.js';

const open = (entities, options?, layers?) => read(dxf(entities, options), 'part.DXF', { layers });
const refuse = (entities, options?, layers?) => refusal(dxf(entities, options), 'part.dxf', { layers });
const FROM_BELOW = [210, 0, 220, 0, 230, -1];

describe('entities', () => {
  it('chains loose lines and arcs in any order and direction, and says what it read', async () => {
    const slot = [line(0, 0, 10, 0), line(0, 4, 10, 4), arc(0, 2, 2, 90, 270), arc(10, 2, 2, 270, 90)];
    const { container, notes } = await open([slot, record('MTEXT'), record('DIMENSION')], { unit: 4 });
    expect(container).toBe(
      'path:M0,0 L10,0 A2,2 0 0,1 12,2 A2,2 0 0,1 10,4 L0,4 A2,2 0 0,1 -2,2 A2,2 0 0,1 0,0 Z:mm',
    );
    expect(notes).toEqual([
      'The outline is 14 × 4 mm, and its area is 52.5664 mm².',
      'It has 1 part and no holes, in 6 segments and arcs.',
      'Left out: 1 text, 1 dimension.',
    ]);
  });

  it('closes a hairline gap and keeps the sides square', async () => {
    const { data, said } = await open([line(0, 0, 9.9998, 0), line(10, 0.0002, 10, 10), line(10, 10, 0, 0)]);
    expect(data).toBe('M0,0 L10,0 L10,10 Z');
    expect(said).toContain('Gaps of up to 0.00029 were closed');
  });

  it('drops duplicates, centre lines and lines that hang from a corner', async () => {
    const triangle = [line(0, 0, 9, 0), line(9, 0, 0, 9), line(0, 9, 0, 0)];
    const extras = [
      line(9, 0, 0, 0),
      circle(2, 2, 1),
      circle(2, 2, 1),
      line(-5, 2, 15, 2),
      line(9, 0, 12, -3),
    ];
    const { area, said } = await open([triangle, extras]);
    expect(area).toBeCloseTo(40.5 - Math.PI, 9);
    expect(said).toContain('2 open lines, 2 duplicates');
  });

  it('reads bulges, in both kinds of polyline', async () => {
    const vertices = [
      [0, 0, 0],
      [4, 0, -0.5],
      [4, 4, 0],
      [0, 4, 1],
    ];
    const heavy = vertices.map(([x, y, bulge]) => record('VERTEX', 10, x, 20, y, 42, bulge));
    const light = await open([polyline(vertices)]);
    expect(light.area).toBeCloseTo(16 + 2 * Math.PI - (6.25 * Math.acos(0.6) - 3), 9);
    const steering = record('VERTEX', 10, 50, 20, 50, 70, 16);
    expect((await open([record('POLYLINE', 70, 1), heavy, steering, record('SEQEND')])).data).toBe(
      light.data,
    );
  });

  it('mirrors an arc seen from below, but not a line', async () => {
    const { box } = await open([arc(-5, 0, 1, 90, 270, ...FROM_BELOW), line(5, 1, 5, -1, ...FROM_BELOW)]);
    expect(box).toEqual([5, -1, 6, 1]);
  });

  it('runs an ellipse seen from below the other way', async () => {
    const half = record('ELLIPSE', 10, 5, 20, 0, 11, 2, 21, 0, 40, 0.5, 41, 0, 42, Math.PI, ...FROM_BELOW);
    const { data, tolerance } = await open([half, line(3, 0, 7, 0)]);
    expectInside(
      data,
      sample(2000, (t) => [5 + 2 * Math.cos(Math.PI * t), -Math.sin(Math.PI * t)]),
      tolerance,
    );
  });

  it('sees the circular arc in a weighted spline', async () => {
    const quarter = spline(
      2,
      [0, 0, 0, 1, 1, 1],
      [
        [3, 0, 1],
        [3, 3, Math.SQRT1_2],
        [0, 3, 1],
      ],
    );
    expect((await open([quarter, line(0, 3, 3, 0)])).data).toBe('M3,0 A3,3 0 0,1 0,3 Z');
  });

  it('keeps outside a hole that is a periodic, weighted spline with uneven knots', async () => {
    const corners = [
      [4, 0, 1],
      [2, 3, 2],
      [0, 1, 1],
      [-3, 3, 0.5],
      [-4, -2, 1],
      [1, -3, 3],
    ];
    const controls = [...corners, ...corners.slice(0, 3)];
    const knots = [0, 1, 3, 4, 5, 8, 9, 10, 12, 13, 14, 17, 18];
    const basis = (k, degree, u) =>
      degree === 0
        ? Number(knots[k] <= u && u < knots[k + 1])
        : ((u - knots[k]) / (knots[k + degree] - knots[k])) * basis(k, degree - 1, u) +
          ((knots[k + degree + 1] - u) / (knots[k + degree + 1] - knots[k + 1])) *
            basis(k + 1, degree - 1, u);
    const points = sample(4000, (t) => {
      const sum = (pick) =>
        controls.reduce((all, point, k) => all + basis(k, 3, 4 + 9 * t) * point[2] * pick(point), 0);
      return [sum(([x]) => x) / sum(() => 1), sum(([, y]) => y) / sum(() => 1)];
    });
    const { data, tolerance, holes } = await open([box(-5, -5, 5, 5), spline(3, knots, controls)]);
    expect(holes).toBe(1);
    expect(tolerance).toBeLessThan(1.6e-4);
    expectInside(data, points, tolerance);
  });

  it.each([
    [0, undefined, 1],
    [1, 'in', 1],
    [2, 'ft', 1],
    [5, 'cm', 1],
    [6, 'm', 1],
    [10, 'ft', 3],
    [13, 'mm', 0.001],
  ])('gives unit code %i as %s', async (code, unit, side) => {
    expect(await open([box(0, 0, 1, 1)], { unit: code })).toMatchObject({ unit, box: [0, 0, side, side] });
  });
});

describe('blocks', () => {
  it('follows base points, scales, turns and mirrors, block within block', async () => {
    const blocks = [
      block('inner', box(1, 1, 3, 2), 10, 1, 20, 1),
      block('Outer', insert('INNER', 10, 5, 20, 0, 50, 90)),
    ];
    const placed = await open([insert('outer', 10, 100, 20, 0, 41, -2, 42, 3)], { blocks });
    expect(placed.box).toEqual([90, 0, 92, 6]);
  });

  it('stretches a circle into an ellipse', async () => {
    const { data, tolerance } = await open([insert('c', 41, 3)], { blocks: [block('c', circle(0, 0, 1))] });
    expectInside(
      data,
      sample(2000, (t) => [3 * Math.cos(7 * t), Math.sin(7 * t)]),
      tolerance,
    );
  });

  it('places rows and columns', async () => {
    const array = insert('c', 41, 2, 42, 2, 70, 3, 71, 2, 44, 5, 45, 7);
    expect(await open([array], { blocks: [block('c', circle(0, 0, 1))] })).toMatchObject({
      parts: 6,
      box: [-2, -2, 12, 9],
    });
  });

  it('leaves out a drawing in another file', async () => {
    const { said } = await open([box(0, 0, 1, 1), insert('x')], {
      blocks: [block('x', [], 70, 4, 1, 'other.dwg')],
    });
    expect(said).toContain('1 external reference');
  });

  it('refuses a block that inserts itself, multiplies or nests too deep', async () => {
    const cycle = [block('a', insert('b')), block('b', insert('a'))];
    expect(await refuse([insert('a')], { blocks: cycle })).toMatch(/^line \d+: the block "a" inserts itself/);
    const tower = (height, copies) => [
      Array.from({ length: height }, (_, k) => block(k, Array(copies).fill(insert(k + 1)))),
      block(height, []),
    ];
    expect(await refuse([insert(0)], { blocks: tower(40, 2) })).toContain('expands to over 500000');
    expect(await refuse([insert(0)], { blocks: tower(101, 1) })).toContain('nested over 100');
    expect(await refuse([insert(0, 70, 1e9, 71, 1e9)], { blocks: tower(0, 0) })).toContain('expands to over');
  });
});

describe('layers', () => {
  const entities = [
    box(0, 0, 9, 9, 8, 'Cut'),
    insert('c', 8, 'Bohrl\\U+00F6cher'),
    circle(6, 6, 1, 8, 'Old'),
    box(-1, -1, 5, 5, 67, 1),
  ];
  const options = {
    blocks: [block('c', circle(2, 2, 1, 8, 0))],
    layers: [record('LAYER', 2, 'OLD', 62, -7)],
  };

  it('takes those that are shown, in model space', async () => {
    const { holes, layers, said } = await open(entities, options);
    expect([holes, layers]).toEqual([1, ['Cut', 'Bohrlöcher', 'Old']]);
    expect(said).toContain('1 hidden shape, 1 paper-space object');
  });

  it('takes those that are named, even if hidden', async () => {
    const { data, said } = await open(entities, options, ['cut', 'Old']);
    expect(data).toContain('7,6');
    expect(said).toContain('Layers not taken: "Bohrlöcher"');
  });

  it('lists them for an unknown name, and when nothing is closed', async () => {
    expect(await refuse(entities, options, ['Etch'])).toMatch(
      /"Etch"; choose among "Cut", "Bohrlöcher", "Old"/,
    );
    expect(await refuse([line(0, 0, 1, 1, 8, 'A')])).toMatch(/no closed loop.*"A"/);
  });
});

describe('faults', () => {
  const sides = [line(0, 0, 10, 0), line(10, 0, 10, 10), line(10, 10, 0, 10)];

  it.each([
    [
      'a gap, though a hole is closed',
      [sides, line(0, 10, 0, 0.1), circle(5, 5, 1)],
      /gap of 0.1 from \(0, 0.1\) to \(0, 0\)/,
    ],
    ['a missing side', [sides, circle(5, 5, 1)], /gap of 10 /],
    ['two gaps', [sides, line(0, 9.95, 0, 0.1), circle(5, 5, 1)], /gap of 0.1 /],
    ['a gap in a hole', [box(-5, -5, 5, 5), arc(0, 0, 1, 0, 359)], /gap of 0.0175 /],
    ['a hole across the rim', [box(0, 0, 10, 10), circle(10, 5, 1)], /cross at \(10, [46]\).*--inside/],
    ['a word for a number', [circle(0, 0, 'big')], /^line 28: group 40 is "big"/],
    ['a tilted circle', [circle(0, 0, 1, 210, 1, 230, 1)], /tilted/],
    ['a missing block', [insert('gone')], /"gone" is not in the file/],
    [
      'too few knots',
      [
        spline(
          2,
          [0, 0, 1, 1],
          [
            [0, 0],
            [1, 1],
            [2, 0],
          ],
        ),
      ],
      /knots or weights/,
    ],
    ['one fit point', [record('SPLINE', 11, 0, 21, 0)], /too few fit points/],
  ])('names %s', async (_, entities, message) => expect(await refuse(entities)).toMatch(message));

  it('refuses a file that is cut short', async () => {
    const text = dxf([box(0, 0, 9, 9), circle(2, 2, 1)]);
    expect(await refusal(text.slice(0, text.indexOf('CIRCLE') - 2), 'a.dxf')).toContain('ends within');
  });
});
