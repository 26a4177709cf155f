// An outline that is being drawn by hand.

import { batch, computed, signal } from '@preact/signals';
import { plus } from '../../curves/vectors.js';
import { messageOf } from '../../errors.js';
import { type Bounds, boundsOf } from '../../geometry/boundary.js';
import type { Container } from '../../geometry/container.js';
import { circleEdges, edgeLoopsOf, traceKeepOut } from '../../geometry/keep-out.js';
import { drawOutline } from '../../geometry/outline.js';
import { parseContainer } from '../../geometry/parse-container.js';
import { pathOfLoops } from '../../geometry/path-data.js';
import type { Point } from '../../numeric/point.js';
import { type Framed, parseSurroundings, type WrittenSurroundings } from '../../problem/surroundings.js';
import { boundsInFrame, cornersAlong, shiftOf } from '../obstacles.js';
import { containerChoice } from './container.js';
import { chooseContainer } from './stage.js';
import { addKeepOuts } from './surroundings.js';

/** A side dragged to less than this is straight again, and none is dragged to more than the second: about 300°. */
const [LEAST_BULGE, MOST_BULGE] = [0.04, 4];
const DIGITS = 12;
const UNDO_DEPTH = 200;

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

interface Step {
  readonly loops: readonly (readonly SketchCorner[])[];
  readonly chosen: Handle;
}

interface Board extends Step {
  /** The container that it began from. */
  readonly origin: Container;
  /** For a keep-out: what it is drawn among, as path data. */
  readonly backdrop?: string;
  /** A board that is put away keeps its work, for as long as the container stays the same. */
  readonly open: boolean;
  readonly past: readonly Step[];
  readonly future: readonly Step[];
  /** Changes by one gesture, such as a drag or the typing in a field, are one undo step. */
  readonly gesture?: unknown;
  /** What is in view. It stays put during a drag. */
  readonly bounds: Bounds;
}

export const board = signal<Board | null>(null);

const loops = computed(() => board.value?.loops ?? []);

function pathOf(all: Step['loops']): string {
  const text = (value: number): string => String(Number(value.toPrecision(DIGITS)));
  return pathOfLoops(
    all.map((loop) =>
      loop.map(({ at, bulge }, k) => {
        const [x, y] = at.map(text);
        if (bulge === 0) return { x, y };
        const next = loop[(k + 1) % loop.length].at;
        const radius =
          (Math.hypot(next[0] - at[0], next[1] - at[1]) * (1 + bulge ** 2)) / (4 * Math.abs(bulge));
        return { x, y, arc: { radius: text(radius), large: Math.abs(bulge) > 1, anticlockwise: bulge > 0 } };
      }),
    ),
  );
}

export const sketchPath = computed(() => pathOf(loops.value));

/** The container that the sketch is, or what is wrong with it. */
export const sketched = computed((): Container | string => {
  const unit = board.peek()?.origin.shape.unit;
  try {
    return parseContainer(`path:${sketchPath.value}${unit ? `:${unit}` : ''}`);
  } catch (error) {
    return messageOf(error);
  }
});

function change(changes: Partial<Board>): void {
  const before = board.peek();
  if (before) board.value = { ...before, ...changes };
}

function around({ minX, minY, maxX, maxY }: Bounds): Bounds {
  const room = Math.max(maxX - minX, maxY - minY) / 8;
  return { minX: minX - room, minY: minY - room, maxX: maxX + room, maxY: maxY + room };
}

/** Brings back the board that was put away, if it is for the same thing. */
function reopened(origin: Container, backdrop?: string): boolean {
  const isSame = board.peek()?.origin.spelling === origin.spelling && board.peek()?.backdrop === backdrop;
  if (isSame) change({ open: true });
  return isSame;
}

function squareAbout([x, y]: Point, half: number): SketchCorner[] {
  const corners: Point[] = [
    [x - half, y - half],
    [x + half, y - half],
    [x + half, y + half],
    [x - half, y + half],
  ];
  return corners.map((at) => ({ at: half > 2 * snapStep() ? snapped(at) : at, bulge: 0 }));
}

/** Starts a keep-out as a square, where the container has the most room. */
export function openKeepOutBoard(frame: Framed, written: WrittenSurroundings): void {
  const [{ container }, shift] = [frame, shiftOf(frame)];
  const { avoid = [], fixed = [] } = parseSurroundings(written, container.shape.unit);
  const backdrop = [
    ...edgeLoopsOf(container, shift),
    ...avoid.flatMap((keepOut) => traceKeepOut(keepOut).paths),
    ...fixed.flatMap(([x, y, radius]) => (radius > 0 ? [circleEdges([x, y], radius)] : [])),
  ]
    .map((path) => `M${cornersAlong(path).join(' ')}`)
    .join(' ');
  if (reopened(container, backdrop)) return;
  const start = { loops: [], chosen: { loop: 0, corner: 0 }, past: [], future: [] };
  batch(() => {
    board.value = { ...start, origin: container, backdrop, open: true, bounds: around(boundsInFrame(frame)) };
    change({ loops: [squareAbout(plus(container.incenter, shift), container.inradius / 2)] });
  });
}

export function openBoard(origin: Container): void {
  if (reopened(origin)) return;
  const drawn = drawOutline<SketchCorner[]>(origin, {
    circle: ([x, y], r) =>
      [[x + r, y] as const, [x, y + r] as const, [x - r, y] as const, [x, y - r] as const].map((at) => ({
        at,
        bulge: Math.tan(Math.PI / 8),
      })),
    polygon: (corners) => corners.map((at) => ({ at, bulge: 0 })),
    loop: (pieces) => pieces.map(({ from, arc }) => ({ at: from, bulge: Math.tan((arc?.sweep ?? 0) / 4) })),
  });
  const start = { loops: drawn, chosen: { loop: 0, corner: 0 }, past: [], future: [] };
  board.value = { ...start, origin, open: true, bounds: around(boundsOf(origin)) };
}

export function putBoardAway(): void {
  change({ open: false });
}

export function discardBoard(): void {
  board.value = null;
}

/** An outline that was not changed stays the container that it was, to the last digit. */
export function adoptSketch(): void {
  const container = sketched.value;
  if (typeof container === 'string') return;
  if (board.peek()?.backdrop) addKeepOuts([container.spelling]);
  else if (board.peek()?.past.length)
    chooseContainer({ text: container.spelling, around: containerChoice.peek().around });
  discardBoard();
}

export function showWholeSketch(): void {
  const points = loops.value.flatMap((loop) => loop.flatMap(({ at }, k) => [at, middleOfSide(loop, k)]));
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]).sort((a, b) => a - b));
  const last = points.length - 1;
  change({ bounds: around({ minX: xs[0], minY: ys[0], maxX: xs[last], maxY: ys[last] }) });
}

export function chosenCorner(): SketchCorner {
  const { loops: all, chosen } = board.value as Board;
  return all[chosen.loop][chosen.corner];
}

/** About the chosen corner, which comes to the middle. */
export function zoomSketch(factor: number): void {
  const [{ minX, minY, maxX, maxY }, [x, y]] = [(board.value as Board).bounds, chosenCorner().at];
  const [dx, dy] = [(maxX - minX) / (2 * factor), (maxY - minY) / (2 * factor)];
  change({ bounds: { minX: x - dx, minY: y - dy, maxX: x + dx, maxY: y + dy } });
}

export function isInView([x, y]: Point): boolean {
  const { minX, minY, maxX, maxY } = (board.value as Board).bounds;
  return x >= minX && x <= maxX && y >= minY && y <= maxY;
}

export function keepChosenInView(): void {
  if (!isInView(chosenCorner().at)) showWholeSketch();
}

/** Dragged corners land on multiples of this, and an arrow key moves one by it. */
export function snapStep(): number {
  const { minX, minY, maxX, maxY } = (board.value as Board).bounds;
  return 10 ** Math.floor(Math.log10(Math.max(maxX - minX, maxY - minY) / 50));
}

export function snapped(point: Point): Point {
  const step = snapStep();
  const [x, y] = point.map((value) => Number((Math.round(value / step) * step).toPrecision(DIGITS)));
  return [x, y];
}

export function chooseHandle(chosen: Handle): void {
  change({ chosen });
}

function handles(): Handle[] {
  return loops.value.flatMap((corners, loop) => corners.map((_, corner) => ({ loop, corner })));
}

export function chooseNextCorner(step: 1 | -1): void {
  const [all, { chosen }] = [handles(), board.value as Board];
  const at = all.findIndex(({ loop, corner }) => loop === chosen.loop && corner === chosen.corner);
  chooseHandle(all[(at + step + all.length) % all.length]);
  if (!isInView(chosenCorner().at)) zoomSketch(1);
}

export function chooseNearestCorner([x, y]: Point): void {
  const away = ({ loop, corner }: Handle): number => {
    const { at } = loops.value[loop][corner];
    return Math.hypot(at[0] - x, at[1] - y);
  };
  chooseHandle(handles().reduce((best, handle) => (away(handle) < away(best) ? handle : best)));
}

function edit(next: Partial<Step>, gesture?: unknown): void {
  const { loops: before, chosen, past, gesture: last } = board.peek() as Board;
  const continues = gesture !== undefined && gesture === last;
  const steps = continues ? past : [...past, { loops: before, chosen }].slice(-UNDO_DEPTH);
  change({ ...next, gesture, past: steps, future: [] });
}

/** Undoes for −1, and redoes for 1. */
export function stepThroughSketch(direction: number): void {
  const now = board.peek() as Board;
  const [from, to] = direction < 0 ? (['past', 'future'] as const) : (['future', 'past'] as const);
  const next = now[from].at(-1);
  const here = { loops: now.loops, chosen: now.chosen };
  if (next) change({ ...next, gesture: undefined, [from]: now[from].slice(0, -1), [to]: [...now[to], here] });
}

export function changeCorner(
  { loop, corner }: Handle,
  changes: Partial<SketchCorner>,
  gesture?: unknown,
): void {
  const corners = loops.value[loop];
  edit({ loops: loops.value.with(loop, corners.with(corner, { ...corners[corner], ...changes })) }, gesture);
}

/** Moves the whole sketch, from where these loops were. */
export function moveSketch(from: Step['loops'], by: Point, gesture: unknown): void {
  const moved = (corner: SketchCorner): SketchCorner => ({ ...corner, at: plus(corner.at, snapped(by)) });
  edit({ loops: from.map((loop) => loop.map(moved)) }, gesture);
}

export function middleOfSide(corners: readonly SketchCorner[], corner: number): Point {
  const [{ at, bulge }, next] = [corners[corner], corners[(corner + 1) % corners.length].at];
  return [
    (at[0] + next[0] + bulge * (next[1] - at[1])) / 2,
    (at[1] + next[1] - bulge * (next[0] - at[0])) / 2,
  ];
}

/** The bulge that brings the middle of a side level with a point. */
export function bulgeTowards({ loop, corner }: Handle, [x, y]: Point): number {
  const corners = loops.value[loop];
  const [from, to] = [corner, (corner + 1) % corners.length].map((k) => corners[k].at);
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const wanted = (2 * ((x - from[0]) * dy - (y - from[1]) * dx)) / (dx * dx + dy * dy);
  return Math.abs(wanted) >= LEAST_BULGE ? Math.max(-MOST_BULGE, Math.min(MOST_BULGE, wanted)) : 0;
}

/** Splits the side after the chosen corner. */
export function addCorner(): void {
  const { loop, corner } = (board.value as Board).chosen;
  const corners = loops.value[loop];
  const bulge = Math.tan(Math.atan(corners[corner].bulge) / 2);
  const halves = [
    { ...corners[corner], bulge },
    { at: middleOfSide(corners, corner), bulge },
  ];
  edit({
    loops: loops.value.with(loop, corners.toSpliced(corner, 1, ...halves)),
    chosen: { loop, corner: corner + 1 },
  });
}

export function whyCornerStays(): string | null {
  const [first, ...others] = loops.value;
  return others.length === 0 && first.length <= 3 ? 'An outline needs three corners.' : null;
}

/** A loop of three goes whole. */
export function removeCorner(): void {
  if (whyCornerStays()) return;
  const { loop, corner } = (board.value as Board).chosen;
  const corners = loops.value[loop];
  if (corners.length <= 3) edit({ loops: loops.value.toSpliced(loop, 1), chosen: { loop: 0, corner: 0 } });
  else
    edit({
      loops: loops.value.with(loop, corners.toSpliced(corner, 1)),
      chosen: { loop, corner: Math.max(0, corner - 1) },
    });
}

/** A square hole, where there is the most room. */
export function addHole(): void {
  const container = sketched.value;
  if (typeof container === 'string') return;
  const hole = squareAbout(container.incenter, container.inradius / 3);
  edit({ loops: [...loops.value, hole], chosen: { loop: loops.value.length, corner: 0 } });
}
