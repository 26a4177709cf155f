import type { Container } from '../../geometry/container.js';
import type { Packing } from '../../problem/packing.js';
import { brief, withUnit } from '../format.js';
import { type Clearance, endsOf } from '../gaps.js';
import { type Camera, toScreen } from './camera.js';
import { drawLabel } from './figure.js';
import type { Palette } from './palette.js';
import { addDot, addSegment } from './paths.js';

const LABEL_SIZE = 12;
const MAX_BAR_PIXELS = 130;
/** A gap narrower than this on the screen is ringed instead of measured. */
const MIN_GAP_PIXELS = 12;

/** A bar of a round length, in the container's units, at the bottom left. */
export function drawScaleBar(
  context: CanvasRenderingContext2D,
  camera: Camera,
  container: Container,
  palette: Palette,
): void {
  const longest = MAX_BAR_PIXELS / camera.scale;
  const decade = 10 ** Math.floor(Math.log10(longest));
  const length = decade * ([5, 2].find((step) => step * decade <= longest) ?? 1);
  const [left, top, pixels] = [16, camera.height - 18, length * camera.scale];
  context.fillStyle = palette.text;
  context.fillRect(left, top, pixels, 2);
  drawLabel(context, withUnit(brief(length), container), [left + pixels / 2, top - 11], LABEL_SIZE, palette);
}

export function drawGap(
  context: CanvasRenderingContext2D,
  camera: Camera,
  packing: Packing,
  gap: Clearance,
  palette: Palette,
): void {
  const [from, to] = endsOf(packing, gap);
  const [[ax, ay], [bx, by]] = [toScreen(camera, from), toScreen(camera, to)];
  const measured = Math.hypot(bx - ax, by - ay) >= MIN_GAP_PIXELS;
  context.beginPath();
  if (measured) {
    addSegment(context, camera, from, to);
    addDot(context, camera, to, 2);
  }
  addDot(context, camera, from, measured ? 2 : MIN_GAP_PIXELS);
  context.setLineDash([]);
  context.strokeStyle = palette.text;
  context.lineWidth = 1.5;
  context.stroke();
  const text = `gap: ${withUnit(brief(Math.hypot(to[0] - from[0], to[1] - from[1])), packing.problem.container)}`;
  drawLabel(context, text, [(ax + bx) / 2, (ay + by) / 2 - (measured ? 0 : 24)], LABEL_SIZE + 1, palette);
}
