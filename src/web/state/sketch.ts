// An outline that is being drawn by hand.
import { computed, signal } from '@preact/signals';
import { messageOf } from '../../errors.js';
import { type Bounds, boundsOf } from '../../geometry/boundary.js';
import type { Container } from '../../geometry/container.js';
import { drawOutline } from '../../geometry/outline.js';
import { parseContainer } from '../../geometry/parse-container.js';
import { pathOfLoops } from '../../geometry/path-data.js';
import type { Point } from '../../numeric/point.js';
import type { LengthUnit } from '../../units/length.js';

/** An outline with more corners than this has no room for their handles. */
const MOST_CORNERS = 200;
const BLANK = 'rectangle:4x3';
/** A side bent less than this is straight again, and none is bent more than the second: about 300°. */
const [LEAST_BULGE, MOST_BULGE] = [0.04, 4];
const DIGITS = 12;

export interface SketchCorner {
  readonly at: Point;
  /** Of the side that follows: the tangent of a quarter of its sweep, anticlockwise. */
  readonly bulge: number;
}

/** A corner, or the side that follows it. */
export interface Handle {
  readonly loop: number;
  readonly corner: number;
}

interface Sketch {
  readonly loops: readonly (readonly SketchCorner[])[];
  readonly unit?: LengthUnit;
  /** What is in view. It stays put during a drag. */
  readonly bounds: Bounds;
  /** Dragged corners land on multiples of this. */
  readonly step: number;
}

export const sketch = signal<Sketch | null>(null);
export const chosen = signal<Handle>({ loop: 0, corner: 0 });

export const sketchPath = computed(() => {
  const loops = sketch.value?.loops ?? [];
  return pathOfLoops(
    loops.map((loop) =>
      loop.map(({ at, bulge }, k) => {
        const [x, y] = at.map((value) => String(Number(value.toPrecision(DIGITS))));
        if (bulge === 0) return { x, y };
        const next = loop[(k + 1) % loop.length].at;
        const radius =
          (Math.hypot(next[0] - at[0], next[1] - at[1]) * (1 + bulge ** 2)) / (4 * Math.abs(bulge));
        return {
          x,
          y,
          arc: {
            radius: String(Number(radius.toPrecision(DIGITS))),
            large: Math.abs(bulge) > 1,
            anticlockwise: bulge > 0,
          },
        };
      }),
    ),
  );
});

/** The container that the sketch is, or what is wrong with it. */
export const sketched = computed((): Container | string => {
  const unit = sketch.value?.unit;
  try {
    return parseContainer(`path:${sketchPath.value}${unit ? `:${unit}` : ''}`);
  } catch (error) {
    return messageOf(error);
  }
});

/** Begins from a container, or from a plain rectangle if that one cannot be edited. */
export function beginSketch(spelling: string): void {
  let container = parseContainer(BLANK);
  try {
    const given = parseContainer(spelling);
    if (given.loops.flat().length <= MOST_CORNERS) container = given;
  } catch {
    // Its field says what is wrong.
  }
  const loops = drawOutline<SketchCorner[]>(container, {
    circle: ([x, y], r) =>
      [[x + r, y] as const, [x, y + r] as const, [x - r, y] as const, [x, y - r] as const].map((at) => ({
        at,
        bulge: Math.tan(Math.PI / 8),
      })),
    polygon: (corners) => corners.map((at) => ({ at, bulge: 0 })),
    loop: (pieces) => pieces.map(({ from, arc }) => ({ at: from, bulge: Math.tan((arc?.sweep ?? 0) / 4) })),
  });
  chosen.value = { loop: 0, corner: 0 };
  sketch.value = { loops, unit: container.shape.unit, ...viewOf(container) };
}

function viewOf(container: Container): Pick<Sketch, 'bounds' | 'step'> {
  const { minX, minY, maxX, maxY } = boundsOf(container);
  const room = Math.max(maxX - minX, maxY - minY) / 4;
  const bounds = { minX: minX - room, minY: minY - room, maxX: maxX + room, maxY: maxY + room };
  return { bounds, step: 10 ** Math.floor(Math.log10(room / 10)) };
}

export function fitView(): void {
  if (sketch.value && typeof sketched.value !== 'string')
    sketch.value = { ...sketch.value, ...viewOf(sketched.value) };
}

function changeLoop(
  loop: number,
  change: (corners: readonly SketchCorner[]) => readonly SketchCorner[],
): void {
  if (!sketch.value) return;
  const { loops } = sketch.value;
  sketch.value = { ...sketch.value, loops: loops.with(loop, change(loops[loop])) };
}

export function snapped(point: Point): Point {
  const step = sketch.value?.step ?? 1;
  const [x, y] = point.map((value) => Number((Math.round(value / step) * step).toPrecision(DIGITS)));
  return [x, y];
}

export function moveCorner({ loop, corner }: Handle, at: Point): void {
  changeLoop(loop, (corners) => corners.with(corner, { ...corners[corner], at }));
}

export function middleOfSide(corners: readonly SketchCorner[], corner: number): Point {
  const [{ at, bulge }, next] = [corners[corner], corners[(corner + 1) % corners.length].at];
  return [
    (at[0] + next[0] + bulge * (next[1] - at[1])) / 2,
    (at[1] + next[1] - bulge * (next[0] - at[0])) / 2,
  ];
}

export function setBulge({ loop, corner }: Handle, wanted: number): void {
  const bulge = Math.abs(wanted) >= LEAST_BULGE ? Math.max(-MOST_BULGE, Math.min(MOST_BULGE, wanted)) : 0;
  changeLoop(loop, (corners) => corners.with(corner, { ...corners[corner], bulge }));
}

/** Bends a side so that its middle comes level with a point. */
export function bendSide(handle: Handle, [x, y]: Point): void {
  const corners = sketch.value?.loops[handle.loop] ?? [];
  const [from, to] = [handle.corner, (handle.corner + 1) % corners.length].map((k) => corners[k].at);
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  setBulge(handle, (2 * ((x - from[0]) * dy - (y - from[1]) * dx)) / (dx * dx + dy * dy));
}

/** Splits the side after the chosen corner. */
export function addCorner(): void {
  const { loop, corner } = chosen.value;
  changeLoop(loop, (corners) => {
    const bulge = Math.tan(Math.atan(corners[corner].bulge) / 2);
    return corners.toSpliced(
      corner,
      1,
      { ...corners[corner], bulge },
      { at: middleOfSide(corners, corner), bulge },
    );
  });
  chosen.value = { loop, corner: corner + 1 };
}

/** A loop of three goes whole, unless it is the only one. */
export function removeCorner(): void {
  const [{ loop, corner }, before] = [chosen.value, sketch.value];
  if (!before) return;
  chosen.value = { loop: before.loops[loop].length > 3 ? loop : 0, corner: 0 };
  if (before.loops[loop].length > 3) changeLoop(loop, (corners) => corners.toSpliced(corner, 1));
  else if (before.loops.length > 1) sketch.value = { ...before, loops: before.loops.toSpliced(loop, 1) };
}

/** A square hole, where there is the most room. */
export function addHole(): void {
  const [before, container] = [sketch.value, sketched.value];
  if (!before || typeof container === 'string') return;
  const [[x, y], half] = [container.incenter, container.inradius / 3];
  const corners: Point[] = [
    [x - half, y - half],
    [x + half, y - half],
    [x + half, y + half],
    [x - half, y + half],
  ];
  const hole = corners.map((at) => ({ at: half > 2 * before.step ? snapped(at) : at, bulge: 0 }));
  sketch.value = { ...before, loops: [...before.loops, hole] };
  chosen.value = { loop: before.loops.length, corner: 0 };
}
