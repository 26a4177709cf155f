import type { Point } from '../../numeric/point.js';
import type { Framed } from '../../problem/surroundings.js';
import { boundsInFrame } from '../obstacles.js';

/** Past this, one pixel is finer than the last digit of an f64 centre. */
export const MAX_ZOOM = 1e12;

/** What the user looks at. At zoom 1 the whole container is in view. */
export interface View {
  center: Point;
  zoom: number;
}

/** A view, on a canvas of a given size in CSS pixels. */
export interface Camera {
  width: number;
  height: number;
  center: Point;
  /** Pixels for each unit of length. */
  scale: number;
}

/** The share of the canvas's shorter side left free on each side of the container. */
const MARGIN = 0.045;

export function wholeView(frame: Framed): View {
  const { minX, minY, maxX, maxY } = boundsInFrame(frame);
  return { center: [(minX + maxX) / 2, (minY + maxY) / 2], zoom: 1 };
}

export function cameraOf(
  frame: Framed,
  width: number,
  height: number,
  { center, zoom }: View = wholeView(frame),
): Camera {
  const { minX, minY, maxX, maxY } = boundsInFrame(frame);
  const free = 2 * MARGIN * Math.min(width, height);
  const scale = zoom * Math.min((width - free) / (maxX - minX), (height - free) / (maxY - minY));
  return { width, height, center, scale };
}

export function toScreen({ width, height, center, scale }: Camera, [x, y]: Point): Point {
  return [width / 2 + (x - center[0]) * scale, height / 2 - (y - center[1]) * scale];
}

export function toWorld({ width, height, center, scale }: Camera, [x, y]: Point): Point {
  return [center[0] + (x - width / 2) / scale, center[1] - (y - height / 2) / scale];
}

/** The nearest point within the container's bounding box. */
export function clampToBounds(frame: Framed, [x, y]: Point): Point {
  const { minX, minY, maxX, maxY } = boundsInFrame(frame);
  return [Math.min(maxX, Math.max(minX, x)), Math.min(maxY, Math.max(minY, y))];
}

/** Zooms by `factor`, keeping `anchor` where it is on the screen. */
export function zoomAbout(frame: Framed, view: View, anchor: Point, factor: number): View {
  const zoom = Math.min(MAX_ZOOM, view.zoom * factor);
  if (zoom <= 1) return wholeView(frame);
  const along = (axis: 0 | 1): number =>
    anchor[axis] + ((view.center[axis] - anchor[axis]) * view.zoom) / zoom;
  return { center: clampToBounds(frame, [along(0), along(1)]), zoom };
}
