import { InputError, quote } from '../../errors.js';
import { numberOf } from '../../numeric/fraction.js';
import type { Point } from '../../numeric/point.js';
import { inOneUnit, MAX_LENGTH, type Measure, MIN_LENGTH, measureOf, unitNamed } from '../../units/length.js';
import { type Loop, tracedAlong } from '../loops.js';
import { edgesOf } from '../polygon.js';
import type { Dimensions, ShapeKind } from '../shape.js';

/** A turn under this many radians is a point on a straight edge, not a corner. */
const STRAIGHT = 1e-14;

/** Any simple polygon. Its lengths are x0, y0, x1, y1, …, in the user's order. */
export const vertices: ShapeKind = {
  ...tracedAlong((shape) => [loopOf(shape)]),
  name: 'vertices',
  rank: 7,
  usage: 'vertices:X,Y;X,Y;…',
  presets: [
    { prefix: 'vertices:', name: 'Polygon', size: 'Vertices x,y; x,y; …', example: '0,0;3,0;2,2;0,1' },
  ],
  parse(fields, malformed) {
    const stated = unitNamed(fields[1] ?? '');
    if (fields.length !== (stated ? 2 : 1)) throw malformed("'vertices:X,Y;X,Y;X,Y'");
    const shape = inOneUnit(parseCoordinates(fields[0]), stated);
    return { ...shape, lengths: cornersAmong(loopOf(shape)).flatMap(({ x, y }) => [x, y]) };
  },
  spell: (shape) =>
    `:${loopOf(shape)
      .map(({ x, y }) => `${x},${y}`)
      .join(';')}${shape.unit ? `:${shape.unit}` : ''}`,
  sizeInWords: (_, print, scale) => `the polygon ${print(scale)} times as large`,
  inWords: ({ lengths }) => `a polygon with ${lengths.length / 2} corners`,
  isTangential: ({ lengths }) => lengths.length === 2 * 3,
  sizeOf: (_, inradius) => `1e${Math.round(Math.log10(2 * inradius))}`,
};

function loopOf({ lengths }: Dimensions): Loop {
  return Array.from({ length: lengths.length / 2 }, (_, k) => ({ x: lengths[2 * k], y: lengths[2 * k + 1] }));
}

function parseCoordinates(list: string): Measure[] {
  return list
    .split(';')
    .filter((field) => field.trim() !== '')
    .flatMap((field, k) => {
      const [x, y, ...others] = field.split(',').map(measureOf);
      if (
        x &&
        y &&
        others.length === 0 &&
        [x, y].every(({ value }) => Math.abs(numberOf(value)) <= MAX_LENGTH)
      )
        return [x, y];
      throw new InputError(`vertex ${k + 1} is ${quote(field)}; write each vertex as two numbers, X,Y`);
    });
}

/** Drawing programs repeat the first vertex at the end, and leave points along straight edges. */
function cornersAmong(given: Loop): Loop {
  const pointsOf = (loop: Loop): Point[] => loop.map(({ x, y }) => [numberOf(x), numberOf(y)]);
  const edges = edgesOf(pointsOf(given));
  const distinct = given.filter((_, k) => Math.hypot(...edges[k]) >= MIN_LENGTH);
  if (distinct.length < 3) {
    throw new InputError(
      "a polygon needs at least 3 different vertices; quote the list for the shell, as in 'vertices:0,0;2,0;0,1'",
    );
  }
  const turns = turnsOf(pointsOf(distinct));
  const back = turns.findIndex((turn) => Math.PI - Math.abs(turn) <= STRAIGHT);
  if (back >= 0) {
    throw new InputError(
      `the polygon is flat or doubles back on itself at (${distinct[back].x}, ${distinct[back].y}); give the corners of a shape with an area`,
    );
  }
  return distinct.filter((_, k) => Math.abs(turns[k]) > STRAIGHT);
}

/** The signed angle through which the boundary turns at each vertex; 0 where rounding alone could explain it. */
function turnsOf(vertices: readonly Point[]): number[] {
  const edges = edgesOf(vertices);
  return edges.map(([bx, by], k) => {
    const [ax, ay] = edges[(k + edges.length - 1) % edges.length];
    const turn = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
    const shortest = Math.min(Math.hypot(ax, ay), Math.hypot(bx, by));
    const rounding = (4 * Number.EPSILON * Math.hypot(...vertices[k])) / shortest;
    return Math.abs(turn) <= rounding ? 0 : turn;
  });
}
