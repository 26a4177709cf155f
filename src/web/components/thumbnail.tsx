import type { JSX } from 'preact';
import type { Result } from '../../result/result.js';
import { packingOfResult } from '../../result/stored.js';
import { cameraOf } from '../draw/camera.js';
import { drawFigure } from '../draw/figure.js';
import { palette } from '../state/theme.js';
import { useCanvas } from './use-canvas.js';

export function Thumbnail({ result }: { result: Result }): JSX.Element {
  const canvas = useCanvas(
    (context, width, height) => {
      const figure = {
        packing: packingOfResult(result),
        contacts: result.contacts,
        rattlers: result.rattlers,
      };
      drawFigure(context, cameraOf(figure.packing.problem.container, width, height), figure, palette.value);
    },
    [result],
  );
  return <canvas ref={canvas} class="thumbnail" />;
}
