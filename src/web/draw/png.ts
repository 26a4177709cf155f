import { boundsOf } from '../../geometry/boundary.js';
import { cameraOf } from './camera.js';
import { drawFigure, type Figure } from './figure.js';
import { PALETTES } from './palette.js';

/** Drawn as on a stage of this size, at this many pixels for each of the stage's. */
const [LONG_SIDE, DENSITY] = [800, 2.5];
const MIN_SHORT_SIDE = 80;

/** The whole figure in the light colours, which suit print. */
export function pngOf(figure: Figure): Promise<Blob> {
  const { minX, minY, maxX, maxY } = boundsOf(figure.packing.problem.container);
  const sides = [maxX - minX, maxY - minY];
  const [width, height] = sides.map((side) =>
    Math.max(MIN_SHORT_SIDE, (LONG_SIDE * side) / Math.max(...sides)),
  );
  const canvas = document.createElement('canvas');
  [canvas.width, canvas.height] = [DENSITY * width, DENSITY * height];
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.scale(DENSITY, DENSITY);
  context.fillStyle = PALETTES.light.paper;
  context.fillRect(0, 0, width, height);
  drawFigure(context, cameraOf(figure.packing.problem, width, height), figure, PALETTES.light);
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error('the browser made no PNG; download SVG')),
    );
  });
}
