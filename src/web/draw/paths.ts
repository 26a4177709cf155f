// Canvases work in f32, so at a deep zoom they misplace shapes that reach far off the screen.
// These paths are cut to the screen in f64 first.

import type { Container } from '../../geometry/container.js';
import { drawOutline, type OutlinePiece } from '../../geometry/outline.js';
import { clipPolygon, type HalfPlane } from '../../geometry/polygon.js';
import type { Point } from '../../numeric/point.js';
import { type Camera, toScreen } from './camera.js';

/** Cuts are made this many pixels off the screen, where no stroke along them shows. */
const BLEED = 40;
/** A circle with a radius over this many screen diagonals is drawn only where it crosses the screen. */
const HUGE = 2;
const ARC_SEGMENTS = 64;
/** An arc this close to its chord is drawn as one. */
const STRAIGHT_PIXELS = 0.1;

function screenEdges({ width, height }: Camera): HalfPlane[] {
  return [
    { nx: -1, ny: 0, offset: BLEED },
    { nx: 0, ny: -1, offset: BLEED },
    { nx: 1, ny: 0, offset: width + BLEED },
    { nx: 0, ny: 1, offset: height + BLEED },
  ];
}

function addPolygon(path: CanvasPath, camera: Camera, corners: Point[]): void {
  const visible = clipPolygon(corners, screenEdges(camera), 0);
  if (visible.length === 0) return;
  path.moveTo(...visible[0]);
  for (const corner of visible.slice(1)) path.lineTo(...corner);
  path.closePath();
}

export function addSegment(path: CanvasPath, camera: Camera, from: Point, to: Point): void {
  addPolygon(path, camera, [toScreen(camera, from), toScreen(camera, to)]);
}

/** A dot whose size, in pixels, does not follow the zoom. */
export function addDot(path: CanvasPath, camera: Camera, center: Point, pixels: number): void {
  traceCircle(path, camera, center, pixels / camera.scale);
}

export function traceCircle(path: CanvasPath, camera: Camera, center: Point, radius: number): void {
  const { width, height, scale } = camera;
  const [x, y] = toScreen(camera, center);
  const pixels = radius * scale;
  const reach = Math.hypot(width, height) / 2 + BLEED;
  if (Math.hypot(width / 2 - x, height / 2 - y) > pixels + reach) return;
  if (pixels < HUGE * 2 * reach) {
    path.moveTo(x + pixels, y);
    path.arc(x, y, pixels, 0, 2 * Math.PI);
    return;
  }
  // The stretch of rim that faces the screen, closed by three corners that take in the rest of the disc.
  const facing = Math.atan2(height / 2 - y, width / 2 - x);
  const onRim = (turn: number): Point => [
    x + pixels * Math.cos(facing + turn),
    y + pixels * Math.sin(facing + turn),
  ];
  const spread = (2 * reach) / pixels;
  const arc = Array.from({ length: ARC_SEGMENTS + 1 }, (_, k) => spread * ((2 * k) / ARC_SEGMENTS - 1));
  addPolygon(path, camera, [...arc, Math.PI / 2, Math.PI, -Math.PI / 2].map(onRim));
}

export function addContainer(
  path: CanvasPath,
  view: Camera,
  container: Container,
  [dx, dy]: Point = [0, 0],
): void {
  const camera: Camera = { ...view, center: [view.center[0] - dx, view.center[1] - dy] };
  drawOutline(container, {
    circle: (center, radius) => traceCircle(path, camera, center, radius),
    polygon: (corners) =>
      addPolygon(
        path,
        camera,
        corners.map((corner) => toScreen(camera, corner)),
      ),
    loop: (pieces) =>
      addPolygon(
        path,
        camera,
        pieces.flatMap((piece) => pixelsAlong(camera, piece)),
      ),
  });
}

/** Corners that follow a piece closely wherever it is on the screen, without its end. */
function pixelsAlong(camera: Camera, { from, arc }: OutlinePiece): Point[] {
  const first = toScreen(camera, from);
  if (!arc) return [first];
  const [[x, y], pixels] = [toScreen(camera, arc.center), arc.radius * camera.scale];
  const at = (angle: number): Point => [x + pixels * Math.cos(angle), y - pixels * Math.sin(angle)];
  const within = (start: number, sweep: number): Point[] => {
    const middle = at(start + sweep / 2);
    const offScreen =
      Math.hypot(middle[0] - camera.width / 2, middle[1] - camera.height / 2) -
      Math.hypot(camera.width, camera.height);
    if ((pixels * sweep * sweep) / 8 < STRAIGHT_PIXELS || offScreen > pixels * Math.abs(sweep)) return [];
    return [...within(start, sweep / 2), middle, ...within(start + sweep / 2, sweep / 2)];
  };
  return [first, ...within(Math.atan2(from[1] - arc.center[1], from[0] - arc.center[0]), arc.sweep)];
}
