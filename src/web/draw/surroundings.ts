import { nearestPoint, traceKeepOut } from '../../geometry/keep-out.js';
import { numberOf } from '../../numeric/fraction.js';
import type { Problem } from '../../problem/problem.js';
import { cornersAlong } from '../obstacles.js';
import { type Camera, toScreen } from './camera.js';
import type { Palette } from './palette.js';
import { addContainer, addDot, traceCircle } from './paths.js';

const DOT_PIXELS = 2.5;

/** Keep-outs are tinted, with a paler band for a clearance of their own. Fixed circles are grey. */
export function drawObstacles(
  context: CanvasRenderingContext2D,
  camera: Camera,
  { avoid = [], fixed = [] }: Problem,
  palette: Palette,
): void {
  const paint = (color: string, opacity: number, how: () => void): void => {
    context.fillStyle = context.strokeStyle = color;
    context.globalAlpha = opacity;
    how();
  };
  const outline = (color: string, width: number, opacity = 1): void => {
    context.lineWidth = width;
    paint(color, opacity, () => context.stroke());
  };
  context.save();
  context.setLineDash([]);
  context.lineCap = 'round';
  for (const keepOut of avoid) {
    const band = numberOf(keepOut.clearance ?? '0');
    context.beginPath();
    if (keepOut.area) {
      addContainer(context, camera, keepOut.area, nearestPoint(keepOut.shift));
      paint(palette.hot, 0.35, () => context.fill('evenodd'));
    } else {
      const { paths, points } = traceKeepOut(keepOut);
      for (const path of paths)
        for (const corner of cornersAlong(path)) context.lineTo(...toScreen(camera, corner));
      for (const point of points) addDot(context, camera, point, DOT_PIXELS / 2);
    }
    if (band > 0) outline(palette.hot, 2 * band * camera.scale, 0.15);
    outline(palette.hot, keepOut.area ? 1 : DOT_PIXELS);
  }
  context.beginPath();
  for (const [x, y, radius] of fixed)
    traceCircle(context, camera, [x, y], radius || DOT_PIXELS / camera.scale);
  paint(palette.faint, 0.4, () => context.fill());
  outline(palette.faint, 1);
  context.restore();
}
