import type { Point } from '../numeric/point.js';
import { countOf } from '../problem/problem.js';
import { type Camera, cameraOf, clampToBounds, toWorld, wholeView, zoomAbout } from './draw/camera.js';
import { centerOf } from './gaps.js';
import { ARROWS, historyStep, isBareKey, isForControl } from './keys.js';
import { addCircle, editable, moveCircle, polishScene, removeSelected, selectNext } from './state/editor.js';
import { editing, redo, scene, selectCircle, selected, undo, view } from './state/stage.js';
import { addFixedCircle, placing } from './state/surroundings.js';

/** A press that moves less than this many pixels is a click. */
const CLICK_SLOP = 3;
/** Pixels of wheel travel that zoom by a factor of e. Trackpads send a pinch as a much finer wheel. */
const [WHEEL_PER_E, PINCH_PER_E] = [250, 60];
const PIXELS_PER_WHEEL_LINE = 30;
export const ZOOM_STEP = 2.5;
/** Pixels that an arrow key moves a circle, without and with Shift, and the view. */
const [NUDGE, FINE_NUDGE, PAN] = [8, 1, 60];

export function zoomBy(factor: number, anchor: Point = view.value.center): void {
  if (scene.value) view.value = zoomAbout(scene.value.packing.problem, view.value, anchor, factor);
}

export function showWhole(): void {
  if (scene.value) view.value = wholeView(scene.value.packing.problem);
}

function panBy(dx: number, dy: number): void {
  const { center, zoom } = view.value;
  if (!scene.value || zoom === 1) return;
  view.value = {
    center: clampToBounds(scene.value.packing.problem, [center[0] + dx, center[1] + dy]),
    zoom,
  };
}

function circleAt([x, y]: Point): number | null {
  const packing = scene.value?.packing;
  if (!packing) return null;
  let [nearest, least]: [number | null, number] = [null, packing.radius];
  for (let circle = 0; circle < countOf(packing.problem); circle++) {
    const distance = Math.hypot(packing.centers[2 * circle] - x, packing.centers[2 * circle + 1] - y);
    if (distance < least) [nearest, least] = [circle, distance];
  }
  return nearest;
}

/** With no more digits than a click can mean. */
function toNearestPixel([x, y]: Point, { scale }: Camera): Point {
  const step = 10 ** Math.floor(-Math.log10(scale));
  const round = (value: number): number => Number((Math.round(value / step) * step).toPrecision(12));
  return [round(x), round(y)];
}

/** Moves a circle by a step in the container's units. */
function shiftCircle(circle: number, dx: number, dy: number, continues: boolean): void {
  const packing = editable();
  if (!packing || circle >= countOf(packing.problem)) return;
  const [x, y] = centerOf(packing, circle);
  moveCircle(circle, [x + dx, y + dy], continues);
}

/** Returns whether the key means anything. */
function pressKey({ key, shiftKey, repeat }: KeyboardEvent, { scale }: Camera): boolean {
  if (Object.hasOwn(ARROWS, key)) {
    const [dx, dy] = ARROWS[key];
    const step = (shiftKey ? FINE_NUDGE : NUDGE) / scale;
    if (selected.value !== null) shiftCircle(selected.value, dx * step, dy * step, repeat);
    else if (view.value.zoom > 1) panBy((dx * PAN) / scale, (dy * PAN) / scale);
    else return false;
  } else if (key === 'n' || key === 'N') selectNext(shiftKey ? -1 : 1);
  else if (key === 'Escape') selectCircle(null);
  else if (key.toLowerCase() === 'a') addCircle();
  else if (key === 'Delete' || key === 'Backspace') removeSelected();
  else if (key.toLowerCase() === 'p') void polishScene();
  else if (key === '+' || key === '=') zoomBy(ZOOM_STEP);
  else if (key === '-') zoomBy(1 / ZOOM_STEP);
  else if (key === '0') showWhole();
  else return false;
  return true;
}

/** Makes the stage's canvas answer to mouse, touch and keyboard, until `signal` aborts. */
export function listenForGestures(canvas: HTMLCanvasElement, signal: AbortSignal): void {
  const pointers = new Map<number, Point>();
  let held: number | null = null;
  let moved = false;

  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    handle: (event: HTMLElementEventMap[Type], camera: Camera) => void,
  ): void => {
    const listener = (event: HTMLElementEventMap[Type]): void => {
      const { width, height } = canvas.getBoundingClientRect();
      if (scene.value) handle(event, cameraOf(scene.value.packing.problem, width, height, view.value));
    };
    canvas.addEventListener(type, listener, { signal, passive: false });
  };
  const pixelOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  on('pointerdown', (event, camera) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    // Outside the editor a finger scrolls the page, and a mouse pans a zoomed view.
    const grabs = editing.value || (event.pointerType === 'mouse' && view.value.zoom === 1);
    held = grabs && pointers.size === 1 ? circleAt(toWorld(camera, pixelOf(event))) : null;
    moved = pointers.size > 1;
  });
  on('pointermove', (event, camera) => {
    const [from, to] = [pointers.get(event.pointerId), pixelOf(event)];
    if (!from || (!moved && Math.hypot(to[0] - from[0], to[1] - from[1]) < CLICK_SLOP)) return;
    const [dx, dy] = [(to[0] - from[0]) / camera.scale, (from[1] - to[1]) / camera.scale];
    const [, other] = [...pointers].find(([id]) => id !== event.pointerId) ?? [];
    if (other) {
      const spread = ([x, y]: Point): number => Math.max(1, Math.hypot(x - other[0], y - other[1]));
      zoomBy(spread(to) / spread(from), toWorld(camera, other));
    } else if (held !== null) {
      shiftCircle(held, dx, dy, moved);
      selectCircle(held);
    } else panBy(-dx, -dy);
    pointers.set(event.pointerId, to);
    moved = true;
  });
  on('pointerup', (event, camera) => {
    if (!pointers.delete(event.pointerId) || moved) return;
    const at = toWorld(camera, pixelOf(event));
    if (placing.value) void addFixedCircle(toNearestPixel(at, camera));
    else selectCircle(circleAt(at));
  });
  on('pointercancel', (event) => pointers.delete(event.pointerId));
  on('dblclick', (event, camera) => {
    const at = toWorld(camera, pixelOf(event));
    if (placing.value) return;
    if (editing.value) addCircle(at);
    else zoomBy(ZOOM_STEP, at);
  });
  on('wheel', (event, camera) => {
    // With nothing left to zoom out, the wheel scrolls the page.
    if (event.deltaY >= 0 && view.value.zoom === 1 && !event.ctrlKey) return;
    event.preventDefault();
    const travel =
      event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE);
    zoomBy(Math.exp(-travel / (event.ctrlKey ? PINCH_PER_E : WHEEL_PER_E)), toWorld(camera, pixelOf(event)));
  });
  // On the window, so that keys work wherever the focus is, unless something there has a use for them.
  const onKey = (event: KeyboardEvent): void => {
    const problem = scene.value?.packing.problem;
    if (!problem || isForControl(event) || document.querySelector('dialog[open]')) return;
    const { width, height } = canvas.getBoundingClientRect();
    const step = historyStep(event);
    if (step) (step < 0 ? undo : redo)();
    if (step || (isBareKey(event) && pressKey(event, cameraOf(problem, width, height, view.value))))
      event.preventDefault();
  };
  addEventListener('keydown', onKey, { signal });
}
