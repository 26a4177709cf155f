import { numberOf } from '../numeric/fraction.js';
import { meanOf, type Point } from '../numeric/point.js';
import { inUnit, type LengthUnit } from '../units/length.js';
import {
  areaOf,
  type Boundary,
  clearance,
  landmarksOf,
  perimeterOf,
  turnsFreely,
  wallDistance,
} from './boundary.js';
import { incenterIn } from './incircle.js';
import type { Shape, ShapeKind } from './shape.js';
import * as shapes from './shapes/index.js';

/** Walls this close to the incircle, in inradii, count as touching it. */
const TANGENCY_TOLERANCE = 1e-13;

export const SHAPE_KINDS: readonly ShapeKind[] = Object.values(shapes).sort((a, b) => a.rank - b.rank);

/**
 * A container, in the user's units. Plain data, so it can be posted to a worker. The walls of a named shape
 * run anticlockwise from its bottom edge; `vertices:` keeps the user's order.
 */
export interface Container extends Boundary {
  /** Its `--container` spelling. */
  readonly spelling: string;
  readonly shape: Shape;
  /** Every symmetry of the container fixes it. In a convex one it is the incentre. */
  readonly center: Point;
  /** The centre of a largest inscribed circle. */
  readonly incenter: Point;
  readonly inradius: number;
  /** Whether that circle touches every wall of a polygon, or is the container. Only then does a packing have a separation. */
  readonly tangential: boolean;
  readonly area: number;
  readonly perimeter: number;
}

export function shapeKindOf({ shape }: Pick<Container, 'shape'>): ShapeKind {
  return SHAPE_KINDS.find(({ name }) => name === shape.kind) as ShapeKind;
}

/** Works out the geometry of a shape that is known to be valid. */
export function buildContainer(shape: Shape): Container {
  const kind = shapeKindOf({ shape });
  const boundary = kind.trace(shape);
  const { walls, convex } = boundary;
  const incenter: Point = kind.centred && convex ? [0, 0] : incenterIn(boundary);
  const inradius = clearance(boundary, ...incenter);
  const isTouched = (wall: number): boolean =>
    (walls[wall].kind === 'segment' || walls.length === 1) &&
    wallDistance(boundary, wall, ...incenter) <= inradius * (1 + TANGENCY_TOLERANCE);
  return {
    ...boundary,
    spelling: shape.kind + kind.spell(shape),
    shape,
    center: convex ? incenter : kind.centred ? [0, 0] : middleOf(boundary),
    incenter,
    inradius,
    tangential: convex && (kind.isTangential?.(shape) || [...walls.keys()].every(isTouched)),
    area: areaOf(boundary),
    perimeter: perimeterOf(boundary),
  };
}

function middleOf(boundary: Boundary): Point {
  const [first] = boundary.walls;
  return first.kind === 'arc' && turnsFreely(boundary) ? first.center : meanOf(landmarksOf(boundary));
}

/** The same container in `unit`, which its lengths are taken to be in if they are bare. */
export function inUnitOf(container: Container, unit: LengthUnit | undefined): Container {
  const own = container.shape.unit;
  if (!unit || own === unit) return container;
  if (own)
    return buildContainer({
      ...container.shape,
      unit,
      lengths: container.shape.lengths.map((value) => inUnit({ value, unit: own }, unit)),
    });
  const shape = { ...container.shape, unit };
  return { ...container, shape, spelling: shape.kind + shapeKindOf(container).spell(shape) };
}

/** The same shape with every length multiplied by `factor`, about the origin. */
export function scaleContainer({ shape }: Container, factor: number): Container {
  return buildContainer({
    ...shape,
    lengths: shape.lengths.map((length) => String(numberOf(length) * factor)),
  });
}

/** The same shape at the size that published tables use. */
export function unitContainer(container: Container): Container {
  const { shape } = container;
  return buildContainer({
    ...shape,
    unit: undefined,
    ...(shapeKindOf(container).atUnitSize?.(shape) ??
      (shape.lengths.length > 1 ? shape : { lengths: ['1'] })),
  });
}

/** The one length that stands for a container's size, as exact text. */
export function nominalSize(container: Container): string {
  return shapeKindOf(container).sizeOf?.(container.shape, container.inradius) ?? container.shape.lengths[0];
}

/** Such as "a regular 7-gon". */
export function containerInWords(container: Container): string {
  return shapeKindOf(container).inWords?.(container.shape) ?? `a ${container.shape.kind.replace('-', ' ')}`;
}

/** True also for two spellings of one container, such as `circle` and `circle:d=2`. */
export function sameContainer(a: Container, b: Container): boolean {
  const geometry = (container: Container): string =>
    [container.shape.kind, container.shape.unit, landmarksOf(container), container.inradius].join();
  return a.spelling === b.spelling || geometry(a) === geometry(b);
}

/** Whether `other` is `own` scaled about the origin, to another size. */
export function isResized(own: Container, other: Container): boolean {
  const factor = other.inradius / own.inradius;
  const differs = (a: number, b: number): boolean => Math.abs(a * factor - b) > 1e-12 * other.perimeter;
  const [from, to] = [landmarksOf(own).flat(), landmarksOf(other).flat()];
  return factor !== 1 && from.length === to.length && !from.some((value, k) => differs(value, to[k]));
}

/** Whether two containers have one shape, at any size and in any frame, as far as their measures can tell. */
export function isSimilar(a: Container, b: Container): boolean {
  const measures = ({ area, perimeter, inradius }: Container): number[] => [
    area / perimeter ** 2,
    inradius / perimeter,
  ];
  return (
    a.walls.length === b.walls.length &&
    measures(a).every((value, k) => Math.abs(value / measures(b)[k] - 1) < 1e-9)
  );
}

const LONGEST_LABEL = 80;

/** Its spelling, or a few words where that is long. */
export function labelOf(container: Container): string {
  return container.spelling.length > LONGEST_LABEL ? containerInWords(container) : container.spelling;
}
