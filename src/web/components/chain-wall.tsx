import type { JSX } from 'preact';
import { cameraOf } from '../draw/camera.js';
import { addContainer, traceCircle } from '../draw/paths.js';
import { palette } from '../state/theme.js';
import { WALL_COLUMNS, WALL_ROWS, wall } from '../state/wall.js';
import { liveInView } from '../state/watch.js';
import { type Painter, useCanvas } from './use-canvas.js';

const [PADDING, GAUGE_HEIGHT] = [3, 2];

const paint: Painter = (context, width, height) => {
  if (!wall.value || !liveInView.value) return;
  const { container, tiles } = wall.value;
  const colors = palette.value;
  const [cellWidth, cellHeight] = [width / WALL_COLUMNS, height / WALL_ROWS];
  const camera = cameraOf({ container }, cellWidth - 2 * PADDING, cellHeight - 3 * PADDING - GAUGE_HEIGHT);
  tiles.forEach((tile, slot) => {
    if (!tile || !(tile.radius > 0)) return;
    context.save();
    context.translate(
      (slot % WALL_COLUMNS) * cellWidth + PADDING,
      Math.floor(slot / WALL_COLUMNS) * cellHeight + PADDING,
    );
    context.beginPath();
    addContainer(context, camera, container);
    context.strokeStyle = colors.faint;
    context.lineWidth = 0.75;
    context.stroke();
    context.fillStyle = `color-mix(in oklab, ${colors.hot} ${Math.round(100 * Math.sqrt(tile.temperature))}%, ${colors.rim})`;
    context.globalAlpha = 0.8;
    for (const center of tile.centers) {
      context.beginPath();
      traceCircle(context, camera, center, tile.radius);
      context.fill();
    }
    context.fillStyle = colors.hot;
    context.fillRect(PADDING, camera.height, (camera.width - 2 * PADDING) * tile.temperature, GAUGE_HEIGHT);
    context.restore();
  });
};

export function ChainWall(): JSX.Element {
  return (
    <figure class="chart">
      <canvas ref={useCanvas(paint, [])} class="wall" />
      <figcaption>
        {wall.value && liveInView.value
          ? 'A sample, slowed down. Bars show how hard each is shaken.'
          : 'Some of them show here as they settle.'}
      </figcaption>
    </figure>
  );
}
